import type { Text } from "@codemirror/state";
import { type Edit, firstIndex } from "../markdown/text";

/** What CodeMirror spends on a change, in characters copied, on top of the change's line. */
const overhead = 10_000;
const affordable = 30_000_000;

function isAffordable(edits: readonly Edit[], doc: Text): boolean {
  let cost = 0;
  return edits.every(({ from }) => (cost += overhead + doc.lineAt(from).length) <= affordable);
}

/**
 * CodeMirror copies a line for each change in it, which for very many edits takes seconds. Those are
 * joined into a few, but never across one of the sorted `seams`, which so keep their places.
 */
export function bundled(
  edits: readonly Edit[],
  doc: Text,
  seams: readonly number[],
): readonly Edit[] {
  if (isAffordable(edits, doc)) return edits;
  const text = doc.toString();
  const bundles: Edit[] = [];
  let nextSeam = -1;
  for (const edit of edits) {
    const last = bundles.at(-1);
    if (last && edit.from < nextSeam) {
      last.insert += text.slice(last.to, edit.from) + edit.insert;
      last.to = edit.to;
    } else {
      bundles.push({ ...edit });
      nextSeam = seams[firstIndex(seams, (seam) => seam > edit.from)] ?? Infinity;
    }
  }
  return bundles;
}
