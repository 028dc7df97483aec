import { expect, test } from "vitest";
import { newRule, type Rule } from "../../src/rules/rule";
import type { Settings } from "../../src/rules/settings";
import { open } from "./harness";
import { openTab, Tab, tabOf } from "./settings-tab";

const teh = { id: "teh", find: "teh", replace: "the" };

async function editing(rule: Partial<Rule>): Promise<Tab> {
  const tab = await openTab({ rules: [{ name: "Rule", ...rule }] });
  await tab.edit("Rule");
  return tab;
}

test("a first rule takes two boxes, and works at once", async () => {
  const tab = await openTab();
  await tab.click("New rule");
  expect(await tab.top.locator("[aria-invalid]").count()).toBe(0);
  await tab.app.type("brb\nbe right back");
  await tab.gives("be right back");
  await tab.app.press("Mod+Enter");
  await tab.stores({
    rules: [newRule({ id: "brb", find: "brb", replace: "be right back", exactAccents: true })],
  });
  await tab.typeInNote("brb ");
  await tab.app.shows("be right back ");
});

test("every field can be set", async () => {
  const tab = await openTab();
  await tab.click("New rule");
  await tab.choose("Kind of search", "Pattern (regex)");
  await tab.fill({ Find: "(\\d+)km", "Regex flags": "u", "Replace with": "$1 km" });
  await tab.fill({ "Try it": "5km", "Note title": "Walk" });
  for (const fold of await tab.top.locator("summary").all()) await fold.click();
  await tab.fill({ Name: "Distância", Group: "Units", Description: "Spaces." });
  await tab.fill({ "Only in": "Trips\n Logs/* \n", "Never in": "Trips/Old" });
  const switches = ["Switched on", "Whole word", "Ignore case", "Keep case", "Exact accents"];
  for (const name of [...switches, "On pasted text", "On pasted HTML"]) await tab.flip(name);
  await tab.click("Run in all of them");
  await tab.flip("Math");
  await tab.choose("Trigger", "Instantly");
  await tab.choose("Which pastes", "A lone link");
  await tab.choose("Runs in", "Notes that turn it on");
  await tab.says("live-replace.distancia: true");
  await tab.gives("5 km");
  await tab.save();
  const expected: Rule = {
    ...{ id: "distancia", name: "Distância", description: "Spaces.", group: "Units" },
    ...{ findAs: "regex", find: "(\\d+)km", flags: "u", replaceAs: "template", replace: "$1 km" },
    ...{ enabled: false, wholeWord: true, ignoreCase: true, keepCase: true, exactAccents: true },
    ...{ runsOn: ["typing", "html", "markdown"], trigger: "instant", source: "link" },
    ...{ skips: ["math"], where: "opt-in", include: ["Trips", "Logs/*"], exclude: ["Trips/Old"] },
    ...{ words: [], sampleText: "5km", sampleTitle: "Walk" },
  };
  await tab.stores({ rules: [expected] });
});

test("errors show as one types, and keep the rule from being saved", async () => {
  const tab = await openTab({ rules: [teh] });
  await tab.click("New rule");
  await tab.click("Save");
  await tab.says("Say what to find.");
  await tab.choose("Kind of search", "Pattern (regex)");
  await tab.fill({ Find: "(a" });
  await tab.says("not a valid regex");
  await tab.fill({ Find: "(a)(b)", "Regex flags": "q" });
  await tab.says("“q” are not regex flags");
  await tab.fill({ "Regex flags": "", "Replace with": "$3" });
  await tab.says("There is no $3: the pattern has 2 groups");
  await tab.choose("Kind of output", "Function");
  await tab.fill({ "Replace with": "() => {" });
  await tab.click("Save");
  await tab.says("The function cannot be read");

  await tab.choose("Kind of output", "Plain text");
  expect(await tab.box("Replace with").inputValue()).toBe("$3");
  await tab.unfold("Name and group");
  await tab.fill({ ID: "teh" });
  await tab.unfold("Name and group");
  await tab.click("Save");
  await tab.says("Another rule has this id.");
  expect(await tab.box("ID").evaluate((el) => el.matches(":focus"))).toBe(true);
  expect(await tab.app.writes()).toEqual([]);
});

test("an edit keeps unknown fields, and a new id comes with a warning", async () => {
  const tab = await editing({ ...teh, later: 1 } as Partial<Rule>);
  await tab.fill({ "Replace with": "tea" });
  await tab.unfold("Name and group");
  await tab.fill({ ID: "tea" });
  await tab.says("Notes that refer to this rule as “teh”");
  await tab.save();
  await tab.stores({ rules: [{ id: "tea", later: 1 }] });
  await tab.typeInNote("teh ");
  await tab.app.shows("tea ");
});

test("closing asks only when there are edits, and its worker ends with it", async () => {
  const tab = await editing(teh);
  await tab.gives("the");
  const workers = await tab.app.workers.live();
  await tab.fill({ "Replace with": "tea" });
  await tab.app.press("Escape");
  await tab.click("Keep editing");
  await tab.fill({ "Replace with": "the" });
  await tab.app.press("Escape");
  await tab.says("Starter packs");
  expect(await tab.app.workers.live()).toBe(workers - 1);

  await tab.edit("Rule");
  await tab.fill({ "Replace with": "tea" });
  await tab.click("Cancel");
  await tab.click("Discard");
  expect(await tab.app.writes()).toEqual([]);
  await tab.edit("Rule");
  await tab.fill({ "Replace with": "ten" });
  await tab.click("Cancel");
  await tab.save();
  await tab.stores({ rules: [{ replace: "ten" }] });
});

test("inserting a placeholder makes a template, in which the text so far stays text", async () => {
  const tab = await editing({ find: "fee", replace: "$1 for ", sampleTitle: "C++" });
  await tab.box("Replace with").press("End");
  await tab.button("Insert…").last().click();
  await tab.pick("The note’s title");
  await tab.app.type("!");
  await tab.gives("$1 for C++!");
});

test("the bench marks matches, says why one is skipped, and shows the console", async () => {
  const replace = "(o, editor, file) => { console.log('saw', o.original); return file.basename; }";
  const tab = await editing({ find: "here", replaceAs: "function", replace, include: ["Far"] });
  await tab.fill({ "Try it": "From here.\n```\nhere\n```", "Note title": "São Tomé" });
  await tab.gives("From São Tomé.\n```\nhere\n```");
  await tab.says("here on line 3: it is in a code block.");
  await tab.says("saw here");
  expect(await tab.top.locator(".live-replace-tally").innerText()).toMatch(/[\d.]+ ms/);
  expect(await tab.top.locator(".live-replace-found").allTextContents()).toEqual(["here"]);
  expect(await tab.top.locator(".live-replace-code-keyword").allTextContents()).toEqual(["return"]);

  await tab.fill({ "Try it": "therefore" });
  await tab.says("It would match with “Whole word” off");
  await tab.fill({ "Try it": "here", "Replace with": "() => { throw new Error('no luck'); }" });
  await tab.says("no luck");
  expect(await tab.app.notices()).toEqual([]);
});

test("a runaway pattern is caught on the bench, which then goes on", async () => {
  const tab = await editing({ findAs: "regex", find: "a+", replace: "b" });
  await tab.fill({ "Try it": `${"a".repeat(60)}!`, Find: "(a+)+$" });
  await tab.says("It ran out of time");
  await tab.fill({ Find: "a+" });
  await tab.gives("b!");
});

test("undo in the code box does not take away the function that it opened with", async () => {
  const tab = await editing({ find: "x", replaceAs: "function", replace: "() => 'y'" });
  await tab.box("Replace with").click();
  await tab.app.type(" + 'z'");
  await tab.gives("yz");
  await tab.app.press("Mod+z", "Mod+z", "Mod+z", "Mod+z");
  await tab.gives("y");
});

test("a word list is edited in bulk", async () => {
  const tab = await openTab();
  await tab.click("New rule");
  await tab.choose("Kind of search", "Word list");
  await tab.box("Find").click();
  await tab.app.paste("teh\tthe\nadn = and\noops");
  await tab.click("Save");
  await tab.says("Line 3 needs an =");
  await tab.app.type(" = sorry");
  await tab.gives("the and sorry");
  await tab.save();
  await tab.typeInNote("adn oops ");
  await tab.app.shows("and sorry ");
});

test("one of 10,000 entries is found and changed, and the rest stay as they were", async () => {
  const words = Array.from({ length: 10_000 }, (_, n): [string, string] => [`w${n}`, ` ${n}\n`]);
  const tab = await editing({ findAs: "list", words });
  await tab.top.getByPlaceholder("Go to an entry").fill("W9876");
  await tab.says("w9876 =");
  await tab.box("Find").focus();
  await tab.app.type("new");
  await tab.save();
  words[9876]![0] = "new";
  await expect.poll(async () => (await tab.app.data<Settings>()).rules[0]?.words).toEqual(words);
});

test.each([
  ["We «{{date}} co» sail", { Find: "{{!date}} co", "Try it": "We {{date}} co sail" }],
  ["Die Grö‸ße", { Find: "Größe", "Replace with": "" }],
  ["«Yours,\nme»", { Find: "", "Replace with": "Yours,\nme" }],
])("a rule is started from %j", async (note, boxes) => {
  const app = await open({ note });
  await app.command("new-rule-from-selection");
  const tab = new Tab(app, app.page.locator("body"));
  for (const [name, text] of Object.entries(boxes))
    expect(await tab.box(name).inputValue()).toBe(text);
  await app.type("sig");
  await tab.save();
  await tab.stores({ rules: [boxes.Find ? { replace: "sig" } : { find: "sig" }] });
});

test("in a window of its own, a function is written, tried and saved", async () => {
  const tab = await openTab({ rules: [teh] }, true);
  await tab.click("New rule");
  await tab.fill({ Find: "loud" });
  await tab.choose("Kind of output", "Function");
  await tab.gives("LOUD");
  const display = (el: Element) => getComputedStyle(el).display;
  expect(await tab.top.locator(".cm-scroller:visible").evaluate(display)).toBe("flex");
  await tab.save();
  await tab.menu("loud", "Move up");
  await tab.lists("loud", "teh");
  await tab.typeInNote("loud ");
  await tab.app.shows("LOUD ");
});

test("edits outlast a window that closes without asking", async () => {
  const first = await openTab({ rules: [teh] }, true);
  await first.edit("teh");
  await first.fill({ "Replace with": "tea" });
  await first.app.closeSettings();
  const tab = await tabOf(first.app, true);
  await tab.click("Go on editing");
  await tab.save();
  await tab.stores({ rules: [{ id: "teh", replace: "tea" }] });
  expect(await tab.el.innerText()).not.toContain("Go on editing");
});

test("the editor closes when the plugin is switched off", async () => {
  const tab = await editing(teh);
  await tab.fill({ "Replace with": "tea" });
  await tab.gives("tea");
  await tab.app.disable();
  expect(await tab.page.locator(".modal").count()).toBe(0);
  expect(await tab.app.workers.live()).toBe(0);
});

test("on a phone nothing is wider than the screen, however long a rule's texts", async () => {
  const long = "Donaudampfschifffahrt".repeat(8);
  const rule = { name: long, group: long, description: long, find: long, replace: long };
  const tab = await openTab({ mobile: true, rules: [{ ...rule, include: [long] }] });
  const overflow = (el: Element) => el.scrollWidth - el.clientWidth;
  expect(await tab.el.evaluate(overflow)).toBe(0);
  await tab.el.locator(".live-replace-rule .live-replace-row-main").tap();
  for (const fold of await tab.top.locator("summary").all()) await fold.tap();
  expect(await tab.top.locator(".modal-content").evaluate(overflow)).toBe(0);
  await tab.fill({ Find: "dds" });
  await tab.button("Save").tap();
  await tab.stores({ rules: [{ find: "dds" }] });
});

test("on a phone the bench's prompt fits its box", async () => {
  const tab = await openTab({ mobile: true });
  await tab.click("New rule");
  expect(await tab.box("Try it").evaluate((el) => el.scrollHeight - el.clientHeight)).toBe(0);
});

test("the bench names the switch that keeps a rule from its only match", async () => {
  const tab = await openTab();
  await tab.click("New rule");
  await tab.fill({ Find: "todo", "Replace with": "task", "Try it": "#todo" });
  await tab.says("switch off “Tags and block IDs” under What it leaves alone");
});

test("the editor says when another rule or a group's switch stands in the way", async () => {
  const tab = await openTab({
    rules: [
      { name: "Typos", findAs: "list", words: [["teh", "the"]] },
      { find: "adn", replace: "and", group: "Old" },
    ],
    settings: { disabledGroups: ["Old"] },
  });
  await tab.edit("adn");
  await tab.says("The group “Old” is switched off");
  await tab.click("Cancel");
  await tab.click("New rule");
  await tab.fill({ Find: "teh" });
  await tab.says("It is never reached: “Typos” runs earlier");
  await tab.unfold("When it runs");
  await tab.flip("On pasted text");
  await tab.says("Another rule, “Typos”, finds the same.");
  await tab.fill({ Find: "adn" });
  expect(await tab.top.innerText()).not.toContain("Another rule");
});
