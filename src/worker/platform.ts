import wasm from "embedded:wasm";
import source from "embedded:worker";
import type { Platform } from "./handle";
import { unpack } from "./unpack";

/** Unpacked for the first worker, and kept for the others. */
let script: Blob | undefined;

/** Real workers, started from the code that is embedded in the bundle. */
export const browserPlatform: Platform = {
  wasm,
  spawn(onReply, onError) {
    script ??= new Blob([unpack(source)], { type: "text/javascript" });
    const url = URL.createObjectURL(script);
    // Safari fetches the script after the constructor returns, so the URL must outlive that.
    const release = (): void => URL.revokeObjectURL(url);
    try {
      const worker = new Worker(url, { name: "Live Replace" });
      worker.onmessage = ({ data }: MessageEvent<Parameters<typeof onReply>[0]>) => onReply(data);
      worker.onerror = (event) => {
        event.preventDefault();
        onError(event.message || "it was not allowed to load");
      };
      return {
        post: (request) => worker.postMessage(request),
        terminate() {
          worker.terminate();
          release();
        },
      };
    } catch (error) {
      release();
      throw error;
    }
  },
};
