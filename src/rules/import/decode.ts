import { messageOf } from "../validate";
import type { Failure } from "./report";

export interface Decoded {
  text: string;
  /** The bytes were not Unicode, so Windows-1252 was assumed. */
  guessed: boolean;
}

/** The text of a file as editors and spreadsheets save it, without its byte-order mark. */
export function decode(input: Uint8Array | string): Decoded {
  if (typeof input === "string") return { text: input.replace(/^\uFEFF+/, ""), guessed: false };
  const wide = utf16Order(input);
  try {
    return decode(new TextDecoder(wide ?? "utf-8", { fatal: !wide }).decode(input));
  } catch {
    return { text: decodeWindows1252(input), guessed: true };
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

/** Decoded as a stream, since some versions of Node otherwise take a short cut through Latin-1. */
function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252").decode(bytes, { stream: true });
}

export function parseJson(text: string): { value: unknown } | Failure {
  if (!text.trim()) return { error: "It is empty." };
  try {
    return { value: JSON.parse(text) };
  } catch (error) {
    return { error: `It is not valid JSON: ${messageOf(error).replace(/\.$/, "")}.` };
  }
}
