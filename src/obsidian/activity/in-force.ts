import { setIcon, Setting } from "obsidian";
import { type Phase, type Rule, ruleLabel } from "../../rules/rule";
import { triggers } from "../../rules/triggers";
import { Rows } from "./rows";
import type { RuleStatus } from "../../engine/scope";

function occasionsOf({ runsOn, trigger }: Rule): string {
  const words: Record<Phase, string> = {
    typing: triggers[trigger].when,
    html: "on pasted HTML",
    markdown: "on pasted text",
  };
  const occasions = runsOn.map((phase) => words[phase]).join(", and ");
  return occasions ? `Runs ${occasions}.` : "Runs neither on typing nor on pastes.";
}

function drawStatus(row: HTMLElement, { rule, runs, reason, overridden }: RuleStatus): void {
  row.toggleClass("live-replace-activity-off", !runs);
  row.toggleClass("live-replace-activity-overridden", overridden);
  setIcon(row.createSpan("live-replace-activity-icon"), runs ? "check" : "minus");
  const main = row.createDiv("live-replace-activity-main");
  main.createDiv({ text: ruleLabel(rule) });
  main.createDiv({ cls: "live-replace-activity-detail", text: reason || occasionsOf(rule) });
  row.createEl("code", { cls: "live-replace-activity-detail", text: rule.id });
}

function rank({ overridden, runs }: RuleStatus): number {
  return overridden ? 0 : 2 - Number(runs);
}

/** The rules of one note: those that it overrides first, then those that run, then the rest. */
export class InForce {
  private readonly heading: Setting;
  private readonly rows: Rows<RuleStatus>;

  constructor(parent: HTMLElement) {
    const el = parent.createDiv();
    this.heading = new Setting(el).setHeading();
    this.rows = new Rows(el, 12, drawStatus);
  }

  show(title: string, statuses: RuleStatus[]): void {
    const running = statuses.filter(({ runs }) => runs).length;
    const count = `${running} of ${statuses.length} in force.`;
    this.heading
      .setName(`Rules in ${title}`)
      .setDesc(statuses.length > 0 ? count : "There are no rules yet. Add some in the settings.");
    this.rows.show([...statuses].sort((a, b) => rank(a) - rank(b)));
  }
}
