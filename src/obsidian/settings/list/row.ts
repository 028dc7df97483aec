import { setIcon, setTooltip, ToggleComponent } from "obsidian";
import { faultLabels, type RuleFault } from "../../../runtime/rule-faults";
import { counted } from "../../../text/counted";
import { ruleLabel } from "../../../rules/rule";
import { addButton, addIconButton, wireSwitch } from "../controls";
import { label } from "../form";
import { addSummary } from "../summary";
import { brief } from "../../../rules/labels";
import { drag, type DropPosition } from "./drag";
import { addEntries, type EntryActions } from "./entries";
import { quoted } from "../../../text/quoted";
import {
  entriesMatching,
  type OutlineEntry,
  type MoveDirection,
} from "../../../rules/list-outline";

/** What the user can do with a row. */
export interface RowActions extends EntryActions {
  /** Edits a rule, or folds a group. */
  open(entry: OutlineEntry): void;
  switch(entry: OutlineEntry, on: boolean): void;
  step(entry: OutlineEntry, step: MoveDirection): void;
  drop(entry: OutlineEntry, position: DropPosition): void;
  resume(entry: OutlineEntry): void;
  showMenu(entry: OutlineEntry, button: HTMLElement): void;
}

export interface RowState {
  groupIsOn: boolean;
  folded: boolean;
  filtered: boolean;
  /** For a heading: one of its rules has a fault or a warning. */
  needsAttention: boolean;
  fault: RuleFault | undefined;
  /** Why the rule is never reached. */
  warning: string | undefined;
  /** The search, for a word list to show the entries that match. */
  query: string;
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
  private readonly entriesEl: HTMLElement;
  private readonly gripEl: HTMLElement;
  private readonly moreEl: HTMLElement;
  private readonly toggle: ToggleComponent;
  private readonly showSwitch: (on: boolean) => void;
  private shown: unknown[] = [];

  constructor(
    parent: HTMLElement,
    public entry: OutlineEntry,
    private readonly actions: RowActions,
  ) {
    const kind = entry.isHeading ? "live-replace-group" : "live-replace-rule";
    this.el = parent.createDiv({
      cls: ["live-replace-row", kind],
      attr: { role: "listitem", "data-line": "" },
    });
    this.gripEl = this.addGrip();
    this.mainEl = this.el.createEl("button", {
      cls: "live-replace-row-main",
      attr: { "data-main": "" },
    });
    this.mainEl.addEventListener("click", () => actions.open(this.entry));
    if (entry.isHeading) setIcon(this.mainEl.createSpan("live-replace-chevron"), "chevron-right");
    this.nameEl = this.mainEl.createSpan({ cls: "live-replace-row-name", attr: { dir: "auto" } });
    this.aboutEl = this.mainEl.createSpan("live-replace-row-about");
    this.toggle = new ToggleComponent(this.el);
    this.showSwitch = wireSwitch(this.toggle, (on) => actions.switch(this.entry, on));
    label(this.toggle.toggleEl, this.nameEl);
    this.toggle.toggleEl.dataset.column = "switch";
    this.moreEl = addIconButton(this.el, "more-vertical", "More");
    this.moreEl.dataset.column = "last";
    this.moreEl.addEventListener("click", () => actions.showMenu(this.entry, this.moreEl));
    this.faultEl = this.el.createDiv("live-replace-fault");
    this.entriesEl = this.el.createDiv("live-replace-entries");
    this.el.addEventListener("keydown", (event) => {
      const step = steps[event.key];
      if (!step || !(event.altKey || event.target === this.gripEl)) return;
      event.preventDefault();
      actions.step(this.entry, step);
    });
  }

  show(entry: OutlineEntry, state: RowState): void {
    const { groupIsOn, folded, needsAttention, fault, warning, query } = state;
    this.entry = entry;
    const { isHeading, rule, run } = entry;
    const facts = [
      rule,
      isHeading && run.length,
      groupIsOn,
      folded,
      needsAttention,
      fault,
      warning,
      query,
      state.filtered,
    ];
    if (facts.every((fact, index) => fact === this.shown[index])) return;
    this.shown = facts;

    const on = isHeading ? groupIsOn : rule.enabled && !rule.damage;
    this.showSwitch(on);
    this.el.toggleClass("live-replace-off", !on || !groupIsOn);
    this.aboutEl.empty();
    this.faultEl.empty();
    this.entriesEl.empty();
    const name = quoted(isHeading ? rule.group : ruleLabel(rule));
    setTooltip(this.gripEl, `Move ${name}`);
    setTooltip(this.moreEl, `More for ${name}`);
    // While only some rules show, none can be moved.
    this.gripEl.hidden = state.filtered;
    if (isHeading) return this.showHeading(folded, needsAttention);
    this.showRule();
    if (fault) this.showFault(fault, name);
    else if (warning) this.faultEl.createSpan({ text: warning });
    addEntries(this.entriesEl, rule, entriesMatching(rule, query), this.actions);
  }

  private showHeading(folded: boolean, needsAttention: boolean): void {
    const { rule, run } = this.entry;
    this.nameEl.setText(rule.group);
    this.aboutEl.setText(counted(run.length, "rule"));
    if (folded && needsAttention)
      this.aboutEl.createSpan({ cls: "mod-warning", text: "Needs attention" });
    this.mainEl.setAttr("aria-expanded", String(!folded));
  }

  private showRule(): void {
    const { rule } = this.entry;
    this.el.toggleClass("live-replace-grouped", rule.group !== "");
    this.nameEl.setText(brief(ruleLabel(rule)));
    // A damaged entry is saved as it was found, so its switch would not last.
    this.toggle.setDisabled(Boolean(rule.damage));
    addSummary(this.aboutEl, rule, { plainly: true });
  }

  private showFault(fault: RuleFault, ruleName: string): void {
    const { name, remedy } = faultLabels[fault.state];
    const text = this.faultEl.createSpan();
    text.createEl("strong", { text: `${name}.` });
    text.appendText(` ${brief(fault.cause, 400)}`);
    addButton(this.faultEl, remedy, () => {
      this.mainEl.focus();
      if (fault.state === "invalid") this.actions.open(this.entry);
      else this.actions.resume(this.entry);
    }).buttonEl.setAttr("aria-label", `${remedy}: ${ruleName}`);
  }

  private addGrip(): HTMLElement {
    const grip = addIconButton(this.el, "grip-vertical", "Move");
    grip.addClass("live-replace-grip");
    grip.addEventListener("pointerdown", (event) =>
      drag(event, grip, this.el, (position) => this.actions.drop(this.entry, position)),
    );
    return grip;
  }
}
