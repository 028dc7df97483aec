import { quotePlaceholders } from "../placeholders";
import type { Rule } from "../rule";
import { Unsupported } from "./report";

/** An imported rule with only the fields that its format decides. */
export type Draft = Partial<Rule>;

export type Pair = Rule["words"][number];

/** The fields that a text expander's rules share: each fires at the caret, anywhere, as it is spelt. */
export const expansion: Draft = {
  snippet: true,
  trigger: "instant",
  wholeWord: false,
  exactAccents: true,
  skips: [],
};

/** What to tell of rules that have `expansion`'s fields. */
export function firesAnywhere(tool: string): string {
  return `As in ${tool}, these rules fire anywhere, in code and links too, as you type. Each rule has switches to leave those alone.`;
}

/** From this many pairs with the same options, one word list is easier to keep than their rules. */
const fewestListed = 10;
/** With more labelled rules than this, the list of rules would be unusable, so they are gathered too. */
const mostLabelled = 500;

/**
 * The drafts for triggers and what each writes. Tab types no character in a note, so a trigger that
 * ends in a tab becomes one that runs on Tab.
 */
export function pairDrafts(pairs: Pair[], fields: Draft): Draft[] {
  const onTab = pairs.filter(([find]) => find.endsWith("\t"));
  const drafts: (Draft & { words: Pair[] })[] = [
    { ...fields, words: pairs.filter(([find]) => !find.endsWith("\t")) },
    { ...fields, trigger: "on-demand", words: onTab.map(([find, to]) => [find.slice(0, -1), to]) },
  ];
  if (drafts.some(({ words }) => words.some(([find]) => !find || find.includes("\t")))) {
    throw new Unsupported("Its trigger has a tab that does not follow the rest of it.");
  }
  return drafts
    .filter(({ words }) => words.length > 0)
    .flatMap((draft) =>
      // A word list cannot use a function.
      fields.replaceAs === "function"
        ? draft.words.map((pair) => textDraft(pair, draft))
        : { ...draft, findAs: "list" as const },
    );
}

function textDraft([find, replace]: Pair, fields: Draft): Draft {
  return { ...fields, findAs: "text", find: quotePlaceholders(find), replace, words: [] };
}

/**
 * Puts one word list in place of each large set of `pairDrafts` with the same options, and a plain
 * rule in place of each lone pair. With `fewest` 1, every set becomes a list.
 */
export function gatherPairs(
  drafts: Draft[],
  { title, notes, fewest = fewestListed }: { title: string; notes: string[]; fewest?: number },
): Draft[] {
  const isLabelled = (draft: Draft): boolean => Boolean(draft.name || draft.description);
  const lists = drafts.filter(({ findAs }) => findAs === "list");
  const keepsLabels = lists.filter(isLabelled).length <= mostLabelled;
  if (!keepsLabels) {
    notes.push("There are too many for a rule each, so they are word lists, which have no labels.");
  }
  const sets = new Map<string, Draft[]>();
  for (const draft of lists.filter((list) => !keepsLabels || !isLabelled(list))) {
    const options = JSON.stringify({ ...draft, words: [], name: "", description: "" });
    const set = sets.get(options) ?? [];
    set.push(draft);
    sets.set(options, set);
  }
  const gathered = new Map<Draft, Draft[]>();
  const large = [...sets.values()].filter((set) => set.length >= fewest);
  const names = new Set<string>();
  for (const set of large) {
    const stem = large.length > 1 || fewest > 1 ? `${title}: ${kindOf(set[0] ?? {})}` : title;
    let name = stem;
    for (let count = 2; names.has(name); count++) name = `${stem} ${count}`;
    names.add(name);
    const list = { ...set[0], name, description: "", words: set.flatMap((one) => one.words ?? []) };
    set.forEach((draft, index) => gathered.set(draft, index === 0 ? [list] : []));
  }
  return drafts.flatMap((draft) => gathered.get(draft) ?? standingAlone(draft));
}

function standingAlone(draft: Draft): Draft {
  const [first, ...others] = draft.words ?? [];
  if (!first) return draft;
  if (others.length === 0) return textDraft(first, draft);
  return { ...draft, name: draft.name || [first, ...others].map(([find]) => find).join(", ") };
}

/** What sets one of a file's word lists apart from its others. */
function kindOf({ wholeWord = true, ...draft }: Draft): string {
  const traits = [
    wholeWord ? "words" : "triggers",
    draft.trigger === "on-demand" && "on Tab",
    (draft.keepCase || draft.ignoreCase) && "any case",
    draft.replaceAs === "template" && "templates",
    draft.enabled === false && "repeated",
  ];
  return traits.filter(Boolean).join(", ");
}

/**
 * For tools in which the earlier of two matching rules fires, where ours would fire the longer. Lowers
 * the priority a little at each rule that could otherwise beat an earlier one of the same priority.
 */
export function earlierWins(drafts: Draft[]): Draft[] {
  const levels = new Map<string, { depth: number; finds: Set<string>; hasRegex: boolean }>();
  return drafts.map((draft) => {
    const { find = "", findAs, priority = 0, trigger } = draft;
    if (trigger === "selection") return draft;
    const key = `${trigger} ${priority}`;
    let level = levels.get(key) ?? { depth: 0, finds: new Set<string>(), hasRegex: false };
    const { finds } = level;
    const competes =
      level.hasRegex ||
      (findAs === "regex" ? finds.size > 0 : endings(find).some((ending) => finds.has(ending)));
    if (competes) level = { depth: level.depth + 1, finds: new Set(), hasRegex: false };
    level.finds.add(find);
    level.hasRegex ||= findAs === "regex";
    levels.set(key, level);
    return { ...draft, priority: (priority * 1000 - level.depth) / 1000 };
  });
}

function endings(text: string): string[] {
  return Array.from({ length: Math.min(text.length, 100) }, (_, index) => text.slice(-index - 1));
}
