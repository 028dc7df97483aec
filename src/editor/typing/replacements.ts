import type { EditorSelection, Text } from "@codemirror/state";
import type { Replacement } from "../../engine/later-keys";
import { applyEdits, type Edit, growth, mapOffset, outputs } from "../../text/edits";
import type { Range } from "../../text/ranges";
import type { Patch } from "./rebase";
import type { Step } from "./step";

/** Each pass is sent the list, so it is kept short. */
const mostKept = 100;
const longestKept = 1_000;

/** Old replacements and new edits that overlap each other, and the range that they cover together. */
interface Cluster extends Range {
  old: Replacement[];
  edits: Patch[];
}

function clustersOf(old: readonly Replacement[], edits: readonly Patch[]): Cluster[] {
  const clusters: Cluster[] = [];
  for (const item of [...old, ...edits].sort((a, b) => a.from - b.from || a.to - b.to)) {
    let last = clusters.at(-1);
    if (!last || item.from >= last.to) {
      clusters.push((last = { from: item.from, to: item.to, old: [], edits: [] }));
    }
    last.to = Math.max(last.to, item.to);
    if ("typed" in item) last.old.push(item);
    else last.edits.push(item);
  }
  return clusters;
}

function typedText({ from, to, old }: Cluster, doc: Text): string {
  const back = old.map((item) => ({
    from: item.from - from,
    to: item.to - from,
    insert: item.typed,
  }));
  return applyEdits(doc.sliceString(from, to), back);
}

/**
 * The replacements on the carets' lines that later keys can still take back. Only what comes after
 * one counts: a user who goes back to put a corrected word in brackets has accepted the correction.
 */
export class RecentReplacements {
  static readonly none = new RecentReplacements([]);

  private constructor(readonly list: readonly Replacement[]) {}

  /** After the user's step. An edit in a replacement, or before it on its line, makes it final. */
  after({ edits, doc, origin }: Step): RecentReplacements {
    if (edits.length === 0 || this.list.length === 0) return this;
    if (origin === "undo" || edits.length > mostKept) return RecentReplacements.none;
    const written = outputs(edits);
    const list = this.list.flatMap((item) => {
      const touches = ({ from, to, insert }: Edit): boolean =>
        to > item.from && (from < item.to || (from === item.to && insert === ""));
      if (edits.some(touches)) return [];
      const from = mapOffset(edits, item.from, item.from < item.to ? 1 : -1);
      const to = from + item.to - item.from;
      const lineStart = doc.lineAt(from).from;
      const editedBefore = written.some((range) => range.to >= lineStart && range.from < to);
      return editedBefore ? [] : { ...item, from, to };
    });
    return new RecentReplacements(list);
  }

  /** After `rules` made `edits` in `doc`. With no rules, the edits and what they overlap are final. */
  replaced(edits: readonly Patch[], doc: Text, rules: readonly string[]): RecentReplacements {
    if (edits.length > mostKept) return RecentReplacements.none;
    let shift = 0;
    const list = clustersOf(this.list, edits).flatMap((cluster) => {
      const from = cluster.from + shift;
      for (const edit of cluster.edits) shift += growth(edit);
      const isNew = cluster.edits.length > 0;
      const isFinal = rules.length === 0 || cluster.edits.some(({ final }) => final);
      if (isNew && (isFinal || cluster.to - cluster.from > longestKept)) return [];
      const all = [...cluster.old.flatMap((item) => item.rules), ...(isNew ? rules : [])];
      const typed = typedText(cluster, doc);
      return { from, to: cluster.to + shift, typed, rules: [...new Set(all)] };
    });
    return new RecentReplacements(list.slice(-mostKept));
  }

  /** Without those whose output is one of `ranges`. */
  without(ranges: readonly Range[]): RecentReplacements {
    return new RecentReplacements(
      this.list.filter(
        (item) => !ranges.some(({ from, to }) => from === item.from && to === item.to),
      ),
    );
  }

  onCaretLines(doc: Text, { ranges }: EditorSelection): RecentReplacements {
    if (this.list.length === 0) return this;
    const lines = ranges.map(({ head }) => doc.lineAt(head));
    return new RecentReplacements(
      this.list.filter(({ from, to }) => lines.some((line) => line.from <= from && to <= line.to)),
    );
  }
}
