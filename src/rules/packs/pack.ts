import type { PackOptions, Rule } from "../rule";

/** The order in which packs run: each stage reads what the earlier ones wrote. */
export const stages = [
  "expansion",
  "spelling",
  "punctuation",
  "capitals",
  "links",
  "emphasis",
  "spacing",
] as const;

/** The fields that say what a rule finds and writes, as against when and where it runs. */
export const patternFields = [
  "findAs",
  "find",
  "flags",
  "wholeWord",
  "ignoreCase",
  "exactAccents",
  "replaceAs",
  "replace",
  "words",
  "keepCase",
] as const;

/** One control of a pack's form. Its value is kept under `key` in each rule's `options`. */
export type PackChoice = { key: string; label: string; hint?: string } & (
  | { kind: "switch"; initial: boolean }
  | { kind: "menu"; initial: string; labels: Readonly<Record<string, string>> }
  | { kind: "text"; initial: string }
  | { kind: "folders"; initial: readonly string[] }
);

/** A pack as data. The logic of its rules is in `engine/packs`, which only the worker loads. */
export interface Pack {
  id: string;
  name: string;
  description: string;
  /** What is typed or pasted, an arrow, and what it becomes. */
  example: string;
  stage: (typeof stages)[number];
  /** The choice with the key `language` is the language of notes that state none. */
  choices?: readonly PackChoice[];
  /** The form has a switch for each rule, as they are wanted apart. */
  hasParts?: boolean;
  /** Its logic is given the titles and aliases of the vault’s notes. */
  readsVault?: boolean;
  /** A rule that leaves `find` or `replace` empty has its logic do that part. */
  rules(): Partial<Rule>[];
}

function fits(choice: PackChoice, value: unknown): boolean {
  if (choice.kind === "switch") return typeof value === "boolean";
  if (choice.kind === "menu" || choice.kind === "text") return typeof value === "string";
  return Array.isArray(value) && value.every((folder) => typeof folder === "string");
}

/** A value for each of a pack's choices: the chosen one if it is of the right type, or the initial one. */
export function completeOptions({ choices = [] }: Pack, chosen: PackOptions): PackOptions {
  const initial = choices
    .filter((choice) => !fits(choice, chosen[choice.key]))
    .map(({ key, initial }) => [key, initial] as const);
  return { ...chosen, ...Object.fromEntries(initial) };
}
