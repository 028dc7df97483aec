import type { EditorView } from "@codemirror/view";
import { activeSnippetField } from "../snippets/tab-stops";
import type { TypingPlugin } from "../typing/plugin";

/** Says whether a handler took the key. */
function pressAgain(event: KeyboardEvent, target: Element | null): boolean {
  return target?.dispatchEvent(new KeyboardEvent("keydown", event)) === false;
}

/**
 * Tab and Enter end a table cell's editor before the worker can answer for its last word. So the key
 * is taken, and pressed again after that pass. The next key cuts the wait short, and goes to
 * wherever the first one has led.
 */
export function holdCellKey(
  event: KeyboardEvent,
  view: EditorView,
  typingPlugin: TypingPlugin,
): boolean {
  // That leaves out our own presses, and those that CodeMirror makes up for a phone's keyboard.
  if (!event.isTrusted) return false;
  if (typingPlugin.release()) return pressAgain(event, view.root.activeElement);
  const leaves = event.key === "Tab" || event.key === "Enter";
  if (!leaves || view.composing || view.state.field(activeSnippetField, false)) return false;
  return typingPlugin.finishCell(() => pressAgain(event, view.contentDOM));
}
