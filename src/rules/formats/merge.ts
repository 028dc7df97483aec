import { writeRule } from "./stored-rules";
import { type Fields, isFields } from "../fields";
import { withExceptions } from "../exceptions";
import { proposeId, type Rule } from "../rule";
import type { Settings } from "../settings";
import { sections, withStated } from "./stored";
import type { Imported } from "./imported";

/** An imported rule that is another version of one of the user's. */
export interface Clash {
  incoming: Rule;
  existing: Rule;
}

export type ClashChoice = "keep-both" | "replace" | "skip";

/** What an import would do, for its preview. */
export interface ImportPlan {
  added: Rule[];
  /** Already there, and not added again. */
  identical: Rule[];
  clashing: Clash[];
  /** The settings that would change, each named like `paste.bullet`. */
  settings: { name: string; from: unknown; to: unknown }[];
}

export interface ImportChoices {
  /** One choice for every clash, or a choice for each. The default is to keep both. */
  clashes?: ClashChoice | ((clash: Clash) => ClashChoice);
  /** Whether to take the file's settings too. The default is to take them. */
  settings?: boolean;
}

/** What a rule looks for. A pack's logic may do the finding, and a list goes by its name. */
function searchOf({ builtIn, findAs, find, name }: Rule): string {
  return builtIn || `${findAs} ${findAs === "list" ? name : find}`;
}

/** Rules are the same rule if they share an id or, in a format without ids, what they look for. */
export function planImport(current: Settings, imported: Imported): ImportPlan {
  const identity = (rule: Rule): string => (imported.hasIds ? rule.id : searchOf(rule));
  const namesakes = new Map(current.rules.map((rule) => [identity(rule), rule]));
  const contents = new Set(current.rules.map(content));
  const unchanged = new Set(imported.rules.map(content));

  const plan: ImportPlan = {
    added: [],
    identical: [],
    clashing: [],
    settings: changedSettings(current, imported),
  };
  const claimed = new Set<Rule>();
  for (const incoming of imported.rules) {
    const existing = namesakes.get(identity(incoming));
    if (existing && contents.has(content(incoming))) {
      plan.identical.push(incoming);
    } else if (
      existing &&
      !claimed.has(existing) &&
      (imported.hasIds || !unchanged.has(content(existing)))
    ) {
      claimed.add(existing);
      plan.clashing.push({ incoming, existing });
    } else {
      plan.added.push(incoming);
    }
  }
  return plan;
}

/** The settings after an import. A replaced rule keeps its place and its id; new ones go last. */
export function applyImport(
  current: Settings,
  imported: Imported,
  { clashes = "keep-both", settings = true }: ImportChoices = {},
): Settings {
  const { added, clashing } = planImport(current, imported);
  const joining = new Set(added);
  const replacements = new Map<Rule, Rule>();
  for (const clash of clashing) {
    const { incoming, existing } = clash;
    const choice = typeof clashes === "function" ? clashes(clash) : clashes;
    if (choice === "keep-both") joining.add(incoming);
    if (choice === "replace") replacements.set(existing, { ...incoming, id: existing.id });
  }
  const kept = current.rules.map((rule) => replacements.get(rule) ?? rule);
  const rules = [
    ...kept,
    ...withFreeIds(
      imported.rules.filter((rule) => joining.has(rule)),
      kept,
    ),
  ];

  // A group that the user already has keeps its switch.
  const known = new Set([...current.disabledGroups, ...current.rules.map(({ group }) => group)]);
  const switchedOff = imported.disabledGroups.filter((group) => !known.has(group));
  return {
    ...(settings ? withStated(current, imported.changes) : current),
    rules,
    disabledGroups: [...current.disabledGroups, ...switchedOff],
    exceptions: withExceptions(current.exceptions, settings ? imported.exceptions : []),
  };
}

function withFreeIds(incoming: Rule[], existing: Rule[]): Rule[] {
  const theirs = new Set(existing.map(({ id }) => id));
  const taken = new Set([...theirs, ...incoming.map(({ id }) => id)]);
  return incoming.map((rule) => {
    if (!theirs.has(rule.id)) return rule;
    const id = proposeId(rule.id, taken);
    taken.add(id);
    return { ...rule, id };
  });
}

/** All of a rule but its id, whatever the order of its fields. */
function content(rule: Rule): string {
  const stored = writeRule(rule);
  if (!isFields(stored)) return JSON.stringify([stored]);
  const fields = Object.keys(stored).filter((field) => field !== "id");
  return JSON.stringify(fields.sort().map((field) => [field, stored[field]]));
}

function changedSettings(
  current: Settings,
  { changes, exceptions }: Imported,
): ImportPlan["settings"] {
  const [had, has] = [current.exceptions, withExceptions(current.exceptions, exceptions)];
  const added = had === has ? [] : [{ name: "exceptions", from: had.length, to: has.length }];
  const changed = sections.flatMap((section) => {
    const now: Fields = { ...current[section] };
    return Object.entries<unknown>(changes[section])
      .map(([field, to]) => ({ name: `${section}.${field}`, from: now[field], to }))
      .filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
  });
  return [...changed, ...added];
}
