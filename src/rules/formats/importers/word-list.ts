import { show } from "../../fields";
import type { ImportSource } from "../importer";
import type { Conversion, Failure, Skipped } from "../report";
import { readTable, type CsvRow } from "../../../text/csv";
import { describeLine, filledLines, type NumberedLine, mostLinesMatch } from "../syntax/lines";
import { textRefusal } from "../unreadable";
import { readPair } from "../word-lines";

const findHeading =
  /^(find|from|search|trigger|typo|wrong|incorrect|misspel+(ing|ed|t)|mistake|error|abbr(eviation)?|short(cut)?|input|original|old|source|before|pattern|word|text|key|suchen?|falsch|(re)?chercher|buscar)( (what|for|text|word|form))?$/;
const replaceHeading =
  /^(replace(ment)?|with|to|right|correct(ion|ed)?|fix|expan(sion|ded)|long|full|phrase|output|new|target|after|result|value|ersetzen|richtig|remplacer|reemplazar)( (with|by|text|word|form))?$/;

/** Which cells of a row are the pair, and how many a row may have. */
interface Columns {
  find: number;
  replace: number;
  width: number;
}

/** The extensions of plain text and of tables. Any other names some other format. */
const listExtensions = /^(|csv|tsv|tab|txt|text|md|dat|dic|dict|list|lst|plain|plaintext|\d+)$/;

const advice = "A word list has two columns, or a header that names them “find” and “replace”.";

/** Makes one word-list rule of a two-column table. */
export function convertWordList({ text, name, extension }: ImportSource): Conversion | Failure {
  const refusal = textRefusal(text, extension);
  if (refusal) return refusal;
  if (!listExtensions.test(extension)) {
    return {
      error: `It is a .${extension} file in no known format. If it is a word list, end its name in .csv or .txt.`,
    };
  }
  const rows = readMarkdownTable(text) ?? readSignedLines(text) ?? readTable(text);
  const { body, columns, notes, skipped } = findBody(rows);
  const words = new Map<string, string>();
  let faults = 0;
  for (const row of body) {
    const [find = "", replace = ""] = [row.cells[columns.find], row.cells[columns.replace]];
    const fault = faultOf(row, columns);
    const clash = (words.get(find) ?? replace) !== replace && "An earlier row finds the same text.";
    const why = fault ?? clash;
    if (fault) faults++;
    if (why) skipped.push({ what: describe(row), why });
    else words.set(find, replace);
  }
  if (words.size === 0 || faults > body.length / 2) {
    const [first] = skipped;
    const cause = first ? `${first.what}: ${first.why}` : "It has no entries.";
    const asTable = rows.some(({ cells }) => cells.length > 1);
    return { error: `${asTable ? cause : "It is not in a known format."} ${advice}` };
  }
  const unlike = hasHeader(rows) ? undefined : otherKindOf([...words], text);
  if (unlike) return { error: `It looks like ${unlike}, not a word list. ${advice}` };
  const rule = { name: name || "Word list", findAs: "list", words: [...words], exactAccents: true };
  return { data: { rules: [rule] }, notes, skipped };
}

/** Lines that split in two by chance, by a sign that most of their pairs show. */
const chancePairs: [kind: string, sign: (find: string, replace: string) => boolean][] = [
  ["prose", (find, replace) => find.split(" ").length > (/[.?!:]$/.test(replace) ? 2 : 5)],
  [
    "a program",
    (find) => /^(const|let|var|set|export|local|def|import|alias|map|bind) \S+$/.test(find),
  ],
  ["a program", (find, replace) => /\w[([{]\S*$/.test(find) && /[)\]}]/.test(replace)],
  ["a program", (find, replace) => /^[\w.$]+$/.test(find) && /^[\w"'].*[\w"')];$/.test(replace)],
  ["markup", (find) => /^<[\w:-]+ [\w:-]+/.test(find)],
  [
    "a table of numbers",
    (find, replace) => /^-?\d[\d.,:/-]*$/.test(find) && /^-?\d[\d.,]*$/.test(replace),
  ],
];

function otherKindOf(pairs: [string, string][], text: string): string | undefined {
  // Quotation marks round every cell, or tabs between them, are no accident.
  if (mostLinesMatch(text, /^\s*"|\S\t/)) return undefined;
  const first = pairs.slice(0, 200);
  return chancePairs.find(
    ([, sign]) => first.filter(([find, replace]) => sign(find, replace)).length > first.length / 2,
  )?.[0];
}

/** The rows of a note's tables, with a header that says which column is which. */
function readMarkdownTable(text: string): CsvRow[] | undefined {
  const lines = filledLines(text).filter((line) => line.text.trimStart().startsWith("|"));
  const isDivider = (line?: NumberedLine): boolean =>
    /^\s*\|[ :|]*-[ :|-]*$/.test(line?.text ?? "");
  if (!isDivider(lines[1])) return undefined;
  return lines.flatMap((line, index) => {
    const cells = [...line.text.trim().matchAll(/\|((?:\\.|[^|])+|(?=\|))/g)].map(([, cell = ""]) =>
      cell.trim().replaceAll("\\|", "|").replaceAll("<br>", "\n"),
    );
    const row = { line: line.number, cells, unclosed: false };
    if (isDivider(line) || !cells.some(Boolean)) return [];
    if (!isDivider(lines[index + 1]) || columnsOf(row)) return row;
    return cells.length === 2 ? { ...row, cells: ["find", "replace"] } : row;
  });
}

/** A sign with spaces round it, ahead of any separator of a table, or any sign in a line with none. */
const signedLine = /^[^\t][^\t,;]*? (=|→|->|=>) |^(?![^]*[\t,;]).+?(=|→|->|＝)/;

/** The rows of a list that is written as in the rule editor, `teh = the`, if most of it is. */
function readSignedLines(text: string): CsvRow[] | undefined {
  const lines = text.split(/\r\n?|\n/);
  const first = lines.filter((line) => line.trim()).slice(0, 100);
  if (first.filter((line) => signedLine.test(line)).length <= first.length / 2) return undefined;
  return lines.flatMap((line, index) =>
    line.trim() ? { line: index + 1, cells: readPair(line) ?? [line], unclosed: false } : [],
  );
}

function headerIndex(rows: CsvRow[]): number {
  return rows.slice(0, 6).findIndex((row, index) => isHeader(row, rows.slice(0, index)));
}

/** Whether a table names its columns as a word list does. */
export function hasHeader(rows: CsvRow[]): boolean {
  return headerIndex(rows) >= 0;
}

/** Sets the title and the header aside. */
function findBody(rows: CsvRow[]): {
  body: CsvRow[];
  columns: Columns;
  notes: string[];
  skipped: Skipped[];
} {
  const at = headerIndex(rows);
  const header = rows[at];
  const columns = header && columnsOf(header);
  if (columns) {
    const notes = [`Line ${header.line} was taken as the header.`];
    if (header.cells.filter(Boolean).length > 2) notes.push("Its other columns were left out.");
    return {
      body: rows.slice(at + 1).filter(({ cells }) => cells.join() !== header.cells.join()),
      columns,
      notes,
      skipped: rows.slice(0, at).map((row) => ({ what: describe(row), why: "It is a title." })),
    };
  }
  // A sheet's table need not start in its first column.
  const full = rows.filter(({ cells }) => cells.filter(Boolean).length > 1);
  const find = Math.max(
    0,
    full.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity),
  );
  const [from, to] = full[0]?.cells.slice(find) ?? [];
  return {
    body: rows,
    columns: { find, replace: find + 1, width: find + 2 },
    notes: [`No header was found, so the first entry is ${show(from)} → ${show(to)}.`],
    skipped: [],
  };
}

/** Below what may be a pair, a row such as `from,to` is one more pair. `find,replace` never is. */
function isHeader(row: CsvRow, above: CsvRow[]): boolean {
  const isTitle = ({ cells }: CsvRow): boolean => cells.filter(Boolean).length < 2;
  return columnsOf(row) !== null && (above.every(isTitle) || /\breplace/i.test(row.cells.join()));
}

function columnsOf({ cells }: CsvRow): Columns | null {
  const headings = cells.map((cell) =>
    cell
      .toLowerCase()
      .replace(/[\s_:*-]+/g, " ")
      .trim(),
  );
  // Word's autocorrect table is headed "Replace" and "With".
  const find = headings.findIndex(
    (heading, index) =>
      findHeading.test(heading) || (heading === "replace" && headings[index + 1] === "with"),
  );
  const replace = headings.findIndex((heading, i) => i !== find && replaceHeading.test(heading));
  return find < 0 || replace < 0 ? null : { find, replace, width: cells.length };
}

function faultOf({ cells, unclosed }: CsvRow, { find, replace, width }: Columns): string | null {
  if (unclosed) return "A quotation mark is not closed. Inside quotes, write one as two.";
  if (cells.length > width) {
    return `It has ${cells.length} columns, not ${width}. Put quotes around text that holds the separator.`;
  }
  if (!cells[replace]) return "It has no replacement.";
  if (/^([\p{L}'’ -]+, )+[\p{L}'’ -]+,$/u.test(cells[replace]))
    return "It lists several candidates.";
  return cells[find]?.trim() ? null : "It has nothing to find.";
}

function describe({ line, cells }: CsvRow): string {
  return describeLine(line, cells.find(Boolean));
}
