import type { Rule } from "../../../rules/rule";
import { counted } from "../../../text/counted";
import { quoted } from "../../../text/quoted";
import { addIconButton } from "../controls";
import { addPair } from "../summary";

type Pair = Rule["words"][number];

export interface EntryActions {
  changeEntry(rule: Rule, entry: Pair): void;
  removeEntry(rule: Rule, entry: Pair): void;
}

const mostShown = 8;

/** Shows the entries of a word list that a search found, a line each. */
export function addEntries(
  parent: HTMLElement,
  rule: Rule,
  entries: readonly Pair[],
  actions: EntryActions,
): void {
  for (const entry of entries.slice(0, mostShown)) {
    const line = parent.createDiv({ cls: "live-replace-entry", attr: { "data-line": "" } });
    addPair(line.createSpan("live-replace-summary"), entry);
    const name = quoted(entry[0]);
    const change = addIconButton(line, "pencil", `Change ${name}`);
    change.setAttr("data-main", "");
    change.addEventListener("click", () => actions.changeEntry(rule, entry));
    const remove = addIconButton(line, "trash-2", `Remove ${name}`);
    remove.dataset.column = "last";
    remove.addEventListener("click", () => actions.removeEntry(rule, entry));
  }
  if (entries.length <= mostShown) return;
  const more = counted(entries.length - mostShown, "more entry matches", "more entries match");
  parent.createDiv({ cls: "live-replace-hint", text: `${more}. Type more to narrow them down.` });
}
