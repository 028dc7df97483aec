import { Setting } from "obsidian";
import type { Entry } from "../../editor/activity";
import type { Service } from "../../editor/service";
import { ruleLabel } from "../../rules/rule";
import { drawRows } from "./rows";

/** Line breaks and spaces at the ends are often all that a rule changed. */
function visible(text: string): string {
  return text
    .replace(/^ +| +$/g, (spaces) => "␣".repeat(spaces.length))
    .replace(/\n/g, "⏎")
    .replace(/\t/g, "⇥");
}

function drawHappening(parent: HTMLElement, entry: Entry): void {
  if ("error" in entry) return void parent.createSpan({ cls: "mod-warning", text: entry.error });
  if ("log" in entry) return void parent.createEl("samp", { text: entry.log });
  const side = (tag: "del" | "ins", text: string): void => {
    if (text) parent.createEl(tag, { text: visible(text), attr: { dir: "auto" } });
    else parent.createEl("em", { text: "Nothing" });
  };
  side("del", entry.before);
  parent.appendText(" → ");
  side("ins", entry.after);
}

/** What the rules did lately, newest first. */
export function drawRecent(parent: HTMLElement, service: Service, redraw: () => void): void {
  const { activity, settings } = service;
  const heading = new Setting(parent).setName("Recent activity").setHeading();
  if (activity.entries.length === 0) {
    const text = "No rule has changed anything since the app started or this list was cleared.";
    return void parent.createEl("p", { cls: "live-replace-activity-detail", text });
  }
  heading.addButton((button) =>
    button.setButtonText("Clear").onClick(() => {
      activity.clear();
      redraw();
    }),
  );

  const labels = new Map(settings.rules.map((rule) => [rule.id, ruleLabel(rule)]));
  drawRows(parent, [...activity.entries].reverse(), 6, (row, entry) => {
    const main = row.createDiv("live-replace-activity-main");
    drawHappening(main.createDiv(), entry);
    const note = entry.path?.replace(/\.md$/, "");
    const source = [labels.get(entry.rule) ?? entry.rule, note].filter(Boolean).join(" · ");
    main.createDiv({ cls: "live-replace-activity-detail", text: source });
    const time = new Date(entry.time);
    const today = time.toDateString() === new Date().toDateString();
    row.createEl("time", {
      cls: "live-replace-activity-detail",
      text: today ? time.toLocaleTimeString() : time.toLocaleDateString(),
    });
  });
}
