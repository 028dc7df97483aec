import { readHtml } from "../convert/to-markdown/read-html";
import type { Runner } from "../worker/runner";
import type { Runtime } from "./runtime";

/** Has what most pastes have, so that converting it compiles the code and patterns that they need. */
const sample = `<h2>A title</h2>
<p style="margin:0;font:12pt serif">Some <b>bold</b>, <em>“slanted”</em>, <span class="a" style="font-weight:700">styled</span>
and <a href="https://example.com/a" title="b">linked</a> text [1], with * and_so on.<sup>1</sup><br><img src="https://example.com/a.png" alt="a"></p>
<ul><li>one <code>code</code></li><li><div>two</div><ol><li>three</li></ol></li></ul>
<table><tr><th>a</th><th>b</th></tr><tr><td>c</td><td>d</td></tr></table>
<pre><code class="language-js">a = 1;</code></pre><blockquote><p>A quote.</p></blockquote>`;
/** The engine compiles a function to machine code only once it has run a few times. */
const repeats = 40;

/**
 * Keeps a worker ready for pastes, which in a new worker take several times as long. It runs no
 * rule. `isWanted` is asked after the sample is parsed, as the editor may have closed meanwhile.
 */
export async function warmUpPasting(runtime: Runtime, isWanted: () => boolean): Promise<void> {
  if (runtime.isKeptWarm || !runtime.active || !runtime.settings.paste.convert) return;
  const html = await readHtml(sample.repeat(repeats), { removeSelectors: [] });
  const jobs = (runner: Runner): Promise<unknown>[] => [
    runner.ask("survey", { note: { text: "- a\n\nb", parseMode: "note" }, offsets: [3, 6] }, 0),
    runner.ask("convert", { html, options: runtime.settings.paste }, 0),
    ...(runtime.awaits("html") || runtime.awaits("markdown") ? [runner.check(runtime.rules)] : []),
  ];
  // A failure here costs only time: the next paste meets it again, and reports it.
  if (isWanted()) runtime.keepWarm((runner) => void Promise.allSettled(jobs(runner)));
}
