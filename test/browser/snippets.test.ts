import { expect, test } from "vitest";
import { rulesOf } from "../../src/rules/packs/catalog";
import { math } from "../../src/rules/packs/math";
import { instant } from "../engine/running";
import { open } from "./harness";
import { openTab } from "./settings-tab";

const rules = rulesOf(math);

test("a formula is typed with real keys, and no wait between them", async () => {
  const app = await open({ rules, note: "> [!note]\n> $$\n> ‸\n> $$" });
  await app.type("cases(a+b)/sqrtx\t\t\t@a\n0\tf(y)", { delay: 0 });
  await app.stays(
    "> [!note]\n> $$\n> \\begin{cases}\n> \\frac{a+b}{\\sqrt{x}} & \\alpha \\\\\n> 0 & f(y)‸\n> \\end{cases}\n> $$",
  );
});

test("with the math pack, Tab and Enter are the editor's in a list", async () => {
  const app = await open({ rules, note: "- a‸" });
  await app.type("\n\tb\nc", { delay: 0 });
  await app.stays("- a\n\t- b\n\t- c‸");
});

test("an auto-paired quote goes when a snippet takes its opener", async () => {
  const text = instant('"', "\\text{<<1>>}<<2>>", { onlyIn: ["block-math"] });
  const app = await open({ rules: [text], note: "$$\n‸\n$$" });
  await app.type('"if\ty');
  await app.stays("$$\n\\text{if}y‸\n$$");
});

test("an input method's text over a selection is a trigger", async () => {
  const link = instant("【", "[[<<selection>>]]", { trigger: "selection" });
  const app = await open({ rules: [link], note: "见«笔记»" });
  await app.compose("【");
  await app.commit("【");
  await app.stays("见[[«笔记»]]");
});

test("a text snippet is written before the key's frame is painted", async () => {
  // The clock stands still, because the answer that is made ready for the next key lasts a second.
  const app = await open({ rules, note: "$‸$", beforeLoad: "Date.now = () => 1e12" });
  await app.type("@b ");
  await app.stays("$\\beta ‸$");
  await app.type("@");
  await app.stays("$\\beta @‸$");
  await app.page.evaluate(() => {
    const noteAtFrame = () => (document.title = window.host.view.state.doc.toString());
    addEventListener("input", () => requestAnimationFrame(noteAtFrame), { once: true });
  });
  await app.type("a");
  await expect.poll(() => app.page.title()).toBe("$\\beta \\alpha$");
});

test("a snippet is picked from a list", async () => {
  const app = await open({ rules, note: "$‸$" });
  await app.command("insert-snippet");
  await app.type("binm\n");
  await app.shows("$\\binom{‸}{}$");
  await app.type("n\tk");
  await app.stays("$\\binom{n}{k‸}$");
});

test("the editor keeps a snippet's options folded, and sets them", async () => {
  const tab = await openTab({
    rules: [{ name: "Square", find: "sr", replace: "^2", trigger: "instant", wholeWord: false }],
  });
  await tab.edit("Square");
  expect(await tab.top.getByText("Inline math").isVisible()).toBe(false);
  await tab.unfold("Snippet");
  await tab.flip("Snippet");
  await tab.flip("Inline math");
  await tab.fill({ Priority: "-2", "Never inside": "\\ce, pmatrix" });
  await tab.gives("$^2$");
  await tab.save();
  await tab.typeInNote("sr $xsr");
  await tab.app.shows("sr $x^2‸");
  const { rules: stored } = await tab.app.data<{ rules: unknown[] }>();
  expect(stored).toMatchObject([
    { snippet: true, priority: -2, onlyIn: ["inline-math"], neverInside: ["\\ce", "pmatrix"] },
  ]);
});
