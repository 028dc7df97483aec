import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { medians } from "./rig.mjs";
import { notes } from "./samples.mjs";

export const cli = path.join(import.meta.dirname, "../../dist/cli.js");
const packs = ["typography", "symbols", "typos"].flatMap((id) => ["--pack", id]);

/** Every second note has changes, and every tenth a heading that the next note links to. */
function noteAt(n) {
  const heading = n % 10 === 0 ? "## Mara's plan\n\n" : "";
  const link = n % 10 === 1 ? ` [[Note ${n - 1}#Mara's plan]]` : "";
  return `${heading}${notes.prose(2_000)}${n % 2 ? 'teh "end"' : "the end"}${link}\n`;
}

function timeApply(count) {
  const vault = mkdtempSync(path.join(tmpdir(), "live-replace-bench-"));
  const time = (...flags) => {
    const start = performance.now();
    execFileSync(process.execPath, [cli, "apply", vault, ...packs, ...flags], { stdio: "ignore" });
    return performance.now() - start;
  };
  try {
    for (let n = 0; n < count; n++) {
      mkdirSync(path.join(vault, `Folder ${n % 50}`), { recursive: true });
      writeFileSync(path.join(vault, `Folder ${n % 50}`, `Note ${n}.md`), noteAt(n));
    }
    return { diff: time(), write: time("--write") };
  } finally {
    rmSync(vault, { recursive: true });
  }
}

export async function commandLine(rig) {
  const small = await medians(3, () => timeApply(1_000));
  const large = await medians(3, () => timeApply(10_000));
  const against = "10 × 1,000 notes";
  rig.row(
    "`live-replace apply`, 10,000 notes, 3 packs",
    large.diff,
    against,
    10 * small.diff,
    1.25,
  );
  rig.row("The same with `--write`", large.write, against, 10 * small.write, 1.25);
}
