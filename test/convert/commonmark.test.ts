// @vitest-environment jsdom
import { tests } from "commonmark-spec";
import { micromark } from "micromark";
import { expect, test } from "vitest";
import type { ConvertOptions } from "../../src/convert/to-markdown";
import { parse, paste } from "./convert";

const toHtml = (markdown: string, allowDangerousHtml = true): string =>
  micromark(markdown, { allowDangerousHtml, allowDangerousProtocol: true });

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
    if (normalise(toHtml(await paste(html, options))) !== normalise(html)) {
      lost.push(number);
      if (!options.bullet)
        console.log(number, JSON.stringify(html), JSON.stringify(await paste(html, options)));
    }
  }
  return lost;
}

test.each<ConvertOptions>([
  {},
  {
    headingStyle: "setext",
    bullet: "*",
    emphasis: "_",
    codeBlocks: "indented",
    links: "reference",
  },
])("at least 575 of the spec's 588 examples survive a round trip with %j", async (options) => {
  const lost = await lostExamples(options);
  console.log(lost.join());
  expect(examples).toHaveLength(588);
  expect(examples.length - lost.length, `lost: ${lost.join(", ")}`).toBeGreaterThanOrEqual(575);
});
