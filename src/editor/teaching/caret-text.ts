import type { EditorState } from "@codemirror/state";
import { toWordEdges } from "../../engine/correction";
import { longestException } from "../../rules/exceptions";
import type { Range } from "../../text/ranges";

/** The pattern is no constant, because Unicode classes are slow to compile as the plugin loads. */
function hasLetter(text: string): boolean {
  return /[\p{L}\p{N}\p{M}]/u.test(text);
}

/** The caret's line, as far as a word can reach each way, and where that starts in the note. */
function aroundCaret({ doc, selection }: EditorState): { text: string; start: number; at: number } {
  const { head } = selection.main;
  const line = doc.lineAt(head);
  const start = Math.max(line.from, head - longestException);
  const text = doc.sliceString(start, Math.min(line.to, head + longestException));
  return { text, start, at: head - start };
}

function characterAt(text: string, offset: number): string {
  return [...text.slice(offset, offset + 2)][0] ?? "";
}

/** The word that a range is in, with the parts that apostrophes join to it. */
function wholeWord(text: string, range: Range): Range {
  const { from, to } = toWordEdges(text, range);
  const before = /[\p{L}\p{M}]['’]$/u.exec(text.slice(0, from))?.[0].length ?? 0;
  const after = /^['’]\p{L}/u.exec(text.slice(to))?.[0].length ?? 0;
  return before + after > 0
    ? wholeWord(text, { from: from - before, to: to + after })
    : { from, to };
}

function trimmedSelection(state: EditorState): Range | undefined {
  const { from, to } = state.selection.main;
  const text = state.sliceDoc(from, to);
  const start = from + text.length - text.trimStart().length;
  return text.trim() ? { from: start, to: start + text.trim().length } : undefined;
}

/** The selection, or else the word at the caret, or else the last word before it on its line. */
export function wordAtCaret(state: EditorState): Range | undefined {
  const selected = trimmedSelection(state);
  if (selected) return selected;
  const { text, start, at } = aroundCaret(state);
  const offset = hasLetter(characterAt(text, at))
    ? at
    : text.slice(0, at).search(/[\p{L}\p{N}\p{M}](?=[^\p{L}\p{N}\p{M}]*$)/u);
  if (offset < 0) return undefined;
  const word = wholeWord(text, { from: offset, to: offset + characterAt(text, offset).length });
  return { from: start + word.from, to: start + word.to };
}

/** As `wordAtCaret`, but away from a word it takes in signs too, such as `->` or `teh,`. */
export function textAtCaret(state: EditorState): Range | undefined {
  const { text, start, at } = aroundCaret(state);
  const before = text.slice(0, at);
  const inWord = hasLetter(characterAt(text, at) + ([...before].at(-1) ?? ""));
  if (inWord || trimmedSelection(state)) return wordAtCaret(state);
  const ahead = /^\S*/.exec(text.slice(at))?.[0].length ?? 0;
  const to = ahead > 0 ? at + ahead : before.trimEnd().length;
  const from = text.slice(0, to).search(/\S+$/);
  return from < 0 ? undefined : { from: start + from, to: start + to };
}
