import { Platform } from "obsidian";
import type { Runtime } from "../../runtime/runtime";
import { type Rule, ruleLabel } from "../../rules/rule";
import { triggers } from "../../rules/triggers";
import { isOffered, isUsual } from "../../bulk/passes";
import { showShare, tickBox } from "./tick-box";

interface PickerRow {
  box: HTMLInputElement;
  count: HTMLElement;
}

/** With more rules than this, the list starts folded. */
const mostUnfolded = 12;

function kindOf(rule: Rule): string {
  if (isUsual(rule) || rule.runsOn.length === 0) return "";
  return rule.runsOn.includes("typing") ? triggers[rule.trigger].name : "Pastes";
}

/** The choice of rules for a run, with what each would replace. */
export class RulePicker {
  private readonly offered: readonly Rule[];
  private readonly ticked: Set<Rule>;
  private readonly rows = new Map<Rule, PickerRow>();
  private readonly summary: HTMLElement;
  private all: HTMLInputElement | undefined;
  private counts: ReadonlyMap<string, number> = new Map();

  constructor(
    parent: HTMLElement,
    private readonly runtime: Runtime,
    private readonly onChange: () => void,
  ) {
    this.offered = runtime.rules.filter(isOffered);
    this.ticked = new Set(this.offered.filter(isUsual));
    const details = parent.createEl("details", "live-replace-bulk-rules");
    this.summary = details.createEl("summary");
    details.open =
      this.ticked.size === 0 || (this.offered.length <= mostUnfolded && !Platform.isPhone);
    if (details.open) this.draw(details);
    else details.addEventListener("toggle", () => this.draw(details), { once: true });
  }

  /** In the order of the rule list, and without any that have been paused meanwhile. */
  get chosen(): Rule[] {
    return this.usable.filter((rule) => this.ticked.has(rule));
  }

  private get usable(): Rule[] {
    const running = new Set(this.runtime.rules.map(({ id }) => id));
    return this.offered.filter(({ id }) => running.has(id));
  }

  refresh(counts = this.counts): void {
    this.counts = counts;
    const chosen = new Set(this.chosen);
    const usable = new Set(this.usable);
    this.summary.setText(
      `Rules: ${chosen.size.toLocaleString()} of ${this.offered.length.toLocaleString()}`,
    );
    if (this.all) showShare(this.all, chosen.size, usable.size);
    for (const [rule, { box, count }] of this.rows) {
      box.checked = chosen.has(rule);
      box.disabled = !usable.has(rule);
      const text = box.disabled ? "Paused" : (counts.get(rule.id)?.toLocaleString() ?? "");
      if (count.textContent !== text) count.setText(text);
    }
  }

  private tick(rules: readonly Rule[], ticked: boolean): void {
    for (const rule of rules) {
      if (ticked) this.ticked.add(rule);
      else this.ticked.delete(rule);
    }
    this.onChange();
  }

  private draw(parent: HTMLElement): void {
    const grid = parent.createDiv("live-replace-bulk-grid");
    if (this.offered.length > 1) {
      const { label, box } = tickBox(grid, (ticked) => this.tick(this.offered, ticked));
      label.createSpan({ cls: "live-replace-bulk-aside", text: "All rules" });
      this.all = box;
    }
    for (const rule of this.offered) {
      const { label, box } = tickBox(grid, (ticked) => this.tick([rule], ticked));
      label.createEl("bdi", { text: ruleLabel(rule), title: rule.description || ruleLabel(rule) });
      label.createSpan({ cls: "live-replace-bulk-aside", text: kindOf(rule) });
      this.rows.set(rule, { box, count: label.createSpan("live-replace-bulk-count") });
    }
    this.refresh();
  }
}
