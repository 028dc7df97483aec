// One short suite for the hosts that Playwright does not drive: WebKit, and the real Obsidian.

const teh = { find: "teh", replace: "the" };
const coded = (find, replace, more) => ({ find, replace, replaceAs: "function", ...more });
const shout = coded("ho", "(found) => found.original.toUpperCase()");

/** `data.json` as the first release wrote it, which every release reads. */
export function dataOf(rules) {
  return { version: 1, rules: rules.map((rule, index) => ({ id: `rule-${index + 1}`, ...rule })) };
}

/**
 * Declares the specs with `it`. `open(rules, note)` gives an `App` in Live Preview, with the caret at
 * the note's end. `rests()` waits until the page uses no processor, where that can be seen.
 */
export function declareSpecs({ it, open, rests = async () => {} }) {
  it("replaces a word as it is typed, in a list too", async () => {
    const app = await open([teh]);
    await app.type("teh end\n- teh\nteh ");
    await app.shows("the end\n- the\n- the ");
  });

  it("runs a function", async () => {
    const app = await open([shout]);
    await app.type("ho hum ");
    await app.shows("HO hum ");
  });

  for (const [what, code] of Object.entries({
    "an endless loop": "for (;;);",
    "an endless built-in": "[].indexOf.call({ length: 2 ** 53 - 1 }, 1);",
    "an endless regex": '/(a+)+$/.test("a".repeat(60) + "!");',
    "endless promises": "for (;;) new Promise(() => { for (;;); });",
  })) {
    it(`pauses a function with ${what}, and ends it`, async () => {
      const app = await open([coded("spin", `() => { ${code} }`, { name: "Spin" }), shout]);
      await app.type("spin ");
      await app.notifies(/“Spin” is paused.*time/);
      await app.type("ho ");
      await app.shows("spin HO ");
      await rests();
    });
  }

  it("gives back what was typed on one undo", async () => {
    const app = await open([teh]);
    await app.type("teh ");
    await app.shows("the ");
    await app.pressControl("z");
    await app.shows("teh ");
  });

  it("expands a snippet on Tab, and visits its stops", async () => {
    const replace = "Dear <<1:you>>, <<cursor>>.";
    const app = await open([{ find: "hi", replace, replaceAs: "template", trigger: "on-demand" }]);
    await app.type("hi\t");
    await app.shows("Dear you, .");
    await app.type("ann\tthanks");
    await app.shows("Dear ann, thanks.");
  });

  it("converts pasted HTML, and runs its rules", async () => {
    const app = await open([{ ...teh, runsOn: ["markdown"] }]);
    await app.paste({
      html: "<h2>Tides</h2><p>teh <b>high</b> one</p>",
      text: "Tides teh high one",
    });
    await app.shows("## Tides\n\nthe **high** one");
  });

  it("replaces in a table's cell, pipes and the last word included", async () => {
    const rules = [teh, { find: "or", replace: "a|b" }];
    const app = await open(rules, "| h | i |\n| --- | --- |\n|  |  |\n\nend");
    await app.click(".cm-table-widget td");
    await app.focusIsIn(".table-cell-wrapper");
    await app.type("or teh");
    await app.click(".cm-line:last-child:not(.cm-table-widget *)");
    await app.shows(/\n\| a\\\|b the +\| +\|\n\nend$/);
  });

  it("is taught a word", async () => {
    const app = await open([]);
    await app.type("a lihgt ");
    await app.shows("a lihgt ");
    await app.command("always-correct");
    await app.focusIsIn(".live-replace-correct input");
    await app.type("light\n");
    await app.shows("a light ");
    await app.focusIsIn(".cm-content");
    await app.type("lihgt ");
    await app.shows("a light light ");
  });
}
