import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { lineMarks } from "../../markdown/line";
import type { Trigger } from "../../rules/triggers";
import type { EditorRuntime } from "../host";
import type { TypingPlugin } from "../typing/plugin";
import { keepReplacement } from "../typing/revert";
import { pressTab } from "./press";
import { leaveStops, nextStop, previousStop } from "./tab-stops";

/** Editors whose Tab is being passed on, or where it last was with nothing to do. */
const passedOn = new WeakMap<EditorView, EditorState | "now">();

function followsText({ doc, selection }: EditorState): boolean {
  return selection.ranges.some(({ empty, head }) => {
    const { from } = doc.lineAt(head);
    return (
      empty && lineMarks(doc.sliceString(from, Math.min(head, from + 1_000))).length < head - from
    );
  });
}

/** Presses Tab again, for the editor's other handlers. */
function passOn(view: EditorView, shiftKey: boolean): void {
  const { state } = view;
  passedOn.set(view, "now");
  pressTab(view, shiftKey);
  passedOn.set(view, state);
}

/**
 * Tab tries in turn: a rule that runs on Tab, the next stop, a rule that runs after the stops, and
 * the editor's other handlers. Only the worker can tell whether a rule matches, so the key is taken
 * and passed on later. Where nothing wanted it, the next Tab is left to the browser, so that the
 * keyboard can leave the editor.
 */
export function onTab(view: EditorView, plugin: TypingPlugin, runtime: EditorRuntime): boolean {
  const last = passedOn.get(view);
  if (last === "now") return false;
  if (view.composing) return nextStop(view);

  const ask = (trigger: Trigger, otherwise: () => void): void =>
    plugin.reason({ kind: "demand", triggers: [trigger], tab: { shiftKey: false }, otherwise });
  const spare = (): boolean => runtime.awaits("spare-tab") && view.state.selection.main.empty;
  const afterStops = (): void => ask("spare-tab", () => passOn(view, false));

  const { doc, selection } = view.state;
  const tried = last?.doc === doc && last.selection.eq(selection);
  // A pass that is under way may yet bring stops, or text to expand.
  if (plugin.busy || (!tried && runtime.awaits("on-demand") && followsText(view.state))) {
    ask("on-demand", () => {
      if (nextStop(view)) return;
      if (spare()) afterStops();
      else passOn(view, false);
    });
    return true;
  }
  if (nextStop(view)) return true;
  if (tried || !spare()) return false;
  afterStops();
  return true;
}

export function onShiftTab(view: EditorView, plugin: TypingPlugin): boolean {
  if (passedOn.get(view) === "now") return false;
  if (!plugin.busy || view.composing) return previousStop(view);
  const otherwise = (): unknown => previousStop(view) || passOn(view, true);
  plugin.reason({ kind: "demand", triggers: [], tab: { shiftKey: true }, otherwise });
  return true;
}

/** Never claims its key: with vim, the same Escape must leave insert mode. */
export function onEscape(view: EditorView, plugin: TypingPlugin): boolean {
  const escape = (): void => {
    leaveStops(view);
    keepReplacement(view);
  };
  if (plugin.busy) plugin.afterPasses(escape);
  else escape();
  return false;
}
