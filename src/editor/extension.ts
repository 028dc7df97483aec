import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap, ViewPlugin } from "@codemirror/view";
import { holdCellKey } from "./cell-keys";
import { expandOnTab } from "./demand";
import { highlighting } from "./highlight";
import { handlePaste, notePlainChord } from "./paste";
import { type Delivery, Paster } from "./paster";
import { revertField, revertReplacement } from "./revert";
import type { Service } from "./service";
import { leaveStops, nextStop, previousStop, tourField } from "./tab-stops";
import { Typist } from "./typist";

/** The extension, and what can be asked of an editor that has it. */
export interface Editing {
  extension: Extension;
  /** Fires whichever typing rule has a match that ends at a caret, and calls `otherwise` if none has. */
  expandAtCaret(view: EditorView, otherwise: () => void): void;
  deliver(view: EditorView, delivery: Delivery): Promise<void>;
  /** Of the editors that `test` accepts, the one that had the focus last. */
  findView(test: (view: EditorView) => boolean): EditorView | undefined;
}

export function editing(service: Service): Editing {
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

  const paster = ViewPlugin.define((view) => new Paster(view, service));
  const typist = ViewPlugin.define((view) => new Typist(view, service), {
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
      keydown: notePlainChord,
    },
  });

  const onTab = (view: EditorView): boolean => {
    const plugin = service.awaits("on-demand") && view.plugin(typist);
    return plugin ? expandOnTab(view, plugin) : false;
  };
  const keys = keymap.of([
    { key: "Backspace", run: (view) => !view.composing && revertReplacement(view) },
    { key: "Tab", run: (view) => nextStop(view) || onTab(view), shift: previousStop },
    { key: "Escape", run: leaveStops },
  ]);

  const cellKeys = EditorView.domEventHandlers({
    keydown(event, view) {
      const plugin = view.plugin(typist);
      return !!plugin && holdCellKey(event, view, plugin);
    },
  });

  // At the default precedence, other plugins' `editor-paste` listeners have had their say.
  const paste = EditorView.domEventHandlers({
    paste(event, view) {
      const [typing, pasting] = [view.plugin(typist), view.plugin(paster)];
      return (
        !!typing &&
        !!pasting &&
        handlePaste(event, view, { service, typist: typing, paster: pasting })
      );
    },
  });

  return {
    extension: [
      register,
      typist,
      paster,
      paste,
      Prec.highest([cellKeys, keys]),
      revertField,
      tourField,
      highlighting,
    ],
    expandAtCaret: (view, otherwise) =>
      view.plugin(typist)?.cue({ kind: "demand", everyTrigger: true, otherwise }),
    deliver: async (view, delivery) => view.plugin(paster)?.deliver(delivery),
    findView: (test) => [...views].reverse().find(test),
  };
}
