import esbuild from "esbuild";
import { launchHost } from "../../playground/driver/launch.mjs";

export async function bundle(contents, options = {}) {
  const stdin = { contents, resolveDir: import.meta.dirname };
  const { outputFiles } = await esbuild.build({ stdin, bundle: true, write: false, ...options });
  return outputFiles[0].text;
}

/** A script for the page, which has every worker run `hook` before its own code. */
export function inWorkers(hook) {
  return `{
    const Real = Blob;
    window.Blob = class extends Real {
      constructor(parts, options) { super([${JSON.stringify(`(${hook})();`)}, ...parts], options); }
    };
  }`;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of each figure over several rounds. */
export async function medians(rounds, measure) {
  const all = [];
  for (let round = 0; round < rounds; round++) all.push(await measure());
  return Object.fromEntries(
    Object.keys(all[0]).map((key) => [key, median(all.map((one) => one[key]))]),
  );
}

/** A browser, and the table that the figures go into. */
export class Rig {
  missed = 0;

  static async start() {
    const rig = new Rig();
    rig.host = await launchHost();
    rig.instruments = await bundle('import "./baselines.mjs"; import "./probes.mjs";');
    return rig;
  }

  /** Runs `work` in a new page, in Source mode. With no `rules`, the plugin is off. */
  async inPage({ rules, beforeLoad = "", ...setup }, work) {
    const { page, errors } = await this.host.open({
      mode: "source",
      enabled: !!rules,
      data: rules && { version: 1, rules },
      beforeLoad: `${this.instruments}; probes.attach(); ${beforeLoad}`,
      ...setup,
    });
    try {
      // CodeMirror can misplace a key that comes before it has laid out a huge note.
      await page.waitForTimeout(500);
      const result = await work(page);
      if (errors.length > 0) throw errors[0];
      return result;
    } finally {
      await page.context().close();
    }
  }

  /** Prints a figure beside its baseline. With `most`, their ratio is a target. */
  row(what, figure, against, baseline, most, unit = "ms") {
    const amount = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`;
    const ratio = figure / baseline;
    const met = ratio <= most;
    if (most && !met) this.missed++;
    const result = most ? `${most}, ${met ? "met" : "**missed**"}` : "";
    const cells = [
      what,
      amount(figure),
      `${against}: ${amount(baseline)}`,
      ratio.toPrecision(2),
      result,
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}

/** The processor time that the page's main thread spends during `work`, in milliseconds. */
export async function mainThreadTime(page, work) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable", { timeDomain: "threadTicks" });
  const read = async () => {
    const { metrics } = await devTools.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration").value * 1_000;
  };
  const start = await read();
  await work();
  return (await read()) - start;
}
