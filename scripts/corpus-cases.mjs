// Reads a folder of clipboard captures as cases to paste, each of which knows how to judge the result.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { JSDOM } from "jsdom";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";

/**
 * @typedef {object} Case
 * @property {"captures" | "reported" | "unchecked"} group
 * @property {string} name
 * @property {string} html
 * @property {(markdown: string) => string[]} faults What is wrong with a conversion, if anything.
 */

/** @returns {Case[]} */
export function readCases(folder) {
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const readList = (name) => {
    if (!existsSync(join(folder, name))) return [];
    try {
      return JSON.parse(read(name));
    } catch (error) {
      throw new Error(`${name}: ${error.message}`, { cause: error });
    }
  };

  const checksByFile = new Map(readList("checks.json").map(({ file, checks }) => [file, checks]));
  const files = readdirSync(folder, { recursive: true })
    .map((file) => file.replaceAll(sep, "/"))
    .filter((file) => file.endsWith(".html") && !file.includes(".expected."));
  const captures = [...new Set([...files, ...checksByFile.keys()])].sort().map((name) => ({
    group: checksByFile.has(name) ? "captures" : "unchecked",
    name,
    html: read(name),
    faults: (markdown) => failedChecks(checksByFile.get(name) ?? [], markdown),
  }));
  const reported = readList("reported.json").map(({ name, html, markdown: wanted }) => {
    const compared = /\bexact\b/.test(name) ? (markdown) => markdown.trim() : asRendered;
    const faults = (markdown) =>
      compared(markdown) === compared(wanted) ? [] : [`wanted ${JSON.stringify(wanted)}`];
    return { group: "reported", name, html, faults };
  });
  return [...captures, ...reported];
}

const withPlainSpaces = (text) => text.replaceAll("\u00a0", " ");

function toHtml(markdown) {
  return micromark(withPlainSpaces(markdown), {
    allowDangerousHtml: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  });
}

/** Outside code, a line end is a space. */
function asRendered(markdown) {
  return toHtml(markdown)
    .split(/(<pre>[^]*?<\/pre>)/)
    .map((part, index) => (index % 2 ? part : part.replace(/\s+/g, " ")))
    .join("")
    .trim();
}

function failedChecks(checks, markdown) {
  const source = withPlainSpaces(markdown);
  const rendered = JSDOM.fragment(toHtml(markdown));
  const passes = ({ select, text = "", count, md_has, md_lacks }) => {
    if (md_has !== undefined) return source.includes(md_has);
    if (md_lacks !== undefined) return !source.includes(md_lacks);
    const shown = ({ textContent }) =>
      text.includes("\n") ? textContent : textContent.replace(/\s+/g, " ");
    const found = [...rendered.querySelectorAll(select)].filter((element) =>
      shown(element).includes(withPlainSpaces(text)),
    );
    return count === undefined ? found.length > 0 : found.length === count;
  };
  return checks.filter((check) => !passes(check)).map((check) => JSON.stringify(check));
}
