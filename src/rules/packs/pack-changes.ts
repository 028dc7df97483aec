import { addRules, missingFrom } from "../list-operations";
import type { PackOptions, Rule } from "../rule";
import type { Settings } from "../settings";
import { packOf } from "./catalog";
import type { Pack } from "./pack";
import { rankOf } from "./run-order";

/**
 * Adds those of a pack's rules that the user lacks. A new pack goes beside the others, in the order
 * in which they run.
 */
export function addPack(pack: Pack, packRules: readonly Rule[]): (settings: Settings) => Settings {
  return (settings) => {
    const { rules } = settings;
    const missing = missingFrom(rules, packRules);
    if (missing.length === 0) return settings;
    const added = addRules(missing)(settings);
    if (rules.some(({ group }) => group === pack.name)) return added;

    const ranks = rules.map((rule) => packOf(rule)).map((other) => other && rankOf(other));
    const later = ranks.findIndex((rank) => rank !== undefined && rank > rankOf(pack));
    const afterLast = ranks.map((rank) => rank !== undefined).lastIndexOf(true) + 1;
    let at = later >= 0 ? later : afterLast || rules.length;
    // A group's rules stay together.
    const splitsGroup = (): boolean =>
      !!rules[at]?.group && rules[at]?.group === rules[at - 1]?.group;
    while (splitsGroup()) at++;
    const named = added.rules.slice(rules.length);
    return { ...added, rules: [...rules.slice(0, at), ...named, ...rules.slice(at)] };
  };
}

/** Changes some choices in all of a pack's rules. */
export function chooseOptions(pack: Pack, chosen: PackOptions): (settings: Settings) => Settings {
  return (settings) => ({
    ...settings,
    rules: settings.rules.map((rule) =>
      packOf(rule) === pack ? { ...rule, options: { ...rule.options, ...chosen } } : rule,
    ),
  });
}
