import { newRule, type PackOptions, type Rule } from "../rule";
import { capitals } from "./capitals";
import { chatMath } from "./chat-math";
import { cjk } from "./cjk";
import { dates } from "./dates";
import { linkNames } from "./link-names";
import { math } from "./math";
import { names } from "./names";
import { symbols } from "./symbols";
import { tracking } from "./tracking";
import { typography } from "./typography";
import { typos } from "./typos";
import { units } from "./units";
import type { Pack } from "./pack";

/** Every pack, in the order in which they are offered. */
export const packs: readonly Pack[] = [
  typography,
  capitals,
  symbols,
  typos,
  units,
  names,
  dates,
  tracking,
  linkNames,
  cjk,
  math,
  chatMath,
];

/** Rules that are offered together. */
export interface StarterPack {
  id: string;
  name: string;
  description: string;
  /** What is typed or pasted, an arrow, and what it becomes. */
  example: string;
  /** New rules, in a group that has the pack's name. `options` are such as `{ language: "de" }`. */
  rules(options?: PackOptions): Rule[];
}

export const starterPacks: readonly StarterPack[] = packs.map((pack) => {
  const { id, name, description, example } = pack;
  return { id, name, description, example, rules: (options) => rulesOf(pack, options) };
});

/** New rules for a pack, with the given choices. */
export function rulesOf(pack: Pack, options: PackOptions = {}): Rule[] {
  return pack.rules().map((fields) =>
    newRule({
      ...fields,
      group: pack.name,
      builtIn: `${pack.id}/${fields.id}`,
      options: { ...options },
    }),
  );
}

/** The pack that a rule comes from. */
export function packOf({ builtIn }: Pick<Rule, "builtIn">): Pack | undefined {
  return builtIn ? packs.find(({ id }) => builtIn.startsWith(`${id}/`)) : undefined;
}

const originals = new Map<Pack, Rule[]>();

/** A pack's rule as the pack has it, without the user's changes. */
export function originalOf({ builtIn }: Pick<Rule, "builtIn">): Rule | undefined {
  const pack = packOf({ builtIn });
  if (!pack) return undefined;
  const rules = originals.get(pack) ?? rulesOf(pack);
  originals.set(pack, rules);
  return rules.find((rule) => rule.builtIn === builtIn);
}

/** Whether the pack's logic does a rule's finding or its replacing in place of that field: by default, either. */
export function isBuiltIn(rule: Rule, part?: "find" | "replace"): boolean {
  if (!part) return isBuiltIn(rule, "find") || isBuiltIn(rule, "replace");
  return rule.findAs !== "list" && rule[part] === "" && originalOf(rule)?.[part] === "";
}
