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

/** What Chromium puts around a copy. */
const wrappers = {
  macOS: (html: string) => `<meta charset='utf-8'>${html}`,
  Windows: (html: string) =>
    `<html>\r\n<body>\r\n<!--StartFragment-->${html}<!--EndFragment-->\r\n</body>\r\n</html>`,
};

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

/** The examples that come back different, by the cause. */
const changed = {
  "a raw tag that is unclosed, unknown or lacks an attribute": [
    21, 31, 201, 344, 475, 476, 477, 491, 494, 524, 536, 642, 643,
  ],
  "emphasis inside the same emphasis": [
    369, 373, 389, 407, 408, 409, 417, 418, 419, 425, 426, 427, 432, 461, 463, 464, 465, 466, 468,
  ],
  "an empty heading, code block, quote or link": [
    79, 126, 129, 130, 144, 218, 237, 239, 240, 484, 487,
  ],
  "a stray no-break space": [25, 333, 334, 353],
  "a title that repeats its link's text, or has line ends": [196, 217],
  "a comment": [308, 309],
};

test.each<[keyof typeof wrappers, ConvertOptions]>([
  ["macOS", {}],
  ["Windows", otherOptions],
])(
  "the spec's examples, wrapped as on %s, survive a round trip 537 times in 588 with %j",
  async (system, options) => {
    const lost: number[] = [];
    for (const { html, number } of examples) {
      const markdown = await paste(wrappers[system](html), options);
      if (normalise(toHtml(markdown)) !== normalise(html)) lost.push(number);
    }
    expect(examples).toHaveLength(588);
    expect(lost).toEqual(
      Object.values(changed)
        .flat()
        .sort((a, b) => a - b),
    );
  },
);
