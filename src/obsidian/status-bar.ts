import { setIcon, setTooltip } from "obsidian";
import type { Service } from "../editor/service";
import { counted } from "../rules/counted";
import { ailingRules } from "./activity/standing";
import type { Context } from "./context";

interface Status {
  icon: string;
  text: string;
  warning: boolean;
}

function statusOf(service: Service): Status | undefined {
  if (service.paused) return { icon: "pause", text: "paused", warning: false };
  const warn = (text: string): Status => ({ icon: "alert-triangle", text, warning: true });
  if (service.outages.has("worker")) return warn("rules are off");

  const states = ailingRules(service).map(({ ailment }) => ailment.state);
  if (states.length === 0) return service.outages.size > 0 ? warn("functions are off") : undefined;
  const rules = counted(states.length, "rule");
  return warn(`${rules} ${states.every((state) => state === "paused") ? "paused" : "failing"}`);
}

/** Shows only while something is paused or failing. Phones have no status bar, so it is never the only sign. */
export function addStatusBar({ plugin, service }: Context, open: () => void): void {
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
    const status = statusOf(service);
    item.empty();
    item.toggle(status !== undefined);
    if (!status) return;
    const text = `Live Replace: ${status.text}`;
    item.toggleClass("live-replace-status-warning", status.warning);
    setIcon(item.createSpan("status-bar-item-icon"), status.icon);
    item.createSpan({ text });
    setTooltip(item, `${text}. Show activity`, { placement: "top" });
  };
  plugin.register(service.subscribe(draw));
  draw();
}
