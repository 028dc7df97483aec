// Reads a folder of clipboard captures and pages as cases, each of which knows how to judge the result.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { JSDOM } from "jsdom";
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";

/**
 * @typedef {object} Case
 * @property {"captures" | "reported" | "pages" | "unchecked"} group
 * @property {string} name
 * @property {string} html
 * @property {(markdown: string) => string[]} faults What is wrong with a conversion, if anything.
 */

const fields = {
  "checks.json": ["file", "checks"],
  "reported.json": ["name", "html", "markdown"],
  "pages.json": ["name", "html", "has"],
};

/** @returns {Case[]} */
export function readCases(folder) {
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const readList = (name) => {
    if (!existsSync(join(folder, name))) return [];
    try {
      const list = JSON.parse(read(name));
      const missing = fields[name].find((field) =>
        list.some((entry) => entry?.[field] === undefined),
      );
      if (missing) throw new Error(`each entry needs "${missing}"`);
      return list;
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
  const pages = readList("pages.json").map(({ name, html, has }) => {
    const faults = (note) =>
      has
        .filter((text) => !withPlainSpaces(note).includes(text))
        .map((text) => `lacks ${JSON.stringify(text)}`);
    return { group: "pages", name, html, faults };
  });
  return [...captures, ...reported, ...pages];
}

const withPlainSpaces = (text) => text.replaceAll("\u00a0", " ");

function toHtml(markdown) {
  return micromark(withPlainSpaces(markdown), {
    allowDangerousHtml: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  });
}

/** Code and escapes are matched so as to be passed over. */
const formula =
  /^(`{3,})[^]*?^\1|(`+).*?\2|\\[^]|(\$\$?)((?![\s$])(?:\\[^]|[^\\$\n])+|\s(?:\\[^]|[^\\$])+(?=\$\$))\3/gm;

/** GFM has no math, so each formula becomes a word that spells its TeX, without spaces and braces. */
function withFormulasAsWords(markdown) {
  return markdown.replace(formula, (whole, _fence, _ticks, dollars, tex) =>
    dollars
      ? `math${dollars.length}x${Buffer.from(tex.replace(/[\s{}]/g, "")).toString("hex")}`
      : whole,
  );
}

/** Outside code, a line end is a space. */
function asRendered(markdown) {
  return toHtml(withFormulasAsWords(markdown))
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
