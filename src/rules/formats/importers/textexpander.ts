import { type Fields, isFields, isList, isText, show } from "../../fields";
import { type Draft, expansion, firesAnywhere, gatherPairs, pairDrafts } from "../drafts";
import type { ImportSource } from "../importer";
import { attempt, type Conversion, type Failure, type Skipped, Unsupported } from "../report";
import { describeLine } from "../syntax/lines";
import { readTable } from "../../../text/csv";
import { plistValue, readXml } from "../syntax/xml";
import { convertMacros } from "./textexpander-macros";
import { hasHeader } from "./word-list";

interface TextExpanderSnippet {
  what: string;
  abbreviation: string;
  content: string;
  label: string;
  /** Why it cannot be carried over, if that is plain from the file. */
  fault?: string;
  fields?: Draft;
}

const quotedCell = String.raw`"(?:[^"\\]|\\"(?![,\n])|\\|"")*"`;
/** Three quoted cells, or two if the second escapes its quotation marks with a backslash. */
const ownFirstRow = new RegExp(
  String.raw`^\s*${quotedCell},(?:${quotedCell},|(?="[^"]*\\"[^,\n]))${quotedCell}$`,
  "m",
);
const ownHeader = /^\s*"?abbreviation"?[,;\t]"?(snippet|content)"?[,;\t]"?label"?\n/i;
const macro = /%(\||clipboard|fill\w*:|snippet:|key:)/;

/** CSV does not say which snippets are scripts, but many show it. */
const script = /^#! ?\/.*\n.*\S|\bTextExpander\.\w|^tell application "/s;

/** By `abbreviationMode`: the case must be exact, is ignored, or carries over to the output. */
const caseModes: Record<string, Draft> = { 1: { ignoreCase: true }, 2: { keepCase: true } };

function isPlist(text: string): boolean {
  return /^\s*</.test(text) && text.includes("<key>snippetsTE2</key>");
}

export function isTextExpander({ text, json }: ImportSource): boolean {
  if (isPlist(text) || ownHeader.test(text)) return true;
  if (json !== undefined || /^\s*[<[{]/.test(text)) return false;
  const head = text.slice(0, 20_000);
  const rows = readTable(head);
  if (rows.some(({ cells }) => cells.length <= 3 && macro.test(cells[1] ?? ""))) return true;
  return !hasHeader(rows) && ownFirstRow.exec(head)?.index === 0;
}

/** Reads a group of TextExpander's, as CSV or as a `.textexpander` file. aText's CSV is the same. */
export function convertTextExpander({ text, name }: ImportSource): Conversion | Failure {
  const snippets = isPlist(text) ? readPlist(text) : readCsv(text);
  if ("error" in snippets) return snippets;
  const notes = [
    "An abbreviation fires at once, after white space or at the start of a line.",
    firesAnywhere("TextExpander"),
  ];
  if (!isPlist(text)) {
    notes.push(
      "CSV does not mark scripts. One that is not listed as left out writes its own code.",
    );
  }
  const skipped: Skipped[] = [];
  const contents = new Map(
    snippets
      .filter(({ fault }) => !fault)
      .map(({ abbreviation, content }) => [abbreviation, content] as const)
      .reverse(),
  );
  const seen = new Set<string>();
  const drafts = snippets.flatMap(({ what, abbreviation, content, label, fault, fields }) =>
    attempt(what, skipped, () => {
      if (fault) throw new Unsupported(fault);
      if (!abbreviation) throw new Unsupported("It has no abbreviation.");
      if (!content) throw new Unsupported("It has no text.");
      if (seen.has(abbreviation))
        throw new Unsupported("An earlier snippet has this abbreviation.");
      const remarks = new Set<string>();
      const { replaceAs, replace } = convertMacros(content, contents, remarks);
      seen.add(abbreviation);
      for (const remark of remarks) notes.push(`${what}: ${remark}`);
      const draft = { ...expansion, startsAfter: " ", ...fields, name: label, replaceAs };
      return pairDrafts([[abbreviation, replace]], draft);
    }).flat(),
  );
  const title = name || "TextExpander";
  return { data: { rules: gatherPairs(drafts, { title, notes }) }, notes, skipped };
}

function readCsv(text: string): TextExpanderSnippet[] {
  const isBroken = ({ unclosed, cells }: { unclosed: boolean; cells: string[] }): boolean =>
    unclosed || cells.length > 3;
  // Some files write a quotation mark inside a cell as `\"`, and not as `""`.
  const [rows = []] = [text, text.replaceAll('\\"', '""')]
    .map(readTable)
    .sort((a, b) => a.filter(isBroken).length - b.filter(isBroken).length);
  return rows.slice(ownHeader.test(text) || hasHeader(rows.slice(0, 1)) ? 1 : 0).map((row) => {
    const [abbreviation = "", content = "", label = ""] = row.cells;
    const isScript = script.test(content) || /\((Java|Apple|shell ?)Script\)/i.test(label);
    const kind = isScript ? "It is a script." : undefined;
    const fault = isBroken(row) ? "It is not three cells in quotation marks." : kind;
    return {
      what: describeLine(row.line, abbreviation || label),
      abbreviation,
      content,
      label,
      fault,
    };
  });
}

function readPlist(text: string): TextExpanderSnippet[] | Failure {
  const root = readXml(text);
  if ("error" in root) return root;
  const file = plistValue(root);
  const { snippetsTE2: entries, groupInfo } = isFields(file) ? file : ({} as Fields);
  if (!isList(entries)) return { error: "It is a TextExpander file with no list of snippets." };
  // A group can let its abbreviations fire after any character.
  const anywhere = isFields(groupInfo) && groupInfo.expandAfterMode === "2";
  return entries.map((entry, index) => {
    const field = (key: string): string =>
      isFields(entry) && isText(entry[key]) ? entry[key] : "";
    const [abbreviation, label] = [field("abbreviation"), field("label")];
    return {
      what: abbreviation || label ? show(abbreviation || label) : `Snippet ${index + 1}`,
      abbreviation,
      content: field("plainText").replace(/\r\n?/g, "\n"),
      label,
      fault: Number(field("snippetType")) > 1 ? "It is a script." : undefined,
      fields: {
        ...caseModes[Number(field("abbreviationMode"))],
        ...(anywhere && { startsAfter: "" }),
      },
    };
  });
}
