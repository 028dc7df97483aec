import type { DataAdapter, Plugin } from "obsidian";
import { isFields } from "../rules/fields";
import { decode, parseJson } from "../rules/formats/decode";
import type { Failure } from "../rules/formats/report";
import { messageOf } from "../text/error-message";
import { pluginPath } from "./plugin-path";

/** What `data.json` held at one moment. Two snapshots of the same content have the same `print`. */
export type DataFileContent = { print: string } & (
  { value: unknown } | Failure | { missing: true }
);

const missing: DataFileContent = { print: "", missing: true };

/** The plugin's `data.json`, and the copies kept beside it. */
export class DataFile {
  constructor(private readonly plugin: Plugin) {}

  /** Never throws: a file that cannot be read is a snapshot with an `error`. */
  async read(): Promise<DataFileContent> {
    try {
      const value: unknown = await this.plugin.loadData();
      if (isFields(value) && Object.keys(value).length === 0) return missing;
      if (value !== null && value !== undefined) return holding(value);
    } catch {
      // Neither a throw nor an empty answer says whether the file is missing or corrupt.
    }
    return this.inspect();
  }

  /** Throws unless the file holds `value` afterwards: the host may hide a failure, or fail after writing. */
  async write(value: unknown): Promise<DataFileContent> {
    let cause = "the file did not take the change";
    try {
      await this.plugin.saveData(value);
    } catch (error) {
      cause = messageOf(error);
    }
    const snapshot = await this.read();
    if (snapshot.print !== holding(value).print) throw new Error(cause);
    return snapshot;
  }

  /** Copies the file to a name made from its content, so each content is kept once, and gives the path. */
  async keepCopy(snapshot: DataFileContent): Promise<string> {
    const onDisk = await this.adapter.exists(this.path);
    const content = !onDisk && "value" in snapshot ? snapshot.print : await this.content(this.path);
    const path = pluginPath(this.plugin, `data.backup-${digest(content)}.json`);
    const kept = (await this.adapter.exists(path)) && digest(await this.content(path));
    if (kept === digest(content)) return path;
    if (typeof content === "string") await this.adapter.write(path, content);
    else await this.adapter.writeBinary(path, content);
    return path;
  }

  private async inspect(): Promise<DataFileContent> {
    try {
      if (!(await this.adapter.exists(this.path))) return missing;
      const content = await this.content(this.path);
      const decoded = decode(typeof content === "string" ? content : bytesOf(content));
      const json = "error" in decoded ? decoded : parseJson(decoded.text);
      return "value" in json ? holding(json.value) : { ...json, print: `#${digest(content)}` };
    } catch (error) {
      return { print: "#", error: `It could not be opened: ${messageOf(error)}.` };
    }
  }

  /** A file's text, or its bytes if reading them as UTF-8 would lose some. */
  private async content(path: string): Promise<string | ArrayBuffer> {
    const text = await this.adapter.read(path);
    return text.includes("\uFFFD") || text.includes("\0") ? this.adapter.readBinary(path) : text;
  }

  private get adapter(): DataAdapter {
    return this.plugin.app.vault.adapter;
  }

  private get path(): string {
    return pluginPath(this.plugin, "data.json");
  }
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
