import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { applyEdits } from "../../src/text/edits";
import { Engine } from "../../src/engine/engine";
import { fileFactsOf } from "../../src/engine/facts";
import type { Pass } from "../../src/engine/pass";
import type { Functions } from "../../src/engine/replacer";
import { Note } from "../../src/markdown/note";
import { newRule, type Rule } from "../../src/rules/rule";

export type Fields = Partial<Rule>;

export const wasm = readFileSync(
  createRequire(import.meta.url).resolve("@jitl/quickjs-wasmfile-release-sync/wasm"),
);

export const word = (find: string, replace: string, more: Fields = {}): Fields => ({
  find,
  replace,
  ...more,
});

export const instant = (find: string, replace: string, more: Fields = {}) =>
  word(find, replace, { trigger: "instant", wholeWord: false, replaceAs: "template", ...more });

export const onTab = (find: string, replace: string, more: Fields = {}) =>
  word(find, replace, { trigger: "on-demand", replaceAs: "template", ...more });

export const regex = ({ source, flags }: RegExp, replace: string, more: Fields = {}) =>
  word(source, replace, { findAs: "regex", flags, replaceAs: "template", ...more });

export const coded = (pattern: RegExp, code: string, more: Fields = {}) =>
  regex(pattern, code, { replaceAs: "function", ...more });

export function rulesOf(given: Fields | Fields[]): Rule[] {
  return [given].flat().map((fields, index) => newRule({ id: `rule-${index + 1}`, ...fields }));
}

export interface Where extends Partial<Pass> {
  path?: string | null;
  functions?: Functions;
}

/** One pass over a whole note. */
export function pass(rules: Fields | Fields[], text: string, where: Where = {}) {
  const { path = "Note.md", functions, ...rest } = where;
  const outcome = new Engine(rulesOf(rules)).run(
    Note.of(text),
    {
      target: { kind: "stretch", ranges: [{ from: 0, to: text.length }], alone: false },
      phase: null,
      file: path === null ? null : fileFactsOf(path, { ctime: 1, mtime: 2, size: 3 }),
      ...rest,
    },
    { functions },
  );
  return { ...outcome, edits: [...outcome.edits], text: applyEdits(text, outcome.edits) };
}

export const rewrite = (...args: Parameters<typeof pass>) => pass(...args).text;
