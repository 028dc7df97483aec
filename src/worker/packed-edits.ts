import type { Edit } from "../markdown/text";

/** Edits as they cross from the worker. Many small objects would hold up the page that receives them. */
export interface PackedEdits {
  /** For each edit: its start, its end, and where its insert ends in `inserts`. */
  offsets: Uint32Array;
  inserts: string;
}

export function pack(edits: readonly Edit[]): PackedEdits {
  const offsets = new Uint32Array(3 * edits.length);
  let at = 0;
  let end = 0;
  for (const { from, to, insert } of edits) {
    offsets[at++] = from;
    offsets[at++] = to;
    offsets[at++] = end += insert.length;
  }
  return { offsets, inserts: edits.map(({ insert }) => insert).join("") };
}

export function unpack({ offsets, inserts }: PackedEdits): Edit[] {
  const edits: Edit[] = [];
  for (let at = 0; at < offsets.length; at += 3) {
    const insert = inserts.slice(at && offsets[at - 1], offsets[at + 2]);
    edits.push({ from: offsets[at] as number, to: offsets[at + 1] as number, insert });
  }
  return edits;
}
