import { inWorkers, mainThreadTime, medians } from "./rig.mjs";
import { everyPack, functionRules, namedNotes, notes, wordList } from "./samples.mjs";

const ten = functionRules(10);
const scenes = [
  { name: "5 KB, 10 rules", note: () => notes.prose(5_000), rules: ten },
  { name: "5 MB, 10 rules", note: () => notes.prose(5e6), rules: ten, most: 1.5, rescan: true },
  {
    name: "500 KB, 1,000 rules",
    note: () => notes.prose(5e5),
    rules: functionRules(1_000),
    most: 1.5,
    rescan: true,
  },
  {
    name: "5 KB, list of 10,000 words",
    note: () => notes.prose(5_000),
    rules: wordList(10_000),
    most: 1.5,
  },
  {
    name: "5 KB, every pack, 10,000 titles",
    note: () => notes.prose(5_000),
    rules: await everyPack(),
    files: namedNotes(10_000),
    most: 1.5,
  },
  { name: "one list of 5 MB", note: () => notes.list(5e6), rules: ten },
  { name: "one table of 5 MB", note: () => notes.table(5e6), rules: ten },
  { name: "one line of 5 MB", note: () => notes.line(5e6), rules: ten },
];

/** A fast typist's pace, and one replacement in ten words. */
const keyDelay = 60;
const prose = "we saw teh grey light fall on the old quay ".repeat(2);

/** In a huge note the editor now and then leaves its caret before a typed letter, with the plugin off too. */
function caretSlipped() {
  const { view } = window.host;
  const { doc, selection } = view.state;
  if (selection.main.head === doc.length) return false;
  view.dispatch({
    changes: { from: doc.length, insert: " " },
    selection: { anchor: doc.length + 1 },
  });
  return true;
}

async function replaceOnce(page) {
  do await page.keyboard.type("teh", { delay: keyDelay / 2 });
  while (await page.evaluate(caretSlipped));
  await page.evaluate(() => window.probes.expectReplacement());
  await page.waitForTimeout(keyDelay);
  await page.keyboard.type(" ");
  return page.evaluate(() => window.probes.latency);
}

const timeJobs = inWorkers(() => {
  const post = self.postMessage;
  let start;
  self.addEventListener("message", () => (start = performance.now()));
  self.postMessage = (reply) => (
    (self.lastJob = { time: performance.now() - start, end: Date.now() }),
    post(reply)
  );
});

/** Of the worker that answered last. The other is the one that waits for pastes. */
async function lastJobTime(page) {
  const jobs = await Promise.all(
    page.workers().map((worker) => worker.evaluate(() => self.lastJob)),
  );
  return jobs.filter(Boolean).sort((a, b) => b.end - a.end)[0].time;
}

async function latency(page) {
  await medians(5, async () => ({ time: await replaceOnce(page) }));
  return medians(15, async () => ({
    time: await replaceOnce(page),
    inWorker: await lastJobTime(page),
  }));
}

/** From the closing space to the replacement. */
export async function replacing(rig) {
  let small;
  for (const { name, note, rules, files, most, rescan } of scenes) {
    const { time, inWorker, rescanned } = await medians(3, () =>
      rig.inPage({ note: note(), rules, files, beforeLoad: timeJobs }, async (page) => ({
        ...(await latency(page)),
        rescanned:
          rescan && (await page.evaluate((rules) => window.baselines.rescan(rules), rules)),
      })),
    );
    if (small) rig.row(`Space to replacement: ${name}`, time, scenes[0].name, small, most);
    if (rescan) {
      rig.row("The same", time, "rescan", rescanned, 0.1);
      rig.row("Its part in the worker", inWorker, "rescan", rescanned);
    }
    small ??= time;
  }

  const setup = { files: { "Large.md": notes.prose(5e6) }, rules: ten };
  const { first } = await medians(3, () =>
    rig.inPage(setup, async (page) => {
      await page.evaluate(() => window.host.openNote("Large.md"));
      await page.waitForTimeout(300);
      return { first: await replaceOnce(page) };
    }),
  );
  rig.row("The first word after opening 5 MB", first, scenes[0].name, small);
}

/** Main-thread time while typing prose. */
export async function typing(rig) {
  for (const { name, note, rules, files } of scenes) {
    const cost = (rules) =>
      rig.inPage({ note: note(), rules, files }, async (page) => {
        await page.keyboard.type(prose.slice(0, 23), { delay: keyDelay });
        await page.waitForTimeout(1_500);
        return mainThreadTime(page, () => page.keyboard.type(prose, { delay: keyDelay }));
      });
    const { ours, bare } = await medians(3, async () => ({
      ours: await cost(rules),
      bare: await cost(),
    }));
    rig.row(
      `Main thread, a key: ${name}`,
      ours / prose.length,
      "bare editor",
      bare / prose.length,
      1.3,
    );
  }
}
