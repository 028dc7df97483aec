import { splitPlaceholders } from "../rules/placeholders";
import { proposeId, type Rule } from "../rules/rule";
import type { Override, Overrides } from "./overrides";
import { matchesGlob } from "./path-glob";

/** What the settings and earlier runs say about rules, in every note. */
export interface Switches {
  disabledGroups: readonly string[];
  /** Why a rule has been stopped, if it has. */
  stopped(rule: Rule): "invalid" | "paused" | undefined;
}

/** Whether a rule applies in one note, and why. */
export interface RuleStatus {
  rule: Rule;
  runs: boolean;
  /** Why it does not run, or what the note changes. Empty for a rule that simply runs. */
  reason: string;
  /** Whether the note has an override for it. */
  overridden: boolean;
  /** What the note gives it to find, in place of its pattern. */
  entries?: string[];
}

/** Everything that decides whether a rule applies in a note. */
interface Situation {
  rule: Rule;
  path: string | null;
  allOff: boolean;
  override: Override | undefined;
  switches: Switches | undefined;
}

/** Text with no file lies in no folder. */
function inFolders({ include, exclude }: Rule, path: string | null): boolean {
  const holds = (globs: readonly string[]): boolean =>
    globs.some((glob) => path !== null && glob.trim() !== "" && matchesGlob(path, glob));
  const limited = include.some((glob) => glob.trim() !== "");
  return (!limited || holds(include)) && !holds(exclude);
}

function needsEntries({ find, findAs }: Rule): boolean {
  const isEntry = (name: string): boolean => name === "frontmatterString";
  return findAs !== "list" && splitPlaceholders(find, isEntry).some((p) => typeof p !== "string");
}

/** What can keep a rule from running in a note. The first that holds is the reason given. */
const obstacles: [reason: string, holds: (situation: Situation) => unknown][] = [
  ["Switched off in the settings.", ({ rule, switches }) => switches && !rule.enabled],
  [
    "Its group is switched off.",
    ({ rule, switches }) => switches?.disabledGroups.includes(rule.group),
  ],
  ["It has a mistake.", ({ rule, switches }) => switches?.stopped(rule) === "invalid"],
  ["Paused.", ({ rule, switches }) => switches?.stopped(rule) === "paused"],
  ["This note turns every rule off.", ({ allOff }) => allOff],
  ["This note turns it off.", ({ override }) => override === false],
  [
    "Runs only in notes that turn it on.",
    ({ rule, override }) => !override && rule.where === "opt-in",
  ],
  [
    "This note is outside its folders.",
    ({ rule, path, override }) => !override && !inFolders(rule, path),
  ],
  [
    "This note lists nothing for it to find.",
    ({ rule, override }) => !Array.isArray(override) && needsEntries(rule),
  ],
];

function describeOverride(override: Override | undefined): string {
  if (!Array.isArray(override)) return override ? "This note turns it on." : "";
  return `This note has it find: ${override.join(", ")}`;
}

/** The id that a note means by `name`. Other tools allowed more characters in their ids. */
function idFor(name: string, ids: ReadonlySet<string>): string {
  return ids.has(name) || !/[a-z\d]/i.test(name) ? name : proposeId(name, new Set());
}

/**
 * Each rule's status in a note, in list order, and the names in the note's overrides that are no
 * rule's. Without `switches` every rule counts as switched on, as those given to the engine do.
 */
export function ruleStatusesIn(
  rules: readonly Rule[],
  path: string | null,
  { allOff, rules: named }: Overrides,
  switches?: Switches,
): { statuses: RuleStatus[]; unknown: string[] } {
  const ids = new Set(named.size > 0 ? rules.map(({ id }) => id) : []);
  const byId = new Map([...named].map(([name, override]) => [idFor(name, ids), override]));
  const statuses = rules.map((rule): RuleStatus => {
    const override = byId.get(rule.id);
    const situation = { rule, path, allOff, override, switches };
    const obstacle = obstacles.find(([, holds]) => holds(situation));
    return {
      rule,
      runs: !obstacle,
      reason: obstacle?.[0] ?? describeOverride(override),
      overridden: override !== undefined,
      entries: Array.isArray(override) ? override : undefined,
    };
  });
  return { statuses, unknown: [...named.keys()].filter((name) => !ids.has(idFor(name, ids))) };
}
