// Pastes a folder of clipboard captures into the built plugin, and scores the notes beside Turndown's.
import { parseArgs } from "node:util";
import TurndownService from "turndown";
import { gfm } from "turndown-plugin-gfm";
import { readCases } from "./corpus-cases.mjs";
import { launchHost } from "../playground/driver/launch.mjs";
import { paste } from "../playground/driver/input.mjs";

const usage = `Usage: npm run corpus -- DIR [--print] [--only TEXT]
  --print      also print the Markdown of each paste
  --only TEXT  only the cases with TEXT in their name`;

const scoredGroups = { captures: "Captures", reported: "Reported bugs" };

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { print: { type: "boolean" }, only: { type: "string", default: "" } },
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new Error("Name one folder.");
  const cases = readCases(positionals[0]).filter(({ name }) => name.includes(values.only));
  if (cases.length === 0) throw new Error(`There is nothing to paste in ${positionals[0]}.`);
  return { cases, print: values.print };
}

/** Pastes with the real clipboard and keys into an empty note. Empty if nothing arrives. */
async function pasteIntoNote(page, html) {
  await page.evaluate(() => {
    const { view } = window.host;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length } });
    view.focus();
  });
  await paste(page, { html });
  await page
    .waitForFunction(() => window.host.view.state.doc.length > 0, null, { timeout: 20_000 })
    .catch((error) => {
      if (error.name !== "TimeoutError") throw error;
    });
  return page.evaluate(() => window.host.view.state.doc.toString());
}

async function pasteAll(cases) {
  const host = await launchHost();
  try {
    // With the host's own conversion off, only the plugin can earn the score.
    const setup = { note: "", mode: "source", config: { autoConvertHtml: false } };
    const { page, errors } = await host.open(setup);
    const notes = [];
    for (const { html } of cases) notes.push(await pasteIntoNote(page, html));
    if (errors.length > 0) throw errors[0];
    return notes;
  } finally {
    await host.close();
  }
}

function judge(cases, notes) {
  const turndown = new TurndownService({ headingStyle: "atx", codeBlockStyle: "fenced" })
    .use(gfm)
    .remove(["script", "style", "title"]);
  return cases.map(({ group, name, html, faults }, index) => ({
    group,
    name,
    note: notes[index],
    ours: notes[index] ? faults(notes[index]) : ["nothing was pasted"],
    theirs: faults(turndown.turndown(html)),
  }));
}

function report(results, print) {
  const row = (ours, theirs, name) => console.log(ours.padEnd(14) + theirs.padEnd(10) + name);
  row("Live Replace", "Turndown", "");
  for (const { group, name, note, ours, theirs } of results) {
    const passed = group in scoredGroups ? "right" : "-";
    const verdict = (faults) => (faults.length > 0 ? "WRONG" : passed);
    row(verdict(ours), verdict(theirs), name);
    for (const fault of ours) row("", "", `  ${fault}`);
    if (print) console.log(`\n${note}\n`);
  }
  console.log();
  for (const [group, title] of Object.entries(scoredGroups)) {
    const scored = results.filter((result) => result.group === group);
    const score = (side) =>
      `${scored.filter((result) => result[side].length === 0).length} of ${scored.length}`;
    if (scored.length > 0) row(score("ours"), score("theirs"), title);
  }
}

let job;
try {
  job = readArguments();
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}
const results = judge(job.cases, await pasteAll(job.cases));
report(results, job.print);
if (results.some(({ ours }) => ours.length > 0)) process.exitCode = 1;
