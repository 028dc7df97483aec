/** A space, or closing punctuation in any script. An apostrophe may stand inside a word. */
const wordEnd = /[\s\p{Terminal_Punctuation}\p{Pe}"“”«»‹›…]/u;

/** Whether typing `text` ends a word, anywhere in it. */
export function endsWord(text: string): boolean {
  return wordEnd.test(text);
}
