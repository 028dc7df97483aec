import type { Input, JobName, Output, Reply, Request } from "./protocol";
import { startTimer } from "./timer";

/** The main thread's end of one worker. */
export interface Port {
  post(request: Request): void;
  terminate(): void;
}

/** Starts workers: Web Workers in a page, and threads under Node. */
export interface Platform {
  spawn(onReply: (reply: Reply) => void, onError: (message: string) => void): Port;
  /** The sandbox's wasm, gzipped and in base64. */
  wasm: string;
}

/** The worker is gone: it overran, crashed, or was stopped. `rule` is the rule that it last named. */
export class WorkerError extends Error {
  constructor(
    readonly how: "overran" | "crashed" | "stopped",
    message: string,
    readonly rule: string | null,
  ) {
    super(message);
  }
}

/** How long a job may stay silent, in milliseconds: at first, and after each report that it makes. */
export interface Deadline {
  first: number;
  later?: number;
}

interface Job {
  deadline: Deadline;
  rule: string | null;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

/** A timer that fires later than this shows that the device slept or the page was busy. */
const maxTimerLag = 100;
/** Extra time after a deadline, in which a reply that is already queued can arrive. */
const gracePeriod = 20;

const answering = new WeakSet<Platform>();

/** Whether any worker has replied. Until one has, a crash means that workers do not run here. */
export function hasAnswered(platform: Platform): boolean {
  return answering.has(platform);
}

/** One worker. It does one job at a time, and is ended if one overruns. */
export class WorkerHandle {
  alive = true;
  private readonly port: Port;
  private job: Job | undefined;
  private cancelTimer: (() => void) | undefined;

  constructor(private readonly platform: Platform) {
    this.port = platform.spawn(
      (reply) => this.receive(reply),
      (message) => this.end("crashed", message),
    );
  }

  send<Name extends JobName>(
    job: Name,
    input: Input<Name>,
    deadline: Deadline,
  ): Promise<Output<Name>> {
    return new Promise<unknown>((resolve, reject) => {
      if (!this.alive) throw new WorkerError("stopped", "It was stopped.", null);
      this.port.post({ job, input });
      this.job = { deadline, rule: null, resolve, reject };
      this.startDeadline(deadline.first);
    }) as Promise<Output<Name>>;
  }

  end(how: WorkerError["how"] = "stopped", message = "It was stopped."): void {
    if (this.alive) this.port.terminate();
    this.alive = false;
    const job = this.finish();
    job?.reject(new WorkerError(how, message, job.rule));
  }

  private receive(reply: Reply): void {
    answering.add(this.platform);
    if (!this.job) return;
    if ("rule" in reply) {
      this.job.rule = reply.rule;
      this.startDeadline(this.job.deadline.later ?? this.job.deadline.first);
    } else if ("error" in reply) {
      this.finish()?.reject(new Error(reply.error));
    } else {
      this.finish()?.resolve(reply.output);
    }
  }

  private finish(): Job | undefined {
    const { job } = this;
    this.cancelTimer?.();
    this.job = undefined;
    return job;
  }

  /** Ends the worker after `time`. A late timer is restarted, but only twice: a hidden window's are all late. */
  private startDeadline(time: number, restarts = 2): void {
    const due = Date.now() + time;
    this.cancelTimer?.();
    this.cancelTimer = startTimer(() => {
      if (restarts > 0 && Date.now() - due > maxTimerLag)
        return this.startDeadline(time, restarts - 1);
      this.cancelTimer = startTimer(() => this.end("overran", "It took too long."), gracePeriod);
    }, time);
  }
}
