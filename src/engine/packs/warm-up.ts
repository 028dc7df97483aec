import { Note } from "../../markdown/note";
import { Window } from "../window";
import { PackContext, type RuleLogic } from "./context";

/** Prose that reaches most of the patterns that judge quotes and capitals. */
const sample = `so i said, "it's the *'small'* one", e.g. at 3. THe end? yes, on monday. ‘tis нет.`;

/**
 * The logic, run once on a sample when it is first asked for. That is when the engine prepares, and
 * no deadline runs. Patterns with Unicode classes are slow to compile, which on a busy phone could
 * otherwise get the rule paused.
 */
export function warmedUp(logic: RuleLogic): RuleLogic {
  let isWarm = false;
  return (context) => {
    if (!isWarm) {
      isWarm = true;
      const note = Note.of(sample);
      const all = { from: 0, to: sample.length };
      const target = { kind: "stretch" as const, ranges: [all], alone: false };
      const { find, replace } = logic(
        new PackContext(context.rule, note, context.facts, target, {}),
      );
      for (const match of find?.(Window.into(note.text, all)) ?? []) replace?.(match);
    }
    return logic(context);
  };
}
