import { findFrontmatter } from "../../markdown/frontmatter";
import { decode } from "./decode";
import { type ImportFile, maxImportBytes } from "./imported";
import type { ImportSource } from "./importer";
import type { Failure } from "./report";
import { jsonIn } from "./syntax/json";
import { isZip, unpack } from "./syntax/zip";
import { archiveRefusal, binaryRefusal } from "./unreadable";

const deepest = 100;

export interface OpenedFile extends Omit<ImportSource, "sandbox" | "include"> {
  /** What had to be assumed or left out to get at the text. */
  notes: string[];
}

/** A file's text and JSON. Of a zip archive, it opens the file that has one of `archivedNames`. */
export function openFile(
  { input, fileName }: ImportFile,
  archivedNames: string[],
): OpenedFile | Failure {
  if (isTooLarge(input)) {
    return { error: "It is larger than 20 MB, which is the most that can be imported." };
  }
  const content = typeof input === "string" ? { input, notes: [] } : unwrap(input, archivedNames);
  if ("error" in content) return content;
  const decoded = decode(content.input);
  if ("error" in decoded) return decoded;

  const [, folder = "", name = "", suffix = ""] =
    /^(.*[/\\])?(.*?)(?:\.([\w-]+))?$/s.exec(fileName) ?? [];
  const whole = decoded.text.replace(/\r\n?/g, "\n");
  const isNote = suffix.toLowerCase() === "md";
  const { text, language } = isNote ? rulesInNote(whole) : withoutFence(whole);
  if (text.includes("\0")) {
    return { error: "It is not text. If it is a spreadsheet, save it as CSV first." };
  }
  const json = jsonIn(text);
  if (isTooDeep(json)) return { error: `Its JSON is nested more than ${deepest} levels deep.` };
  const extension = content.input === input ? (language || suffix).toLowerCase() : "";
  const notes = [...content.notes, ...(decoded.note ? [decoded.note] : [])];
  return { text, wholeText: whole, json, folder, name, extension, notes };
}

/** The bytes to read as text: the file's own, or those of the file that matters in an archive. */
function unwrap(
  bytes: Uint8Array,
  archivedNames: string[],
): { input: Uint8Array; notes: string[] } | Failure {
  if (!isZip(bytes)) return binaryRefusal(bytes) ?? { input: bytes, notes: [] };
  const isWanted = (path: string): boolean => archivedNames.includes(path.replace(/.*\//, ""));
  const unpacked = unpack(bytes, isWanted, maxImportBytes);
  if ("error" in unpacked) return unpacked;
  const { file, paths } = unpacked;
  if (!file) return archiveRefusal(paths);
  const packaging = /\/$|^(mimetype$|META-INF\/|__MACOSX\/)/;
  const others = paths.filter((path) => path !== file.path && !packaging.test(path));
  const listed = others.slice(0, 5).join(", ") + (others.length > 5 ? " and more" : "");
  const note = `Only ${file.path} was read from the archive, and not ${listed}.`;
  return { input: file.bytes, notes: others.length > 0 ? [note] : [] };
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

/** Text with all but its rules blanked, so that lines keep their numbers, and its code block's language. */
interface RuleText {
  text: string;
  language?: string;
}

/** Rules that are shared in a forum come in a code block. */
function withoutFence(text: string): RuleText {
  const [, , language, body] = /^(`{3,}|~{3,})(\w*)(\n.*)\n\1$/s.exec(text.trim()) ?? [];
  return { text: body === undefined ? text : `${body}\n`, language };
}

/** The rules of a note are in its code blocks or, if it has none, in all that follows its properties. */
function rulesInNote(note: string): RuleText {
  const { to } = findFrontmatter(note);
  const body = note.slice(0, to).replace(/.+/g, "") + note.slice(to);
  let fence = "";
  let language: string | undefined;
  const lines = body.split("\n").map((line) => {
    const [, marks = "", word] = /^(`{3,}|~{3,}) *([\w-]*) *$/.exec(line) ?? [];
    if (fence && (word || !marks.startsWith(fence))) return line;
    fence = fence ? "" : marks;
    language ??= word;
    return "";
  });
  return language === undefined ? { text: body } : { text: lines.join("\n"), language };
}
