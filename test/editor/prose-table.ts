import { expect, test } from "vitest";
import type { Rule } from "../../src/rules/rule";
import { rewrite } from "../engine/running";
import { type Options, TestEditor } from "./test-editor";

export const inLanguage = (language: string) => `---\nlang: ${language}\n---\n`;

/** Types keys at the end of `start`, and gives what then follows `start`, with its caret. */
export async function typed(rules: Rule[], keys: string, start = "", options: Options = {}) {
  const editor = new TestEditor(rules, `${start}‸`, options);
  const text = await editor.type(keys);
  editor.close();
  return text.slice(start.length);
}

/** What is written and what it becomes, or a text that stays. In a result, `⍽` is a no-break space. */
export type ProseCase = [written: string, result: string] | string;

/** Each case must hold for a bulk run, for a second one, and for typing and then pressing Enter. */
export function proseTable(rules: Rule[], cases: ProseCase[], start = "") {
  const rows = cases.map((row) => (typeof row === "string" ? [row, row] : row));
  test.each(rows)("%j gives %j", async (written, shown) => {
    const result = shown.replaceAll("⍽", "\u00a0");
    expect(rewrite(rules, start + written)).toBe(start + result);
    expect(rewrite(rules, start + result)).toBe(start + result);
    expect(await typed(rules, `${written}\n`, start)).toBe(`${result}\n‸`);
  });
}
