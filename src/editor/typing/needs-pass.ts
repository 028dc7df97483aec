import type { Text } from "@codemirror/state";
import type { Keystroke } from "../../engine/snippets/keystroke";
import type { Target } from "../../engine/target";
import type { Trigger } from "../../rules/rule";
import type { EditorRuntime } from "../host";
import type { PassReason } from "./step";

/** Whether any rule could act on this occasion. If none could, the worker is not asked. */
export function needsPass(
  runtime: EditorRuntime,
  doc: Text,
  reason: PassReason,
  target: Target,
  keystroke?: Keystroke,
): boolean {
  if (keystroke?.chosen) return runtime.active;
  if (reason.kind === "demand") return reason.triggers.some((trigger) => runtime.awaits(trigger));
  if (reason.kind === "paste" || reason.kind === "warm-up") return runtime.active;
  const inPlace = Object.keys(keystroke?.undone?.sites[0]?.ends ?? {}) as Trigger[];
  if (inPlace.some((trigger) => runtime.awaits(trigger))) return true;
  if (target.kind !== "fresh") return false;
  // A mark that ends no word, such as a closing `$`, can still show a replacement to be wrong.
  const afterMark = (at: number): boolean =>
    /[\p{P}\p{S}]/u.test(doc.sliceString(Math.max(0, at - 1), at));
  if (target.replaced?.length && target.open.some(afterMark)) return runtime.active;
  return runtime.awaits("instant") || (target.wordEnd && runtime.awaits("word-end"));
}
