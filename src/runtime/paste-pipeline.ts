import { readHtml } from "../convert/to-markdown/read-html";
import type { Converted, ConvertOptions } from "../convert/to-markdown/convert";
import { applyEdits } from "../text/edits";
import type { Outcome, Pass } from "../engine/pass";
import type { PasteSource } from "../rules/rule";
import type { Snapshot } from "../worker/protocol";
import type { Runner } from "../worker/runner";
import type { Runtime } from "./runtime";

/** Where pasted content comes from, and the note that it is bound for. */
export interface PasteContext extends Pick<Pass, "file" | "selection" | "yaml"> {
  source: PasteSource;
  home?: Snapshot;
  /** Hears what the rules of each phase did. Without it, that goes to the activity log. */
  onPass?: (phase: "html" | "markdown", outcome: Outcome) => void;
  /** Hears what a conversion ignored or left out. Without it, that becomes a notice. */
  onWarning?: (warning: string) => void;
}

/** Runs one phase's rules over pasted text, unless that phase is switched off. */
export async function applyPasteRules(
  runtime: Runtime,
  runner: Runner,
  phase: "html" | "markdown",
  pasted: string,
  { source, file, selection, yaml, home, onPass }: PasteContext,
): Promise<string> {
  const wanted = runtime.settings.paste[`${phase}Rules`];
  if (!wanted || !runtime.rules.some(({ runsOn }) => runsOn.includes(phase))) return pasted;
  const text = pasted.replace(/\r\n?/g, "\n");
  const outcome = await runner.run(
    runtime.rules,
    { text, parseMode: phase === "html" ? "plain" : "fragment" },
    {
      source,
      file,
      selection,
      yaml,
      phase,
      target: { kind: "stretch", ranges: [{ from: 0, to: text.length }], alone: true },
    },
    home,
  );
  if (onPass) onPass(phase, outcome);
  else runtime.report(outcome, file?.path ?? null);
  return applyEdits(text, outcome.edits);
}

/** Converts HTML by the user's settings, after their HTML rules. Their Markdown rules are still to run. */
export async function convertPasted(
  runtime: Runtime,
  runner: Runner,
  pasted: string,
  pasteContext: PasteContext,
  options: ConvertOptions & { baseUrl?: string } = {},
): Promise<Converted> {
  const { paste } = runtime.settings;
  const ruled = await applyPasteRules(runtime, runner, "html", pasted, pasteContext);
  const html = await readHtml(ruled, {
    removeSelectors: paste.removeSelectors,
    baseUrl: options.baseUrl,
  });
  const job = { html, options: { ...paste, ...options } };
  const converted = await runner.ask("convert", job, html.tokens.length);
  const warn = pasteContext.onWarning ?? ((warning) => runtime.host.notify(warning));
  for (const warning of html.warnings.concat(converted.warning ?? [])) warn(warning);
  return converted;
}

/** Runs the Markdown rules over a conversion. Link definitions hold URLs that rules are after, too. */
export async function applyMarkdownRules(
  runtime: Runtime,
  runner: Runner,
  converted: Converted,
  pasteContext: PasteContext,
): Promise<Converted> {
  const rule = async (text: string): Promise<string> =>
    text && applyPasteRules(runtime, runner, "markdown", text, pasteContext);
  return {
    ...converted,
    markdown: await rule(converted.markdown),
    definitions: await rule(converted.definitions),
  };
}

/** A conversion as a text of its own, with its definitions at the end. */
export function wholeText({ markdown, definitions }: Converted): string {
  return [markdown, definitions].filter(Boolean).join("\n\n");
}
