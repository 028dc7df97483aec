import { setIcon, ToggleComponent } from "obsidian";
import { faultLabels, type RuleFault } from "../../../runtime/rule-faults";
import { counted } from "../../../text/counted";
import { ruleLabel } from "../../../rules/rule";
import { addButton, addIconButton, wireSwitch } from "../controls";
import { label } from "../form";
import { addSummary } from "../summary";
import { brief } from "../../../rules/labels";
import { drag, type DropPosition } from "./drag";
import type { OutlineEntry, MoveDirection } from "../../../rules/list-outline";

/** What the user can do with a row. */
export interface RowActions {
  /** Edits a rule, or folds a group. */
  open(entry: OutlineEntry): void;
  switch(entry: OutlineEntry, on: boolean): void;
  step(entry: OutlineEntry, step: MoveDirection): void;
  drop(entry: OutlineEntry, spot: DropPosition): void;
  resume(entry: OutlineEntry): void;
  showMenu(entry: OutlineEntry, button: HTMLElement): void;
}

export interface RowState {
  groupIsOn: boolean;
  folded: boolean;
  /** A heading has the first fault among its rules, to show while they are folded away. */
  fault: RuleFault | undefined;
}

const steps: Record<string, MoveDirection> = {
  ArrowUp: "up",
  ArrowDown: "down",
  Home: "top",
  End: "bottom",
};

/** One row of the list. It is updated in place, so its controls keep the focus. */
export class RuleRow {
  readonly el: HTMLElement;
  readonly mainEl: HTMLElement;
  private readonly nameEl: HTMLElement;
  private readonly aboutEl: HTMLElement;
  private readonly faultEl: HTMLElement;
  private readonly toggle: ToggleComponent;
  private readonly showSwitch: (on: boolean) => void;
  private shown: unknown[] = [];

  constructor(
    parent: HTMLElement,
    public entry: OutlineEntry,
    private readonly actions: RowActions,
  ) {
    const kind = entry.isHeading ? "live-replace-group" : "live-replace-rule";
    this.el = parent.createDiv({ cls: ["live-replace-row", kind], attr: { role: "listitem" } });
    this.addGrip();
    this.mainEl = this.el.createEl("button", "live-replace-row-main");
    this.mainEl.addEventListener("click", () => actions.open(this.entry));
    if (entry.isHeading) setIcon(this.mainEl.createSpan("live-replace-chevron"), "chevron-right");
    this.nameEl = this.mainEl.createSpan({ cls: "live-replace-row-name", attr: { dir: "auto" } });
    this.aboutEl = this.mainEl.createSpan("live-replace-row-about");
    this.toggle = new ToggleComponent(this.el);
    this.showSwitch = wireSwitch(this.toggle, (on) => actions.switch(this.entry, on));
    label(this.toggle.toggleEl, this.nameEl);
    const more = addIconButton(this.el, "more-vertical", "More");
    more.addEventListener("click", () => actions.showMenu(this.entry, more));
    this.faultEl = this.el.createDiv("live-replace-fault");
  }

  show(entry: OutlineEntry, { groupIsOn, folded, fault }: RowState): void {
    this.entry = entry;
    const { isHeading, rule, run } = entry;
    const facts = [rule, isHeading && run.length, groupIsOn, folded, fault];
    if (facts.every((fact, index) => fact === this.shown[index])) return;
    this.shown = facts;

    const on = isHeading ? groupIsOn : rule.enabled && !rule.damage;
    this.showSwitch(on);
    this.el.toggleClass("live-replace-off", !on || !groupIsOn);
    this.aboutEl.empty();
    this.faultEl.empty();
    if (isHeading) this.showHeading(folded, fault);
    else this.showRule(fault);
  }

  private showHeading(folded: boolean, fault: RuleFault | undefined): void {
    const { rule, run } = this.entry;
    this.nameEl.setText(rule.group);
    this.aboutEl.setText(counted(run.length, "rule"));
    if (folded && fault) this.aboutEl.createSpan({ cls: "mod-warning", text: "Needs attention" });
    this.mainEl.setAttr("aria-expanded", String(!folded));
  }

  private showRule(fault: RuleFault | undefined): void {
    const { rule } = this.entry;
    this.el.toggleClass("live-replace-grouped", rule.group !== "");
    this.nameEl.setText(brief(ruleLabel(rule)));
    // A damaged entry is saved as it was found, so its switch would not last.
    this.toggle.setDisabled(Boolean(rule.damage));
    addSummary(this.aboutEl, rule, { plainly: true });
    if (!fault) return;
    const { name, remedy } = faultLabels[fault.state];
    const text = this.faultEl.createSpan();
    text.createEl("strong", { text: `${name}.` });
    text.appendText(` ${brief(fault.cause, 400)}`);
    addButton(this.faultEl, remedy, () => {
      this.mainEl.focus();
      if (fault.state === "invalid") this.actions.open(this.entry);
      else this.actions.resume(this.entry);
    });
  }

  private addGrip(): void {
    const grip = addIconButton(this.el, "grip-vertical", "Drag, or use the arrow keys, to move");
    grip.addClass("live-replace-grip");
    grip.addEventListener("pointerdown", (event) =>
      drag(event, grip, this.el, (spot) => this.actions.drop(this.entry, spot)),
    );
    grip.addEventListener("keydown", (event) => {
      const step = steps[event.key];
      if (!step) return;
      event.preventDefault();
      this.actions.step(this.entry, step);
    });
  }
}
