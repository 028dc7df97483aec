import { setIcon } from "obsidian";
import { describeAilment } from "../../editor/health";
import type { Context } from "../context";
import { drawRows } from "./rows";
import { ailingRules } from "./standing";

/** Something that keeps rules from running, and what can be done about it here. */
export interface Trouble {
  message: string;
  remedy?: { label: string; apply(): void };
}

const remedyLabels = { paused: "Resume", failing: "Dismiss", invalid: "" };

/** What is wrong in every note. */
export function troublesOf({ service, store }: Context): Trouble[] {
  const pause = {
    message: "Live Replace is paused. Typing and pastes are left as they are.",
    remedy: { label: "Resume", apply: () => service.setPaused(false) },
  };
  const messages = [...service.outages.values(), ...(store.problem ? [store.problem] : [])];
  const ailments = ailingRules(service).map(({ rule, ailment }) => {
    const label = remedyLabels[ailment.state];
    const remedy = label ? { label, apply: () => service.resume(rule.id) } : undefined;
    return { message: describeAilment(rule, ailment), remedy };
  });
  return [
    ...(service.paused ? [pause] : []),
    ...messages.map((message) => ({ message })),
    ...ailments,
  ];
}

export function drawTroubles(parent: HTMLElement, troubles: readonly Trouble[]): void {
  if (troubles.length === 0) return;
  drawRows(parent.createDiv("live-replace-activity-troubles"), troubles, 5, (row, trouble) => {
    const { message, remedy } = trouble;
    setIcon(row.createSpan("live-replace-activity-icon"), "alert-triangle");
    row.createSpan({ cls: "live-replace-activity-main", text: message });
    if (!remedy) return;
    row.createEl("button", { text: remedy.label }).addEventListener("click", () => remedy.apply());
  });
}
