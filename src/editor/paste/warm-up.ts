import type { Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { warmUpPasting } from "../../runtime/paste-warm-up";
import { startTimer } from "../../worker/timer";
import type { EditorRuntime } from "../host";

/** In milliseconds. Safari has no idle callbacks, so there the wait is always this long. */
const longestWait = 1_000;

/** Gets a worker ready for pastes at the first idle moment at which an editor has the focus. */
export function pasteWarmUp(runtime: EditorRuntime): Extension {
  return ViewPlugin.define(
    (view) => {
      let isOpen = true;
      const isWanted = (): boolean => isOpen && view.root.activeElement === view.contentDOM;
      const warmUp = (): void => {
        if (isWanted()) void warmUpPasting(runtime, isWanted);
      };
      const schedule = (): void => {
        if (runtime.isKeptWarm) return;
        if ("requestIdleCallback" in window)
          window.requestIdleCallback(warmUp, { timeout: longestWait });
        else startTimer(warmUp, longestWait);
      };
      schedule();
      return { schedule, destroy: () => void (isOpen = false) };
    },
    {
      eventObservers: {
        focus() {
          this.schedule();
        },
      },
    },
  );
}
