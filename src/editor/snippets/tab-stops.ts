import {
  type ChangeDesc,
  EditorSelection,
  type EditorState,
  type StateCommand,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { lastStop } from "../../engine/output";
import type { Stop } from "../../engine/pass";

/** The stops of the template being filled in, and the order of those that the carets are at. */
interface ActiveSnippet {
  stops: readonly Stop[];
  order: number;
}

const setActiveSnippet = StateEffect.define<ActiveSnippet | null>();
const beginSnippet = StateEffect.define<ActiveSnippet>();
const stopMark = Decoration.mark({ class: "cm-live-replace-stop" });

function mapped(snippet: ActiveSnippet, changes: ChangeDesc): ActiveSnippet {
  const stops = snippet.stops.map(({ order, from, to }) => {
    // Text typed where two stops touch belongs to the current one.
    const end = changes.mapPos(to, order < snippet.order && from < to ? -1 : 1);
    return {
      order,
      from: Math.min(end, changes.mapPos(from, order > snippet.order ? 1 : -1)),
      to: end,
    };
  });
  return { ...snippet, stops };
}

/** A template that expands at a stop of another is filled in first, and then the rest of the other. */
function nested(inner: ActiveSnippet, outer: ActiveSnippet | null): ActiveSnippet {
  const coming = outer?.stops.filter(({ order }) => order > outer.order) ?? [];
  const later = coming.map((stop) => ({ ...stop, order: stop.order + lastStop }));
  return { ...inner, stops: [...inner.stops, ...later] };
}

export const activeSnippetField = StateField.define<ActiveSnippet | null>({
  create: () => null,
  update(before, tr) {
    const snippet = before && !tr.isUserEvent("undo") ? mapped(before, tr.changes) : null;
    for (const effect of tr.effects) {
      if (effect.is(setActiveSnippet)) return effect.value;
      if (effect.is(beginSnippet)) return nested(effect.value, snippet);
    }
    const { head } = tr.newSelection.main;
    const inside = snippet?.stops.some(
      ({ order, from, to }) => order === snippet.order && from <= head && head <= to,
    );
    return inside ? snippet : null;
  },
  provide: (field) =>
    EditorView.decorations.from(field, (snippet) => {
      const coming =
        snippet?.stops.filter(({ order, from, to }) => order > snippet.order && from < to) ?? [];
      return Decoration.set(
        coming.map(({ from, to }) => stopMark.range(from, to)),
        true,
      );
    }),
});

function selectionAt({ stops, order }: ActiveSnippet): EditorSelection {
  const here = stops.filter((stop) => stop.order === order);
  return EditorSelection.create(here.map(({ from, to }) => EditorSelection.range(from, to)));
}

/**
 * What starts a template's snippet, and the selection at its first stop. A lone `<<cursor>>` needs no
 * snippet. Carets at which nothing expanded stay where they are.
 */
export function startSnippet(
  stops: readonly Stop[],
  { ranges }: EditorSelection,
): { effects: StateEffect<unknown>[]; selection: EditorSelection } {
  const snippet = { stops, order: Math.min(...stops.map(({ order }) => order)) };
  const first = selectionAt(snippet).ranges;
  const others = ranges.filter(
    ({ head }) => !first.some(({ from, to }) => from <= head && head <= to),
  );
  return {
    effects: snippet.order === lastStop ? [] : [beginSnippet.of(snippet)],
    selection: EditorSelection.create([...first, ...others]),
  };
}

/** What gives an editor the stops that it had in an earlier state. */
export function restoreStops(earlier: EditorState): StateEffect<unknown> {
  return setActiveSnippet.of(earlier.field(activeSnippetField, false) ?? null);
}

/** Goes to the nearest stop in a direction that is not where the carets are already. */
function moveBy(direction: 1 | -1): StateCommand {
  return ({ state, dispatch }) => {
    const snippet = state.field(activeSnippetField, false);
    if (!snippet) return false;
    const orders = [...new Set(snippet.stops.map(({ order }) => order))].sort((a, b) => a - b);
    const isHere = (order: number): boolean =>
      selectionAt({ ...snippet, order }).eq(state.selection);
    const ahead = orders.filter(
      (order) => (order - snippet.order) * direction > 0 && !isHere(order),
    );
    const order = direction > 0 ? ahead[0] : (ahead.at(-1) ?? snippet.order);
    if (order === undefined) {
      dispatch(state.update({ effects: setActiveSnippet.of(null) }));
      return false;
    }
    const next = { ...snippet, order };
    const effects = setActiveSnippet.of(order === orders.at(-1) ? null : next);
    dispatch(
      state.update({
        selection: selectionAt(next),
        effects,
        scrollIntoView: true,
        userEvent: "select",
      }),
    );
    return true;
  };
}

export const nextStop = moveBy(1);
export const previousStop = moveBy(-1);

export const leaveStops: StateCommand = ({ state, dispatch }) => {
  if (state.field(activeSnippetField, false))
    dispatch(state.update({ effects: setActiveSnippet.of(null) }));
  return false;
};
