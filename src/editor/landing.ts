import { isolateHistory } from "@codemirror/commands";
import { type StateEffect, Transaction, type TransactionSpec } from "@codemirror/state";
import { outputs } from "../engine/edits";
import type { TypingSettings } from "../rules/settings";
import { highlight } from "./highlight";
import { offerRevert } from "./revert";
import { startTour } from "./tab-stops";
import type { Landing } from "./timeline";

/** The transaction that makes a pass's edits. It is an undo step of its own, and does not scroll. */
export function landingSpec(landing: Landing, settings: TypingSettings): TransactionSpec {
  const { patches: changes, cue, prompt, stops } = landing;
  let { selection } = landing;
  // With the paste's own time and no user event, it joins the paste in the history.
  if (cue?.kind === "paste" && prompt)
    return { changes, selection, annotations: Transaction.time.of(cue.time) };

  const effects: StateEffect<unknown>[] = [];
  if (cue && settings.highlight) effects.push(highlight.of(outputs(changes)));
  const atCaret = cue?.kind === "typing" || cue?.kind === "demand";
  if (atCaret && prompt && settings.backspaceReverts) effects.push(offerRevert.of(null));
  if (stops.length > 0) {
    const tour = startTour(stops, selection);
    effects.push(...tour.effects);
    if (prompt) selection = tour.selection;
  }
  return {
    changes,
    selection,
    effects,
    userEvent: "input.replace",
    annotations: isolateHistory.of("full"),
  };
}
