import { isolateHistory } from "@codemirror/commands";
import { type StateEffect, Transaction, type TransactionSpec } from "@codemirror/state";
import { outputs } from "../../text/edits";
import type { TypingSettings } from "../../rules/settings";
import { highlight } from "./highlight";
import { offerRevert } from "./revert";
import { startSnippet } from "../snippets/tab-stops";
import type { RebasedEdits } from "./timeline";

/** The transaction that makes a pass's edits. It is an undo step of its own, and does not scroll. */
export function replacementSpec(landing: RebasedEdits, settings: TypingSettings): TransactionSpec {
  const { patches: changes, reason, prompt, stops, swaps } = landing;
  let { selection } = landing;
  // With the paste's own time and no user event, it joins the paste in the history.
  if (reason?.kind === "paste" && prompt)
    return { changes, selection, annotations: Transaction.time.of(reason.time) };

  const effects: StateEffect<unknown>[] = [];
  if (reason && settings.highlight) effects.push(highlight.of(outputs(changes)));
  const atCaret = reason?.kind === "typing" || reason?.kind === "demand";
  if (atCaret && prompt && !swaps && settings.backspaceReverts) effects.push(offerRevert.of(null));
  if (stops.length > 0) {
    const snippet = startSnippet(stops, selection);
    effects.push(...snippet.effects);
    if (prompt) selection = snippet.selection;
  }
  return {
    changes,
    selection,
    effects,
    userEvent: "input.replace",
    annotations: isolateHistory.of("full"),
  };
}
