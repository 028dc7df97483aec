import { mainThreadTime, medians } from "./rig.mjs";
import { notes } from "./samples.mjs";

const inMath = {
  snippet: true,
  trigger: "instant",
  wholeWord: false,
  onlyIn: ["block-math"],
  replaceAs: "template",
};
const letter = (number) => String.fromCharCode(97 + (number % 26));

/** 150 texts and 50 regexes, a third of them with stops: the proportions of Latex Suite's users. */
const rules = Array.from({ length: 200 }, (_, n) => {
  const name = `q${letter(n / 26)}${letter(n)}`;
  const search = n % 4 === 3 ? { findAs: "regex", find: `([a-z])${name}` } : { find: name };
  return { ...inMath, ...search, replace: n % 3 === 1 ? `\\${n}{<<1>>}` : `\\${n}` };
});

const keyDelay = 60;
/** One snippet in twelve keys. */
const formula = "x+2y=qaa-3n ".repeat(7);

const sizes = { "5 KB": 5_000, "5 MB": 5e6 };
const noteOf = (size) => `${notes.prose(size)}\n\n$$\n‸\n$$`;

async function latency(page, keys) {
  await page.keyboard.type(keys.slice(0, -1), { delay: keyDelay });
  await page.evaluate(() => window.probes.expectReplacement());
  await page.keyboard.type(keys.slice(-1));
  return page.evaluate(() => window.probes.latency);
}

/** Typing in a formula with 200 instant snippets. */
export async function snippets(rig) {
  for (const [name, size] of Object.entries(sizes)) {
    const cost = (rules) =>
      rig.inPage({ note: noteOf(size), rules }, async (page) => {
        await page.keyboard.type(formula.slice(0, 24), { delay: keyDelay });
        await page.waitForTimeout(1_500);
        return mainThreadTime(page, () => page.keyboard.type(formula, { delay: keyDelay }));
      });
    const { ours, bare } = await medians(3, async () => ({
      ours: await cost(rules),
      bare: await cost(),
    }));
    const what = `Main thread, a key: ${name}, 200 snippets`;
    rig.row(what, ours / formula.length, "bare editor", bare / formula.length, 1.3);
  }

  const { text, regex } = await rig.inPage({ note: noteOf(5_000), rules }, async (page) => {
    const both = async () => ({
      text: await latency(page, " qaa"),
      regex: await latency(page, " xqad"),
    });
    await medians(3, both);
    return medians(15, both);
  });
  rig.row("Key to text snippet: 5 KB, 200 snippets", text, "a regex snippet", regex);
}
