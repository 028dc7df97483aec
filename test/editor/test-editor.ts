import { closeBrackets, insertBracket } from "@codemirror/autocomplete";
import { deleteCharBackward, history, indentWithTab, redo, undo } from "@codemirror/commands";
import { EditorSelection, EditorState, type SelectionRange } from "@codemirror/state";
import { EditorView, keymap, runScopeHandlers } from "@codemirror/view";
import { afterEach, beforeEach, vi } from "vitest";
import { editing } from "../../src/editor/extension";
import { Runtime } from "../../src/runtime/runtime";
import { fileFactsOf } from "../../src/engine/facts";
import { defaultSettings, type TypingSettings } from "../../src/rules/settings";
import { type Fields, rulesOf } from "../engine/running";
import { readCarets, writeCarets } from "../../playground/editor/carets";
import { InProcess } from "../worker/in-process";

export interface Options extends Partial<TypingSettings> {
  autoPair?: boolean;
  path?: string;
}

const open = new Set<TestEditor>();

// The page is never idle, so no worker for pastes is started among those that a test answers.
vi.stubGlobal("requestIdleCallback", () => 0);
// No deadline passes, and CodeMirror never measures a layout that jsdom lacks.
beforeEach(
  () =>
    void vi.useFakeTimers({
      toFake: ["setTimeout", "clearTimeout", "requestAnimationFrame", "Date"],
    }),
);
afterEach(() => {
  for (const editor of open) editor.close();
  vi.useRealTimers();
});

/**
 * A plain CodeMirror editor with the extension, and a worker that answers when told to. Among keys,
 * `↶` and `↷` undo and redo, `⇠ ⇢ ⇤ ⇥` move the caret, `↰` is Shift+Tab, `⎋` is Escape and `⌀` takes the focus away.
 */
export class TestEditor {
  readonly worker = new InProcess();
  readonly notices: string[] = [];
  readonly runtime: Runtime;
  readonly editing;
  readonly view: EditorView;
  path: string;

  constructor(
    rules: Fields | Fields[],
    marked = "‸",
    private readonly options: Options = {},
  ) {
    this.path = options.path ?? "Note.md";
    this.runtime = new Runtime(
      {
        notify: (message) => this.notices.push(message),
        noteInfo: () => ({ file: fileFactsOf(this.path), parseMode: "note" }),
      },
      this.worker,
    );
    const typing = { ...defaultSettings.typing, ...options };
    this.runtime.configure({ ...defaultSettings, rules: rulesOf(rules), typing });
    this.editing = editing(this.runtime);
    const { text, selection } = readCarets(marked);
    this.view = new EditorView({
      doc: text,
      selection: selection ?? { anchor: text.length },
      parent: document.body,
      extensions: [
        EditorState.allowMultipleSelections.of(true),
        history(),
        options.autoPair ? closeBrackets() : [],
        keymap.of([indentWithTab, { key: "Backspace", run: deleteCharBackward }]),
        this.editing.extension,
      ],
    });
    this.view.focus();
    open.add(this);
  }

  get text(): string {
    return writeCarets(this.view.state);
  }

  /** Presses keys faster than the worker answers. */
  press(keys: string): void {
    for (const key of keys) this.pressOne(key);
  }

  /** Presses keys, letting the worker finish after each. */
  async type(keys: string): Promise<string> {
    for (const key of keys) {
      this.pressOne(key);
      await this.worker.answer();
    }
    return this.settled();
  }

  async settled(): Promise<string> {
    await this.worker.answer();
    return this.text;
  }

  close(): void {
    this.view.destroy();
    this.runtime.stop();
    open.delete(this);
  }

  private pressOne(key: string): void {
    const { view } = this;
    const { state } = view;
    const named = (key: string, shiftKey = false) =>
      runScopeHandlers(view, new KeyboardEvent("keydown", { key, shiftKey }), "editor");
    const move = (to: (range: SelectionRange) => number) => {
      const carets = state.selection.ranges.map((range) => EditorSelection.cursor(to(range)));
      view.dispatch({ selection: EditorSelection.create(carets), userEvent: "select" });
    };
    const special: Record<string, () => unknown> = {
      "\b": () => named("Backspace"),
      "\t": () => named("Tab"),
      "↰": () => named("Tab", true),
      "⎋": () => named("Escape"),
      "↶": () => undo(view),
      "↷": () => redo(view),
      "⇠": () => move(({ head }) => Math.max(0, head - 1)),
      "⇢": () => move(({ head }) => Math.min(state.doc.length, head + 1)),
      "⇤": () => move(() => 0),
      "⇥": () => move(() => state.doc.length),
      "⌀": () => view.contentDOM.blur(),
    };
    if (special[key]) return void special[key]();
    const userEvent = key === "\n" ? "input" : "input.type";
    const paired = this.options.autoPair && insertBracket(state, key);
    view.dispatch(paired || state.update(state.replaceSelection(key), { userEvent }));
  }
}
