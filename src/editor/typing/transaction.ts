import { isolateHistory } from "@codemirror/commands";
import { type StateEffect, Transaction, type TransactionSpec } from "@codemirror/state";
import { outputs } from "../../text/edits";
import type { TypingSettings } from "../../rules/settings";
import { highlight } from "./highlight";
import { offerRevert } from "./revert";
import { startSnippet } from "../snippets/tab-stops";
import type { RebasedEdits } from "./timeline";

/** The transaction that makes a pass's edits. It is an undo step of its own, and scrolls only to a stop. */
export function replacementSpec(
  rebased: RebasedEdits,
  settings: TypingSettings,
  changesText: boolean,
): TransactionSpec {
  const { patches: changes, reason, prompt, stops } = rebased;
  let { selection } = rebased;
  // With the paste's own time and no user event, it joins the paste in the history.
  if (reason?.kind === "paste" && prompt)
    return { changes, selection, annotations: Transaction.time.of(reason.time) };

  const effects: StateEffect<unknown>[] = [];
  if (stops.length > 0) {
    const snippet = startSnippet(stops, selection);
    effects.push(...snippet.effects);
    if (prompt) selection = snippet.selection;
  }
  // A snippet that only moves the caret leaves nothing to undo.
  if (!changesText) return { selection, effects, userEvent: "select", scrollIntoView: prompt };

  if (reason && settings.highlight) effects.push(highlight.of(outputs(changes)));
  if (rebased.revertible && prompt) effects.push(offerRevert.of(null));
  return {
    changes,
    selection,
    effects,
    scrollIntoView: prompt && stops.length > 0,
    userEvent: "input.replace",
    annotations: isolateHistory.of("full"),
  };
}
