import type { Fault } from "../engine/pass";
import { type Rule, ruleLabel } from "../rules/rule";
import { ruleProblems } from "../rules/validate";

/** What is wrong with a rule. An invalid or paused one does not run; a failing one is still tried. */
export interface Ailment {
  state: "invalid" | "paused" | "failing";
  cause: string;
}

const verbs: Record<Ailment["state"], string> = {
  invalid: "cannot run",
  paused: "is paused",
  failing: "failed",
};

/** Renaming or regrouping a rule cures nothing. Any other edit earns it another try. */
function behaviour(rule: Rule): string {
  return JSON.stringify({ ...rule, name: 0, description: 0, group: 0, enabled: 0 });
}

export function describeAilment(rule: Rule, { state, cause }: Ailment): string {
  return `The rule “${ruleLabel(rule)}” ${verbs[state]}. ${cause}`;
}

/** Which rules are unwell, so that each is reported once and a paused one stays paused. */
export class Health {
  private rules = new Map<string, Rule>();
  private readonly ailments = new Map<string, Ailment>();

  ailmentOf(id: string): Ailment | undefined {
    return this.ailments.get(id);
  }

  canRun({ id }: Rule): boolean {
    return (this.ailments.get(id)?.state ?? "failing") === "failing";
  }

  /** Takes a new list of rules, and gives those that have just been found invalid. */
  review(rules: readonly Rule[]): Rule[] {
    const before = this.rules;
    this.rules = new Map(rules.map((rule) => [rule.id, rule]));
    for (const id of this.ailments.keys()) {
      const [old, now] = [before.get(id), this.rules.get(id)];
      if (!old || !now || behaviour(old) !== behaviour(now)) this.ailments.delete(id);
    }
    return rules.filter((rule) => {
      if (rule === before.get(rule.id) || this.ailments.has(rule.id)) return false;
      const [problem] = ruleProblems(rule);
      if (problem) this.ailments.set(rule.id, { state: "invalid", cause: problem.message });
      return problem !== undefined;
    });
  }

  /** Takes note of a fault, and says whether it is news. */
  record({ rule, cause, pause }: Fault): boolean {
    const known = this.ailments.get(rule)?.state;
    if (!this.rules.has(rule) || (known && !(pause && known === "failing"))) return false;
    this.ailments.set(rule, { state: pause ? "paused" : "failing", cause });
    return true;
  }

  /** Gives a paused or failing rule another try. */
  resume(id: string): void {
    if (this.ailments.get(id)?.state !== "invalid") this.ailments.delete(id);
  }
}
