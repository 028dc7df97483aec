import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { lineMarks } from "../../markdown/line";
import type { TypingPlugin } from "./plugin";

/** Editors whose Tab is being passed on, or where it last was with nothing to expand. */
const passedOn = new WeakMap<EditorView, EditorState | "now">();

function followsText({ doc, selection }: EditorState): boolean {
  return selection.ranges.some(({ empty, head }) => {
    const { from } = doc.lineAt(head);
    return (
      empty && lineMarks(doc.sliceString(from, Math.min(head, from + 1_000))).length < head - from
    );
  });
}

/**
 * Tab expands the on-demand rule at each caret. Only the worker can tell whether there is one, so the
 * key is taken, and pressed again for the other handlers if there is not. Where none of them wants it
 * either, the next Tab is left to the browser, so that the keyboard can leave the editor.
 */
export function expandOnTab(view: EditorView, typingPlugin: TypingPlugin): boolean {
  const last = passedOn.get(view);
  const { doc, selection } = view.state;
  if (last === "now" || (last?.doc === doc && last.selection.eq(selection))) return false;
  if (view.composing || !followsText(view.state)) return false;

  const otherwise = (): void => {
    const { state } = view;
    passedOn.set(view, "now");
    const init = { key: "Tab", code: "Tab", keyCode: 9, bubbles: true, cancelable: true };
    view.contentDOM.dispatchEvent(new KeyboardEvent("keydown", init));
    passedOn.set(view, state);
  };
  typingPlugin.reason({ kind: "demand", everyTrigger: false, otherwise });
  return true;
}
