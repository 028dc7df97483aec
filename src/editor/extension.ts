import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap, ViewPlugin } from "@codemirror/view";
import type { ChosenSnippet } from "../engine/snippets/keystroke";
import { holdCellKey } from "./table/keys";
import { pipeCheck } from "./table/pipes";
import { deleteCurledPair } from "./typing/closers";
import { highlighting } from "./typing/highlight";
import { pasteEvents } from "./paste/event";
import { type PasteRequest, PastePlugin } from "./paste/plugin";
import { pasteWarmUp } from "./paste/warm-up";
import { revertField, revertReplacement } from "./typing/revert";
import type { EditorRuntime } from "./host";
import { onEscape, onShiftTab, onTab } from "./snippets/tab";
import { activeSnippetField } from "./snippets/tab-stops";
import { TypingPlugin } from "./typing/plugin";

/** The extension, and what can be asked of an editor that has it. */
export interface Editing {
  extension: Extension;
  /** Fires whichever typing rule has a match that ends at a caret, and calls `otherwise` if none has. */
  expandAtCaret(view: EditorView, otherwise: () => void): void;
  /** Runs an action once the rules have dealt with all that has been typed so far. */
  afterPasses(view: EditorView, action: () => void): void;
  /** Writes a snippet at the carets, and calls `otherwise` if it writes nothing there. */
  insertSnippet(view: EditorView, chosen: ChosenSnippet, otherwise: () => void): void;
  deliver(view: EditorView, request: PasteRequest): Promise<void>;
  /** Of the editors that `test` accepts, the one that had the focus last. */
  findView(test: (view: EditorView) => boolean): EditorView | undefined;
}

export function editing(runtime: EditorRuntime): Editing {
  /** In the order in which they last had the focus. */
  const views = new Set<EditorView>();
  const register = ViewPlugin.define(
    (view) => {
      views.add(view);
      return { destroy: () => void views.delete(view) };
    },
    {
      eventObservers: {
        focus(_, view) {
          if (views.delete(view)) views.add(view);
        },
      },
    },
  );

  const pastePlugin = ViewPlugin.define((view) => new PastePlugin(view, runtime));
  const typingPlugin = ViewPlugin.define((view) => new TypingPlugin(view, runtime), {
    eventObservers: {
      focus() {
        this.warmSoon();
      },
      blur() {
        this.blurred();
      },
      compositionend() {
        this.composition.ended();
      },
      keydown(event) {
        this.keyboard.keyWentDown(event);
      },
    },
  });

  const withPlugin =
    (run: (view: EditorView, plugin: TypingPlugin, runtime: EditorRuntime) => boolean) =>
    (view: EditorView): boolean => {
      const plugin = view.plugin(typingPlugin);
      return !!plugin && run(view, plugin, runtime);
    };
  const keys = keymap.of([
    {
      key: "Backspace",
      run: withPlugin((view, { holdsKey }) => {
        if (view.composing || holdsKey) return false;
        return revertReplacement(view) || (runtime.awaits("instant") && deleteCurledPair(view));
      }),
    },
    { key: "Tab", run: withPlugin(onTab), shift: withPlugin(onShiftTab) },
    { key: "Escape", run: withPlugin(onEscape) },
  ]);

  const cellKeys = EditorView.domEventHandlers({
    keydown(event, view) {
      const plugin = view.plugin(typingPlugin);
      return !!plugin && holdCellKey(event, view, plugin);
    },
  });

  const paste = pasteEvents(runtime, (view) => ({
    typingPlugin: view.plugin(typingPlugin) ?? undefined,
    pastePlugin: view.plugin(pastePlugin) ?? undefined,
  }));

  return {
    extension: [
      register,
      typingPlugin,
      pastePlugin,
      paste,
      pasteWarmUp(runtime),
      pipeCheck,
      Prec.highest([cellKeys, keys]),
      revertField,
      activeSnippetField,
      highlighting,
    ],
    expandAtCaret: (view, otherwise) =>
      view
        .plugin(typingPlugin)
        ?.reason({ kind: "demand", triggers: ["word-end", "instant", "on-demand"], otherwise }),
    afterPasses: (view, action) => view.plugin(typingPlugin)?.afterPasses(action),
    insertSnippet: (view, chosen, otherwise) =>
      view.plugin(typingPlugin)?.reason({ kind: "demand", triggers: [], chosen, otherwise }),
    deliver: async (view, request) => view.plugin(pastePlugin)?.deliver(request),
    findView: (test) => [...views].reverse().find(test),
  };
}
