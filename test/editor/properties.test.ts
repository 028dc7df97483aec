// @vitest-environment jsdom
import fc from "fast-check";
import { expect, test } from "vitest";
import { revertField } from "../../src/editor/typing/revert";
import type { Fields } from "../engine/running";
import { seeded, textOf } from "../seeded";
import { TestEditor } from "./test-editor";

const finds = [
  "a",
  "b",
  "ab",
  "a b",
  "a+",
  "\\w+",
  ".",
  "\\s",
  "^a",
  "b$",
  "a(?= b)",
  "(?<=a)b",
  "\\b",
  "é",
];

function ruleSets(outputs: string[]) {
  const rule = fc.record<Fields>({
    findAs: fc.constant("regex"),
    find: fc.constantFrom(...finds),
    wholeWord: fc.boolean(),
    replaceAs: fc.constant("template"),
    replace: textOf(outputs, 3).filter((text) => !/cursor.*cursor/s.test(text)),
    trigger: fc.constantFrom("instant", "word-end"),
  });
  return fc.array(rule, { minLength: 1, maxLength: 3 });
}

const plain = ["a", "b", " ", "$&", "😀"];
const notes = fc.constantFrom("‸", "ab ‸ ab", "‸\na‸");

async function inEditor<T>(
  editor: TestEditor,
  work: (editor: TestEditor) => Promise<T>,
): Promise<T> {
  try {
    return await work(editor);
  } finally {
    editor.close();
  }
}

// A move that finds the caret already there leaves no trace, so it is not raced against `<<cursor>>`.
test.each([
  ["the caret moves", "⇥", "\n"],
  ["rules place the caret", "\n", "<<cursor>>"],
])("the outcome does not depend on when the worker answers, while %s", async (_, key, output) => {
  const strokes = fc.array(
    fc.tuple(fc.constantFrom(..."aabb  é.\n", key), fc.constantFrom(0, 0, 0, 1, 2)),
    { maxLength: 12 },
  );
  const property = fc.asyncProperty(
    ruleSets([...plain, output]),
    notes,
    strokes,
    async (rules, note, strokes) => {
      const slowly = await inEditor(new TestEditor(rules, note), (editor) =>
        editor.type(strokes.map(([key]) => key).join("")),
      );
      const racing = await inEditor(new TestEditor(rules, note), async (editor) => {
        for (const [key, answers] of strokes) {
          editor.press(key);
          await editor.worker.answer(answers);
        }
        return editor.settled();
      });
      expect(racing).toBe(slowly);
    },
  );
  await fc.assert(property, seeded(100));
});

test("no set of rules loops: what was typed is replaced once, and then all is still", async () => {
  const property = fc.asyncProperty(
    ruleSets(plain),
    notes,
    textOf("ab .", 8),
    (rules, note, keys) =>
      inEditor(new TestEditor(rules, note), async (editor) => {
        // Each replacement uses up typed text, so walking about can bring only so many more.
        await editor.type(keys + "⇠⇢".repeat(keys.length * 2));
        const { doc } = editor.view.state;
        await editor.type("⇠⇢⇠⇢");
        expect(editor.view.state.doc).toBe(doc);
      }),
  );
  await fc.assert(property, seeded(80));
});

test("one undo or Backspace gives back exactly what was typed, and it stays", async () => {
  const back = fc.constantFrom("↶", "\b");
  const property = fc.asyncProperty(
    ruleSets([...plain, "<<cursor>>"]),
    notes,
    textOf("ab .", 8),
    back,
    (rules, note, keys, back) =>
      inEditor(new TestEditor(rules, note), async (editor) => {
        for (const key of keys) {
          editor.press(key);
          const [typed, { doc }] = [editor.text, editor.view.state];
          await editor.settled();
          if (editor.view.state.doc.eq(doc)) continue;
          // Backspace deletes a character that was only swapped for another.
          const isDeleted = back === "\b" && !editor.view.state.field(revertField);
          const hasOneCaret = editor.view.state.selection.ranges.length === 1;
          if (isDeleted && hasOneCaret) expect(editor.text).not.toContain(`${key}‸`);
          expect(await editor.type(isDeleted ? "↶" : back)).toBe(typed);
          await editor.type("⇤⌀");
          expect(editor.view.state.doc.toString()).toBe(doc.toString());
          break;
        }
      }),
  );
  await fc.assert(property, seeded(150));
});
