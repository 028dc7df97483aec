// Reads published text. A document is `{ file, paragraphs }`, and a paragraph is `{ text }` in
// Markdown. One from a treebank also has `sentences`, each `{ text, rows }` with its CoNLL-U rows.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { parseXml } from "@rgrove/parse-xml";
import { Note } from "../../src/markdown/note";

/** The publisher's own pages, which are the same in every book. */
const boilerplate = /^(?:colophon|imprint|uncopyright|(?:half)?titlepage|toc)\.xhtml$/;

function inlineText(node) {
  if (node.type === "text") return node.text.replace(/[ \t\n]+/g, " ");
  if (node.type !== "element" || /noteref|backlink/.test(node.attributes["epub:type"])) return "";
  if (node.name === "br") return "\n";
  const text = node.children.map(inlineText).join("");
  return /^(?:i|em)$/.test(node.name) && /^\S(?:.*\S)?$/.test(text) ? `*${text}*` : text;
}

function xhtmlParagraphs(node) {
  if (node.name !== "p") return node.children?.flatMap(xhtmlParagraphs) ?? [];
  // Word joiners and hair spaces only guide the layout.
  const text = inlineText(node).replace(/[\u2060\u200a\u00ad\ufeff]/g, "");
  return { text: text.replace(/ *\n */g, "\n").trim() };
}

/** The blocks of a note that have prose, each without the marks of its list or quote. */
function markdownParagraphs(source) {
  const note = Note.of(source.replace(/\r\n?/g, "\n"));
  const paragraphs = [];
  for (let at = note.frontmatter.to; at < note.text.length;) {
    const { proseFrom, to } = note.blockAt(at);
    paragraphs.push({ text: note.text.slice(proseFrom, to) });
    at = to + 1;
  }
  return paragraphs;
}

/** How many sentences make a paragraph, in a treebank that marks none. */
const sentencesInParagraph = 5;

function conlluParagraphs(source) {
  const marksParagraphs = source.includes("# newpar");
  const paragraphs = [];
  for (const block of source.split(/\r?\n\r?\n/)) {
    const written = /^# text = (.*)$/m.exec(block)?.[1];
    if (!written) continue;
    // The German treebank spells opening and closing quotes as TeX does.
    const text = written.replaceAll("``", "„").replaceAll("''", "“");
    const rows = block
      .split(/\r?\n/)
      .flatMap((line) => (/^\d/.test(line) ? [line.split("\t")] : []));
    const last = paragraphs.at(-1);
    const startsParagraph = marksParagraphs
      ? /^# new(?:par|doc)/m.test(block)
      : last?.length === sentencesInParagraph || !/[.!?]\W*$/.test(last?.at(-1).text);
    if (!last || startsParagraph) paragraphs.push([]);
    paragraphs.at(-1).push({ text, rows });
  }
  return paragraphs.map((sentences) => ({
    text: sentences.map(({ text }) => text).join(" "),
    sentences,
    isRunningText: marksParagraphs,
  }));
}

const readers = {
  ".xhtml": (source) => xhtmlParagraphs(parseXml(source)),
  ".md": markdownParagraphs,
  ".conllu": conlluParagraphs,
};

function filesIn(place) {
  if (!existsSync(place)) throw new Error(`There is nothing at ${place}.`);
  if (!statSync(place).isDirectory()) return [place];
  return readdirSync(place)
    .filter((name) => !name.startsWith("."))
    .sort()
    .flatMap((name) => filesIn(path.join(place, name)));
}

export function readDocuments(places) {
  const files = places
    .flatMap(filesIn)
    .filter((file) => path.extname(file) in readers && !boilerplate.test(path.basename(file)));
  if (files.length === 0) throw new Error(`There is no XHTML, Markdown or CoNLL-U in ${places}.`);
  return files.map((file) => {
    try {
      const paragraphs = readers[path.extname(file)](readFileSync(file, "utf8"));
      return { file, paragraphs: paragraphs.filter(({ text }) => text.trim()) };
    } catch (error) {
      throw new Error(`${file} cannot be read: ${error.message}`, { cause: error });
    }
  });
}
