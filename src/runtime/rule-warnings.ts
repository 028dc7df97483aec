import { type Unreachable, unreachableRules } from "../engine/unreachable";
import { addRules, editRule } from "../rules/list-operations";
import { inRunOrder } from "../rules/packs/run-order";
import { type Rule, ruleLabel } from "../rules/rule";
import { enabledRules, type Settings } from "../rules/settings";
import { counted } from "../text/counted";
import { quoted } from "../text/quoted";
import { personalList } from "./personal-list";

/** Why a rule or some of its entries never fire, in a sentence. */
export function describeUnreachable(rule: Rule, { by, found, text, count }: Unreachable): string {
  const earlier = `${quoted(ruleLabel(by))} runs earlier, and changes ${quoted(found)} first.`;
  if (rule.findAs !== "list") return `It is never reached: ${earlier}`;
  const others = count > 1 ? ` and ${counted(count - 1, "other")} are` : " is";
  return `Its entry ${quoted(text)}${others} never reached: ${earlier}`;
}

/** The rules that are switched on and unreachable, by id. */
export function unreachableIn(settings: Settings, around?: string): Map<string, Unreachable> {
  const personal = personalList(settings);
  // A pack is not the user's to mend, and the personal list is there to overrule other lists.
  const isMeant = (early: Rule, late: Rule): boolean =>
    late.findAs === "list" && (late.builtIn !== "" || early === personal);
  return unreachableRules(inRunOrder(enabledRules(settings)), { isMeant, around });
}

/** What may keep a rule from acting in a note, though it works on the bench. `stored` is as it was saved. */
export function warningFor(
  rule: Rule,
  stored: Rule | null,
  settings: Settings,
): string | undefined {
  if (settings.disabledGroups.includes(rule.group))
    return `The group ${quoted(rule.group)} is switched off, so this rule is too.`;
  if (!rule.enabled || rule.findAs === "list" || !rule.find) return undefined;
  const saved = (stored ? editRule(stored, rule) : addRules([rule]))(settings);
  const unreachable = unreachableIn(saved, rule.find);
  const own = unreachable.get(rule.id);
  if (own) return describeUnreachable(rule, own);
  const [id] = [...unreachable].find(([, { by }]) => by.id === rule.id) ?? [];
  const later = saved.rules.find((other) => other.id === id);
  if (later)
    return `It runs before ${quoted(ruleLabel(later))}, and changes that rule’s text first.`;
  const rival = enabledRules(saved).find((other) => other.id !== rule.id && findsSame(other, rule));
  return (
    rival &&
    `Another rule, ${quoted(ruleLabel(rival))}, finds the same. The one higher in the list goes first.`
  );
}

function findsSame(other: Rule, { find, runsOn }: Rule): boolean {
  if (!other.runsOn.some((phase) => runsOn.includes(phase))) return false;
  return other.findAs === "list"
    ? other.words.some(([word]) => word === find)
    : other.find === find;
}
