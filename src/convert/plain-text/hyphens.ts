const word = /\p{L}[\p{L}\p{M}]*(?:-\p{L}[\p{L}\p{M}]*)*/gu;
const unspaced = /[\u0e00-\u0eff\u2e80-\u30ff\u3400-\u9fff\uff00-\uff60]/;

/** After `pre-`, these show that the hyphen stands for the end of a later word: `pre- and post-war`. */
const conjunction = /^(?:and|or|und|oder|bzw|sowie|et|ou|en|of|och|og) /;
/** Parts of English compounds that are seldom the start or end of a plain word. */
const compoundStart = /^(?:self|well|half|non|cross|two|three)$/i;
const compoundEnd =
  /^(?:based|like|free|specific|related|known|defined|level|term|scale|driven|oriented|dependent|dimensional)$/i;

/** The words of a text, in lower case. They show how its author spells a word that a line break cuts. */
export function vocabularyOf(text: string): Set<string> {
  return new Set(text.toLowerCase().match(word));
}

function keepsHyphen(start: string, end: string, vocabulary: ReadonlySet<string>): boolean {
  if (vocabulary.has((start + end).toLowerCase())) return false;
  if (vocabulary.has(`${start}-${end}`.toLowerCase()) || `${start}${end}`.includes("-"))
    return true;
  return compoundEnd.test(end) || (compoundStart.test(start) && end.length > 4);
}

/** `line` as it is to end, and what comes between it and `next`, when the two are joined. */
export function joinWords(
  line: string,
  next: string,
  vocabulary: ReadonlySet<string>,
): [line: string, joint: string] {
  const tail = line.slice(-80);
  if (tail.endsWith("\u00ad")) return [line.slice(0, -1), ""];
  if (/\S[-\u2010]$/.test(tail)) {
    if (conjunction.test(next)) return [line, " "];
    const start = /(?:^|[\s\p{Ps}\p{Pi}"*_])(\p{L}[\p{L}\p{M}’'-]*)[-\u2010]$/u.exec(tail)?.[1];
    const end = /^\p{Ll}[\p{L}\p{M}]*(?:-\p{L}+)*/u.exec(next)?.[0];
    return [start && end && !keepsHyphen(start, end, vocabulary) ? line.slice(0, -1) : line, ""];
  }
  const isClosed =
    /\S[—–]$|:\/\/\S*\/$/.test(tail) ||
    (unspaced.test(tail.slice(-1)) && unspaced.test(next.charAt(0)));
  return [line, isClosed ? "" : " "];
}
