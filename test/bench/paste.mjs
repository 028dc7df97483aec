import { medians } from "./rig.mjs";
import { html } from "./samples.mjs";

function paste() {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/html", window.pasted);
  clipboardData.setData("text/plain", "plain");
  return window.probes.watch(async () => {
    const changed = window.probes.nextChange();
    const init = { clipboardData, bubbles: true, cancelable: true };
    window.host.view.contentDOM.dispatchEvent(new ClipboardEvent("paste", init));
    await changed;
    if (window.host.view.state.doc.length < 100) throw new Error("The paste was not converted.");
  });
}

/** What the editor alone takes to insert a paste's Markdown, which no converter can save. */
function insert(markdown) {
  const start = performance.now();
  const selection = { anchor: markdown.length };
  window.host.view.dispatch({
    changes: { from: 0, insert: markdown },
    selection,
    scrollIntoView: true,
  });
  return performance.now() - start;
}

/**
 * Each converter gets a new page. Ours has had its idle moment there, as it has before any paste
 * that a person makes. `noIdle` withholds that, so the paste must start the worker itself.
 */
export async function pasting(rig) {
  const withHtml = (length, setup, measure) =>
    rig.inPage(setup, async (page) => {
      await page.evaluate((text) => void (window.pasted = text), html(length));
      await page.evaluate(() => window.host.workers.quiet());
      return page.evaluate(measure);
    });
  const besideTurndown = (rounds, length, setup) =>
    medians(rounds, async () => ({
      ...(await withHtml(length, { rules: [], ...setup }, paste)),
      turndown: await withHtml(length, {}, () => window.baselines.turndown(window.pasted)),
    }));
  const noIdle = { beforeLoad: "window.requestIdleCallback = () => 0;" };

  const small = await besideTurndown(7, 16e3);
  rig.row("First paste of 16 KB of HTML", small.time, "Turndown", small.turndown, 2);
  const markdown = await withHtml(
    16e3,
    { rules: [] },
    `(${paste})().then(() => host.view.state.doc.toString())`,
  );
  const { insertion } = await medians(3, async () => ({
    insertion: await rig.inPage({}, (page) => page.evaluate(insert, markdown)),
  }));
  rig.row("Its part in the editor, with no plugin", insertion, "Turndown", small.turndown);
  const cold = await besideTurndown(3, 16e3, noIdle);
  rig.row("The same before any idle moment", cold.time, "Turndown", cold.turndown);
  const { time, longestTask, turndown } = await besideTurndown(5, 1e6);
  rig.row("Paste 1 MB of HTML: longest block", longestTask, "Turndown", turndown, 0.5);
  rig.row("Paste 1 MB of HTML: the whole", time, "Turndown", turndown, 1);
  const large = await medians(3, () => withHtml(1e7, { rules: [] }, paste));
  rig.row("Paste 10 MB of HTML", large.time, "10 × 1 MB", 10 * time, 1.25);
}
