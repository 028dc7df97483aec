import { DropdownComponent, Setting } from "obsidian";
import type { Clash, ClashChoice, ImportChoices, ImportPlan } from "../../../rules/formats/merge";
import type { Imported } from "../../../rules/formats/imported";
import type { Skipped } from "../../../rules/formats/report";
import { type Rule, ruleLabel } from "../../../rules/rule";
import { addFold, addList, wireSwitch } from "../controls";
import { label } from "../form";
import { same } from "../../../rules/same";
import { addSummary } from "../summary";
import { brief, fieldNames } from "../../../rules/labels";

const clashWords: Record<ClashChoice, string> = {
  "keep-both": "Keep both",
  replace: "Replace mine",
  skip: "Keep mine",
};

/** What the user has decided about an import. A clash is known by its incoming rule, which outlasts a reload. */
export class Decisions {
  takeSettings = true;
  forAll: ClashChoice = "keep-both";
  readonly byRule = new Map<Rule, ClashChoice>();

  choiceFor({ incoming }: Clash): ClashChoice {
    return this.byRule.get(incoming) ?? this.forAll;
  }

  get choices(): ImportChoices {
    return { settings: this.takeSettings, clashes: (clash) => this.choiceFor(clash) };
  }
}

/** `headingStyle` as “heading style”. */
function spelledOut(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(".", ": ");
}

function shown(value: unknown): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  return brief([value].flat().join(", ")) || "none";
}

export function showRule(el: HTMLElement, rule: Rule, name = brief(ruleLabel(rule))): void {
  const line = el.createDiv("live-replace-preview-rule");
  line.createSpan({ text: name });
  addSummary(line, rule);
}

type Fill = (el: HTMLElement) => void;

/** A fold with the number of its items. It is left out if it has none. */
export function addSection(
  parent: HTMLElement,
  { title, size, open }: { title: string; size: number; open: boolean },
  fill: Fill,
): void {
  if (size === 0) return;
  const { el, preview, body } = addFold(parent, title);
  el.open = open;
  preview.setText(size.toLocaleString());
  fill(body);
}

export function showSkipped(parent: HTMLElement, skipped: Skipped[], title: string): void {
  addSection(parent, { title, size: skipped.length, open: true }, (el) =>
    addList(el, skipped, (item, { what, why }) => {
      item.createDiv({ text: what });
      item.createDiv({ cls: "live-replace-hint", text: why });
    }),
  );
}

export function showNotes(parent: HTMLElement, notes: string[]): void {
  addSection(parent, { title: "Good to know", size: notes.length, open: true }, (el) =>
    addList(el, notes, (item, note) => item.setText(note)),
  );
}

/** Shows what an import would add, what clashes, and what cannot be carried over. */
export function showPreview(
  parent: HTMLElement,
  { notes, skipped }: Imported,
  { added, clashing, identical, settings }: ImportPlan,
  decisions: Decisions,
  onDecide: () => void,
): void {
  const section = (size: number, title: string, open: boolean, fill: Fill): void =>
    addSection(parent, { title, size, open }, fill);
  section(clashing.length, "Different from a rule of yours", true, (el) =>
    showClashes(el, clashing, decisions, onDecide),
  );
  section(added.length, "To be added", added.length <= 8, (el) => addList(el, added, showRule));
  showSkipped(parent, skipped, "Cannot be carried over");
  section(settings.length, "Settings", true, (el) => {
    const row = new Setting(el).setName("Take these settings too");
    row.addToggle((toggle) => {
      const show = wireSwitch(toggle, (on) => {
        show((decisions.takeSettings = on));
        onDecide();
      });
      label(toggle.toggleEl, row.nameEl);
      show(decisions.takeSettings);
    });
    addList(el, settings, (item, { name, from, to }) =>
      item.setText(`${spelledOut(name)}, from ${shown(from)} to ${shown(to)}`),
    );
  });
  showNotes(parent, notes);
  section(identical.length, "Already in your list", false, (el) =>
    addList(el, identical, showRule),
  );
}

function showClashes(
  parent: HTMLElement,
  clashes: Clash[],
  decisions: Decisions,
  onDecide: () => void,
): void {
  const dropdowns: DropdownComponent[] = [];
  const addChoice = (
    row: Setting,
    choice: ClashChoice,
    choose: (choice: ClashChoice) => void,
  ): DropdownComponent => {
    const dropdown = new DropdownComponent(row.controlEl).addOptions(clashWords).setValue(choice);
    label(dropdown.selectEl, row.nameEl);
    return dropdown.onChange((chosen) => {
      choose(chosen as ClashChoice);
      onDecide();
    });
  };
  if (clashes.length > 1) {
    addChoice(new Setting(parent).setName("For all of them"), decisions.forAll, (choice) => {
      decisions.forAll = choice;
      decisions.byRule.clear();
      for (const dropdown of dropdowns) dropdown.setValue(choice);
    });
  }
  addList(parent, clashes, (item, clash) => {
    const { existing, incoming } = clash;
    const row = new Setting(item).setName(brief(ruleLabel(existing)));
    const fields = (Object.keys(incoming) as (keyof Rule)[]).filter(
      (field) => field !== "id" && !same(incoming[field], existing[field]),
    );
    showRule(row.descEl, existing, "Yours");
    showRule(row.descEl, incoming, "Imported");
    const names = new Set(fields.flatMap((field) => fieldNames[field] ?? []));
    if (names.size > 0) row.descEl.createDiv({ text: `They differ in: ${[...names].join(", ")}.` });
    dropdowns.push(
      addChoice(row, decisions.choiceFor(clash), (choice) =>
        decisions.byRule.set(incoming, choice),
      ),
    );
  });
}
