import { readFileSync } from "node:fs";
import type { Imported } from "../../src/rules/formats/imported";
import { readImport } from "../../src/rules/formats/read";
import { readData, type StoredData } from "../../src/rules/formats/stored";

export function sample(name: string): string {
  return readFileSync(`${import.meta.dirname}/samples/${name}`, "utf8");
}

/** Reads a file that ought to import. Anything but text or bytes is written as JSON first. */
export function imported(input: unknown, fileName?: string): Imported {
  const raw = typeof input === "string" || ArrayBuffer.isView(input);
  const result = readImport(raw ? (input as string | Uint8Array) : JSON.stringify(input), fileName);
  if ("error" in result) throw new Error(result.error);
  return result;
}

/** Reads data that ought to open as `data.json`. */
export function opened(value: unknown): StoredData {
  const result = readData(value);
  if ("error" in result) throw new Error(result.error);
  return result;
}

/** Calls the function of an imported rule, as the sandbox would for this match. */
export function call(source: string | undefined, match: RegExpExecArray | null = null): unknown {
  return new Function("occurrence", `return (${source})(occurrence)`)({ match });
}
