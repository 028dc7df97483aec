import { Notice, type Plugin } from "obsidian";
import { Listeners } from "../runtime/listeners";
import type { Report } from "../rules/formats/report";
import { defaultSettings, type Settings } from "../rules/settings";
import { ownFormat, readData, writeData } from "../rules/formats/stored";
import { messageOf } from "../text/error-message";
import { Queue } from "../worker/queue";
import { DataFile, type DataFileContent } from "./data-file";

type SettingsChange = (settings: Settings) => Settings;

/** Why the file must not be written over, and where its copy is, if one could be made. */
interface Lock {
  cause: string;
  copy: string | null;
}

/** The settings in force, kept in step with `data.json` without ever losing what either holds. */
export class Store {
  private readonly file: DataFile;
  private readonly listeners = new Listeners<Settings>();
  private current = defaultSettings;
  private lastReport: Report | null = null;
  /** The file as it was last read or written. */
  private seen: DataFileContent | null = null;
  /** The edits that the file lacks. */
  private unsaved: SettingsChange[] = [];
  private lock: Lock | null = null;
  private failure: string | null = null;
  /** Reads and writes take turns here. */
  private readonly queue = new Queue();

  constructor(plugin: Plugin) {
    this.file = new DataFile(plugin);
  }

  get settings(): Settings {
    return this.current;
  }

  /** What was converted or mended in reading the file, if anything was. It lasts until the next save. */
  get report(): Report | null {
    return this.lastReport;
  }

  /** Why edits are not reaching the file, in words for the user. */
  get problem(): string | null {
    if (!this.lock) return this.failure;
    const { cause, copy } = this.lock;
    const kept = copy ? `A copy is at ${copy}.` : "No copy of it could be made.";
    return `Live Replace is leaving its data.json as it is, and will not save edits. ${cause} ${kept}`;
  }

  /** Whether the file is unreadable or newer. Edits then last only until the plugin unloads. */
  get readOnly(): boolean {
    return this.lock !== null;
  }

  /** Whether to offer `startOver`: the store is read-only, and a copy of the file is safe. */
  get canStartOver(): boolean {
    return Boolean(this.lock?.copy);
  }

  /** Calls `listener` when the settings, the problem or the report change. Gives a way to stop. */
  subscribe(listener: (settings: Settings) => void): () => void {
    return this.listeners.add(listener);
  }

  /** Reads the file, at the start and whenever it changes from outside. Never saves. */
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

  /** Saves the edits that the file lacks, if any: this is how to try again after a failure. */
  save(): Promise<void> {
    return this.queue.add(async () => {
      if (this.unsaved.length === 0) return;
      // Sync may have changed the file without the host having said so yet.
      await this.refresh();
      if (!this.lock) await this.write();
    });
  }

  /** Writes the settings in force over an unreadable or newer file. Does nothing unless `canStartOver`. */
  startOver(): Promise<void> {
    return this.queue.add(async () => {
      const agreed = this.seen?.print;
      await this.refresh();
      if (!this.canStartOver || this.seen?.print !== agreed) return;
      this.lock = null;
      await this.write();
      this.notify();
    });
  }

  private async refresh(): Promise<void> {
    const snapshot = await this.file.read();
    const known = snapshot.print === this.seen?.print;
    if (known && (!this.lock || this.lock.copy)) return;
    this.seen = snapshot;

    const cause = this.adopt(snapshot);
    if (this.lock && !cause && this.unsaved.length > 0) {
      this.failure = "Your edits from while data.json was read-only are not saved yet.";
    }
    // Locked before the copy is awaited, so that `readOnly` is never false for a bad file.
    this.lock = cause ? { cause, copy: null } : null;
    if (this.lock) this.lock.copy = await this.file.keepCopy(snapshot).catch(() => null);
    if (this.lock && !known) this.warn();
    this.notify();
  }

  /** Takes what can be read from a snapshot, and gives the reason if it must not be written over. */
  private adopt(snapshot: DataFileContent): string | null {
    this.lastReport = null;
    if ("missing" in snapshot) return null;
    const reading = "error" in snapshot ? snapshot : readData(snapshot.value);
    if ("error" in reading) return `The file cannot be read. ${reading.error}`;

    const { settings, report, newer } = reading;
    this.current = this.unsaved.reduce(reapply, settings);
    const remarks = report.notes.length + report.skipped.length;
    if (report.format !== ownFormat || remarks > 0) this.lastReport = report;
    return newer ? "A newer version wrote the file: update the plugin." : null;
  }

  private async write(): Promise<void> {
    try {
      // A report means that saving will not give back the file that was read.
      if (this.lastReport && this.seen) await this.file.keepCopy(this.seen);
      const count = this.unsaved.length;
      this.seen = await this.file.write(writeData(this.current));
      this.unsaved = this.unsaved.slice(count);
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

  private warn(): void {
    if (this.problem) new Notice(this.problem, 15_000);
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
