import type { Outcome } from "../engine/pass";
import type { VaultNames } from "../engine/vault-names";
import type { Phase, Rule, Trigger } from "../rules/rule";
import { defaultSettings, enabledRules, type Settings } from "../rules/settings";
import type { Platform } from "../worker/handle";
import { type Outage, Runner } from "../worker/runner";
import { startTimer } from "../worker/timer";
import { Activity } from "./activity";
import { describeFault, RuleFaults } from "./rule-faults";
import { limitedVaultNames } from "./vault-names";
import type { Host } from "./host";
import { Listeners } from "./listeners";

const outageMessages: Record<Outage["of"], string> = {
  worker: "Rules are off, and pastes are left to the editor, because a worker could not be started",
  sandbox: "Rules that use a function are off, because their sandbox could not be started",
};

/** How long after its last job the worker for pastes and the like is ended, to free what it holds. */
const idleLifetime = 60_000;

/** What all editors share: the settings, the workers, and the rules' faults. */
export class Runtime<AppHost extends Host = Host> {
  readonly faults = new RuleFaults();
  readonly activity = new Activity();
  /** What cannot run on this device, in words for the user. */
  readonly outages = new Map<Outage["of"], string>();
  /** For typing alone, so that no paste or bulk run keeps a keystroke waiting. */
  readonly typing: Runner;
  /** Set while a rule file has changes that are not in `rules` yet. It puts them in force. */
  catchUp: (() => Promise<void>) | undefined;
  private readonly background: Runner;
  private current = defaultSettings;
  private suspended = false;
  private running: readonly Rule[] = [];
  private occasions = new Set<Phase | Trigger>();
  private readonly listeners = new Listeners();
  private readonly vaultNames: () => VaultNames | undefined;
  private readonly backgroundJobs = new Set<symbol>();
  private warmUp: ((runner: Runner) => void) | undefined;
  private cancelTimer: (() => void) | undefined;

  constructor(
    readonly host: AppHost,
    private readonly platform: Platform,
  ) {
    this.vaultNames = limitedVaultNames(host);
    this.typing = this.newRunner();
    this.background = this.newRunner();
  }

  get settings(): Settings {
    return this.current;
  }

  /** The rules that are switched on and able to run. It stays the same array until they change. */
  get rules(): readonly Rule[] {
    return this.running;
  }

  /** Whether the user has paused typing rules and pasting. */
  get paused(): boolean {
    return this.suspended;
  }

  get active(): boolean {
    return !this.suspended && !this.outages.has("worker");
  }

  /** Whether any rule may be waiting for this phase, or when typing for this trigger. */
  awaits(occasion: Phase | Trigger): boolean {
    return this.active && (this.occasions.has(occasion) || this.catchUp !== undefined);
  }

  configure(settings: Settings): void {
    this.current = settings;
    const invalid = this.faults.review(settings.rules).filter(({ enabled }) => enabled);
    const [first] = invalid;
    const fault = first && this.faults.of(first.id);
    const others = invalid.length > 1 ? ` ${invalid.length - 1} more cannot run either.` : "";
    if (fault) this.host.notify(describeFault(first, fault) + others);
    this.refresh();
  }

  setPaused(paused: boolean): void {
    this.suspended = paused;
    this.refresh();
  }

  resume(id: string): void {
    this.faults.resume(id);
    this.refresh();
  }

  /** Logs what a pass did, and tells the user of each rule's first fault. */
  report(outcome: Pick<Outcome, "firings" | "faults" | "logs">, path: string | null): void {
    this.activity.record(outcome, path);
    for (const reported of outcome.faults) {
      if (!this.faults.record(reported)) continue;
      const rule = this.current.rules.find(({ id }) => id === reported.rule);
      const fault = this.faults.of(reported.rule);
      if (rule && fault) this.host.notify(describeFault(rule, fault));
      this.refresh();
    }
  }

  /** Runs `work` with the worker that is for everything other than typing. */
  async withBackgroundRunner<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
    this.cancelTimer?.();
    const job = Symbol();
    this.backgroundJobs.add(job);
    try {
      return await work(this.background);
    } finally {
      const wasLast = this.backgroundJobs.delete(job) && this.backgroundJobs.size === 0;
      if (wasLast) this.cancelTimer = startTimer(() => this.renewBackground(), idleLifetime);
    }
  }

  get isKeptWarm(): boolean {
    return this.warmUp !== undefined;
  }

  /** Until `stop`, keeps a background worker waiting: `warmUp` is called now, and for each new one. */
  keepWarm(warmUp: (runner: Runner) => void): void {
    if (!this.warmUp) warmUp(this.background);
    this.warmUp = warmUp;
  }

  /** A worker of the caller's own, for work that it may want to cut short. The caller stops it. */
  newRunner(): Runner {
    const onOutage = ({ of, cause }: Outage): void => {
      if (this.outages.has(of)) return;
      const message = `${outageMessages[of]} (${cause}).`;
      this.outages.set(of, message);
      this.host.notify(message);
      this.refresh();
    };
    return new Runner(this.platform, onOutage, () => this.current.exceptions, this.vaultNames);
  }

  /** Calls `listener` when the settings, the pause or a rule's fault change. Gives a function that removes it. */
  subscribe(listener: () => void): () => void {
    return this.listeners.add(listener);
  }

  /** Ends the workers. New work would start them again. */
  stop(): void {
    this.cancelTimer?.();
    this.backgroundJobs.clear();
    this.warmUp = undefined;
    this.typing.stop();
    this.background.stop();
  }

  private renewBackground(): void {
    this.background.stop();
    this.warmUp?.(this.background);
  }

  private refresh(): void {
    const rules = enabledRules(this.current).filter((rule) => this.faults.canRun(rule));
    const same =
      rules.length === this.running.length && rules.every((rule, at) => rule === this.running[at]);
    if (!same) this.running = rules;
    this.occasions = new Set(
      rules.flatMap(({ runsOn, trigger }) =>
        runsOn.includes("typing") ? [...runsOn, trigger] : runsOn,
      ),
    );
    this.listeners.notify();
  }
}
