import { expect, test } from "vitest";
import { exceptionProblem, mostExceptions } from "../../src/rules/exceptions";
import { exportRules } from "../../src/rules/formats/export";
import { applyImport, planImport } from "../../src/rules/formats/merge";
import { readImport } from "../../src/rules/formats/read";
import { readData, writeData } from "../../src/rules/formats/stored";
import { newRule } from "../../src/rules/rule";
import { defaultSettings } from "../../src/rules/settings";
import { imported } from "./importing";

const teh = { text: "teh", replacement: "the", rule: "typos" };
const arrow = { text: "->", replacement: "→", rule: "arrow" };
const rules = ["typos", "arrow"].map((id) => newRule({ id, find: id }));
const settings = { ...defaultSettings, rules, exceptions: [teh, arrow] };
const many = (length: number) => Array.from({ length }, (_, n) => ({ ...teh, text: `w${n}` }));

test("exceptions are stored beside the rules, and read back", () => {
  expect(writeData(settings).exceptions).toEqual([teh, arrow]);
  expect(readData(writeData(settings))).toMatchObject({ settings: { exceptions: [teh, arrow] } });
});

test("a damaged exception is reported, and costs no other", () => {
  expect(readData({ version: 2, exceptions: [teh, "adn"] })).toMatchObject({
    settings: { exceptions: [teh] },
    report: { skipped: [{ what: "Exception 2" }] },
  });
});

test("an export has its rules' exceptions, and an import adds each once", () => {
  expect(imported(exportRules(settings, rules.slice(1))).exceptions).toEqual([arrow]);
  const mine = { ...settings, exceptions: [{ ...teh, text: "TEH" }] };
  const file = imported(exportRules(settings));
  expect(planImport(mine, file).settings).toEqual([{ name: "exceptions", from: 1, to: 2 }]);
  expect(applyImport(mine, file).exceptions).toEqual([...mine.exceptions, arrow]);
});

test("the limits are stated", () => {
  expect(exceptionProblem(teh, many(mostExceptions - 1))).toBeUndefined();
  expect(exceptionProblem(teh, many(mostExceptions))).toContain("at most 10,000");
  expect(exceptionProblem({ ...teh, text: "x".repeat(201) }, [])).toContain("at most 200");
  const file = JSON.stringify({ version: 2, rules: [], exceptions: many(mostExceptions + 1) });
  expect(readImport(file, "rules.json")).toEqual({ error: expect.stringContaining("10,000") });
});
