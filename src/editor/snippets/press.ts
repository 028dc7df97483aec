import { deleteCharBackward } from "@codemirror/commands";
import { EditorSelection, type Transaction } from "@codemirror/state";
import { EditorView, runScopeHandlers } from "@codemirror/view";

/** What the user did to cause a transaction, in enough detail to do it again. */
export type Press =
  /** With `steppedOver`, the text was a closer that auto-pairing had added already. */
  { text: string; steppedOver: boolean } | { named: KeyboardEventInit };

/** Keys that only edit or move in the text, so that pressing one again does nothing else twice. */
const repeatable = /^(?:Enter|Backspace|Delete|Home|End|Arrow(?:Left|Right|Up|Down))$/;

/** The press behind a transaction. `keydown` is the event that is being handled, if there is one. */
export function pressOf(tr: Transaction, keydown?: KeyboardEvent): Press | undefined {
  if (keydown && repeatable.test(keydown.key)) {
    const { key, shiftKey, ctrlKey, altKey, metaKey } = keydown;
    return { named: { key, shiftKey, ctrlKey, altKey, metaKey } };
  }
  if (tr.isUserEvent("delete.backward")) return { named: { key: "Backspace" } };
  if (!tr.isUserEvent("input") || tr.isUserEvent("input.type.compose")) return undefined;

  const { main } = tr.startState.selection;
  let press: Press | undefined;
  tr.changes.iterChanges((from, to, start, _, inserted) => {
    if (press || from > main.from || to < main.from) return;
    const caret = tr.newSelection.main.from;
    const text = inserted.sliceString(0, caret > start ? caret - start : undefined);
    // Enter in a quote rewrites the character before it.
    if (/^[^\n]?\n/.test(text)) press = { named: { key: "Enter" } };
    else if (from === main.from && text !== "" && tr.isUserEvent("input.type"))
      press = { text, steppedOver: main.empty && tr.startState.sliceDoc(from, to) === text };
  }, true);
  return press;
}

/** Whether a press is of the named key, with no modifier. */
export function isPlainKey(press: Press | undefined, key: string): boolean {
  if (!press || !("named" in press)) return false;
  const { shiftKey, ctrlKey, altKey, metaKey } = press.named;
  return press.named.key === key && !shiftKey && !ctrlKey && !altKey && !metaKey;
}

/** Runs the editor's key bindings, and failing those does what the browser would. */
export function pressNamed(view: EditorView, event: KeyboardEvent): void {
  if (runScopeHandlers(view, event, "editor")) return;
  if (event.key === "Backspace") deleteCharBackward(view);
  if (event.key === "Enter")
    view.dispatch(view.state.replaceSelection("\n"), { userEvent: "input" });
}

/** Presses Tab as an event, which also reaches handlers that are no key bindings. */
export function pressTab(view: EditorView, shiftKey: boolean): void {
  const init = { key: "Tab", code: "Tab", keyCode: 9, shiftKey, bubbles: true, cancelable: true };
  view.contentDOM.dispatchEvent(new KeyboardEvent("keydown", init));
}

/** Types text as a key does, through the input handlers that pair brackets. */
export function pressText(view: EditorView, text: string, steppedOver: boolean): void {
  const { state } = view;
  const { from, to } = state.selection.main;
  const options = { userEvent: "input.type", scrollIntoView: true };
  const follows = (at: number): boolean => state.sliceDoc(at, at + text.length) === text;
  // Auto-pairing forgets a closer once it is stepped over, and would now type a second one.
  if (steppedOver && state.selection.ranges.every(({ empty, head }) => empty && follows(head))) {
    const step = state.changeByRange(({ head }) => ({
      changes: { from: head, to: head + text.length, insert: text },
      range: EditorSelection.cursor(head + text.length),
    }));
    return view.dispatch(step, options);
  }
  const insert = (): Transaction => state.update(state.replaceSelection(text), options);
  const handlers = state.facet(EditorView.inputHandler);
  if (!handlers.some((handler) => handler(view, from, to, text, insert))) view.dispatch(insert());
}
