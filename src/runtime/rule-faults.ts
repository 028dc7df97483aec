import type { PassFault } from "../engine/pass";
import type { Switches } from "../engine/scope";
import { type Rule, ruleLabel } from "../rules/rule";
import { enabledRules, type Settings } from "../rules/settings";
import { ruleProblems } from "../rules/validate";

/** What is wrong with a rule. An invalid or paused one does not run; a failed one is still tried. */
export interface RuleFault {
  state: "invalid" | "paused" | "failed";
  cause: string;
}

/** What each state is called, alone and in a sentence, and the button that ends it. */
export const faultLabels: Record<RuleFault["state"], Record<"name" | "verb" | "remedy", string>> = {
  invalid: { name: "Cannot run", verb: "cannot run", remedy: "Fix" },
  paused: { name: "Paused", verb: "is paused", remedy: "Resume" },
  failed: { name: "Failed", verb: "failed", remedy: "Try again" },
};

/** The fields that decide what a rule does. A fault is cleared only when one of them changes. */
function behaviour(rule: Rule): string {
  const ignored = { name: 0, description: 0, group: 0, enabled: 0, sampleText: 0, sampleTitle: 0 };
  return JSON.stringify({ ...rule, ...ignored });
}

export function describeFault(rule: Rule, { state, cause }: RuleFault): string {
  return `The rule “${ruleLabel(rule)}” ${faultLabels[state].verb}. ${cause}`;
}

/** The rules that have a fault, so that each is reported once and a paused one stays paused. */
export class RuleFaults {
  private rules = new Map<string, Rule>();
  private readonly faults = new Map<string, RuleFault>();

  of(id: string): RuleFault | undefined {
    return this.faults.get(id);
  }

  canRun({ id }: Rule): boolean {
    return (this.faults.get(id)?.state ?? "failed") === "failed";
  }

  /** What `ruleStatusesIn` needs to know of these faults and the settings. */
  switches({ disabledGroups }: Settings): Switches {
    const stopped: Switches["stopped"] = ({ id }) => {
      const state = this.of(id)?.state;
      return state === "failed" ? undefined : state;
    };
    return { disabledGroups, stopped };
  }

  /** The rules that are switched on and have a fault. */
  among(settings: Settings): { rule: Rule; fault: RuleFault }[] {
    return enabledRules(settings).flatMap((rule) => {
      const fault = this.of(rule.id);
      return fault ? { rule, fault } : [];
    });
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

  /** Records a fault, and says whether the user has yet to be told of it. */
  record({ rule, cause, pause }: PassFault): boolean {
    const known = this.faults.get(rule)?.state;
    if (!this.rules.has(rule) || (known && !(pause && known === "failed"))) return false;
    this.faults.set(rule, { state: pause ? "paused" : "failed", cause });
    return true;
  }

  /** Gives a paused or failed rule another try. */
  resume(id: string): void {
    if (this.faults.get(id)?.state !== "invalid") this.faults.delete(id);
  }
}
