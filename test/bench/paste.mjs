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

/** Each converter gets a new page, so both start cold. */
export async function pasting(rig) {
  const withHtml = (length, setup, measure) =>
    rig.inPage(setup, async (page) => {
      await page.evaluate((text) => void (window.pasted = text), html(length));
      return page.evaluate(measure);
    });
  const { time, longestTask, turndown } = await medians(5, async () => ({
    ...(await withHtml(1e6, { rules: [] }, paste)),
    turndown: await withHtml(1e6, {}, () => window.baselines.turndown(window.pasted)),
  }));
  const large = await medians(3, () => withHtml(1e7, { rules: [] }, paste));
  rig.row("Paste 1 MB of HTML: longest block", longestTask, "Turndown", turndown, 0.5);
  rig.row("Paste 1 MB of HTML: the whole", time, "Turndown", turndown, 2.5);
  rig.row("Paste 10 MB of HTML", large.time, "10 × 1 MB", 10 * time, 1.25);
}
