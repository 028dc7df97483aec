import type { Failure } from "./report";
import { mostLinesMatch } from "./syntax/lines";

const asCsv = "If it holds two columns, save it as CSV.";

/** Formats that are not text, by their first bytes. */
const binaryFormats: [signature: RegExp, why: string][] = [
  [
    /^bplist/,
    "It is a binary property list. On a Mac, “plutil -convert xml1” turns it into one that can be read.",
  ],
  [/^%PDF-/, "It is a PDF."],
  [/^\xd0\xcf\cQ\xe0/, `It is an old Microsoft Office file. ${asCsv}`],
  [/^SQLite format 3/, "It is an SQLite database. Export the list from the app that made it."],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "It is a picture."],
  [/^(.\x8b|7z\xbc\xaf|Rar!)/s, "It is an archive other than zip. Unpack it first."],
];

/** Kinds of zip archive, by a file that each holds. */
const archiveFormats: [path: RegExp, why: string][] = [
  [/^xl\//, `It is an Excel workbook. ${asCsv}`],
  [/^word\//, "It is a Word document."],
  [/^content\.xml$/, `It is an OpenDocument file. ${asCsv}`],
  [/\[[\dA-F-]{36}\]\.json$/i, "It is a collection of Alfred snippets, which cannot be imported."],
];

type Sign = (text: string, extension: string) => boolean;

const vimLine =
  /^\s*:?(?:[ic]?(?:nore)?ab(?:b|br|bre|brev|brevi|breviate)?|[ic]?norea|ia|Abolish!?)[ \t]+\S+[ \t]+\S/;
const unfit = "which cannot be imported.";

/** Text formats that no importer reads, and that could be taken for a word list. */
const textFormats: [sign: Sign, why: string][] = [
  [
    (text, extension) =>
      /^(g?vim(rc)?)$/.test(extension) ||
      /^\s*(iabbrev|inoreabbrev|Abolish)\s/m.test(text) ||
      mostLinesMatch(text, vimLine, /^\s*"/),
    `It is a vim script, ${unfit}`,
  ],
  [(text) => /^\s*\{\\rtf/.test(text), "It is rich text (RTF). Save it as plain text."],
  [(text) => /^\s*<(!doctype html|html\b)/i.test(text), "It is a web page (HTML)."],
  [(text) => /^\s*<(\?xml|!DOCTYPE|plist\b)/.test(text), "It is XML of an unknown kind."],
  [
    (text) => /^snippet \S.*\n(\t|[^]*\nendsnippet)/m.test(text),
    `It holds snippets for UltiSnips or SnipMate, ${unfit}`,
  ],
  [(text) => /^\(define-abbrev-table /m.test(text), `It holds Emacs abbreviations, ${unfit}`],
  [(text) => /^#!\s*\//.test(text), `It is a script, ${unfit}`],
  [
    (text) => /^\[[\w .-]+\]\n+[\w.-]+ *=/m.test(text),
    `It is a settings file (INI or TOML), ${unfit}`,
  ],
];

export function binaryRefusal(bytes: Uint8Array): Failure | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  const why = binaryFormats.find(([signature]) => signature.test(head))?.[1];
  return why ? { error: why } : undefined;
}

/** Why a zip archive with these files cannot be read. */
export function archiveRefusal(paths: string[]): Failure {
  const known = archiveFormats.find(([sign]) => paths.some((path) => sign.test(path)));
  const other = `It is a zip archive, but not LibreOffice’s or Gboard’s. Unpack it first or, if it is a spreadsheet, save it as CSV.`;
  return { error: known?.[1] ?? other };
}

export function textRefusal(text: string, extension: string): Failure | undefined {
  const head = text.slice(0, 50_000);
  const why = textFormats.find(([sign]) => sign(head, extension))?.[1];
  return why ? { error: why } : undefined;
}
