// @vitest-environment jsdom
import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../seeded";
import { escapeHtml, parse, paste, render } from "./convert";
import { line, options, page, prose, sentence, soup } from "./random-html";

const runs = seeded(200);

const visible = (element: Element): string => element.textContent.replace(/\s/g, "");
const collapsed = (text: string): string => text.replace(/\s+/g, " ").trim();

/** Each visible character, with whether it is inside one of the tags. */
function marked(root: Element, tags: string): string {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  let result = "";
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    // A marker may have to let go of the punctuation at its edge.
    const letters = node.textContent?.replace(/[^\p{L}\p{N}]/gu, "") ?? "";
    result += node.parentElement?.closest(tags) ? letters.replace(/./gu, "[$&]") : letters;
  }
  return result;
}

test("no visible text is lost, doubled or moved", async () => {
  // A list of headings gains its numbers as text.
  const pages = page.filter((html) => !/<ol.*<h\d/.test(html));
  const property = fc.asyncProperty(pages, options, async (html, chosen) => {
    const markdown = await paste(html, chosen);
    expect(visible(render(markdown)), markdown).toBe(visible(parse(html)));
  });
  await fc.assert(property, runs);
});

test("a sentence keeps each of its buttons and formulas, once and in its place", async () => {
  const property = fc.asyncProperty(sentence, options, async ({ html, shown }, chosen) => {
    const markdown = await paste(html, chosen);
    // Braces and spaces within a formula may differ.
    const plain = (text: string): string => text.replace(/[\s{}]/g, "");
    const formulas: string[] = [];
    const masked = markdown.replace(/\$[^$]+\$/g, (formula) => `F${formulas.push(formula) - 1}F`);
    const text = render(masked).textContent.replace(/F(\d+)F/g, (_, index) => formulas[index]);
    expect(plain(text), markdown).toBe(plain(shown));
  });
  await fc.assert(property, runs);
});

test("formatting covers the letters that it did", async () => {
  const withoutFonts = line.filter((html) => !/style=|<code/.test(html));
  const property = fc.asyncProperty(withoutFonts, options, async (html, chosen) => {
    const markdown = await paste(html, chosen);
    for (const tags of ["b, strong", "i, em", "s, del", "a[href^='/']"])
      expect(marked(render(markdown), tags), markdown).toBe(marked(parse(html), tags));
  });
  await fc.assert(property, runs);
});

test("prose stays prose", async () => {
  const lines = fc.array(
    prose.filter((text) => !!text.trim()),
    { minLength: 1, maxLength: 3 },
  );
  const property = fc.asyncProperty(lines, async (texts) => {
    const markdown = await paste(`<p>${texts.map(escapeHtml).join("<br>")}</p>`);
    const shown = render(markdown);
    expect(shown.querySelector(":not(p, br, a)"), markdown).toBeNull();
    expect(collapsed(shown.textContent), markdown).toBe(collapsed(texts.join(" ")));
    // Obsidian's and Templater's own syntax, which the renderer does not know.
    expect(markdown).not.toContain("<%");
    expect(markdown.replace(/\\./g, "_")).not.toMatch(
      /%%|\[\[|\[\^|\$\$|\$[^\s$]+\$(?!\d)|(^| )==\w+==( |$)/m,
    );
  });
  await fc.assert(property, runs);
});

test("everyday prose gets no backslash", async () => {
  const word = fc.constantFrom(
    ..."it's a_b_c [sic] (so) $5 10% R&D C# #1 a*b < > = == - + | ~5 x^2 3.5 C:\\dir Yes! é 字".split(
      " ",
    ),
  );
  const everyday = fc
    .uniqueArray(word, { minLength: 1, maxLength: 8 })
    .map((words) => `So ${words.join(" ")}.`);
  const property = fc.asyncProperty(everyday, async (text) => {
    expect(await paste(`<p>${escapeHtml(text)}</p>`)).toBe(text);
  });
  await fc.assert(property, runs);
});

test("any soup of tags converts, and brings no foreign tag, handler or script link", async () => {
  const property = fc.asyncProperty(soup, options, async (html, chosen) => {
    const markdown = await paste(html, chosen);
    expect(markdown).not.toMatch(/undefined|\[object|NaN/);
    const foreign = "form, button, label, math, span, div, [onclick], [href^=javascript]";
    expect(render(markdown).querySelector(foreign), markdown).toBeNull();
  });
  await fc.assert(property, runs);
});

test("in a soup of tags, each word outside a control or a formula arrives once", async () => {
  const property = fc.asyncProperty(soup, async (mixture) => {
    let count = 0;
    const html = `<hr>${mixture}`.replace(/>/g, (end) => (count++ % 3 ? end : `>w${count}x`));
    const markdown = await paste(html);
    const source = new DOMParser().parseFromString(html, "text/html");
    const dropped = "form label, button, math, .katex, [data-math], [href*=fn]";
    const equations = source.getElementsByTagName("m:omath");
    for (const element of [...source.querySelectorAll(dropped), ...equations]) element.remove();
    for (const word of source.documentElement.textContent.match(/w\d+x/g) ?? [])
      expect(
        markdown.replace(/\]\(#\S*\)/g, "").split(word).length - 1,
        `${word} in ${html}: ${markdown}`,
      ).toBe(1);
  });
  await fc.assert(property, runs);
});
