// Pastes a folder's clipboard captures into the built plugin and clips its pages, and scores the notes.
import { parseArgs } from "node:util";
import TurndownService from "turndown";
import { gfm } from "turndown-plugin-gfm";
import { readCases } from "./corpus-cases.mjs";
import { launchHost } from "../playground/driver/launch.mjs";
import { paste } from "../playground/driver/input.mjs";

const usage = `Usage: npm run corpus -- DIR [--print] [--only TEXT]
  --print      also print the Markdown of each case
  --only TEXT  only the cases with TEXT in their name`;

const scoredGroups = { captures: "Captures", reported: "Reported bugs", pages: "Pages" };

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { print: { type: "boolean" }, only: { type: "string", default: "" } },
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new Error("Name one folder.");
  const cases = readCases(positionals[0]).filter(({ name }) => name.includes(values.only));
  if (cases.length === 0) throw new Error(`There is no case in ${positionals[0]}.`);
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

/** Clips an address to a new note with the plugin's command. Gives the note, or why there is none. */
async function clipToNote(page, address) {
  await page.evaluate(() => window.host.command("clip-url"));
  await page.getByLabel("Address").fill(address);
  await page.keyboard.press("Enter");
  const failure = ".live-replace-clip-status.mod-warning";
  await page.waitForFunction(
    (selector) => !document.querySelector(".modal") || document.querySelector(selector),
    failure,
    { timeout: 60_000 },
  );
  if ((await page.locator(failure).count()) > 0) {
    const cause = await page.locator(failure).textContent();
    await page.keyboard.press("Escape");
    await page.locator(".modal").waitFor({ state: "detached" });
    return { note: "", cause };
  }
  const note = await page.evaluate(() => {
    const { vault, workspace } = window.host.app;
    return vault.read(workspace.getActiveFile());
  });
  return { note };
}

async function runAll(cases) {
  const pathOf = (index) => `/pages/${index}`;
  const routes = Object.fromEntries(
    cases.flatMap(({ group, html }, index) => (group === "pages" ? [[pathOf(index), html]] : [])),
  );
  const host = await launchHost({ routes });
  try {
    // With the host's own conversion off, only the plugin can earn the score.
    const setup = { note: "", mode: "source", config: { autoConvertHtml: false } };
    const { page, errors } = await host.open(setup);
    const outcomes = [];
    for (const [index, { group, html }] of cases.entries()) {
      outcomes.push(
        group === "pages"
          ? await clipToNote(page, host.origin + pathOf(index))
          : { note: await pasteIntoNote(page, html), cause: "nothing was pasted" },
      );
    }
    if (errors.length > 0) throw errors[0];
    return outcomes;
  } finally {
    await host.close();
  }
}

function judge(cases, outcomes) {
  const turndown = new TurndownService({ headingStyle: "atx", codeBlockStyle: "fenced" })
    .use(gfm)
    .remove(["script", "style", "title"]);
  return cases.map(({ group, name, html, faults }, index) => {
    const { note, cause } = outcomes[index];
    // Turndown picks out no article, so it has no score for pages.
    const theirs = group === "pages" ? undefined : faults(turndown.turndown(html));
    return { group, name, note, ours: note ? faults(note) : [cause], theirs };
  });
}

function report(results, print) {
  const row = (ours, theirs, name) => console.log(ours.padEnd(14) + theirs.padEnd(10) + name);
  row("Live Replace", "Turndown", "");
  for (const { group, name, note, ours, theirs } of results) {
    const passed = group in scoredGroups ? "right" : "-";
    const result = (faults) => (faults.length > 0 ? "WRONG" : passed);
    row(result(ours), theirs ? result(theirs) : "-", name);
    for (const fault of ours) row("", "", `  ${fault}`);
    if (print) console.log(`\n${note}\n`);
  }
  console.log();
  for (const [group, title] of Object.entries(scoredGroups)) {
    const scored = results.filter((result) => result.group === group);
    const score = (side) =>
      `${scored.filter((result) => result[side].length === 0).length} of ${scored.length}`;
    if (scored.length > 0) row(score("ours"), scored[0].theirs ? score("theirs") : "-", title);
  }
}

let job;
try {
  job = readArguments();
} catch (error) {
  console.error(`${error.message}\n\n${usage}`);
  process.exit(2);
}
const results = judge(job.cases, await runAll(job.cases));
report(results, job.print);
if (results.some(({ ours }) => ours.length > 0)) process.exitCode = 1;
