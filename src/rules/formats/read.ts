import { isFields, isList } from "../fields";
import { type Rule, ruleLabel } from "../rule";
import {
  ownFormat,
  readConversion,
  readData,
  type StoredData,
  type StatedSettings,
} from "./stored";
import { ruleProblems } from "../validate";
import { messageOf } from "../../text/error-message";
import { isAutoReplacerRule } from "./auto-replacer";
import { decode, parseJson } from "./decode";
import { convertEasyTyping, isEasyTypingRule } from "./easy-typing";
import { convertEspanso } from "./espanso";
import type { Conversion, Failure, Report } from "./report";
import { convertWordList } from "./word-list";

export const maxImportBytes = 20 * 1024 * 1024;
const deepest = 100;

/** What a file holds, ready for `planImport` and `applyImport`. */
export interface Imported extends Report {
  rules: Rule[];
  disabledGroups: string[];
  /** The settings that the file states. Each section is empty for a file of rules alone. */
  changes: StatedSettings;
  /** Whether the ids came with the file. Ids made up here say nothing about which rule is which. */
  hasIds: boolean;
}

interface ImportSource {
  text: string;
  /** The file's name without its folder and extension. Empty for pasted text. */
  name: string;
  extension: string;
  /** What the text holds, if it is JSON. */
  json: unknown;
}

interface Format {
  recognizes: (source: ImportSource) => boolean;
  read: (source: ImportSource) => StoredData | Failure;
  hasIds?: true;
}

/** How JSON starts, and a word list that replaces a bracket does not. */
const jsonOpening = /^(\{ *["'\w][^\n,;\t]*:|\[ *\{|[{[] *\r?\n)/;

const espansoLine =
  /^(["']?(matches|global_vars|imports)["']? *:(\s|$)| *(- +)?(triggers?|regex): )/m;

/** The first format to recognise a file reads it. A file's name counts only when its content says nothing. */
const formats: Format[] = [
  {
    recognizes: ({ json }) => isList(json) && json.some(isEasyTypingRule),
    read: ({ json }) => finish("Easy Typing", convertEasyTyping(json as unknown[])),
  },
  {
    recognizes: ({ json, text }) =>
      json === undefined
        ? espansoLine.test(text) && !jsonOpening.test(text)
        : isFields(json) && "matches" in json && !("rules" in json),
    read: ({ text, name }) => finish("Espanso", convertEspanso(text, name)),
  },
  {
    // Ours, Auto Replacer's and Copymarky's, read as `data.json` is. Rules may also come bare.
    recognizes: ({ json }) => isFields(json) || (isList(json) && json.some(isFields)),
    read: ({ json }) =>
      readData(isList(json) || isLoneRule(json) ? { rules: [json].flat() } : json),
    hasIds: true,
  },
  {
    recognizes: ({ text, extension }) =>
      extension === "json" || jsonOpening.test(text.replace(/^\/\/ .*/gm, "").trimStart()),
    read: ({ text }) => {
      const json = parseJson(text);
      return "error" in json ? json : readData(json.value);
    },
  },
  {
    recognizes: ({ extension }) => /^ya?ml$/.test(extension),
    read: ({ text, name }) => finish("Espanso", convertEspanso(text, name)),
  },
];

const wordList: Omit<Format, "recognizes"> = {
  read: ({ text, name }) => finish("Word list", convertWordList(text, name)),
};

/** Reads a file, or pasted text, in any format that we know. Never throws. */
export function readImport(input: Uint8Array | string, fileName = ""): Imported | Failure {
  if (isTooLarge(input))
    return { error: "It is larger than 20 MB, which is the most that can be imported." };
  try {
    return readFile(input, fileName);
  } catch (error) {
    // A value of many megabytes can exhaust the stack of the regex engine.
    return { error: `It could not be read: ${messageOf(error)}.` };
  }
}

function readFile(input: Uint8Array | string, fileName: string): Imported | Failure {
  const decoded = decode(input);
  if ("error" in decoded) return decoded;
  const text = withoutFence(decoded.text);
  if (!text.trim()) return { error: "It is empty." };
  if (text.includes("\0")) {
    return { error: "It is not text. If it is a spreadsheet, save it as CSV first." };
  }

  const [, name = "", extension = ""] = /([^/\\]*?)(?:\.(\w+))?$/.exec(fileName) ?? [];
  const parsed = parseJson(text);
  const json = "value" in parsed ? parsed.value : undefined;
  if (isTooDeep(json)) return { error: `Its JSON is nested more than ${deepest} levels deep.` };
  const source = { text, name, extension: extension.toLowerCase(), json };
  const format = formats.find(({ recognizes }) => recognizes(source)) ?? wordList;
  const reading = format.read(source);
  if ("error" in reading) return { error: `${reading.error} ${decoded.note ?? ""}`.trim() };

  const { rules, disabledGroups } = reading.settings;
  const notes = [
    ...(decoded.note ? [decoded.note] : []),
    ...(reading.newer
      ? [`A newer version of ${ownFormat} wrote it, so some rules may not work.`]
      : []),
    ...reading.report.notes,
    ...rules.flatMap(problemNotes),
  ];
  const hasIds = format.hasIds ?? false;
  return { ...reading.report, notes, rules, disabledGroups, changes: reading.stated, hasIds };
}

function isLoneRule(json: unknown): boolean {
  if (!isFields(json) || "rules" in json) return false;
  return "find" in json || "words" in json || isAutoReplacerRule(json);
}

function finish(format: string, conversion: Conversion | Failure): StoredData | Failure {
  return "error" in conversion ? conversion : readConversion(format, conversion);
}

function isTooLarge(input: Uint8Array | string): boolean {
  if (input.length > maxImportBytes) return true;
  return typeof input === "string" && new TextEncoder().encode(input).length > maxImportBytes;
}

/** Unknown fields are kept, and comparing, saving or posting one this deep could exhaust the stack. */
function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= deepest || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

/** Rules that are shared in a note or a forum come in a code block. */
function withoutFence(text: string): string {
  return /^(`{3,}|~{3,})\w*\r?\n(.*)\n\1$/s.exec(text.trim())?.[2] ?? text;
}

function problemNotes(rule: Rule): string[] {
  const [problem] = ruleProblems(rule);
  return problem
    ? [`“${ruleLabel(rule)}” is kept, but cannot run until it is mended. ${problem.message}`]
    : [];
}
