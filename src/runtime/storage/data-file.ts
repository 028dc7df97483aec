import { isFields } from "../../rules/fields";
import { decode, parseJson } from "../../rules/formats/decode";
import type { Failure } from "../../rules/formats/report";
import { messageOf } from "../../text/error-message";
import { beforeTear, type Disk } from "../disk";

/** What the app provides for storing the settings. */
export interface StorageHost {
  disk: Disk & {
    readBinary(path: string): Promise<ArrayBuffer>;
    writeBinary(path: string, bytes: ArrayBuffer): Promise<void>;
  };
  /** The plugin's folder. */
  folder: string;
  /** These two read and write `data.json` as the app does, so that it can tell our writes from Sync's. */
  loadData(): Promise<unknown>;
  saveData(value: unknown): Promise<void>;
  /** Shows the user a message. */
  warn(message: string): void;
}

/**
 * What `data.json` held at one moment. Equal contents have the same `print`, which for a value is
 * its compact JSON. A file that is empty or stops short is `torn`, and that is the text left of it.
 */
export type DataFileContent = { print: string } & (
  { value: unknown } | (Failure & { torn?: string }) | { missing: true }
);

const missing: DataFileContent = { print: "", missing: true };

/** The plugin's `data.json`, and the backups of it as it was when it could not be read. */
export class DataFile {
  constructor(private readonly host: StorageHost) {}

  /** Never throws: a file that cannot be read has an `error`. */
  async read(): Promise<DataFileContent> {
    try {
      const value = await this.host.loadData();
      if (isFields(value) && Object.keys(value).length === 0) return missing;
      if (value !== null && value !== undefined) return holding(value);
    } catch {
      // Neither a throw nor an empty answer says whether the file is missing or corrupt.
    }
    return this.inspect();
  }

  /**
   * Writes `value` over `seen`, unless the file holds something else by now. Gives what it holds
   * afterwards, and the cause unless that is `value`. The host may hide a failure, or fail after writing.
   */
  async replace(
    seen: DataFileContent | null,
    value: unknown,
  ): Promise<{ content: DataFileContent; cause?: string } | "changed from outside"> {
    if ((await this.read()).print !== seen?.print) return "changed from outside";
    let cause = "the file did not take the change";
    try {
      await this.host.saveData(value);
    } catch (error) {
      cause = messageOf(error);
    }
    const content = await this.read();
    return content.print === holding(value).print ? { content } : { content, cause };
  }

  /** Copies the file to a name made from its content, so each content is kept once, and gives the path. */
  async backUp(seen: DataFileContent): Promise<string> {
    const { disk, folder } = this.host;
    const onDisk = await disk.exists(this.path);
    const content = !onDisk && "value" in seen ? seen.print : await this.content(this.path);
    const path = `${folder}/data.backup-${digest(content)}.json`;
    const isWhole = async (): Promise<boolean> =>
      (await disk.exists(path)) && digest(await this.content(path)) === digest(content);
    if (await isWhole()) return path;
    if (typeof content === "string") await disk.write(path, content);
    else await disk.writeBinary(path, content);
    if (await isWhole()) return path;
    throw new Error("the disk lost a part of its backup");
  }

  private async inspect(): Promise<DataFileContent> {
    try {
      if (!(await this.host.disk.exists(this.path))) return missing;
      const content = await this.content(this.path);
      const decoded = decode(typeof content === "string" ? content : bytesOf(content));
      const json = "error" in decoded ? decoded : parseJson(decoded.text);
      if ("value" in json) return holding(json.value);
      const text = beforeTear(new TextDecoder().decode(bytesOf(content))).trim();
      return { ...json, print: `#${digest(content)}`, torn: stopsShort(text) ? text : undefined };
    } catch (error) {
      return { print: "#", error: `It could not be opened: ${messageOf(error)}.` };
    }
  }

  /** A file's text, or its bytes if reading them as UTF-8 would lose some. */
  private async content(path: string): Promise<string | ArrayBuffer> {
    const { disk } = this.host;
    const text = await disk.read(path);
    return text.includes("\uFFFD") || text.includes("\0") ? disk.readBinary(path) : text;
  }

  private get path(): string {
    return `${this.host.folder}/data.json`;
  }
}

/**
 * Whether a text is the start of a JSON object and no more. One that has its last brace, at the
 * start of a line, is whole: its fault is a slip in editing, which the user will want to mend.
 */
function stopsShort(text: string): boolean {
  if (text === "") return true;
  if (!text.startsWith("{") || text.endsWith("\n}")) return false;
  let [depth, inString] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    if (char === '"') inString = !inString;
    else if (inString) at += Number(char === "\\");
    else if ("{[".includes(char)) depth++;
    else if ("}]".includes(char) && --depth === 0) return false;
  }
  return true;
}

function holding(value: unknown): DataFileContent {
  return { value, print: JSON.stringify(value) };
}

function bytesOf(content: string | ArrayBuffer): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
}

/** The length and the FNV-1a hash. */
function digest(content: string | ArrayBuffer): string {
  const bytes = bytesOf(content);
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return `${bytes.length}-${(hash >>> 0).toString(16)}`;
}
