// @vitest-environment jsdom
import { tests } from "commonmark-spec";
import { micromark } from "micromark";
import { expect, test } from "vitest";
import type { ConvertOptions } from "../../src/convert/to-markdown/convert";
import { otherOptions, parse, paste } from "./convert";

const toHtml = (markdown: string): string =>
  micromark(markdown, { allowDangerousHtml: true, allowDangerousProtocol: true });

const examples = (tests as { markdown: string; html: string; number: number; section: string }[])
  .filter(({ section }) => section !== "HTML blocks" && section !== "Raw HTML")
  .map((example) => ({ ...example, html: example.html.replaceAll("→", "\t") }));

/** Outside code, white space counts as a browser shows it. */
function normalise(html: string): string {
  return parse(html)
    .innerHTML.split(/(<code[^]*?<\/code>)/)
    .map((part, index) =>
      index % 2
        ? part
        : part
            .replace(/[ \t\n]+/g, " ")
            .replace(/ ?(<\/?(p|li|[uo]l|h\d|hr|br|pre|blockquote)\b[^>]*>) ?/g, "$1"),
    )
    .join("")
    .trim();
}

async function lostExamples(options: ConvertOptions): Promise<number[]> {
  const lost: number[] = [];
  for (const { html, number } of examples) {
    if (normalise(toHtml(await paste(html, options))) !== normalise(html)) lost.push(number);
  }
  return lost;
}

/** Each has a raw tag in its text: one that is never closed, is unknown, or lacks an attribute. */
const withRawTags = [21, 31, 201, 344, 475, 476, 477, 491, 494, 524, 536, 642, 643];

test.each<ConvertOptions>([{}, otherOptions])(
  "575 of the spec's 588 examples survive a round trip with %j",
  async (options) => {
    expect(examples).toHaveLength(588);
    expect(await lostExamples(options)).toEqual(withRawTags);
  },
);
