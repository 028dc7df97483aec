import { medians } from "./rig.mjs";
import { functionRules, notes, withMatches } from "./samples.mjs";

const foo = { id: "foo", findAs: "regex", find: "\\bfoo\\b" };
const kinds = {
  template: { rule: { ...foo, replaceAs: "template", replace: "*$&*" }, most: 1 },
  function: {
    rule: { ...foo, replaceAs: "function", replace: "(o) => `*${o.original}*`" },
    most: 3,
  },
};

function applyToNote() {
  return window.probes.watch(() => {
    const changed = window.probes.nextChange();
    window.host.command("apply-to-note");
    return changed;
  });
}

/**
 * The rescan makes its changes in the editor too. Made one by one in a single line, they cost
 * CodeMirror the square of their number, so there it joins them into one.
 */
const shapes = [
  { name: "85,000 matches in 5 MB", make: withMatches.scattered, changes: "each" },
  { name: "5 MB of `foo foo foo`", make: withMatches.only, changes: "joined" },
];

export async function applying(rig) {
  for (const { name, make, changes } of shapes) {
    for (const [kind, { rule, most }] of Object.entries(kinds)) {
      const ours = (length) =>
        rig.inPage({ note: `‸${make(length)}`, rules: [rule] }, async (page) => {
          await page.waitForTimeout(500);
          return (await page.evaluate(applyToNote)).time;
        });
      const { whole, tenth, rescan } = await medians(3, async () => ({
        whole: await ours(5e6),
        tenth: await ours(5e5),
        rescan: await rig.inPage({ note: `‸${make(5e6)}` }, (page) =>
          page.evaluate((args) => window.baselines.rescan(...args), [[rule], changes]),
        ),
      }));
      rig.row(`Apply a ${kind} rule: ${name}`, whole, "rescan", rescan, most);
      rig.row("The same", whole, "10 × a tenth", 10 * tenth, 1.25);
    }
  }
}

export async function exceptions(rig) {
  const rules = [kinds.template.rule];
  const applyWith = (length) => {
    const exceptions = Array.from({ length }, (_, n) => ({
      text: `w${n}`,
      replacement: "",
      rule: "foo",
    }));
    const data = { version: 2, rules, exceptions };
    return rig.inPage({ note: `‸${withMatches.scattered(1e6)}`, rules, data }, async (page) => {
      await page.waitForTimeout(500);
      return (await page.evaluate(applyToNote)).time;
    });
  };
  const { most, one } = await medians(3, async () => ({
    most: await applyWith(10_000),
    one: await applyWith(1),
  }));
  rig.row("Apply a rule to 1 MB, with 10,000 exceptions", most, "one exception", one, 1.25);
}

function previewVault() {
  return window.probes.watch(async () => {
    window.host.command("apply-to-vault");
    const ready = () => document.querySelector(".live-replace-bulk[aria-busy=false]");
    while (!ready()) await new Promise((resolve) => setTimeout(resolve, 10));
  });
}

export async function previewing(rig) {
  const preview = (count) => {
    const note = (n) => [
      `Folder ${n % 50}/Note ${n}.md`,
      `${notes.prose(2_000)}${n % 2 ? "teh" : "the"} end`,
    ];
    const files = Object.fromEntries(Array.from({ length: count }, (_, n) => note(n)));
    return rig.inPage({ files, rules: functionRules(100) }, async (page) => {
      await page.waitForTimeout(2_000);
      return page.evaluate(previewVault);
    });
  };
  const small = await medians(3, () => preview(1_000));
  const large = await medians(3, () => preview(10_000));
  rig.row(
    "Preview of 10,000 notes, 100 rules",
    large.time,
    "10 × 1,000 notes",
    10 * small.time,
    1.25,
  );
  rig.row("Its longest main-thread task", large.longestTask, "limit", 50, 1);
}
