// @vitest-environment jsdom
import { expect, test } from "vitest";
import { starterPacks } from "../../src/rules/packs/catalog";
import type { Fields } from "../engine/running";
import { cases, frontmatter, packRules, title, untouchable } from "../rules/pack-cases";
import { TestEditor } from "./test-editor";

/** Types each text and a space into an empty body, and gives what the body then holds. */
async function typed(rules: Fields[], texts: string[], autoPair = true): Promise<string[]> {
  const editor = new TestEditor(rules, "‸", { path: `${title}.md`, autoPair });
  const results = [];
  for (const text of texts) {
    const changes = { from: 0, to: editor.view.state.doc.length, insert: frontmatter };
    editor.view.dispatch({ changes, selection: { anchor: frontmatter.length } });
    const note = await editor.type(`${text} `);
    // A lone quote leaves its auto-paired closer after the caret.
    results.push(note.slice(frontmatter.length).replace(/ ‸['"”’]*$/, ""));
  }
  return results;
}

test.each([
  ...Object.keys(cases).map((id) => ({ id, autoPair: true })),
  { id: "typography", autoPair: false },
])("typing with the $id pack, and auto-pairing $autoPair", async ({ id, autoPair }) => {
  const { changes, leaves } = cases[id];
  const texts = [...changes.map(([text]) => text), ...leaves];
  const results = await typed(packRules(id), texts, autoPair);
  expect(results).toEqual([...changes.map(([, result]) => result), ...leaves]);
});

test("typing leaves Markdown alone with every pack for prose on", async () => {
  // The samples are fragments, which would each get a capital. The math pack is meant to change math.
  const rules = starterPacks
    .filter(({ id }) => id !== "math")
    .flatMap((pack) => pack.rules())
    .filter(({ id }) => id !== "sentence-capitals");
  expect(await typed(rules, untouchable)).toEqual(untouchable);
});
