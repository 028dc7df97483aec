import { ButtonComponent, Setting } from "obsidian";
import type { ActivityEntry } from "../../runtime/activity";
import type { Runtime } from "../../runtime/runtime";
import { ruleLabel } from "../../rules/rule";
import { Rows } from "./rows";

/** Line breaks and spaces at the ends are often all that a rule changed. */
function visible(text: string): string {
  return text
    .replace(/^ +| +$/g, (spaces) => "␣".repeat(spaces.length))
    .replace(/\n/g, "⏎")
    .replace(/\t/g, "⇥");
}

function drawEvent(parent: HTMLElement, entry: ActivityEntry): void {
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

function drawEntry(row: HTMLElement, entry: ActivityEntry, { settings }: Runtime): void {
  const main = row.createDiv("live-replace-activity-main");
  drawEvent(main.createDiv("live-replace-change"), entry);
  const rule = settings.rules.find(({ id }) => id === entry.rule);
  const note = entry.path?.replace(/\.md$/, "");
  const source = [rule ? ruleLabel(rule) : entry.rule, note].filter(Boolean).join(" · ");
  main.createDiv({ cls: "live-replace-activity-detail", text: source });
  const time = new Date(entry.time);
  const today = time.toDateString() === new Date().toDateString();
  row.createEl("time", {
    cls: "live-replace-activity-detail",
    text: today ? time.toLocaleTimeString() : time.toLocaleDateString(),
  });
}

/** What the rules did lately, newest first. */
export class Recent {
  private readonly clear: ButtonComponent;
  private readonly nothing: HTMLElement;
  private readonly rows: Rows<ActivityEntry>;

  constructor(
    parent: HTMLElement,
    private readonly runtime: Runtime,
    onClear: () => void,
  ) {
    const el = parent.createDiv();
    const { controlEl } = new Setting(el).setName("Recent activity").setHeading();
    this.clear = new ButtonComponent(controlEl).setButtonText("Clear").onClick(onClear);
    this.nothing = el.createEl("p", {
      cls: "live-replace-activity-detail",
      text: "No rule has changed anything since the app started or this list was cleared.",
    });
    this.rows = new Rows(el, 6, (row, entry) => drawEntry(row, entry, runtime));
  }

  show(): void {
    const { entries } = this.runtime.activity;
    this.clear.buttonEl.toggle(entries.length > 0);
    this.nothing.toggle(entries.length === 0);
    this.rows.show([...entries].reverse());
  }
}
