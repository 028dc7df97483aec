import { messageOf } from "../../text/error-message";
import type { Failure } from "./report";

export interface Decoded {
  text: string;
  /** What to tell the user, if the encoding had to be assumed. */
  note?: string;
}

/** The text of a file as editors and spreadsheets save it, without its byte-order mark. */
export function decode(input: Uint8Array | string): Decoded | Failure {
  if (typeof input === "string") return { text: input.replace(/^\uFEFF+/, "") };
  const wide = utf16Order(input);
  try {
    return decode(new TextDecoder(wide ?? "utf-8", { fatal: !wide }).decode(input));
  } catch {
    return decodeLegacy(input);
  }
}

/** Without a mark, UTF-16 shows by the zero half of each ASCII character. */
function utf16Order(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 1024);
  const zeros = (side: number): number => head.filter((b, i) => b === 0 && i % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(odd - even) <= head.length / 50) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Assumes Windows-1252, unless the bytes speak against it. */
function decodeLegacy(bytes: Uint8Array): Decoded | Failure {
  const asUtf8 = new TextDecoder().decode(bytes);
  // As a stream, since some versions of Node otherwise take a short cut through Latin-1.
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const partlyUtf8 = /[\u0080-\uFFFC]/.test(asUtf8);
  const anotherScript = /[\u0080-\uFFFF]{5}/.test(text);
  if (partlyUtf8 || anotherScript) {
    const line = lineAt(asUtf8, asUtf8.indexOf("\uFFFD"));
    return { error: `Line ${line} is in an encoding that cannot be told. Save the file as UTF-8.` };
  }
  const sample = /\w{0,12}[\u0080-\uFFFF]+\w{0,12}/.exec(text)?.[0] ?? "";
  return {
    text,
    note: `The file was read as Windows-1252. If “${sample}” looks wrong, save it as UTF-8.`,
  };
}

/** The value of JSON text, or the fault and, where the JavaScript engine says, its line. */
export function parseJson(text: string): { value: unknown } | Failure {
  if (!text.trim()) return { error: "It is empty." };
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    const cause = messageOf(error)
      .replace(/\s+/g, " ")
      .replace(/ is not valid JSON$/, "")
      .replace(
        /(in JSON )?at position (\d+).*/,
        (_, __, at: string) => `on line ${lineAt(text, Number(at))}`,
      );
    return { error: `It is not valid JSON: ${cause}.` };
  }
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
