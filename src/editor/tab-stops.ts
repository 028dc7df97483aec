import {
  type ChangeDesc,
  EditorSelection,
  type StateCommand,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { lastStop } from "../engine/output";
import type { Stop } from "../engine/pass";

/** The stops of the template being filled in, and the order of those that the carets are at. */
interface Tour {
  stops: readonly Stop[];
  order: number;
}

const setTour = StateEffect.define<Tour | null>();
const beginTour = StateEffect.define<Tour>();
const stopMark = Decoration.mark({ class: "cm-live-replace-stop" });

function mapped(tour: Tour, changes: ChangeDesc): Tour {
  const stops = tour.stops.map(({ order, from, to }) => {
    // Text typed where two stops touch belongs to the current one.
    const end = changes.mapPos(to, order < tour.order && from < to ? -1 : 1);
    return {
      order,
      from: Math.min(end, changes.mapPos(from, order > tour.order ? 1 : -1)),
      to: end,
    };
  });
  return { ...tour, stops };
}

/** A template that expands at a stop of another has its turn, and then the other's goes on. */
function nested(inner: Tour, outer: Tour | null): Tour {
  const coming = outer?.stops.filter(({ order }) => order > outer.order) ?? [];
  const later = coming.map((stop) => ({ ...stop, order: stop.order + lastStop }));
  return { ...inner, stops: [...inner.stops, ...later] };
}

export const tourField = StateField.define<Tour | null>({
  create: () => null,
  update(before, tr) {
    const tour = before && !tr.isUserEvent("undo") ? mapped(before, tr.changes) : null;
    for (const effect of tr.effects) {
      if (effect.is(setTour)) return effect.value;
      if (effect.is(beginTour)) return nested(effect.value, tour);
    }
    const { head } = tr.newSelection.main;
    const inside = tour?.stops.some(
      ({ order, from, to }) => order === tour.order && from <= head && head <= to,
    );
    return inside ? tour : null;
  },
  provide: (field) =>
    EditorView.decorations.from(field, (tour) => {
      const coming =
        tour?.stops.filter(({ order, from, to }) => order > tour.order && from < to) ?? [];
      return Decoration.set(
        coming.map(({ from, to }) => stopMark.range(from, to)),
        true,
      );
    }),
});

function selectionAt({ stops, order }: Tour): EditorSelection {
  const here = stops.filter((stop) => stop.order === order);
  return EditorSelection.create(here.map(({ from, to }) => EditorSelection.range(from, to)));
}

/**
 * What starts a template's tour, and the selection at its first stop. A lone `<<cursor>>` needs no
 * tour. Carets at which nothing expanded stay where they are.
 */
export function startTour(
  stops: readonly Stop[],
  { ranges }: EditorSelection,
): { effects: StateEffect<unknown>[]; selection: EditorSelection } {
  const tour = { stops, order: Math.min(...stops.map(({ order }) => order)) };
  const first = selectionAt(tour).ranges;
  const others = ranges.filter(
    ({ head }) => !first.some(({ from, to }) => from <= head && head <= to),
  );
  return {
    effects: tour.order === lastStop ? [] : [beginTour.of(tour)],
    selection: EditorSelection.create([...first, ...others]),
  };
}

function moveBy(direction: 1 | -1): StateCommand {
  return ({ state, dispatch }) => {
    const tour = state.field(tourField, false);
    if (!tour) return false;
    const orders = [...new Set(tour.stops.map(({ order }) => order))].sort((a, b) => a - b);
    const next = { ...tour, order: orders[orders.indexOf(tour.order) + direction] ?? tour.order };
    const effects = setTour.of(next.order === orders.at(-1) ? null : next);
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

/** Never claims its key: with vim, the same Escape must leave insert mode. */
export const leaveStops: StateCommand = ({ state, dispatch }) => {
  if (state.field(tourField, false)) dispatch(state.update({ effects: setTour.of(null) }));
  return false;
};
