// Each kind of input that users bring, at its usual size and at ten times that.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { strToU8, zipSync } from "fflate";
import { cli } from "./command-line.mjs";
import { medians } from "./rig.mjs";
import { everyPack, namedNotes, wordList } from "./samples.mjs";

const pairs = (count) => wordList(count)[0].words;
const lines = (count, line) => pairs(count).map(line).join("\n");

const files = [
  {
    name: "entries in a zip",
    usual: 10_000,
    file: "gboard.zip",
    make(count) {
      const rows = lines(count, ([find, replace]) => `${find}\t${replace}\t`);
      return zipSync({ "dictionary.txt": strToU8(`# Gboard Dictionary version:1\n${rows}`) });
    },
  },
  {
    name: "Latex Suite snippets",
    usual: 200,
    file: "snippets.js",
    make: (count) =>
      `[${lines(count, ([find, replace]) => `{ trigger: "${find}", replacement: "${replace}{$0}", options: "mA" },`)}]`,
  },
];

function timeImport(file, content) {
  const folder = mkdtempSync(path.join(tmpdir(), "live-replace-bench-"));
  try {
    writeFileSync(path.join(folder, file), content);
    const start = performance.now();
    execFileSync(process.execPath, [cli, "import", file], { cwd: folder, stdio: "ignore" });
    return performance.now() - start;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** From loading the plugin until a typed word is replaced, which needs all of the input. */
function timeFirstWord(rig, setup) {
  return rig.inPage({ ...setup, rules: setup.rules ?? [], enabled: false }, async (page) => {
    const start = performance.now();
    await page.evaluate(() => window.host.plugin.enable());
    const isReplaced = () => /the /i.test(window.host.view.state.doc.toString());
    do await page.keyboard.type("teh ", { delay: 20 });
    while (!(await page.evaluate(isReplaced)));
    return performance.now() - start;
  });
}

export async function inputs(rig) {
  const compare = async (what, usual, time) => {
    const { small, large } = await medians(3, async () => ({
      small: await time(usual),
      large: await time(10 * usual),
    }));
    const [few, many] = [usual, 10 * usual].map((count) => count.toLocaleString("en"));
    rig.row(what(many), large, `10 × ${few}`, 10 * small, 1.25);
  };
  for (const { name, usual, file, make } of files) {
    const time = (count) => timeImport(file, make(count));
    await compare((count) => `Import ${count} ${name}`, usual, time);
  }
  const data = { version: 2, rules: [], ruleFiles: [{ path: "Words.csv", enabled: true }] };
  await compare(
    (count) => `Start to first replacement: a rule file of ${count} words`,
    10_000,
    (count) => timeFirstWord(rig, { data, files: { "Words.csv": lines(count, String) } }),
  );
  const rules = await everyPack();
  await compare(
    (count) => `The same: every pack, ${count} titles`,
    10_000,
    (count) => timeFirstWord(rig, { rules, files: namedNotes(count) }),
  );
}
