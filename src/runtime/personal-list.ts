import { keepCase } from "../engine/output";
import { exceptionKey, removeExceptionsTo } from "../rules/exceptions";
import { editRule, idsOf } from "../rules/list-operations";
import { newRule, proposeId, type Rule } from "../rules/rule";
import type { Settings } from "../rules/settings";
import { quoteTemplate } from "../rules/template";

type Pair = Rule["words"][number];

const name = "My corrections";
/** It has a number after it if another rule had this id first. */
const personalId = /^my-corrections(?:-\d+)?$/;

/** The word list that “Always correct” adds to, once there is one. */
export function personalList({ rules }: Settings): Rule | undefined {
  return rules.find(
    ({ id, findAs, damage }) => personalId.test(id) && findAs === "list" && !damage,
  );
}

/** `replacement` in the letter case of `found`, as a rule that keeps case writes it. */
export function inCaseOf(found: string, replacement: string): string {
  return keepCase([{ text: replacement }], found)[0]?.text ?? replacement;
}

/**
 * The entry for a correction. Capitals that may come from the word's place in a sentence are dropped,
 * so that teaching `Teh` → `The` does not make `teh` into `The`. `before` is the text before the word:
 * after a word in lower case, a first capital is a name's, and stays.
 */
export function entryFor(typed: string, replacement: string, before = ""): Pair {
  const isMidSentence = /(?:^|\s)\p{Ll}+,? $/u.test(before);
  if (isMidSentence && /^\p{Lu}\p{Ll}/u.test(typed)) return [typed, replacement];
  const [find, lower] = [typed.toLowerCase(), replacement.toLowerCase()];
  const followsCase = inCaseOf(typed, lower) === inCaseOf(typed, replacement);
  // `Internet` → `internet` would be left with nothing to do.
  const stillChanges = inCaseOf(typed, lower) !== typed;
  return followsCase && stillChanges ? [find, lower] : [typed, replacement];
}

/** Adds an entry to the personal list. A new list goes first, so that it overrules every pack. */
export function addPersonalEntry([find, replace]: Pair): (settings: Settings) => Settings {
  return (settings) => {
    const list = personalList(settings);
    const id = list?.id ?? proposeId(name, idsOf(settings.rules));
    const allowed = removeExceptionsTo({ text: find, replacement: replace, rule: id })(settings);
    if (list) {
      const others = list.words.filter(([other]) => exceptionKey(other) !== exceptionKey(find));
      const written = list.replaceAs === "template" ? quoteTemplate(replace) : replace;
      return editRule(list, { words: [...others, [find, written]] })(allowed);
    }
    const created = newRule({
      id,
      name,
      description: "The words that you have taught with “Always correct”.",
      findAs: "list",
      words: [[find, replace]],
      keepCase: true,
      exactAccents: true,
    });
    return { ...allowed, rules: [created, ...allowed.rules] };
  };
}

/** Why a correction cannot be taught. */
export function entryProblem(typed: string, replacement: string): string | undefined {
  if (replacement === "") return "Write what it should become.";
  return replacement === typed ? "That is the same word. Write what it should become." : undefined;
}
