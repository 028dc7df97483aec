import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentService } from "@codemirror/language";
import { type Extension, type Range, StateEffect, Transaction } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { loadPrism } from "obsidian";
import { escapeRegex } from "../../../text/regex-syntax";

/** The part of Prism that is used. The host has it for code blocks, so colours add nothing to `main.js`. */
interface Prism {
  languages: { javascript: unknown };
  tokenize(text: string, grammar: unknown): Token[];
}
type Token = string | { type: string; content: Token | Token[] };

/** Prism reads the whole text on every key. */
const longestColoured = 20_000;

function colours(prism: Prism): Extension {
  return EditorView.decorations.compute(["doc"], ({ doc }) => {
    if (doc.length > longestColoured) return Decoration.none;
    const marks: Range<Decoration>[] = [];
    let at = 0;
    const visit = (token: Token): void => {
      if (typeof token === "string") return void (at += token.length);
      const from = at;
      [token.content].flat().forEach(visit);
      const mark = Decoration.mark({ class: `live-replace-code-${token.type}` });
      if (at > from) marks.push(mark.range(from, at));
    };
    prism.tokenize(doc.toString(), prism.languages.javascript).forEach(visit);
    return Decoration.set(marks, true);
  });
}

/** A new line is indented as the one above, and further if that opens a bracket. */
function indentation(): Extension {
  return indentService.of((context, at) => {
    const line = context.state.doc.lineAt(at);
    const opens = /[{[(]\s*$/.test(line.text.slice(0, at - line.from));
    return context.countColumn(line.text, line.text.search(/\S|$/)) + (opens ? context.unit : 0);
  });
}

/**
 * Going to an entry scrolls, and Chromium can handle that and the next key in one task. CodeMirror
 * would then read the edit with the old selection, and the key after it would overwrite text.
 * Any `input` listener lets its mutation observer run first.
 */
function readEditsAtOnce(): Extension {
  return EditorView.domEventObservers({ input() {} });
}

/** A small CodeMirror, which stays quick at ten thousand lines. Tab leaves it, as it does any box. */
export class CodeBox {
  readonly view: EditorView;
  private setting = false;

  constructor(
    parent: HTMLElement,
    options: { javascript?: boolean; placeholder?: string },
    onChange: (text: string) => void,
  ) {
    this.view = new EditorView({
      parent: parent.createDiv("live-replace-code"),
      root: parent.doc,
      extensions: [
        options.javascript
          ? [closeBrackets(), bracketMatching(), indentation(), keymap.of(closeBracketsKeymap)]
          : [placeholder(options.placeholder ?? ""), highlightActiveLine()],
        lineNumbers(),
        history(),
        readEditsAtOnce(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.updateListener.of(({ docChanged }) => {
          if (docChanged && !this.setting) onChange(this.text);
        }),
      ],
    });
    // Without Prism the box is merely plain.
    if (options.javascript) this.colour().catch(() => {});
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** An ending that stays the same is left in place, and with it a caret that is typing there. */
  set text(wanted: string) {
    const text = wanted.replace(/\r\n?/g, "\n");
    const old = this.text;
    if (text === old) return;
    let kept = 0;
    while (kept < old.length && old.at(-kept - 1) === text.at(-kept - 1)) kept++;
    this.setting = true;
    this.view.dispatch({
      changes: { from: 0, to: old.length - kept, insert: text.slice(0, text.length - kept) },
      annotations: Transaction.addToHistory.of(false),
    });
    this.setting = false;
  }

  /** Selects the first `wanted` from an offset on, going round at the end. Says whether there is one. */
  find(wanted: string, from: number): boolean {
    const search = new RegExp(escapeRegex(wanted), "gi");
    search.lastIndex = from;
    const found = search.exec(this.text) ?? search.exec(this.text);
    if (!found) return false;
    const selection = { anchor: found.index, head: search.lastIndex };
    this.view.dispatch({ selection, effects: EditorView.scrollIntoView(found.index) });
    return true;
  }

  private async colour(): Promise<void> {
    const prism = (await loadPrism()) as Prism;
    if (!prism.languages.javascript) return;
    this.view.dispatch({ effects: StateEffect.appendConfig.of(colours(prism)) });
  }
}
