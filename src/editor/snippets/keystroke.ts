import type { Keystroke, Site } from "../../engine/snippets/keystroke";
import { endsWord } from "../../engine/word-end";
import type { Trigger } from "../../rules/triggers";
import { type Edit, outputs } from "../../text/edits";
import type { PassReason, Step } from "../typing/step";
import { isPlainKey } from "./press";

type Moment = Pick<Step, "doc" | "selection">;

function atCarets({ selection }: Moment, ends: (caret: number) => Site["ends"]): Site[] {
  return selection.ranges
    .filter(({ empty }) => empty)
    .map(({ head }) => ({ from: head, to: head, ends: ends(head) }));
}

function pulling(triggers: readonly Trigger[]): (caret: number) => Site["ends"] {
  return (caret) => Object.fromEntries(triggers.map((trigger) => [trigger, caret]));
}

/** The edits that take a step back. */
function inverse({ edits }: Step, before: Moment): Edit[] {
  const written = outputs(edits);
  return edits.map(({ from, to }, index) => ({
    from,
    to,
    ...written[index],
    insert: before.doc.sliceString(from, to),
  }));
}

/** For a key that snippets can act in place of: Backspace, Enter, or text typed over a selection. */
function undone(step: Step, before: Moment, reason: PassReason): Keystroke["undone"] {
  const { press, selection } = step;
  if (reason.kind === "typing" && reason.overwritten) {
    const { head } = selection.main;
    const from = head - reason.text.length;
    const to = from + reason.overwritten.length;
    return {
      edits: [{ from, to: head, insert: reason.overwritten }],
      sites: [{ from, to, ends: { selection: to } }],
    };
  }
  let sites: Site[] = [];
  if (isPlainKey(press, "Backspace")) sites = atCarets(before, pulling(["backspace"]));
  if (isPlainKey(press, "Enter")) sites = atCarets(before, pulling(["enter"]));
  if (press && "text" in press) {
    sites = before.selection.ranges
      .filter(({ empty }) => !empty)
      .map(({ from, to }) => ({ from, to, ends: { selection: to } }));
  }
  const everywhere = sites.length === before.selection.ranges.length;
  return everywhere ? { edits: inverse(step, before), sites } : undefined;
}

/** What snippets are to make of a step, if they have a part in its pass. */
export function keystrokeOf(step: Step, before: Moment, reason: PassReason): Keystroke | undefined {
  const { press, typed } = step;
  if (reason.kind === "demand" && reason.chosen) {
    const sites = step.selection.ranges.map(({ from, to }) => ({ from, to, ends: {} }));
    return { text: "", sites, chosen: reason.chosen };
  }
  if (reason.kind === "demand")
    return { text: "", sites: atCarets(step, pulling(reason.triggers)) };
  if (reason.kind === "deleting")
    return { text: "", sites: [], undone: undone(step, before, reason) };
  const stopped = reason.kind === "typing" ? reason.idle : reason.kind === "leaving" && reason.blur;
  if (stopped) return { text: "", sites: atCarets(step, pulling(["word-end"])) };
  if (reason.kind !== "typing") return undefined;

  const { text, steppedOver } =
    press && "text" in press ? press : { ...reason, steppedOver: false };
  const sites = atCarets(step, (caret) => {
    if (!endsWord(text.slice(-1))) return { instant: caret };
    // After Enter, the marks of a list or quote lie between the key and the caret.
    const key = typed.filter(({ to }) => to <= caret).at(-1);
    return { instant: caret, "word-end": (key?.to ?? caret) - 1 };
  });
  return { text, sites, steppedOver, undone: undone(step, before, reason) };
}
