import { Listeners } from "./listeners";
import { newRule, proposeId, type Rule } from "../rules/rule";
import { idProblem, type Problem, ruleProblems } from "../rules/validate";
import { same } from "../rules/same";
import { mergeWords } from "../rules/merge-words";

type RuleField = keyof Rule;

/** A new text rule or word list finds only the accents that it spells: `eleve` must not take `élevé`. */
function startingFields({ findAs }: Partial<Rule>): Partial<Rule> {
  return { exactAccents: findAs !== "regex" };
}

/**
 * A rule being edited, kept as the user's edits over the stored rule. When Sync changes that rule,
 * its other fields follow and the edits stay.
 */
export class RuleDraft {
  readonly isNew: boolean;
  /** What happened to the stored rule meanwhile, if the user has to know. */
  conflict: "deleted" | "changed" | null = null;
  /** Whether the user has tried to save. Until then, a box that was never filled shows no problem. */
  private submitted = false;
  private stored: Rule;
  private changes: Partial<Rule> = {};
  private current: Rule;
  private takenIds = new Set<string>();
  private found: Problem[] = [];
  /** Problems that the rule alone does not show: a function's syntax, a line of a word list. */
  private readonly reported = new Map<RuleField, string>();
  private readonly listeners = new Listeners();

  /** With an id, `start` is a stored rule. Without, it is what a new one begins with. */
  constructor(start: Partial<Rule>, rules: readonly Rule[]) {
    this.isNew = start.id === undefined;
    this.current = this.stored = newRule({ ...(this.isNew && startingFields(start)), ...start });
    this.follow(rules);
  }

  get base(): Rule {
    return this.stored;
  }

  get edits(): Partial<Rule> {
    return this.changes;
  }

  get dirty(): boolean {
    return Object.keys(this.changes).length > 0 || this.reportedProblem("words") !== undefined;
  }

  /** Everything that keeps the rule from being saved. */
  get problems(): Problem[] {
    const reported = [...this.reported.keys()].flatMap((field) => {
      const message = this.reportedProblem(field);
      return message ? { field, message } : [];
    });
    return [...reported, ...this.found];
  }

  read(): Rule {
    return this.current;
  }

  write(fields: Partial<Rule>): void {
    this.changes = { ...this.changes, ...fields };
    this.update();
  }

  problemOf(field: RuleField): string | undefined {
    const untouched = this.isNew && !this.submitted && !(field in this.changes);
    if (untouched) return this.reportedProblem(field);
    return this.problems.find((problem) => problem.field === field)?.message;
  }

  /** Reports a problem that only the sandbox or the text of a box shows, or clears it. */
  setProblem(field: "words" | "replace", message: string | undefined): void {
    if (message === this.reported.get(field)) return;
    if (message) this.reported.set(field, message);
    else this.reported.delete(field);
    this.listeners.notify();
  }

  markSubmitted(): void {
    this.submitted = true;
    this.listeners.notify();
  }

  /** Takes the rules as they now are in the store. */
  follow(rules: readonly Rule[]): void {
    const before = this.stored;
    const now = this.isNew ? before : rules.find(({ id }) => id === before.id);
    this.takenIds = new Set(rules.filter((rule) => rule !== now).map(({ id }) => id));
    const changedByBoth = (field: RuleField): boolean =>
      !same(now?.[field], before[field]) && !same(now?.[field], this.changes[field]);
    if (!now) this.conflict = "deleted";
    else if ((Object.keys(this.changes) as RuleField[]).some(changedByBoth))
      this.conflict = "changed";
    else if (this.conflict === "deleted") this.conflict = null;
    this.stored = now ?? before;
    this.changes.words &&= mergeWords(before.words, this.changes.words, this.stored.words);
    this.update();
  }

  /** Gives up the user's edits for the stored rule. */
  revert(): void {
    this.changes = {};
    this.conflict = null;
    this.reported.clear();
    this.update();
  }

  subscribe(listener: () => void): void {
    this.listeners.add(listener);
  }

  private reportedProblem(field: RuleField): string | undefined {
    const { findAs, replaceAs } = this.current;
    const applies = field === "words" ? findAs === "list" : replaceAs === "function";
    return applies ? this.reported.get(field) : undefined;
  }

  private update(): void {
    const rule = { ...this.stored, ...this.changes };
    delete rule.damage;
    if (this.isNew && this.changes.id === undefined) {
      const stem = { text: rule.find, regex: "pattern", list: "word-list" }[rule.findAs];
      rule.id = proposeId(rule.name || stem, this.takenIds);
    }
    for (const field of Object.keys(this.changes) as RuleField[]) {
      // A new rule's id box, once emptied, must not fill itself again while the user types.
      const isOwnId = field === "id" && this.isNew;
      if (!isOwnId && same(this.changes[field], this.stored[field])) delete this.changes[field];
    }
    const badId = idProblem(rule.id, this.takenIds);
    this.found = ruleProblems(rule).concat(badId ? { field: "id", message: badId } : []);
    this.current = rule;
    this.listeners.notify();
  }
}
