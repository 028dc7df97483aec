import { proposeId, type Rule, ruleLabel } from "./rule";
import type { Settings } from "./settings";
import { mergeWords } from "./merge-words";

/** An edit for `Store.update`. Each finds its rules by id, so it can be applied again after a reload. */
type ListChange = (settings: Settings) => Settings;

type Pair = Rule["words"][number];

/** A place in the list, beside the rule `anchor`. With a `group`, what goes there joins it. */
export interface ListPosition {
  anchor: string;
  after: boolean;
  group?: string;
}

export function idsOf(rules: readonly Rule[]): Set<string> {
  return new Set(rules.map(({ id }) => id));
}

function inserted(rules: readonly Rule[], at: number, added: readonly Rule[]): Rule[] {
  return [...rules.slice(0, at), ...added, ...rules.slice(at)];
}

/** The index just past the last rule of a group, or undefined if it has none. */
function endOfGroup(rules: readonly Rule[], group: string): number | undefined {
  return (group && rules.map((rule) => rule.group).lastIndexOf(group) + 1) || undefined;
}

/** Takes an id for the rule, its own if that is free. */
function claimId(rule: Rule, taken: Set<string>): Rule {
  const id = taken.has(rule.id) || !rule.id ? proposeId(rule.id || rule.name, taken) : rule.id;
  taken.add(id);
  return id === rule.id ? rule : { ...rule, id };
}

/** A group's switch goes with its last rule, or a later group of that name would start out off. */
function withRules(settings: Settings, rules: Rule[]): Settings {
  const groups = new Set(rules.map(({ group }) => group));
  const disabledGroups = settings.disabledGroups.filter((group) => groups.has(group));
  return { ...settings, rules, disabledGroups };
}

/** Adds rules of one group at its end, or else at the end of the list. */
export function addRules(added: readonly Rule[]): ListChange {
  return (settings) => {
    const { rules } = settings;
    const taken = idsOf(rules);
    const at = endOfGroup(rules, added[0]?.group ?? "") ?? rules.length;
    const named = added.map((rule) => claimId(rule, taken));
    return { ...settings, rules: inserted(rules, at, named) };
  };
}

/** Lays `edits` over the stored rule, or over `base` if there is none. A rule stays with its group. */
export function editRule(base: Rule, edits: Partial<Rule>): ListChange {
  return (settings) => {
    const at = settings.rules.findIndex(({ id }) => id === base.id);
    const old = settings.rules[at];
    const edited = { ...(old ?? base), ...edits };
    delete edited.damage;
    if (!old) return addRules([edited])(settings);
    if (edits.words) edited.words = mergeWords(base.words, edits.words, old.words);
    const others = settings.rules.filter((rule) => rule !== old);
    const leavesMiddle = others[at - 1]?.group === old.group && others[at]?.group === old.group;
    const newPlace = (): number | undefined =>
      endOfGroup(others, edited.group) ?? (leavesMiddle ? endOfGroup(others, old.group) : at);
    const to = edited.group === old.group ? at : (newPlace() ?? at);
    return withRules(settings, inserted(others, to, [claimId(edited, idsOf(others))]));
  };
}

/** Puts `changed` in place of one entry of a word list, or with `null` removes the entry. */
export function editEntry(id: string, [find, replace]: Pair, changed: Pair | null): ListChange {
  return changeWords(id, (words) => {
    const at = words.findIndex((pair) => pair[0] === find && pair[1] === replace);
    if (at < 0) return changed ? [...words, changed] : words;
    return [...words.slice(0, at), ...(changed ? [changed] : []), ...words.slice(at + 1)];
  });
}

/** Puts a removed entry back at `index`. */
export function restoreEntry(id: string, entry: Pair, index: number): ListChange {
  return changeWords(id, (words) => [...words.slice(0, index), entry, ...words.slice(index)]);
}

function changeWords(id: string, change: (words: Pair[]) => Pair[]): ListChange {
  return (settings) => ({
    ...settings,
    rules: settings.rules.map((rule) =>
      rule.id === id ? { ...rule, words: change(rule.words) } : rule,
    ),
  });
}

export function switchRule(id: string, enabled: boolean): ListChange {
  return (settings) => ({
    ...settings,
    rules: settings.rules.map((rule) => (rule.id === id ? { ...rule, enabled } : rule)),
  });
}

export function switchGroup(group: string, enabled: boolean): ListChange {
  return (settings) => {
    const others = settings.disabledGroups.filter((other) => other !== group);
    return { ...settings, disabledGroups: enabled ? others : [...others, group] };
  };
}

/** Under the name of another group, the two become one and that group's switch decides. */
export function renameGroup(from: string, to: string): ListChange {
  return (settings) => {
    const isNew = !settings.rules.some(({ group }) => group === to);
    const rules = settings.rules.map((rule) =>
      rule.group === from ? { ...rule, group: to } : rule,
    );
    const wasOff = settings.disabledGroups.includes(from);
    return withRules(isNew ? switchGroup(to, !wasOff)(settings) : settings, rules);
  };
}

/** The copy comes next, and is switched off: it would otherwise run on its original's output. */
export function duplicateRule(id: string): ListChange {
  return (settings) => {
    const { rules } = settings;
    const at = rules.findIndex((rule) => rule.id === id);
    const rule = rules[at];
    if (!rule) return settings;
    const copy = { ...rule, name: `${ruleLabel(rule)} (copy)`, enabled: false };
    return { ...settings, rules: inserted(rules, at + 1, [claimId(copy, idsOf(rules))]) };
  };
}

export function moveRules(
  ids: ReadonlySet<string>,
  { anchor, after, group }: ListPosition,
): ListChange {
  return (settings) => {
    const at = settings.rules.findIndex(({ id }) => id === anchor);
    if (at < 0) return settings;
    const staying = (rules: Rule[]): Rule[] => rules.filter(({ id }) => !ids.has(id));
    const moved = settings.rules
      .filter(({ id }) => ids.has(id))
      .map((rule) => (group === undefined || group === rule.group ? rule : { ...rule, group }));
    const to = staying(settings.rules.slice(0, after ? at + 1 : at)).length;
    const rules = inserted(staying(settings.rules), to, moved);
    const isSame = rules.every((rule, index) => rule === settings.rules[index]);
    return isSame ? settings : withRules(settings, rules);
  };
}

export function deleteRules(ids: ReadonlySet<string>): ListChange {
  return (settings) =>
    withRules(
      settings,
      settings.rules.filter(({ id }) => !ids.has(id)),
    );
}

/** Puts deleted rules back as they were in `before`, each after its nearest neighbour that is left. */
export function restoreRules(ids: ReadonlySet<string>, before: Settings): ListChange {
  return (settings) => {
    const present = new Map(settings.rules.map((rule) => [rule.id, rule]));
    const taken = idsOf(settings.rules);
    const following = new Map<string | null, Rule[]>();
    let neighbour: string | null = null;
    for (const rule of before.rules) {
      // Sync or an import may have brought it back already, and two copies would both fire.
      const isBack = JSON.stringify(present.get(rule.id)) === JSON.stringify(rule);
      if (ids.has(rule.id) && !isBack) {
        const run = following.get(neighbour) ?? [];
        run.push(claimId(rule, taken));
        following.set(neighbour, run);
      } else if (present.has(rule.id)) {
        neighbour = rule.id;
      }
    }
    const rules = [
      ...(following.get(null) ?? []),
      ...settings.rules.flatMap((rule) => [rule, ...(following.get(rule.id) ?? [])]),
    ];
    const known = new Set(settings.rules.map(({ group }) => group));
    const switchedOff = before.disabledGroups.filter((group) => !known.has(group));
    const disabledGroups = [...new Set([...settings.disabledGroups, ...switchedOff])];
    return withRules({ ...settings, disabledGroups }, rules);
  };
}

/** The user's rule that is this rule of a pack. One that version 1 stored and the user edited counts. */
export function counterpartOf(rules: readonly Rule[], wanted: Rule): Rule | undefined {
  const marks = ["id", "name", "group"] as const;
  return (
    rules.find(({ builtIn }) => builtIn && builtIn === wanted.builtIn) ??
    rules.find(
      (rule) => !rule.builtIn && marks.filter((mark) => rule[mark] === wanted[mark]).length >= 2,
    )
  );
}

/** Those of a pack's rules that the user lacks. */
export function missingFrom(rules: readonly Rule[], pack: readonly Rule[]): Rule[] {
  return pack.filter((wanted) => !counterpartOf(rules, wanted));
}
