import { setIcon, setTooltip } from "obsidian";
import type { Runtime } from "../runtime/runtime";
import { counted } from "../text/counted";
import type { PluginContext } from "./context";

interface Status {
  icon: string;
  text: string;
  warning: boolean;
}

function statusOf(runtime: Runtime): Status | undefined {
  if (runtime.paused) return { icon: "pause", text: "paused", warning: false };
  const warn = (text: string): Status => ({ icon: "alert-triangle", text, warning: true });
  if (runtime.outages.has("worker")) return warn("rules are off");

  const states = runtime.faults.among(runtime.settings).map(({ fault }) => fault.state);
  if (states.length === 0) return runtime.outages.size > 0 ? warn("functions are off") : undefined;
  const rules = counted(states.length, "rule");
  return warn(`${rules} ${states.every((state) => state === "paused") ? "paused" : "failed"}`);
}

/** Shows only while something is paused or has failed. Phones have no status bar, so it is never the only sign. */
export function addStatusBar({ plugin, runtime }: PluginContext, open: () => void): void {
  const item = plugin.addStatusBarItem();
  item.addClass("mod-clickable", "live-replace-status");
  item.setAttrs({ role: "button", tabindex: 0 });
  plugin.registerDomEvent(item, "click", open);
  plugin.registerDomEvent(item, "keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    open();
  });

  const draw = (): void => {
    const status = statusOf(runtime);
    item.empty();
    item.toggle(status !== undefined);
    if (!status) return;
    const text = `Live Replace: ${status.text}`;
    item.toggleClass("live-replace-status-warning", status.warning);
    setIcon(item.createSpan("status-bar-item-icon"), status.icon);
    item.createSpan({ text });
    setTooltip(item, `${text}. Show activity`, { placement: "top" });
  };
  plugin.register(runtime.subscribe(draw));
  draw();
}
