import { proposeId, type Rule } from "../rules/rule";
import type { Override, Overrides } from "./overrides";

function tidy(path: string): string[] {
  return path
    .trim()
    .normalize("NFC")
    .toLowerCase()
    .split(/[/\\]/)
    .filter((part) => part && part !== ".");
}

/** Wildcard matching that never backtracks further than the last star, so no glob can run away. */
function wildcard<T>(
  glob: readonly T[],
  subject: readonly T[],
  star: T,
  same: (glob: T, subject: T) => boolean,
): boolean {
  let at = 0;
  let afterStar = -1;
  let resume = 0;
  for (let index = 0; index < subject.length;) {
    if (glob[at] === star) {
      [afterStar, resume] = [++at, index];
    } else if (at < glob.length && same(glob[at] as T, subject[index] as T)) {
      [at, index] = [at + 1, index + 1];
    } else if (afterStar >= 0) {
      [at, index] = [afterStar, ++resume];
    } else {
      return false;
    }
  }
  return glob.slice(at).every((part) => part === star);
}

/** Whether `path` is what `glob` names, or lies in it. A glob with a star and no slash looks in every folder. */
function within(path: string, glob: string): boolean {
  const anywhere = glob.includes("*") && !/[/\\]/.test(glob) ? ["**"] : [];
  return wildcard([...anywhere, ...tidy(glob), "**"], tidy(path), "**", (part, name) =>
    [name, name.replace(/\.md$/, "")].some((spelling) =>
      wildcard([...part], [...spelling], "*", (a, b) => a === "?" || a === b),
    ),
  );
}

/** Whether a rule's "where" takes in a note. Text with no file lies in no folder. */
export function inScope({ where, include, exclude }: Rule, path: string | null): boolean {
  const holds = (globs: readonly string[]): boolean =>
    globs.some((glob) => path !== null && glob.trim() !== "" && within(path, glob));
  const limited = include.some((glob) => glob.trim() !== "");
  return where === "everywhere" && (!limited || holds(include)) && !holds(exclude);
}

/** The id that a note's name for a rule stands for. Other tools allowed more characters in theirs. */
export function idFor(name: string, ids: ReadonlySet<string>): string {
  return ids.has(name) || !/[a-z\d]/i.test(name) ? name : proposeId(name, new Set());
}

/** A rule that runs in a note, with the entries that the note gives it in place of its pattern. */
export interface RuleInForce {
  rule: Rule;
  entries?: string[];
}

export function rulesInForce(
  rules: readonly Rule[],
  path: string | null,
  overrides: Overrides,
): RuleInForce[] {
  if (overrides.allOff) return [];
  const ids = new Set(overrides.rules.size > 0 ? rules.map((rule) => rule.id) : []);
  const byId = new Map<string, Override>();
  for (const [name, override] of overrides.rules) byId.set(idFor(name, ids), override);
  return rules.flatMap((rule) => {
    const override = byId.get(rule.id) ?? inScope(rule, path);
    if (!override) return [];
    return override === true ? { rule } : { rule, entries: override };
  });
}
