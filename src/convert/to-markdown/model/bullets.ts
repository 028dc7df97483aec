import type { Block, Item, Run } from "./document";
import { isBlank, isBreak } from "./runs";

/** The characters that slides, PDFs and mail use as bullets, by their usual level. */
const bullets = ["•●➢☐☑☒", "◦○", "▪■"];
const anyBullet = bullets.join("");

interface BulletedItem {
  item: Item;
  level: number;
}

/** Parts a paragraph into the lines before its first bullet, and an item for each bullet, if it has any. */
export function splitAtBullets(runs: Run[]): { lead: Run[]; items: BulletedItem[] } | undefined {
  if (!runs.some(opensWithBullet)) return undefined;
  const lead: Run[] = [];
  const items: BulletedItem[] = [];
  let current = lead;
  for (const [index, run] of runs.entries()) {
    const previous = runs[index - 1];
    const rest = (!previous || isBreak(previous)) && afterBullet(run, runs[index + 1]);
    if (!rest) {
      const isGap = items.length > 0 && current.length === 0 && isBlank(run);
      if (!isGap) current.push(run);
      continue;
    }
    current.pop();
    current = rest;
    const sign = run.text.charAt(0);
    const checked = "☐☑☒".includes(sign) ? sign !== "☐" : undefined;
    const level = bullets.findIndex((signs) => signs.includes(sign));
    items.push({ item: { blocks: [{ kind: "paragraph", runs: current }], checked }, level });
  }
  return { lead, items };
}

/** A page that hides a list's markers draws its own, which the item's new marker would double. */
export function dropOwnBullet([first]: Block[]): void {
  if (first?.kind !== "paragraph") return;
  if (!first.runs[0]?.text.startsWith("•")) return;
  const [run, ...others] = first.runs;
  const rest = afterBullet(run, others[0]);
  if (!rest) return;
  first.runs = [
    ...rest,
    ...others.slice(rest.length === 0 && others[0] && isBlank(others[0]) ? 1 : 0),
  ];
}

/** What is left of a line's first run without its bullet. Undefined if it has none, or no text follows. */
function afterBullet(run: Run, next: Run | undefined): Run[] | undefined {
  const { text } = run;
  if (!opensWithBullet(run)) return undefined;
  if (text.length === 1) return next && !isBreak(next) ? [] : undefined;
  return /\s/.test(text.charAt(1)) ? [{ ...run, text: text.slice(2) }] : undefined;
}

function opensWithBullet({ kind, text }: Run): boolean {
  return kind === "text" && anyBullet.includes(text.charAt(0));
}
