import type { Rule } from "../rules/rule";

/** A switch that can keep a rule from finding text that looks like its own. */
export interface NearMiss {
  /** The rule's fields with the switch loosened. */
  loosened: Partial<Rule>;
  applies(rule: Rule): boolean;
  /** Why the text was not found. */
  reason: string;
  /** What to change in the rule editor. */
  advice: string;
}

export const nearMisses: NearMiss[] = [
  {
    loosened: { wholeWord: false },
    applies: (rule) => rule.wholeWord,
    reason: "Here it is part of a larger word, and the rule finds only whole words.",
    advice: "It would match with “Whole word” off, under Matching.",
  },
  {
    loosened: { ignoreCase: true },
    applies: (rule) => !rule.ignoreCase && !rule.keepCase,
    reason: "The capitals differ, and the rule finds only its exact case.",
    advice: "It would match with “Keep case” or “Ignore case” on, under Matching.",
  },
  {
    loosened: { exactAccents: false },
    applies: (rule) => rule.exactAccents,
    reason: "The accents differ, and the rule finds only its exact accents.",
    advice: "It would match with “Exact accents” off, under Matching.",
  },
];
