import { forPreview } from "../../convert/to-html-preview";
import { sanitize } from "../../convert/to-html-sanitize";
import { applyMarkdownRules, convertPasted, type Journey, wholeText } from "../../editor/pasted";
import type { Service } from "../../editor/service";
import type { Outcome } from "../../engine/pass";
import type { Runner } from "../../worker/runner";

/** What the rules of each phase did, if they ran. */
export type Passes = Record<"html" | "markdown", Outcome[]>;

export interface Trial {
  /** For the other pane. */
  output: string;
  /** Sanitised HTML that loads nothing. */
  preview: string;
  isPreviewCut: boolean;
  /** Only the way to Markdown has rules. */
  passes?: Passes;
  warnings?: string[];
}

/** Unlike the panes, the preview lays out all that it holds. */
const longestPreview = 50_000;

/** Converts as a paste does, but faults, firings and warnings go only to the caller. */
export async function tryPaste(
  service: Service,
  runner: Runner,
  pasted: string,
  about: Journey,
): Promise<Trial> {
  const passes: Passes = { html: [], markdown: [] };
  const warnings: string[] = [];
  const journey: Journey = {
    ...about,
    onPass: (phase, outcome) => passes[phase].push(outcome),
    onWarning: (warning) => warnings.push(warning),
  };
  const converted = await convertPasted(service, runner, pasted, journey);
  const output = wholeText(await applyMarkdownRules(service, runner, converted, journey));
  return { output, passes, warnings, ...(await previewOf(runner, output, "fragment")) };
}

export async function tryRender(runner: Runner, text: string): Promise<Trial> {
  const { html } = await runner.ask("render", { text, reading: "note" }, text.length);
  return { output: await sanitize(html), ...(await previewOf(runner, text, "note")) };
}

async function previewOf(
  runner: Runner,
  text: string,
  reading: "note" | "fragment",
): Promise<Omit<Trial, "output">> {
  const isPreviewCut = text.length > longestPreview;
  const job = { text: text.slice(0, longestPreview), reading };
  const { html } = await runner.ask("render", job, job.text.length);
  return { preview: await sanitize(html, forPreview), isPreviewCut };
}
