import type { RuleFault } from "./rule-faults";
import type { Runtime } from "./runtime";
import type { Override, Overrides } from "../engine/overrides";
import { idFor, inScope } from "../engine/scope";
import { splitPlaceholders } from "../rules/placeholders";
import type { Rule } from "../rules/rule";
import { enabledRules } from "../rules/settings";

type Rules = Pick<Runtime, "settings" | "faults">;

/** How a rule stands in one note. */
export interface RuleStatus {
  rule: Rule;
  runs: boolean;
  /** Why it does not run, or what the note changes. Empty for a rule that simply runs. */
  reason: string;
  /** Whether the note has an override for it. */
  overridden: boolean;
}

interface Situation extends Rules {
  rule: Rule;
  path: string | null;
  allOff: boolean;
  override: Override | undefined;
}

function needsList({ find, findAs }: Rule): boolean {
  const isList = (name: string): boolean => name === "frontmatterString";
  return findAs !== "list" && splitPlaceholders(find, isList).some((p) => typeof p !== "string");
}

/** What can keep a rule from running. The first that holds is the reason given. */
const obstacles: [reason: string, holds: (situation: Situation) => boolean][] = [
  ["Switched off in the settings.", ({ rule }) => !rule.enabled],
  [
    "Its group is switched off.",
    ({ rule, settings }) => settings.disabledGroups.includes(rule.group),
  ],
  ["It has a mistake.", ({ rule, faults }) => faults.of(rule.id)?.state === "invalid"],
  ["Paused.", ({ rule, faults }) => !faults.canRun(rule)],
  ["This note turns every rule off.", ({ allOff }) => allOff],
  ["This note turns it off.", ({ override }) => override === false],
  [
    "Runs only in notes that turn it on.",
    ({ rule, override }) => !override && rule.where === "opt-in",
  ],
  [
    "This note is outside its folders.",
    ({ rule, path, override }) => !override && !inScope(rule, path),
  ],
  [
    "This note lists nothing for it to find.",
    ({ rule, override }) => needsList(rule) && !Array.isArray(override),
  ],
];

function changeBy(override: Override | undefined): string {
  if (!Array.isArray(override)) return override ? "This note turns it on." : "";
  return `This note has it find: ${override.join(", ")}`;
}

/** Every rule's standing in a note, in list order, and the names in its overrides that are no rule's. */
export function ruleStatusesIn(
  { settings, faults }: Rules,
  path: string | null,
  { allOff, rules: named }: Overrides,
): { statuses: RuleStatus[]; unknown: string[] } {
  const ids = new Set(settings.rules.map(({ id }) => id));
  const byId = new Map([...named].map(([name, override]) => [idFor(name, ids), override]));
  const statuses = settings.rules.map((rule) => {
    const override = byId.get(rule.id);
    const situation = { settings, faults, rule, path, allOff, override };
    const obstacle = obstacles.find(([, holds]) => holds(situation));
    const reason = obstacle?.[0] ?? changeBy(override);
    return { rule, runs: !obstacle, reason, overridden: override !== undefined };
  });
  return { statuses, unknown: [...named.keys()].filter((name) => !ids.has(idFor(name, ids))) };
}

/** The rules that are switched on, and invalid, paused or failing. */
export function faultyRules({ settings, faults }: Rules): { rule: Rule; fault: RuleFault }[] {
  return enabledRules(settings).flatMap((rule) => {
    const fault = faults.of(rule.id);
    return fault ? { rule, fault } : [];
  });
}
