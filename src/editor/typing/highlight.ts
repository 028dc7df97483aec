import { type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { Range } from "../../text/ranges";

const duration = 800;
/** Each frame of the fade is painted on the main thread, so the tint stands still until its last moment. */
const fade = 150;
const mostMarks = 200;
const mark = Decoration.mark({ class: "cm-live-replace-highlight" });

/** Highlights ranges of the text after its transaction, in place of any earlier highlight. */
export const highlight = StateEffect.define<readonly Range[]>();

const field = StateField.define<{ marks: DecorationSet; until: number } | null>({
  create: () => null,
  update(shown, tr) {
    const now = tr.annotation(Transaction.time) ?? 0;
    for (const effect of tr.effects) {
      if (!effect.is(highlight)) continue;
      const ranges = effect.value.slice(0, mostMarks).filter(({ from, to }) => from < to);
      const marks = Decoration.set(ranges.map(({ from, to }) => mark.range(from, to)));
      return ranges.length > 0 ? { marks, until: now + duration } : null;
    }
    // Redrawing the text beside a composition can break it.
    if (!shown || (now > shown.until && !tr.isUserEvent("input.type.compose"))) return null;
    return tr.docChanged ? { ...shown, marks: shown.marks.map(tr.changes) } : shown;
  },
  provide: (self) => EditorView.decorations.from(self, (shown) => shown?.marks ?? Decoration.none),
});

/** Ends the highlight when no later transaction does. */
const expiry = ViewPlugin.define((view) => {
  let timer: number | undefined;
  const wait = (): void => {
    window.clearTimeout(timer);
    timer = window.setTimeout(() => {
      if (view.composing) wait();
      else if (view.state.field(field)) view.dispatch({ effects: highlight.of([]) });
    }, duration);
  };
  return {
    update({ state, startState }: ViewUpdate) {
      const until = state.field(field)?.until;
      if (until && until !== startState.field(field, false)?.until) wait();
    },
    destroy: () => window.clearTimeout(timer),
  };
});

const tint = "var(--text-highlight-bg, rgba(255, 208, 0, 0.4))";

const theme = EditorView.baseTheme({
  ".cm-live-replace-highlight": {
    borderRadius: "2px",
    backgroundColor: tint,
    animation: `cm-live-replace-fade ${fade}ms ${duration - fade}ms forwards`,
  },
  "@media (prefers-reduced-motion: reduce)": {
    ".cm-live-replace-highlight": { animation: "none" },
  },
  "@keyframes cm-live-replace-fade": { to: { backgroundColor: "transparent" } },
  ".cm-live-replace-stop": { borderRadius: "2px", backgroundColor: "rgba(128, 128, 128, 0.2)" },
});

export const highlighting: Extension = [field, expiry, theme];
