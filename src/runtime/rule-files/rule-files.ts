import type { Rule } from "../../rules/rule";
import { followRename, isRuleFile, pathAfterRename } from "../../rules/rule-file-links";
import { messageOf } from "../../text/error-message";
import { Queue } from "../../worker/queue";
import type { Runtime } from "../runtime";
import type { Store } from "../storage/store";
import type { LastGoodRules } from "./last-good";
import {
  describeFileFault,
  linkedRules,
  readRuleFile,
  type RuleFile,
  type RuleFileReader,
  withLinkedRules,
} from "./rule-file";

export interface RuleFilesHost extends Pick<RuleFileReader, "read"> {
  lastGood: LastGoodRules;
  /** Whether the user is working in this file, where faults come and go with each key. */
  isBeingEdited(path: string): boolean;
}

/** Keeps the runtime's rules in step with the store and with the linked files, which it only reads. */
export class RuleFiles {
  private readonly files = new Map<string, RuleFile>();
  /** The files that have changed since they were read, with a way to get an editor's unsaved text. */
  private readonly stale = new Map<string, (() => string | undefined) | undefined>();
  /** The files whose fault the user has been told of. */
  private readonly reported = new Set<string>();
  private readonly queue = new Queue();
  private linked = new Set<string>();
  private started = false;

  constructor(
    private readonly host: RuleFilesHost,
    private readonly store: Pick<Store, "settings" | "update">,
    private readonly runtime: Runtime,
  ) {}

  /** What is known of a linked file, or `undefined` until it has been read. */
  get(path: string): RuleFile | undefined {
    return this.files.get(path);
  }

  /** A linked file's rules, with the ids that notes know them by. */
  rulesOf(path: string): Rule[] {
    return linkedRules(this.store.settings, this.files).get(path) ?? [];
  }

  /** Reads the files for the first time. Until then, none is read unless a key needs its rules. */
  start(): Promise<void> {
    this.started = true;
    return this.catchUp();
  }

  /** To be called when the stored settings change. */
  settingsChanged(): void {
    const paths = new Set(this.store.settings.ruleFiles.map(({ path }) => path));
    for (const path of this.linked) if (!paths.has(path)) this.forget(path);
    for (const path of paths) if (!this.linked.has(path)) this.markStale(path);
    this.linked = paths;
    this.configure();
    if (this.started && this.stale.size > 0) void this.catchUp();
  }

  /** To be called when a file is created, saved or deleted. */
  changed(path: string): void {
    if (!isRuleFile(this.store.settings, path)) return;
    // An editor's text is at least as new as what has just been saved.
    this.markStale(path, this.stale.get(path));
    void this.catchUp();
  }

  /** To be called when an editor's text changes. It is read by `catchUp`, at the next key at the latest. */
  edited(path: string, getText: () => string | undefined): void {
    if (isRuleFile(this.store.settings, path)) this.markStale(path, getText);
  }

  /** To be called when a file or a folder is renamed. */
  renamed(from: string, to: string): void {
    for (const [path, file] of [...this.files]) {
      const moved = pathAfterRename(path, from, to);
      if (moved !== path) this.files.set(moved, file);
    }
    this.store.update(followRename(from, to));
    // Some editors and sync tools save by renaming a new file onto the old one's name.
    this.changed(to);
  }

  /** Reads each file that has changed, and puts its rules in force. */
  catchUp(): Promise<void> {
    return this.queue.add(async () => {
      for (const [path, getText] of [...this.stale]) {
        this.stale.delete(path);
        await this.read(path, getText?.());
      }
      if (this.stale.size === 0) this.runtime.catchUp = undefined;
      this.reportFaults();
    });
  }

  private markStale(path: string, getText?: () => string | undefined): void {
    this.stale.set(path, getText);
    this.runtime.catchUp = () => this.catchUp();
  }

  private async read(path: string, unsaved: string | undefined): Promise<void> {
    const { host, runtime } = this;
    const reader: RuleFileReader = {
      read: (name) => host.read(name),
      lastGood: host.lastGood,
      import: (file) =>
        runtime.withBackgroundRunner((runner) => runner.ask("import", file, file.input.length)),
    };
    if (!this.linked.has(path)) return;
    const file = await readRuleFile(reader, path, this.files.get(path), unsaved);
    if (!this.linked.has(path)) return;
    this.files.set(path, file);
    this.configure();
    if (unsaved !== undefined && !file.fault) return;
    if (file.fault && file.rules.length === 0) return;
    await host.lastGood.write(path, file.rules).catch((error) => {
      const fault = `No copy of the rules of “${path}” could be kept (${messageOf(error)}).`;
      if (!this.reported.has(fault)) runtime.host.notify(fault);
      this.reported.add(fault);
    });
  }

  private reportFaults(): void {
    for (const { path, enabled } of this.store.settings.ruleFiles) {
      const file = this.files.get(path);
      if (!file?.fault) this.reported.delete(path);
      if (!file?.fault || !enabled || this.reported.has(path)) continue;
      if (this.host.isBeingEdited(path)) continue;
      this.reported.add(path);
      this.runtime.host.notify(describeFileFault(path, file));
    }
  }

  private forget(path: string): void {
    this.files.delete(path);
    this.stale.delete(path);
    this.reported.delete(path);
    // A copy that stays behind does no harm.
    this.queue.add(() => this.host.lastGood.remove(path)).catch(() => {});
  }

  private configure(): void {
    this.runtime.configure(withLinkedRules(this.store.settings, this.files));
  }
}
