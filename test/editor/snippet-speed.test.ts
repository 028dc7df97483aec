// @vitest-environment jsdom
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { rulesOf } from "../../src/rules/packs/catalog";
import { math } from "../../src/rules/packs/math";
import { coded, type Fields, instant, onTab, regex, word } from "../engine/running";
import { seeded } from "../seeded";
import { TestEditor } from "./test-editor";

const snippet = (find: string, replace: string, more: Fields = {}) =>
  instant(find, replace, { snippet: true, ...more });

const nesting: Fields[] = [
  snippet("f", "F{<<1>>}{<<2>>}<<3>>"),
  snippet("rr", "R[<<1:n>>]{<<2>>}"),
  snippet("m", "<<1:M>>=<<1>>;<<cursor>>."),
  snippet("c", "(<<cursor>>)"),
  snippet("xx", "×"),
  regex(/(.)s/, "$1S<<1>>!", { snippet: true, trigger: "instant" }),
  onTab("t", "T<<1:a>>,<<2:b>>", { wholeWord: false }),
  snippet("x", "[<<selection>>]", { trigger: "selection" }),
  snippet("(", "", { trigger: "backspace", after: ")" }),
  snippet(",", ", & ", { trigger: "spare-tab" }),
  word("xt", "word"),
];

test.each([
  // A Backspace with nothing to delete leaves no step to press again, so the note starts with text.
  [
    "nested templates",
    nesting,
    "one or two lines\n‸",
    [..."ffrrmcxxst, \t\t\t\t\b↰⎋\n", "rr", "t\t"],
  ],
  [
    "the math pack",
    rulesOf(math),
    "$$\n‸\n$$",
    [..."x2+/()}\t\t\t\n\b", "sqrt", "//", "sum", "cases", "@a"],
  ],
])("with %s, the text and the caret are the same at any speed", async (_, rules, note, keys) => {
  const strokes = fc.array(fc.tuple(fc.constantFrom(...keys), fc.constantFrom(0, 0, 0, 1, 2, 5)), {
    minLength: 4,
    maxLength: 14,
  });
  const property = fc.asyncProperty(strokes, async (strokes) => {
    const slow = new TestEditor(rules, note);
    // The last Tab shows whether the same stops are left.
    const slowly = await slow.type(`${strokes.map(([key]) => key).join("")}\t`);
    slow.close();
    const hurried = new TestEditor(rules, note);
    for (const [key, answers] of strokes) {
      hurried.press(key);
      await hurried.worker.answer(answers);
    }
    hurried.press("\t");
    expect(await hurried.settled()).toBe(slowly);
    hurried.close();
  });
  await fc.assert(property, seeded(60));
});

test("undo after hurried keys goes back as after slow ones", async () => {
  const editor = new TestEditor(nesting);
  editor.press("fa\tb");
  expect(await editor.settled()).toBe("F{a}{b‸}");
  expect(await editor.type("↶↶")).toBe("F{‸}{}");
  expect(await editor.type("↶")).toBe("f‸");
});

/** The text once the last key's task has ended, with no answer from the worker to that key. */
async function inSameTask(editor: TestEditor, keys: string, meanwhile = () => {}): Promise<string> {
  await editor.type(keys.slice(0, -1));
  meanwhile();
  editor.press(keys.slice(-1));
  await editor.worker.answer(0);
  return editor.text;
}

test("a text snippet is written without waiting for the worker", async () => {
  const editor = new TestEditor(nesting);
  expect(await inSameTask(editor, "a rr")).toBe("a R[«n»]{}");
  expect(await editor.type("2\txx\t.")).toBe("a R[2]{×}.‸");
});

test("unless the text, the rules or the time have changed since the key before", async () => {
  const changes: ((editor: TestEditor) => void)[] = [
    ({ view }) => view.dispatch({ changes: { from: 0, to: 1, insert: "`" } }),
    ({ runtime }) => runtime.configure({ ...runtime.settings }),
    () => void vi.advanceTimersByTime(2_000),
  ];
  for (const change of changes) {
    const editor = new TestEditor(nesting, "a ‸");
    expect(await inSameTask(editor, "xx", () => change(editor))).toMatch(/ xx‸$/);
  }
});

test("a function is not called for a key that never comes", async () => {
  const counter = "(() => { let calls = 0; return () => ++calls; })()";
  const editor = new TestEditor(
    coded(/n/, counter, { findAs: "text", find: ";n", snippet: true, trigger: "instant" }),
  );
  expect(await editor.type("; ;; ;n")).toBe("; ;; 1‸");
});
