/** What a run of `*`, `_`, `~` or `=` can do between its neighbours, by CommonMark's rules. */
export interface Flanking {
  opens: boolean;
  closes: boolean;
}

/** Parsers differ on whether symbols and emoji are punctuation. What we write must suit both kinds. */
export const punctuations = [/[\p{P}\p{S}]/u, /[!-/:-@[-`{-~]|(?=[\0-\uffff])\p{P}/u];

/** `before` and `after` are the text on each side, of which only the nearest character counts. */
export function flanking(
  marker: string,
  before: string,
  after: string,
  punctuation: RegExp,
): Flanking {
  const previous = [...before.slice(-2)].pop() ?? " ";
  const [next = " "] = after.slice(0, 2);
  const isWord = (character: string): boolean =>
    /\S/.test(character) && !punctuation.test(character);
  const left = /\S/.test(next) && (isWord(next) || !isWord(previous));
  const right = /\S/.test(previous) && (isWord(previous) || !isWord(next));
  if (marker !== "_") return { opens: left, closes: right };
  return { opens: left && !isWord(previous), closes: right && !isWord(next) };
}
