import { Worker } from "node:worker_threads";
import wasm from "embedded:wasm";
import source from "embedded:worker";
import { messageOf } from "../text/error-message";
import type { Platform } from "../worker/handle";
import { unpack } from "../worker/unpack";

/** Gives a thread the part of a Web Worker's scope that the worker's code uses. */
const webWorkerScope = `{
  const { parentPort } = require("node:worker_threads");
  globalThis.self = globalThis;
  self.postMessage = (reply, options) => parentPort.postMessage(reply, options?.transfer);
  parentPort.on("message", (data) => self.onmessage({ data }));
}`;

/** Node's worker threads, which run the same code as the plugin's workers. */
export const nodePlatform: Platform = {
  wasm,
  spawn(onReply, onError) {
    const script = new TextDecoder().decode(unpack(source));
    const worker = new Worker(`${webWorkerScope}\n${script}`, { eval: true, execArgv: [] });
    worker.on("message", onReply);
    worker.on("error", (error) => onError(messageOf(error)));
    return {
      post: (request) => worker.postMessage(request),
      terminate: () => void worker.terminate(),
    };
  },
};
