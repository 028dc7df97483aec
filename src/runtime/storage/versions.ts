import type { Fields } from "../../rules/fields";
import { readData, sections, writeData } from "../../rules/formats/stored";
import type { Settings } from "../../rules/settings";
import { type Disk, filesIn, readJson, writeNewFile } from "../disk";

/** What `data.json` held from some time on. */
export interface Version {
  time: number;
  /** The file's value, as compact JSON. */
  json: string;
  settings: Settings;
}

/** A version that is still to be written. With `isEdit`, the user made it from the one before. */
type NewVersion = Omit<Version, "time"> & { isEdit: boolean };

const mostEarlierVersions = 10;

/**
 * Copies of `data.json`. The newest is the last good copy, and the others are earlier versions.
 * Each is a new file that is read back before an older one goes, so a torn write costs none.
 */
export class Versions {
  private newest: Version | undefined;
  private waiting: NewVersion[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly folder: string,
  ) {}

  async lastGood(): Promise<Version | undefined> {
    for (const time of this.newest ? [] : await this.times()) {
      this.newest = await this.read(time).catch(() => undefined);
      if (this.newest) break;
    }
    return this.newest;
  }

  /** Every version that can be read, newest first. */
  async all(): Promise<Version[]> {
    const reads = (await this.times()).map((time) => this.read(time).catch(() => undefined));
    return (await Promise.all(reads)).filter((version) => version !== undefined);
  }

  /** Whether this JSON is the last good copy. */
  isKept(json: string): boolean {
    return this.newest?.json === json;
  }

  /**
   * Makes a version the last good copy. The copy before it stays as an earlier version, unless this
   * one is an edit of it or only adds rules. If it throws, the next call writes both versions.
   */
  async keep(version: NewVersion): Promise<void> {
    const last = this.waiting.at(-1);
    if (last?.isEdit && version.isEdit) this.waiting.pop();
    if (this.waiting.at(-1)?.json !== version.json) this.waiting.push(version);
    for (let next = this.waiting[0]; next; next = this.waiting[0]) {
      await this.write(next);
      this.waiting.shift();
    }
  }

  private async write({ json, settings, isEdit }: NewVersion): Promise<void> {
    const previous = await this.lastGood();
    if (previous?.json === json) return;
    // It comes after all others, whatever the clock says.
    const time = Math.max(Date.now(), ((await this.times())[0] ?? 0) + 1);
    await writeNewFile(this.disk, this.pathOf(time), json);
    this.newest = { time, json, settings };
    if (!previous) return;
    const isReplaced = isEdit || !losesRules(previous.settings, settings);
    // A file that cannot be removed is only one earlier version more.
    await (isReplaced ? this.disk.remove(this.pathOf(previous.time)) : this.prune()).catch(
      () => {},
    );
  }

  /** The version with the most rules always stays, so that many small changes cannot push it out. */
  private async prune(): Promise<void> {
    const old = (await this.times()).slice(1 + mostEarlierVersions);
    if (old.length === 0) return;
    const [fullest] = (await this.all()).sort((a, b) => sizeOf(b.settings) - sizeOf(a.settings));
    for (const time of old) if (time !== fullest?.time) await this.disk.remove(this.pathOf(time));
  }

  private async read(time: number): Promise<Version | undefined> {
    const value = await readJson(this.disk, this.pathOf(time));
    const stored = readData(value);
    if ("error" in stored || stored.newer) return undefined;
    return { time, json: JSON.stringify(value), settings: stored.settings };
  }

  /** Newest first. */
  private async times(): Promise<number[]> {
    const names = (await filesIn(this.disk, this.folder)).map((path) =>
      /\/(\d+)\.json$/.exec(path),
    );
    return names.flatMap((name) => (name ? Number(name[1]) : [])).sort((a, b) => b - a);
  }

  private pathOf(time: number): string {
    return `${this.folder}/${time}.json`;
  }
}

/** The number of rules, with each entry of a word list as one more. */
function sizeOf({ rules }: Settings): number {
  return rules.reduce((sum, { words }) => sum + 1 + words.length, 0);
}

/** The rules of `version` with the typing, paste and clip settings of `current`. */
export function withRulesOf(version: Settings, current: Settings): Settings {
  return { ...version, ...Object.fromEntries(sections.map((name) => [name, current[name]])) };
}

/** Whether `after` differs from `before` by more than added rules and the general settings. */
export function losesRules(before: Settings, after: Settings): boolean {
  const ids = new Set(before.rules.map(({ id }) => id));
  const rules = after.rules.filter(({ id }) => ids.has(id));
  return !isSameJson(writeData(before), writeData(withRulesOf({ ...after, rules }, before)));
}

/** Whether two values would be stored alike, in whatever order their fields come. */
export function isSameJson(one: unknown, other: unknown): boolean {
  if (typeof one !== "object" || typeof other !== "object" || !one || !other) return one === other;
  if (Array.isArray(one) !== Array.isArray(other)) return false;
  const [a, b] = [one as Fields, other as Fields];
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].every((key) =>
    isSameJson(a[key], b[key]),
  );
}
