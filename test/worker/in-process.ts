import { gzipSync } from "node:zlib";
import type { Platform } from "../../src/worker/handle";
import { serve } from "../../src/worker/serve";
import { wasm } from "../engine/running";

const base64 = gzipSync(wasm).toString("base64");

/** Workers that run in this thread, and answer only when told to. */
export class InProcess implements Platform {
  readonly wasm = base64;
  private readonly waiting: (() => Promise<void>)[] = [];
  private readonly crashes = new Set<() => void>();

  spawn(...[onReply, onError]: Parameters<Platform["spawn"]>) {
    const alive = () => this.crashes.has(crash);
    const crash = () => onError("killed");
    const take = serve((reply) => alive() && onReply(structuredClone(reply)));
    this.crashes.add(crash);
    return {
      post: (request: Parameters<typeof take>[0]) => {
        const copy = structuredClone(request);
        this.waiting.push(() => take(copy));
      },
      terminate: () => void this.crashes.delete(crash),
    };
  }

  /** Answers that many requests, or all of them with all that they lead to. */
  async answer(count = Infinity): Promise<void> {
    for (let done = 0; ; done++) {
      await new Promise(setImmediate);
      const next = done < count && this.waiting.shift();
      if (!next) return;
      if (done > 10_000) throw new Error("The editor and the worker never come to rest.");
      await next();
    }
  }

  kill(): void {
    for (const crash of [...this.crashes]) crash();
  }
}
