import { LazyList } from "./lazy-list";
import type { NoteProblem } from "../../bulk/run";

/** A note's name, after its folder in a quieter colour. */
export function drawPath(parent: HTMLElement, path: string): void {
  const nameAt = path.lastIndexOf("/") + 1;
  const el = parent.createSpan("live-replace-bulk-path");
  el.createSpan({ cls: "live-replace-bulk-aside", text: path.slice(0, nameAt) });
  el.createEl("bdi", { text: path.slice(nameAt).replace(/\.md$/i, "") });
}

/** Notes by name, each with the reason why it is left alone, if it has one. */
export function pathList(parent: HTMLElement): LazyList<NoteProblem> {
  return new LazyList(
    parent.createDiv({ cls: "live-replace-bulk-list mod-brief", attr: { tabindex: 0 } }),
    (rows, { path, reason }) => {
      const row = rows.createDiv("live-replace-bulk-row");
      drawPath(row, path);
      if (reason) row.createDiv({ cls: "live-replace-bulk-aside", text: reason });
    },
  );
}
