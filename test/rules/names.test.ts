import { describe, expect, it } from "vitest";
import { rewrite } from "../engine/running";
import { packRules } from "./pack-cases";

const bolded = (title: string, text: string, packs = ["names"]) =>
  rewrite(
    packs.flatMap((id) => packRules(id)),
    text,
    { path: `${title}.md` },
  );

describe("bold-title", () => {
  it.each([
    ["Canvas", "your canvas, Canvas, CANVAS", "your **canvas**, **Canvas**, **CANVAS**"],
    ["GitHub", "github or Github", "**github** or **GitHub**"],
    ["Daily notes", "in daily notes", "in **daily notes**"],
    ["Primary Key", "a primary key", "a **primary key**"],
    ["Zürich", "zurich, Zurich", "**zürich**, **Zürich**"],
    ["Zurich", "Zürich", "**Zürich**"],
    ["King's Quay", "king’s quay", "**King’s Quay**"],
    ["Apollo 11", "apollo 11", "**apollo 11**"],
    ["May", "in May", "in **May**"],
    ["Tern", "\n---\nThe Tern: a bird\n\n---", "\n---\nThe **Tern**: a bird\n\n---"],
    [
      "Binary Number",
      "to binary number, of a binary number",
      "to **binary number**, of a **binary number**",
    ],
    ["Zufällige Notiz", "eine zufällige Notiz", "eine **zufällige Notiz**"],
    ["Deep Learning", "Deep learning, deep learning", "**Deep learning**, **deep learning**"],
    ["Maps of Oban Bay", "maps of Oban bay", "**maps of Oban bay**"],
  ])("in %j, %j gives %j", (title, text, result) => expect(bolded(title, text)).toBe(result));

  it.each([
    "2026-03-14",
    "14.3.2026",
    "2026-W11",
    "March 14th, 2026",
    "14 März 2026",
    "2026年3月14日",
    "202603141200",
    "Untitled 2",
  ])("leaves the title %j", (title) =>
    expect(bolded(title, `due ${title} now`)).toBe(`due ${title} now`),
  );

  it.each([
    ["Résumé", "we resume"],
    ["Thẻ", "Bạn có thể"],
    ["Ban", "của bạn"],
    ["設定", "で**[[a]]**（b）から設定を"],
    ["Tern", "\n---\ntitle: Tern\n---\n"],
    ["Tern", "<%* let a = 1 -%>\n---\ntitle: Tern\n---\n"],
    ["Harbour", "harbour.pdf old-harbour"],
    ["Mood", "mood:: calm\nfeel:: mood"],
    ["Canvas", "<div>\nthe canvas\n</div>"],
  ])("in %j, leaves %j", (title, text) => expect(bolded(title, text)).toBe(text));

  it("keeps an apostrophe that typography curled", () => {
    expect(bolded("King's Quay", "at King's Quay", ["names", "typography"])).toBe(
      "at **King’s Quay**",
    );
  });
});
