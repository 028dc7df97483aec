import { readHtml } from "../convert/to-markdown/read-html";
import type { Converted, ConvertOptions } from "../convert/to-markdown/convert";
import { applyEdits } from "../text/edits";
import type { Range } from "../text/ranges";
import type { Outcome, Pass } from "../engine/pass";
import type { PasteSource } from "../rules/rule";
import type { Snapshot } from "../worker/protocol";
import type { Runner } from "../worker/runner";
import type { Runtime } from "./runtime";

/** Where pasted content comes from, and the note that it goes into. */
export interface PasteContext extends Pick<Pass, "file" | "selection" | "yaml" | "converted"> {
  source: PasteSource;
  /** The text of that note, which functions and placeholders may read. */
  home?: Snapshot;
  /** Gets what the rules of each phase did. Without it, that goes to the activity log. */
  onPass?: (phase: "html" | "markdown", outcome: Outcome) => void;
  /** Gets what a conversion ignored or left out. Without it, that becomes a notice. */
  onWarning?: (warning: string) => void;
}

/**
 * Runs one phase's rules over pasted text, unless that phase is switched off. With `ranges`, only
 * matches that lie inside one of them are replaced.
 */
export async function applyPasteRules(
  runtime: Runtime,
  runner: Runner,
  phase: "html" | "markdown",
  pasted: string,
  { source, file, selection, yaml, converted, home, onPass }: PasteContext,
  ranges?: Range[],
): Promise<string> {
  if (!hasRules(runtime, phase)) return pasted;
  const text = ranges ? pasted : pasted.replace(/\r\n?/g, "\n");
  const outcome = await runner.run(
    runtime.rules,
    { text, parseMode: phase === "html" ? "plain" : "fragment" },
    {
      source,
      file,
      selection,
      yaml,
      converted,
      phase,
      target: { kind: "stretch", ranges: ranges ?? [{ from: 0, to: text.length }], alone: !ranges },
    },
    home,
  );
  if (onPass) onPass(phase, outcome);
  else runtime.report(outcome, file?.path ?? null);
  return applyEdits(text, outcome.edits);
}

function hasRules({ settings, rules }: Runtime, phase: "html" | "markdown"): boolean {
  return settings.paste[`${phase}Rules`] && rules.some(({ runsOn }) => runsOn.includes(phase));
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

/** Runs the Markdown rules over a conversion, and over the addresses and notes that it defines. */
export async function applyMarkdownRules(
  runtime: Runtime,
  runner: Runner,
  converted: Converted,
  pasteContext: PasteContext,
): Promise<Converted> {
  if (!hasRules(runtime, "markdown")) return converted;
  const apply = async (text: string, ranges?: Range[]): Promise<string> =>
    text &&
    applyPasteRules(
      runtime,
      runner,
      "markdown",
      text,
      { ...pasteContext, converted: true },
      ranges,
    );
  return {
    ...converted,
    markdown: await apply(converted.markdown),
    definitions: converted.definitions && (await inDefinitions(converted.definitions, apply)),
  };
}

/**
 * Applies rules to each link's address and each footnote's text, and to nothing around them. The
 * start and end of a paste are in its main text, so `^` and `$` must not match here too. Labels
 * keep `^` outside the ranges. For `$`, the text is padded: each link's line with a space, and the
 * whole with a line end.
 */
async function inDefinitions(
  definitions: string,
  apply: (text: string, ranges: Range[]) => Promise<string>,
): Promise<string> {
  const padded = `${definitions.replace(/^\[\d+\]: .*/gm, "$& ")}\n`;
  const labels = [...padded.matchAll(/^\[(\^?)\d+\]: ?/gm)];
  const ranges = labels.map(({ 0: label, 1: isFootnote, index }, position) => {
    const from = index + label.length;
    const end = (labels[position + 1]?.index ?? padded.length) - 1;
    return { from, to: isFootnote ? end : padded.indexOf(" ", from) };
  });
  const ruled = await apply(padded, ranges);
  return ruled.slice(0, -1).replace(/^(\[\d+\]: .*) $/gm, "$1");
}

/** A conversion as a text of its own, with its definitions at the end. */
export function wholeText({ markdown, definitions }: Converted): string {
  return [markdown, definitions].filter(Boolean).join("\n\n");
}
