// `npm test`: every check, in an order that keeps two cores busy. All of them run, even after one fails.
import { spawn } from "node:child_process";
import { constants, setPriority } from "node:os";

const results = [];

/** A command in the background gets only spare processor time, and is shown when it has ended. */
async function run(command, { background = false } = {}) {
  const start = Date.now();
  const child = spawn(command, { shell: true, stdio: background ? "pipe" : "inherit" });
  const output = [];
  if (background) {
    setPriority(child.pid, constants.priority.PRIORITY_LOW);
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (data) => output.push(data));
  }
  const passed = (await new Promise((resolve) => child.on("close", resolve))) === 0;
  process.stdout.write(Buffer.concat(output));
  results.push({ command, passed, seconds: Math.round((Date.now() - start) / 1_000) });
  return passed;
}

async function checkSource() {
  await run("npm run -s types", { background: true });
  await run("npm run -s lint", { background: true });
}

// Rules run against a deadline, so no two projects of tests run at once.
if (await run("npm run -s build")) {
  await run("vitest run --project unit");
  // The package tests use one core, which leaves the other for these checks.
  const checking = checkSource();
  await run("vitest run --project package");
  await run("vitest run --project browser");
  await checking;
}

for (const { command, passed, seconds } of results) {
  console.log(`${passed ? "passed" : "FAILED"} ${`${seconds} s`.padStart(6)}  ${command}`);
}
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
