import { messageOf } from "../../text/error-message";
import { mostExceptions } from "../exceptions";
import { type Rule, ruleLabel } from "../rule";
import { ruleProblems } from "../validate";
import { decode, parseJson } from "./decode";
import { type Imported, type ImportFile, type ImportJob, maxImportBytes } from "./imported";
import type { ImportSource, ScriptRunner } from "./importer";
import { importers, wordList } from "./importers";
import type { Failure } from "./report";
import { ownFormat, readConversion } from "./stored";

const deepest = 100;

/** What an import can use besides the file. */
interface ImportContext extends Pick<ImportJob, "included"> {
  sandbox?: ScriptRunner;
}

/** Reads a file, or pasted text, in any format that we know. Never throws. */
export function readImport(
  input: Uint8Array | string,
  fileName = "",
  context: ImportContext = {},
): Imported | Failure {
  try {
    return readFile({ input, fileName }, context);
  } catch (error) {
    // A value of many megabytes can exhaust the stack of the regex engine.
    return { error: `It could not be read: ${messageOf(error)}.` };
  }
}

function readFile(file: ImportFile, { sandbox, included }: ImportContext): Imported | Failure {
  const refersTo = new Set<string>();
  const unreadable: string[] = [];
  const include = (path: string): ImportSource[] => {
    refersTo.add(path);
    const files = included && Object.keys(included).includes(path) ? included[path] : [];
    return (files ?? []).flatMap((other) => {
      const opened = open(other);
      if (!("error" in opened)) return { ...opened, sandbox, include };
      unreadable.push(`“${other.fileName}” was not read. ${opened.error}`);
      return [];
    });
  };
  const opened = open(file);
  if ("error" in opened) return opened;
  const source = { ...opened, sandbox, include };
  const importer =
    importers.find((candidate) => candidate.recognizes(source)) ??
    importers.find(({ extensions }) => extensions?.includes(source.extension)) ??
    wordList;
  const converted = importer.convert(source);
  const reading = "data" in converted ? readConversion(importer.label, converted) : converted;
  if ("error" in reading) return { error: `${reading.error} ${opened.note ?? ""}`.trim() };

  const { rules, disabledGroups, exceptions } = reading.settings;
  if (exceptions.length > mostExceptions)
    return {
      error: `It holds over ${mostExceptions.toLocaleString("en")} exceptions, which is the limit.`,
    };
  const notes = [
    ...(opened.note ? [opened.note] : []),
    ...unreadable,
    ...(reading.newer
      ? [`A newer version of ${ownFormat} wrote it, so some rules may not work.`]
      : []),
    ...reading.report.notes,
    ...rules.flatMap(problemNotes),
  ];
  return {
    ...reading.report,
    notes,
    rules,
    disabledGroups,
    exceptions,
    changes: reading.stated,
    hasIds: importer.hasIds ?? false,
    refersTo: [...refersTo],
  };
}

/** A file's text and JSON, with what to tell the user if its encoding had to be assumed. */
type OpenedFile = Omit<ImportSource, "sandbox" | "include"> & { note?: string };

function open({ input, fileName }: ImportFile): OpenedFile | Failure {
  if (isTooLarge(input))
    return { error: "It is larger than 20 MB, which is the most that can be imported." };
  const decoded = decode(input);
  if ("error" in decoded) return decoded;
  const text = withoutFence(decoded.text.replace(/\r\n?/g, "\n"));
  if (!text.trim()) return { error: "It is empty." };
  if (text.includes("\0")) {
    return { error: "It is not text. If it is a spreadsheet, save it as CSV first." };
  }
  const parsed = parseJson(text);
  const json = "value" in parsed ? parsed.value : undefined;
  if (isTooDeep(json)) return { error: `Its JSON is nested more than ${deepest} levels deep.` };
  const [, folder = "", name = "", extension = ""] =
    /^(.*[/\\])?(.*?)(?:\.(\w+))?$/s.exec(fileName) ?? [];
  return { text, json, folder, name, extension: extension.toLowerCase(), note: decoded.note };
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
  return /^(`{3,}|~{3,})\w*\n(.*)\n\1$/s.exec(text.trim())?.[2] ?? text;
}

function problemNotes(rule: Rule): string[] {
  const [problem] = ruleProblems(rule);
  return problem
    ? [`“${ruleLabel(rule)}” is kept, but cannot run until it is mended. ${problem.message}`]
    : [];
}
