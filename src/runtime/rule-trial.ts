import { fileFactsOf } from "../engine/facts";
import { nearMisses } from "../engine/near-miss";
import type { Outcome } from "../engine/pass";
import { splitPlaceholders } from "../rules/placeholders";
import { places } from "../rules/places";
import type { Rule } from "../rules/rule";
import type { Runner } from "../worker/runner";

/** What a rule did to a sample. */
export interface Trial {
  rule: Rule;
  text: string;
  outcome: Outcome;
  milliseconds: number;
}

export const defaultTitle = "Untitled";

/** What to try while the user has given no sample, so that even a first rule is seen to work. */
export function defaultSample(rule: Rule): string {
  const found = sampleOfFind(rule);
  const [place = "text"] = rule.onlyIn;
  return found && places[place].around(found, rule.codeLanguages[0] ?? "");
}

function sampleOfFind({ findAs, find, words, sampleTitle }: Rule): string {
  if (findAs === "list")
    return words
      .slice(0, 5)
      .map(([word]) => word)
      .join(" ");
  if (findAs === "regex") return "";
  return splitPlaceholders(find, (name) => name === "file.basename")
    .map((part) => (typeof part === "string" ? part : sampleTitle || defaultTitle))
    .join("");
}

/** Why a rule's function cannot be read, whatever else is wrong with the rule. */
export async function functionProblem(runner: Runner, rule: Rule): Promise<string | undefined> {
  if (rule.replaceAs !== "function" || !rule.replace.trim()) return undefined;
  const [fault] = await runner.check([rule]);
  return fault?.cause;
}

/** Why a rule may have found nothing in its sample. */
export async function adviceFor(runner: Runner, rule: Rule): Promise<string | undefined> {
  const needsProperties = splitPlaceholders(rule.find).some(
    (part) => typeof part !== "string" && part.name.startsWith("frontmatter"),
  );
  if (needsProperties && rule.findAs !== "list" && !rule.sampleText.startsWith("---")) {
    return "This rule reads the note’s properties. Start the sample with them, between two lines of ---.";
  }
  for (const { loosened, advice } of nearMisses.filter((miss) => miss.applies(rule))) {
    const { outcome } = await tryRule(runner, { ...rule, ...loosened, replaceAs: "text" });
    if (outcome.explained.length > 0) return advice;
  }
  return undefined;
}

/** Runs a rule over all of its sample, in the real engine. The sample is in no folder, so none counts. */
export async function tryRule(runner: Runner, rule: Rule): Promise<Trial> {
  const text = (rule.sampleText || defaultSample(rule)).replace(/\r\n?/g, "\n");
  const rules: Rule[] = [{ ...rule, where: "everywhere", include: [], exclude: [] }];
  const now = Date.now();
  const stat = { ctime: now, mtime: now, size: text.length };
  // Starting the worker is no part of the rule's time.
  await runner.check(rules);
  const start = performance.now();
  const outcome = await runner.run(
    rules,
    { text, parseMode: rule.runsOn.join() === "html" ? "plain" : "note" },
    {
      phase: null,
      explain: true,
      file: fileFactsOf(`${rule.sampleTitle || defaultTitle}.md`, stat),
      selection: { anchor: text.length, head: text.length },
      target: { kind: "stretch", ranges: [{ from: 0, to: text.length }], alone: true },
    },
  );
  return { rule, text, outcome, milliseconds: performance.now() - start };
}
