import { counted } from "../../../text/counted";
import { type Rule, ruleLabel } from "../../../rules/rule";
import type { PluginContext } from "../../context";
import {
  deleteRules,
  duplicateRule,
  editEntry,
  idsOf,
  moveRules,
  type ListPosition,
  renameGroup,
  restoreEntry,
  restoreRules,
  switchGroup,
  switchRule,
} from "../../../rules/list-operations";
import { type Action, showMenu } from "../controls";
import { RenameDialog } from "../dialog";
import { RuleEditor } from "../rule/editor";
import { ExportDialog } from "../transfer/export";
import { quoted } from "../../../text/quoted";
import { brief } from "../../../rules/labels";
import type { DropPosition } from "./drag";
import {
  rulesOfRow,
  type OutlineEntry,
  headingKeyOf,
  keyOf,
  placeAfterStep,
  placeOfDrop,
  type MoveDirection,
} from "../../../rules/list-outline";
import { EntryDialog } from "./entry-dialog";
import type { RowActions } from "./row";
import type { UndoBar } from "./undo-bar";

/** What the actions need of the list that they act on. */
export interface ListView {
  readonly undoBar: UndoBar;
  /** While only some rules show, there is no telling what a move would pass. */
  readonly filtered: boolean;
  entryOf(row: HTMLElement): OutlineEntry | undefined;
  fold(group: string): void;
  /** Brings a row into view, and the focus into it. */
  reveal(key: string): void;
  announce(text: string): void;
}

type Pair = Rule["words"][number];

const moves: [MoveDirection, title: string, icon: string][] = [
  ["top", "Move to top", "chevrons-up"],
  ["up", "Move up", "chevron-up"],
  ["down", "Move down", "chevron-down"],
  ["bottom", "Move to bottom", "chevrons-down"],
];

export class ListActions implements RowActions {
  constructor(
    private readonly context: PluginContext,
    private readonly list: ListView,
  ) {}

  create(group = ""): void {
    new RuleEditor(this.context, { group }, (id) => this.list.reveal(keyOf(id))).open();
  }

  open({ isHeading, rule }: OutlineEntry): void {
    if (isHeading) this.list.fold(rule.group);
    else new RuleEditor(this.context, rule, (id) => this.list.reveal(keyOf(id))).open();
  }

  switch({ isHeading, rule }: OutlineEntry, on: boolean): void {
    this.context.store.update(isHeading ? switchGroup(rule.group, on) : switchRule(rule.id, on));
  }

  resume({ rule }: OutlineEntry): void {
    this.context.runtime.resume(rule.id);
  }

  step(entry: OutlineEntry, step: MoveDirection): void {
    const place = this.placeAfter(entry, step);
    if (place) this.move(entry, place);
    else this.list.announce("It can go no further.");
  }

  drop(entry: OutlineEntry, { row, lower }: DropPosition): void {
    const target = this.list.entryOf(row);
    if (target) this.move(entry, placeOfDrop(entry, target, lower));
  }

  showMenu(entry: OutlineEntry, button: HTMLElement): void {
    const { isHeading, rule } = entry;
    const { context } = this;
    const rules = isHeading
      ? context.store.settings.rules.filter(({ group }) => group === rule.group)
      : [rule];
    const name = isHeading ? rule.group : ruleLabel(rule);
    const what = `“${brief(name)}”${isHeading ? ` and its ${counted(rules.length, "rule")}` : ""}`;
    showMenu(button, [
      isHeading ? this.groupActions(rule.group) : this.ruleActions(entry),
      moves.map(([step, title, icon]) => ({
        title,
        icon,
        disabled: !this.placeAfter(entry, step),
        run: () => this.step(entry, step),
      })),
      [
        {
          title: "Export…",
          icon: "upload",
          run: () => new ExportDialog(context, rules, name).open(),
        },
        {
          title: isHeading ? "Delete group" : "Delete",
          icon: "trash-2",
          warning: true,
          run: () => this.delete(rules, what),
        },
      ],
    ]);
  }

  changeEntry(rule: Rule, entry: Pair): void {
    const isTaken = (find: string): boolean =>
      find !== entry[0] && rule.words.some(([other]) => other === find);
    new EntryDialog(this.context, entry, isTaken, (changed) => {
      this.context.store.update(editEntry(rule.id, entry, changed));
      this.list.reveal(keyOf(rule.id));
    }).open();
  }

  removeEntry(rule: Rule, entry: Pair): void {
    const { id, words } = rule;
    const name = quoted(ruleLabel(rule));
    // An empty list would be a rule with a mistake.
    if (words.length === 1) return this.delete([rule], `${name}, which had no other entry`);
    this.list.undoBar.delete(editEntry(id, entry, null), {
      what: `${quoted(entry[0])} from ${name}`,
      restore: restoreEntry(id, entry, words.indexOf(entry)),
      rule: id,
    });
  }

  private delete(rules: Rule[], what: string): void {
    const ids = idsOf(rules);
    const restore = restoreRules(ids, this.context.store.settings);
    this.list.undoBar.delete(deleteRules(ids), { what, restore, rule: rules[0]?.id ?? "" });
  }

  private ruleActions(entry: OutlineEntry): Action[] {
    const { store } = this.context;
    const duplicate = (): void => {
      const known = idsOf(store.settings.rules);
      store.update(duplicateRule(entry.rule.id));
      const copy = store.settings.rules.find(({ id }) => !known.has(id));
      if (copy) this.list.reveal(keyOf(copy.id));
    };
    return [
      { title: "Edit", icon: "pencil", run: () => this.open(entry) },
      { title: "Duplicate", icon: "copy", disabled: Boolean(entry.rule.damage), run: duplicate },
    ];
  }

  private groupActions(group: string): Action[] {
    const { context } = this;
    const rename = (name: string): void => {
      context.store.update(renameGroup(group, name));
      this.list.reveal(headingKeyOf(name));
    };
    return [
      { title: "New rule in this group", icon: "plus", run: () => this.create(group) },
      {
        title: "Rename…",
        icon: "pencil",
        run: () => new RenameDialog(context, "Rename group", group, rename).open(),
      },
    ];
  }

  private placeAfter(entry: OutlineEntry, step: MoveDirection): ListPosition | null {
    const { rules } = this.context.store.settings;
    return this.list.filtered ? null : placeAfterStep(rules, entry, step);
  }

  private move(entry: OutlineEntry, place: ListPosition): void {
    const { store } = this.context;
    store.update(moveRules(idsOf(rulesOfRow(entry)), place));
    const { rules } = store.settings;
    const position = rules.findIndex(({ id }) => id === entry.rule.id) + 1;
    this.list.reveal(entry.key);
    this.list.announce(`Moved to place ${position} of ${rules.length}.`);
  }
}
