import { expect, it } from "vitest";
import { brokenLinks } from "../../scripts/check-vault/links.mjs";
import { changesIn, sampleOf } from "../../scripts/check-vault/sample.mjs";
import { structureChange } from "../../scripts/check-vault/structure.mjs";

it("finds the links that a changed heading breaks", () => {
  const index = "[[Log#Mara's plan]] [a](Log.md#maras-plan) [[Log#Gone]] [[Log]]";
  const vault = (heading: string) =>
    new Map(Object.entries({ "Index.md": index, "Log.md": heading }));
  expect(brokenLinks(vault("# Mara's plan"), vault("# Mara’s plan"))).toEqual({
    resolving: 3,
    broken: ["Index.md: broken link Log#Mara's plan"],
  });
});

it.each([
  ["a\n---", "a\n—", "elements"],
  ['<b id="a">', "<b id=“a”>", "elements"],
  ["    it's", "    it’s", "code"],
  ["$f'$", "$f’$", "math"],
  ["---\na: it's\n---", "---\na: it’s\n---", "properties"],
  ["a(Oban)b", "a**(Oban)**b", "stray marks"],
  ["[[it's]]", "[[it’s]]", "wikilinks"],
])("finds that %j and %j differ in their %s", (before, after, part) => {
  expect(structureChange(before, after)).toMatch(new RegExp(`^${part}:`));
});

it("lets text, emphasis and new wikilinks pass", () => {
  expect(structureChange("- it's Oban, Mull", "- it’s **Oban**, [[Mull]]")).toBeNull();
});

it("shows each change in its line, and samples by the seed", () => {
  const changes = changesIn(
    "A.md",
    "Calm.\nAt teh quay, 2 km off",
    "Calm.\nAt the quay, *2 km* off",
  );
  expect(changes).toMatchObject([
    { place: "A.md:2", excerpt: "At [-teh-]{+the+} quay, 2 km off" },
    { place: "A.md:2", excerpt: "At teh quay, [-2 km-]{+*2 km*+} off" },
  ]);
  expect(changesIn("A.md", "at Grey Old Harbour", "at **Grey Old Harbour**")).toMatchObject([
    { excerpt: "at [-Grey Old Harbour-]{+**Grey Old Harbour**+}" },
  ]);
  const many = changesIn("A.md", "teh\n".repeat(99), "the\n".repeat(99));
  expect(sampleOf(many, 5, 1)).toEqual(sampleOf(many.toReversed(), 5, 1));
  expect(sampleOf(many, 5, 1)).not.toEqual(sampleOf(many, 5, 2));
});
