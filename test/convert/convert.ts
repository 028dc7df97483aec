import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";
import { expect, test } from "vitest";
import { readHtml } from "../../src/convert/to-markdown/read-html";
import {
  toMarkdown,
  type Converted,
  type ConvertOptions,
} from "../../src/convert/to-markdown/convert";

/** Every choice of spelling that is not the default. */
export const otherOptions: ConvertOptions = {
  headingStyle: "setext",
  bullet: "*",
  emphasis: "_",
  codeBlocks: "indented",
  links: "reference",
};

export async function convert(html: string, options: ConvertOptions = {}): Promise<Converted> {
  return toMarkdown(await readHtml(html, { removeSelectors: [] }), options);
}

/** The Markdown with its definitions after it, as a paste into an empty note leaves them. */
export async function paste(html: string, options?: ConvertOptions): Promise<string> {
  const { markdown, definitions } = await convert(html, options);
  return definitions ? `${markdown}\n\n${definitions}` : markdown;
}

export function converts(
  name: string,
  html: string,
  markdown: string,
  options?: ConvertOptions,
): void {
  test(name, async () => expect(await paste(html, options)).toBe(markdown));
}

export function parse(html: string): HTMLElement {
  return Object.assign(document.createElement("div"), { innerHTML: html });
}

/** Renders as GFM, by a parser that shares nothing with the converter. */
export function render(markdown: string): HTMLElement {
  const options = { allowDangerousHtml: true, allowDangerousProtocol: true };
  return parse(
    micromark(markdown, { ...options, extensions: [gfm()], htmlExtensions: [gfmHtml()] }),
  );
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
