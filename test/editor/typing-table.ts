import { expect, test } from "vitest";
import type { Fields } from "../engine/running";
import { type Options, TestEditor } from "./test-editor";

export type Case = [
  rules: Fields | Fields[],
  note: string,
  keys: string,
  expected: string,
  options?: Options,
];

/** A test for each case, which is typed slowly and then again faster than the worker answers. */
export const atAnySpeed = (cases: Case[]) =>
  test.each(cases.map((row) => [row[1], row[2], row] as const))(
    "%j, keys %j",
    async (note, keys, [rules, , , expected, options]) => {
      expect(await new TestEditor(rules, note, options).type(keys)).toBe(expected);
      // A quick undo takes back the typing, as there is no replacement yet.
      if (keys.includes("↶")) return;
      const hurried = new TestEditor(rules, note, options);
      hurried.press(keys);
      expect(await hurried.settled()).toBe(expected);
    },
  );
