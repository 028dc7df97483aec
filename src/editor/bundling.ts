import type { Text } from "@codemirror/state";
import { TextBuilder } from "../text/text-builder";
import { firstIndex } from "../text/binary-search";
import type { Edit, Edits } from "../text/edits";

/** What CodeMirror spends on a change, in characters copied, on top of the change's line. */
const overhead = 10_000;
const affordable = 30_000_000;

function isAffordable(edits: Edits, doc: Text): boolean {
  let cost = 0;
  for (const { from } of edits) {
    cost += overhead + doc.lineAt(from).length;
    if (cost > affordable) return false;
  }
  return true;
}

/**
 * CodeMirror copies a line for each change in it, which for very many edits takes seconds. Those are
 * joined into a few, but never across one of the sorted `seams`, which so keep their places.
 */
export function bundled(edits: Edits, doc: Text, seams: readonly number[]): Edit[] {
  if (isAffordable(edits, doc)) return [...edits];
  const text = doc.toString();
  const bundles: { from: number; to: number; seam: number; insert: TextBuilder }[] = [];
  for (const { from, to, insert } of edits) {
    let last = bundles.at(-1);
    if (!last || from >= last.seam) {
      const seam = seams[firstIndex(seams, (seam) => seam > from)] ?? Infinity;
      last = { from, to: from, seam, insert: new TextBuilder() };
      bundles.push(last);
    }
    last.insert.add(text.slice(last.to, from) + insert);
    last.to = to;
  }
  return bundles.map(({ from, to, insert }) => ({ from, to, insert: insert.text() }));
}
