import wasm from "embedded:wasm";
import source from "embedded:worker";
import { messageOf } from "../text/error-message";
import type { Platform } from "./handle";
import type { Reply } from "./protocol";

/** Unpacked for the first worker, and kept for the others. */
let script: Promise<Blob> | undefined;

async function unpackScript(): Promise<Blob> {
  // The unpacker builds its tables as it is evaluated, which would be a tenth of the plugin's start.
  const { unpack } = await import("./unpack");
  return new Blob([unpack(source)], { type: "text/javascript" });
}

/** Real workers, started from the code that is embedded in the bundle. */
export const browserPlatform: Platform = {
  wasm,
  spawn(onReply, onError) {
    let url = "";
    const starting = (script ??= unpackScript()).then((blob) => {
      url = URL.createObjectURL(blob);
      const worker = new Worker(url, { name: "Live Replace" });
      worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
      worker.onerror = (event) => {
        event.preventDefault();
        onError(event.message || "it was not allowed to load");
      };
      return worker;
    });
    const onceStarted = (action: (worker: Worker) => void): Promise<void> =>
      starting.then(action).catch((error: unknown) => onError(messageOf(error)));
    return {
      post: (request) => void onceStarted((worker) => worker.postMessage(request)),
      // Safari fetches the script after the constructor returns, so the URL lasts as long as the worker.
      terminate: () =>
        void onceStarted((worker) => worker.terminate()).then(() => URL.revokeObjectURL(url)),
    };
  },
};
