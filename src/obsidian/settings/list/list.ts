import { SearchComponent } from "obsidian";
import { counted } from "../../../text/counted";
import type { Rule } from "../../../rules/rule";
import type { Unreachable } from "../../../engine/unreachable";
import type { Settings } from "../../../rules/settings";
import { describeUnreachable, unreachableIn } from "../../../runtime/rule-warnings";
import type { PluginContext } from "../../context";
import { addButton } from "../controls";
import { PacksDialog } from "../packs/dialogs";
import { ExportDialog } from "../transfer/export";
import { ImportDialog } from "../transfer/import";
import { ListActions, type ListView } from "./actions";
import { type OutlineEntry, keyOf, outline, searchFor } from "../../../rules/list-outline";
import { RovingFocus } from "./roving-focus";
import { Pager } from "./pager";
import { RuleRow } from "./row";
import { type Deletion, UndoBar } from "./undo-bar";

/** What the list remembers while the settings are closed. */
export interface ListMemory {
  folded: Set<string>;
  deletions: Deletion[];
}

/** The rules, in the order that they run. */
export class RuleList implements ListView {
  readonly undoBar: UndoBar;
  private readonly actions: ListActions;
  private readonly search: SearchComponent;
  private readonly exportEl: HTMLElement;
  private readonly countEl: HTMLElement;
  private readonly attentionEl: HTMLElement;
  private readonly pager: Pager;
  private readonly announcementEl: HTMLElement;
  private readonly roving: RovingFocus;
  private unreachable = new Map<string, Unreachable>();
  /** The settings that `unreachable` is for. */
  private checked: Settings | undefined;
  private rows = new Map<string, RuleRow>();
  private onlyAttention = false;

  constructor(
    private readonly el: HTMLElement,
    private readonly context: PluginContext,
    private readonly memory: ListMemory,
  ) {
    const { store } = context;
    this.actions = new ListActions(context, this);
    const toolbar = el.createDiv("live-replace-toolbar");
    this.search = new SearchComponent(toolbar).setPlaceholder("Search rules");
    this.search.onChange(() => this.filter(this.onlyAttention));
    const create = addButton(toolbar, "New rule", () => this.actions.create()).setCta();
    addButton(toolbar, "Starter packs", () => new PacksDialog(context).open()).setClass(
      "live-replace-packs-button",
    );
    addButton(toolbar, "Import", () => new ImportDialog(context).open());
    this.exportEl = addButton(toolbar, "Export", () =>
      new ExportDialog(context, store.settings.rules).open(),
    ).buttonEl;

    const caption = el.createDiv("live-replace-caption");
    this.countEl = caption.createSpan({ attr: { "aria-live": "polite" } });
    this.attentionEl = caption.createEl("button", "live-replace-link mod-warning");
    this.attentionEl.addEventListener("click", () => this.filter(!this.onlyAttention));
    this.pager = new Pager(el, () => this.refresh());
    this.roving = new RovingFocus(this.pager.rowsEl, (key) => {
      this.pager.prepareFor(key, this.entries().length);
      this.refresh();
    });
    this.announcementEl = el.createDiv({
      cls: "live-replace-voice",
      attr: { "aria-live": "polite" },
    });
    this.undoBar = new UndoBar(
      el,
      store,
      memory.deletions,
      (id) => this.reveal(keyOf(id)),
      () => create.buttonEl.focus({ preventScroll: true }),
    );
  }

  get filtered(): boolean {
    return this.onlyAttention || this.search.getValue().trim() !== "";
  }

  destroy(): void {
    this.pager.destroy();
  }

  refresh(): void {
    const { settings } = this.context.store;
    const { rules } = settings;
    if (this.checked !== settings) this.unreachable = unreachableIn((this.checked = settings));
    const attention = rules.filter((rule) => this.needsAttention(rule)).length;
    this.onlyAttention &&= attention > 0;
    if (rules.length === 0) this.search.setValue("");
    this.el.toggleClass("live-replace-no-rules", rules.length === 0);
    this.exportEl.toggle(rules.length > 0);
    this.attentionEl.toggle(attention > 0);
    this.attentionEl.setText(
      this.onlyAttention ? "Show all" : counted(attention, "needs attention", "need attention"),
    );

    const entries = this.entries();
    const found = entries.filter(({ isHeading }) => !isHeading).length;
    const all = counted(rules.length, "rule");
    const order = rules.length > 1 ? ", run from top to bottom" : "";
    this.countEl.setText(this.filtered ? `${found.toLocaleString()} of ${all}` : all + order);
    this.showRows(this.pager.cut(entries));
  }

  entryOf(row: HTMLElement): OutlineEntry | undefined {
    return [...this.rows.values()].find(({ el }) => el === row)?.entry;
  }

  fold(group: string): void {
    const { folded } = this.memory;
    if (!folded.delete(group)) folded.add(group);
    this.refresh();
  }

  reveal(key: string): void {
    const position = (): number => this.entries().findIndex((entry) => entry.key === key);
    if (position() < 0) {
      const rule = this.context.store.settings.rules.find(({ id }) => keyOf(id) === key);
      if (rule) this.memory.folded.delete(rule.group);
      this.search.setValue("");
      this.onlyAttention = false;
    }
    this.pager.include(position());
    this.refresh();
    const row = this.rows.get(key);
    if (!row) return;
    if (!row.el.contains(row.el.doc.activeElement)) row.mainEl.focus({ preventScroll: true });
    row.el.scrollIntoView({ block: "nearest" });
  }

  announce(text: string): void {
    this.announcementEl.setText(text);
  }

  private needsAttention({ id }: Rule): boolean {
    return this.context.runtime.faults.of(id) !== undefined || this.unreachable.has(id);
  }

  private entries(): OutlineEntry[] {
    const matches = searchFor(this.search.getValue());
    return outline(
      this.context.store.settings.rules,
      (rule) => matches(rule) && (!this.onlyAttention || this.needsAttention(rule)),
      this.filtered ? new Set() : this.memory.folded,
    );
  }

  private filter(onlyAttention: boolean): void {
    this.onlyAttention = onlyAttention;
    this.pager.rewind();
    this.refresh();
  }

  private showRows(entries: OutlineEntry[]): void {
    const { store, runtime } = this.context;
    const { rowsEl } = this.pager;
    const focused = this.el.doc.activeElement as HTMLElement | null;
    const rows = new Map<string, RuleRow>();
    for (const entry of entries) {
      const { key, isHeading, rule, run } = entry;
      const row = this.rows.get(key) ?? new RuleRow(rowsEl, entry, this.actions);
      const unreachable = this.unreachable.get(rule.id);
      row.show(entry, {
        groupIsOn: !store.settings.disabledGroups.includes(rule.group),
        folded: !this.filtered && this.memory.folded.has(rule.group),
        filtered: this.filtered,
        needsAttention: isHeading && run.some((member) => this.needsAttention(member)),
        fault: runtime.faults.of(rule.id),
        warning: unreachable && describeUnreachable(rule, unreachable),
        query: rule.findAs === "list" ? this.search.getValue() : "",
      });
      rows.set(key, row);
    }
    this.rows = rows;
    rowsEl.setChildrenInPlace([...rows.values()].map(({ el }) => el));
    this.roving.refresh();
    // Moving an element takes the focus from it.
    if (rowsEl.contains(focused)) focused?.focus({ preventScroll: true });
  }
}
