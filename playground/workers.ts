/**
 * Runs in each worker before its own code, and answers a ping once the worker has nothing left to
 * do. Messages are handled in order, so only wasm that is still compiling needs counting.
 */
const prelude = `(() => {
  let compiling = 0;
  for (const name of ["compile", "instantiate"]) {
    const native = self.WebAssembly?.[name];
    if (native) WebAssembly[name] = (...args) => {
      compiling++;
      return native(...args).finally(() => compiling--);
    };
  }
  const post = postMessage.bind(self);
  const answer = (data) => setTimeout(() => (compiling ? answer(data) : post(data)), 1);
  addEventListener("message", (event) => {
    if (event.data !== "host:ping") return;
    event.stopImmediatePropagation();
    answer(event.data);
  });
})();`;

interface Watched {
  ping(): Promise<void>;
  kill(): void;
  worker: Worker;
}

/** Watches and disturbs the page's workers from outside, knowing nothing of their protocol. */
export class Workers {
  /** Milliseconds that each answer is kept back, or a function that says. Order is kept. */
  delay: number | (() => number) = 0;
  /** Code to run in each new worker before its own, such as `delete self.WebAssembly`. */
  beforeStart = "";
  started = 0;
  /** Messages so far, both ways. */
  messages = 0;
  #live = new Set<Watched>();
  #undelivered = 0;
  #gate: Promise<void> | undefined;
  #openGate: (() => void) | undefined;

  get live(): number {
    return this.#live.size;
  }

  /** Keeps every answer back until `release`. The plugin's deadline still runs. */
  hold(): void {
    this.#gate ??= new Promise((resolve) => (this.#openGate = resolve));
  }

  release(): void {
    this.#openGate?.();
    this.#gate = undefined;
  }

  /** Ends every worker: in silence, as when the system reclaims memory, or with an `error` event. */
  kill({ error = false } = {}): void {
    for (const { kill, worker } of [...this.#live]) {
      kill();
      if (error)
        worker.dispatchEvent(new ErrorEvent("error", { message: "The worker was killed" }));
    }
  }

  /** Resolves once every worker is idle and nothing has been sent for `ms`. */
  async quiet(ms = 60): Promise<void> {
    for (let seen = -1; seen !== this.messages || (this.#undelivered && !this.#gate);) {
      seen = this.messages;
      await Promise.all([...this.#live].map((watched) => watched.ping()));
      await sleep(ms);
    }
  }

  install(): void {
    // A plugin may revoke its URL at once, so the wrapper needs one of its own for the same blob.
    const blobs = new Map<string, Blob | MediaSource>();
    const { createObjectURL, revokeObjectURL } = URL;
    URL.createObjectURL = (blob) => {
      const url = createObjectURL(blob);
      blobs.set(url, blob);
      return url;
    };
    URL.revokeObjectURL = (url) => {
      blobs.delete(url);
      revokeObjectURL(url);
    };
    window.Worker = new Proxy(Worker, {
      construct: (Native, [url, options]: [string | URL, WorkerOptions?]) => {
        const blob = blobs.get(String(url));
        if (!blob || options?.type === "module") return this.#watch(new Native(url, options), []);
        const own = createObjectURL(blob);
        const code = `${prelude}\n${this.beforeStart};\nimportScripts(${JSON.stringify(own)});`;
        const wrapper = createObjectURL(new Blob([code], { type: "text/javascript" }));
        return this.#watch(new Native(wrapper, options), [own, wrapper]);
      },
    });
  }

  /** With no `urls` the worker has no prelude, and is judged by its traffic alone. */
  #watch(worker: Worker, urls: string[]): Worker {
    const post = worker.postMessage.bind(worker);
    const terminate = worker.terminate.bind(worker);
    const pings: (() => void)[] = [];
    const watched: Watched = {
      worker,
      ping: () =>
        new Promise((resolve) => {
          if (!urls.length) return resolve();
          pings.push(resolve);
          post("host:ping");
        }),
      kill: () => {
        terminate();
        this.#live.delete(watched);
        this.messages++;
        for (const url of urls) URL.revokeObjectURL(url);
        for (const resolve of pings.splice(0)) resolve();
      },
    };
    worker.terminate = watched.kill;
    worker.postMessage = (message: unknown, transfer?: unknown) => {
      this.messages++;
      post(message, transfer as Transferable[]);
    };

    let queue = Promise.resolve();
    worker.addEventListener("message", (event) => {
      if (!event.isTrusted) return;
      if (event.data === "host:ping") {
        event.stopImmediatePropagation();
        return pings.shift()?.();
      }
      this.messages++;
      const delay = typeof this.delay === "number" ? this.delay : this.delay();
      if (!delay && !this.#gate && !this.#undelivered) return;
      event.stopImmediatePropagation();
      this.#undelivered++;
      queue = Promise.all([queue, sleep(delay), this.#gate]).then(() => {
        this.#undelivered--;
        this.messages++;
        const late = new MessageEvent("message", { data: event.data });
        if (this.#live.has(watched)) worker.dispatchEvent(late);
      });
    });
    this.#live.add(watched);
    this.started++;
    this.messages++;
    return worker;
  }
}
