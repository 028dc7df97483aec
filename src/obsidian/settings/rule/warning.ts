import { type Rule, ruleLabel } from "../../../rules/rule";
import type { Settings } from "../../../rules/settings";
import { brief } from "../../../rules/labels";

function finds({ findAs, find, words }: Rule, text: string): boolean {
  return findAs === "list" ? words.some(([word]) => word === text) : find === text;
}

/** What may keep a rule from acting in a note, though it works on the bench. `id` is its stored one. */
export function warningFor(rule: Rule, id: string, settings: Settings): string | undefined {
  const isOff = ({ group }: Rule): boolean => settings.disabledGroups.includes(group);
  if (isOff(rule)) return `The group “${brief(rule.group)}” is switched off, so this rule is too.`;
  if (rule.findAs === "list" || !rule.find || !rule.enabled) return undefined;
  const rival = settings.rules.find(
    (other) =>
      other.id !== id &&
      other.enabled &&
      !isOff(other) &&
      other.runsOn.some((phase) => rule.runsOn.includes(phase)) &&
      finds(other, rule.find),
  );
  if (!rival) return undefined;
  return `Another rule, “${brief(ruleLabel(rival))}”, finds the same. The one higher in the list goes first.`;
}
