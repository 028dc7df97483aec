import type { Rule } from "../rule";
import { packOf, packs } from "./catalog";
import { type Pack, stages } from "./pack";

/** A pack with a lower rank runs earlier. */
export function rankOf(pack: Pack): number {
  return stages.indexOf(pack.stage) * packs.length + packs.indexOf(pack);
}

/**
 * The rules in the order in which they run. Packs that are next to each other in the list run by
 * rank, so the order in which they were added does not matter. The user's own rules keep their
 * places. Capitals follow them all, or a rule for `brb` would be shown `Brb` at a sentence's start.
 */
export function inRunOrder(rules: readonly Rule[]): Rule[] {
  const lastSection = rules.filter((rule) => !packOf(rule)).length;
  let section = 0;
  return rules
    .map((rule) => {
      const pack = packOf(rule);
      if (!pack) return { rule, section: ++section, rank: -1 };
      return {
        rule,
        section: pack.stage === "capitals" ? lastSection : section,
        rank: rankOf(pack),
      };
    })
    .sort((a, b) => a.section - b.section || a.rank - b.rank)
    .map(({ rule }) => rule);
}
