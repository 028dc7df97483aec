import { forPreview } from "../convert/to-html/preview";
import { sanitize } from "../convert/to-html/sanitize";
import { applyMarkdownRules, convertPasted, type PasteContext, wholeText } from "./paste-pipeline";
import type { Runtime } from "./runtime";
import type { Outcome } from "../engine/pass";
import type { Runner } from "../worker/runner";

/** What the rules of each phase did, if they ran. */
export type Passes = Record<"html" | "markdown", Outcome[]>;

export interface ConversionTrial {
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
  runtime: Runtime,
  runner: Runner,
  pasted: string,
  about: PasteContext,
): Promise<ConversionTrial> {
  const passes: Passes = { html: [], markdown: [] };
  const warnings: string[] = [];
  const pasteContext: PasteContext = {
    ...about,
    onPass: (phase, outcome) => passes[phase].push(outcome),
    onWarning: (warning) => warnings.push(warning),
  };
  const converted = await convertPasted(runtime, runner, pasted, pasteContext);
  const output = wholeText(await applyMarkdownRules(runtime, runner, converted, pasteContext));
  return { output, passes, warnings, ...(await previewOf(runner, output, "fragment")) };
}

export async function tryRender(runner: Runner, text: string): Promise<ConversionTrial> {
  const { html } = await runner.ask("render", { text, parseMode: "note" }, text.length);
  return { output: await sanitize(html), ...(await previewOf(runner, text, "note")) };
}

async function previewOf(
  runner: Runner,
  text: string,
  parseMode: "note" | "fragment",
): Promise<Omit<ConversionTrial, "output">> {
  const isPreviewCut = text.length > longestPreview;
  const job = { text: text.slice(0, longestPreview), parseMode };
  const { html } = await runner.ask("render", job, job.text.length);
  return { preview: await sanitize(html, forPreview), isPreviewCut };
}
