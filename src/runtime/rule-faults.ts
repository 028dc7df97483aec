import type { PassFault } from "../engine/pass";
import { type Rule, ruleLabel } from "../rules/rule";
import { ruleProblems } from "../rules/validate";

/** What is wrong with a rule. An invalid or paused one does not run; a failing one is still tried. */
export interface RuleFault {
  state: "invalid" | "paused" | "failing";
  cause: string;
}

const verbs: Record<RuleFault["state"], string> = {
  invalid: "cannot run",
  paused: "is paused",
  failing: "failed",
};

/** Renaming or regrouping a rule cures nothing. Any other edit earns it another try. */
function behaviour(rule: Rule): string {
  return JSON.stringify({ ...rule, name: 0, description: 0, group: 0, enabled: 0 });
}

export function describeFault(rule: Rule, { state, cause }: RuleFault): string {
  return `The rule “${ruleLabel(rule)}” ${verbs[state]}. ${cause}`;
}

/** Which rules are unwell, so that each is reported once and a paused one stays paused. */
export class RuleFaults {
  private rules = new Map<string, Rule>();
  private readonly faults = new Map<string, RuleFault>();

  of(id: string): RuleFault | undefined {
    return this.faults.get(id);
  }

  canRun({ id }: Rule): boolean {
    return (this.faults.get(id)?.state ?? "failing") === "failing";
  }

  /** Takes a new list of rules, and gives those that have just been found invalid. */
  review(rules: readonly Rule[]): Rule[] {
    const before = this.rules;
    this.rules = new Map(rules.map((rule) => [rule.id, rule]));
    for (const id of this.faults.keys()) {
      const [old, now] = [before.get(id), this.rules.get(id)];
      if (!old || !now || behaviour(old) !== behaviour(now)) this.faults.delete(id);
    }
    return rules.filter((rule) => {
      if (rule === before.get(rule.id) || this.faults.has(rule.id)) return false;
      const [problem] = ruleProblems(rule);
      if (problem) this.faults.set(rule.id, { state: "invalid", cause: problem.message });
      return problem !== undefined;
    });
  }

  /** Takes note of a fault, and says whether it is news. */
  record({ rule, cause, pause }: PassFault): boolean {
    const known = this.faults.get(rule)?.state;
    if (!this.rules.has(rule) || (known && !(pause && known === "failing"))) return false;
    this.faults.set(rule, { state: pause ? "paused" : "failing", cause });
    return true;
  }

  /** Gives a paused or failing rule another try. */
  resume(id: string): void {
    if (this.faults.get(id)?.state !== "invalid") this.faults.delete(id);
  }
}
