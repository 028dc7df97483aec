import type { Report } from "../../rules/formats/report";
import { ownFormat, readData, writeData } from "../../rules/formats/stored";
import { defaultSettings, type Settings } from "../../rules/settings";
import { messageOf } from "../../text/error-message";
import { Queue } from "../../worker/queue";
import { Listeners } from "../listeners";
import { DataFile, type DataFileContent, type StorageHost } from "./data-file";
import { isSameJson, losesRules, type Version, Versions, withRulesOf } from "./versions";

type SettingsChange = (settings: Settings) => Settings;

/** Why the file must not be written over, and where its backup is, if one could be made. */
interface Lock {
  cause: string;
  backup: string | null;
}

/** The settings in force, kept in step with `data.json` without ever losing what either holds. */
export class Store {
  private readonly file: DataFile;
  private readonly versions: Versions;
  private readonly listeners = new Listeners<Settings>();
  private current = defaultSettings;
  /** Whether the settings in force came from the file or its last good copy. */
  private loaded = false;
  private lastReport: Report | null = null;
  /** The file as it was last read or written. */
  private seen: DataFileContent | null = null;
  /** Whether the file holds something that a save would not give back. */
  private needsBackup = false;
  /** The edits that the file lacks. */
  private unsaved: SettingsChange[] = [];
  /** The JSON of the last write that failed, and how many of the unsaved edits it held. */
  private failedWrite: { json: string; edits: number } | null = null;
  /** Whether the next save replaces the rules as a whole, so that the old ones must be kept. */
  private replacing = false;
  private lock: Lock | null = null;
  /** Why the file lacks the settings in force, when it is not locked. */
  private failure: string | null = null;
  /** Runs reads and writes one at a time. */
  private readonly queue = new Queue();

  constructor(private readonly host: StorageHost) {
    this.file = new DataFile(host);
    this.versions = new Versions(host.disk, `${host.folder}/versions`);
  }

  get settings(): Settings {
    return this.current;
  }

  /** Whether nothing is stored, not even a file that cannot be read, and nothing has been changed. */
  get isFirstStart(): boolean {
    return !this.loaded && this.current === defaultSettings && this.problem === null;
  }

  /** What was converted or mended in reading the file, if anything was. It lasts until the next save. */
  get report(): Report | null {
    return this.lastReport;
  }

  /** Why the settings in force are not reaching the file, in words for the user. */
  get problem(): string | null {
    if (!this.lock) return this.failure;
    const { cause, backup } = this.lock;
    const kept = backup ? `A copy is at ${backup}.` : "No copy of it could be made.";
    return `Live Replace is leaving its data.json as it is, and will not save edits. ${cause} ${kept}`;
  }

  /** Whether the file is unreadable or newer. Edits then last only until the plugin unloads. */
  get readOnly(): boolean {
    return this.lock !== null;
  }

  /** Whether to offer `startOver`: the store is read-only, and a backup of the file is safe. */
  get canStartOver(): boolean {
    return Boolean(this.lock?.backup);
  }

  /** Calls `listener` when the settings, the problem or the report change. Gives a way to stop. */
  subscribe(listener: (settings: Settings) => void): () => void {
    return this.listeners.add(listener);
  }

  /** Reads the file, at the start and whenever it changes from outside. Never writes to it. */
  load(): Promise<void> {
    return this.queue.add(() => this.refresh());
  }

  /**
   * Applies an edit at once, and saves it soon. If the file changes from outside first, `change` is
   * applied again to what arrived: it should be pure, and find rules by their id.
   */
  update(change: SettingsChange): void {
    const next = change(this.current);
    if (next === this.current) return;
    this.current = next;
    this.unsaved.push(change);
    if (this.lock && this.unsaved.length === 1) this.warn();
    void this.save();
    this.notify();
  }

  /** Saves what the file lacks, if anything: this is how to try again after a failure. */
  save(): Promise<void> {
    return this.queue.add(async () => {
      const isDue = (): boolean => this.unsaved.length > 0 || this.failure !== null;
      if (!isDue()) return;
      // Sync may have changed the file without the host having said so yet.
      await this.refresh();
      if (isDue() && !this.lock) await this.write();
    });
  }

  /** Writes the settings in force over an unreadable or newer file. Does nothing unless `canStartOver`. */
  startOver(): Promise<void> {
    return this.queue.add(async () => {
      const agreed = this.seen?.print;
      await this.refresh();
      if (!this.canStartOver || this.seen?.print !== agreed) return;
      this.lock = null;
      this.replacing = true;
      await this.write();
      this.notify();
    });
  }

  /** The kept versions that hold something which the settings in force do not, newest first. */
  earlierVersions(): Promise<Version[]> {
    return this.queue.add(async () => {
      const all = await this.versions.all();
      return all.filter(
        ({ settings }, index) =>
          all.findIndex((other) => isSameJson(other.settings, settings)) === index &&
          losesRules(settings, this.current),
      );
    });
  }

  /** Puts a version's rules in force. Those that it replaces become an earlier version. */
  restore({ settings }: Version): void {
    this.replacing = true;
    this.update((current) => withRulesOf(settings, current));
  }

  private async refresh(): Promise<void> {
    const content = await this.file.read();
    const known = content.print === this.seen?.print;
    if (known && (!this.lock || this.lock.backup)) return;
    this.seen = content;
    const earlierProblem = this.problem;
    const wasLocked = this.lock !== null;

    const cause = await this.adopt(content);
    if (wasLocked && !cause && this.unsaved.length > 0)
      this.failure ??= "Your edits from while data.json was read-only are not saved yet.";
    // Locked before the backup is awaited, so that `readOnly` is never false for a bad file.
    this.lock = cause ? { cause, backup: null } : null;
    if (this.lock) this.lock.backup = await this.file.backUp(content).catch(() => null);
    const isNews = this.lock ? !known : !("value" in content) && this.problem !== earlierProblem;
    if (isNews) this.warn();
    this.notify();
  }

  /** Takes what can be read from the file, and gives the reason if it must not be written over. */
  private async adopt(content: DataFileContent): Promise<string | null> {
    this.lastReport = null;
    this.needsBackup = false;
    if (!("value" in content)) return this.fallBack(content);
    const stored = readData(content.value);
    if ("error" in stored) return this.fallBack({ ...stored, print: content.print });

    const { settings, report, newer } = stored;
    // A write can succeed though the read that checks it fails.
    if (content.print === this.failedWrite?.json) this.unsaved.splice(0, this.failedWrite.edits);
    this.failedWrite = null;
    this.putInForce(settings);
    if (this.unsaved.length === 0) this.failure = null;
    const remarks = report.notes.length + report.skipped.length;
    if (report.format !== ownFormat || remarks > 0) this.lastReport = report;
    this.needsBackup = this.lastReport !== null;
    if (newer) return "A newer version wrote the file: update the plugin.";
    // If this fails, the next save tries again, and reports it.
    await this.versions.keep({ json: content.print, settings, isEdit: false }).catch(() => {});
    return null;
  }

  /**
   * For a file that gives no settings: those in force stay, and at the start the last good copy runs.
   * A missing or torn file may then be saved over. Any other may hold a user's edits, and is locked.
   */
  private async fallBack(
    content: Exclude<DataFileContent, { value: unknown }>,
  ): Promise<string | null> {
    const copy = await this.versions.lastGood().catch(() => undefined);
    if (copy && !this.loaded) this.putInForce(copy.settings);
    const running = this.loaded ? " The last good copy of your rules is running." : "";
    const left = "missing" in content ? "" : content.torn;
    if ("error" in content && (left === undefined || (left !== "" && !this.loaded)))
      return `The file cannot be read. ${content.error}${running}`;
    if ("missing" in content && !this.loaded) return null;

    const compact = (json = ""): string => json.replace(/\s+/g, "");
    this.needsBackup = !compact(copy?.json).startsWith(compact(left));
    const state = left ? "cut short" : "missing or empty";
    const sequel = this.loaded ? "Your next edit saves it." : "There is no copy of it.";
    this.failure = `Live Replace found its data.json ${state}.${running} ${sequel}`;
    return null;
  }

  private putInForce(settings: Settings): void {
    this.current = this.unsaved.reduce(reapply, settings);
    this.loaded = true;
  }

  private async write(): Promise<void> {
    try {
      while ((await this.writeWithCopy()) === "changed from outside") {
        await this.refresh();
        if (this.lock) return;
      }
      if (!this.failure && !this.lastReport) return;
      this.failure = this.lastReport = null;
    } catch (error) {
      const failure = `Live Replace could not save (${messageOf(error)}). Your edits are in force, and the next one will try again.`;
      const repeated = failure === this.failure;
      this.failure = failure;
      if (!repeated) this.warn();
    }
    this.notify();
  }

  /** The copy is written first, so that it holds the new settings if the file is torn. */
  private async writeWithCopy(): Promise<"written" | "changed from outside"> {
    if (this.needsBackup && this.seen) await this.file.backUp(this.seen);
    this.needsBackup = false;
    const { current: settings, seen, replacing } = this;
    const edits = this.unsaved.length;
    const value = writeData(settings);
    const json = JSON.stringify(value);
    this.replacing = false;
    this.loaded = true;
    try {
      await this.versions.keep({ json, settings, isEdit: !replacing });
    } catch (error) {
      // A disk that takes no copy may tear the file too, which is safe only if it has one already.
      if (seen && "value" in seen && !this.versions.isKept(seen.print)) throw error;
    }
    const result = await this.file.replace(seen, value);
    if (result === "changed from outside") {
      this.replacing ||= replacing;
      return result;
    }
    const { content, cause } = result;
    // What a failed write leaves unreadable is our own doing, so the next save may write over it.
    if (!cause || !("value" in content)) this.seen = content;
    this.failedWrite = cause ? { json, edits } : null;
    if (cause) throw new Error(cause);
    this.unsaved.splice(0, edits);
    return "written";
  }

  private warn(): void {
    if (this.problem) this.host.warn(this.problem);
  }

  private notify(): void {
    this.listeners.notify(this.current);
  }
}

/** An edit may no longer make sense, as when its rule was deleted on another device. */
function reapply(settings: Settings, change: SettingsChange): Settings {
  try {
    return change(settings);
  } catch {
    return settings;
  }
}
