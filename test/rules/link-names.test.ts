import { describe, expect, it } from "vitest";
import { aliasesIn, type LinkStyle, type VaultNames } from "../../src/engine/vault-names";
import type { PackOptions } from "../../src/rules/rule";
import { rewrite } from "../engine/running";
import { packRules } from "./pack-cases";

const notes: VaultNames["notes"] = [
  ["People/Aelin.md"],
  ["People/Aelin Storm.md", "The Queen", "Лина"],
  ["People/Mara.md", "Captain"],
  ["People/Tom.md"],
  ["People/Rose.md"],
  ["Boats/Tom.md", "Old Tom"],
  ["Boats/Heron (II).md", "Captain"],
  ["Places/King's Quay.md"],
  ["Places/C# notes.md"],
  ["Log/2026-03-14.md"],
  ["Log/Today.md"],
  ["Search.md"],
];

function linked(
  text: string,
  options: PackOptions = {},
  { path = "Log/Today.md", ...style }: Partial<LinkStyle> & { path?: string } = {},
) {
  const rules = packRules("link-names", options);
  const vault: VaultNames = { notes, style: { markdown: false, format: "shortest", ...style } };
  const once = rewrite(rules, text, { path, vault });
  expect(rewrite(rules, once, { path, vault })).toBe(once);
  return once;
}

describe("link-names", () => {
  it.each([
    ["Mara met Aelin.", "[[Mara]] met [[Aelin]]."],
    ["Aelin Storm and Mara's boat", "[[Aelin Storm]] and [[Mara]]'s boat"],
    ["Ask The Queen, или Лина", "Ask [[Aelin Storm|The Queen]], или [[Aelin Storm|Лина]]"],
    ["at King’s Quay", "at [[King's Quay|King’s Quay]]"],
    ["aboard Old Tom", "aboard [[Boats/Tom|Old Tom]]"],
    ["| a |\n|---|\n| The Queen |", "| a |\n|---|\n| [[Aelin Storm\\|The Queen]] |"],
    ["Search with Search", "Search with [[Search]]"],
  ])("links %j", (text, result) => expect(linked(text)).toBe(result));

  it.each([
    "Tom and the Captain",
    "mara, Marathon, Mara.png, docs/Mara, @Mara, #Mara, `Mara`",
    "[[Mara]] [[Aelin|Mara]] [about Mara](a) [Mara] wow!Mara <b>Mara</b>",
    "# Mara",
    "the Search Bar, in Quick Search",
    "crew:: Mara",
    "on 2026-03-14, in C# notes",
  ])("leaves %j", (text) => expect(linked(text)).toBe(text));

  it("never links a note to itself, nor to a shorter name inside its own", () => {
    const path = "People/Aelin Storm.md";
    expect(linked("Aelin Storm, The Queen", {}, { path })).toBe("Aelin Storm, The Queen");
  });

  it("takes names from the chosen folders, even those that are everyday words", () => {
    expect(linked("Rose left King's Quay", { folders: ["People"] })).toBe(
      "[[Rose]] left King's Quay",
    );
  });

  it("links the first mention alone, counting links that are there", () => {
    expect(linked("[[People/Aelin|she]] Mara, Aelin, Mara", { mentions: "first" })).toBe(
      "[[People/Aelin|she]] [[Mara]], Aelin, Mara",
    );
    expect(linked("Heron (II), Heron (II)", { mentions: "first" }, { markdown: true })).toBe(
      "[Heron (II)](Heron%20%28II%29.md), Heron (II)",
    );
  });

  it("keeps the typed case when it finds any", () => {
    expect(linked("aelin storm", { anyCase: true })).toBe("[[Aelin Storm|aelin storm]]");
  });

  it.each<[Partial<LinkStyle>, string]>([
    [{ format: "absolute" }, "[[People/Aelin Storm|Aelin Storm]]"],
    [{ markdown: true }, "[Aelin Storm](Aelin%20Storm.md)"],
    [{ markdown: true, format: "relative" }, "[Aelin Storm](../People/Aelin%20Storm.md)"],
  ])("writes the style %j", (style, link) => expect(linked("Aelin Storm", {}, style)).toBe(link));

  it("does nothing where there is no vault", () => {
    expect(rewrite(packRules("link-names"), "Mara")).toBe("Mara");
  });

  it.each([
    [{ aliases: ["A", " B ", 3, null, ""] }, ["A", "B"]],
    [{ alias: "A, B" }, ["A", "B"]],
    [{ aliases: { a: 1 } }, []],
  ])("reads the aliases in %j", (properties, aliases) =>
    expect(aliasesIn(properties)).toEqual(aliases),
  );
});
