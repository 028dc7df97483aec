import { ButtonComponent, Setting } from "obsidian";
import { type Exception, exceptionsTo, removeExceptionsTo } from "../../rules/exceptions";
import { switchRule } from "../../rules/list-operations";
import { type Rule, ruleLabel } from "../../rules/rule";
import type { ActivityEntry } from "../../runtime/activity";
import { quoted } from "../../text/quoted";
import type { PluginContext } from "../context";
import { type Action, addIconButton, showMenu } from "../settings/controls";
import { RuleEditor } from "../settings/rule/editor";
import { CorrectDialog } from "../teaching/correct-dialog";
import { ExplainDialog } from "../teaching/explain-dialog";
import { addChange } from "./change";
import { Rows } from "./rows";

function drawEvent(parent: HTMLElement, entry: ActivityEntry): void {
  if ("error" in entry) parent.createSpan({ cls: "mod-warning", text: entry.error });
  else if ("log" in entry) parent.createEl("samp", { text: entry.log });
  else addChange(parent, entry.before, entry.after);
}

function timeOf(entry: ActivityEntry): string {
  const time = new Date(entry.time);
  const today = time.toDateString() === new Date().toDateString();
  return today ? time.toLocaleTimeString() : time.toLocaleDateString();
}

/** What the rules did lately, newest first, and what can be done about each. */
export class Recent {
  private readonly clear: ButtonComponent;
  private readonly nothing: HTMLElement;
  private readonly rows: Rows<ActivityEntry>;
  private rules = new Map<string, Rule>();

  constructor(
    parent: HTMLElement,
    private readonly context: PluginContext,
    private readonly dialog: { draw(): void; close(): void },
  ) {
    const el = parent.createDiv();
    const { controlEl } = new Setting(el).setName("Recent activity").setHeading();
    this.clear = new ButtonComponent(controlEl).setButtonText("Clear").onClick(() => {
      context.runtime.activity.clear();
      dialog.draw();
    });
    this.nothing = el.createEl("p", {
      cls: "live-replace-activity-detail",
      text: "No rule has changed anything since the app started or this list was cleared.",
    });
    this.rows = new Rows(el, 6, (row, entry) => this.drawEntry(row, entry));
  }

  show(): void {
    const { activity, settings } = this.context.runtime;
    const { entries } = activity;
    this.rules = new Map(settings.rules.map((rule) => [rule.id, rule]));
    this.clear.buttonEl.toggle(entries.length > 0);
    this.nothing.toggle(entries.length === 0);
    this.rows.show([...entries].reverse());
  }

  private drawEntry(row: HTMLElement, entry: ActivityEntry): void {
    // Rows that look alike must not be given each other's actions.
    row.dataset.entry = String(entry.id);
    const main = row.createDiv("live-replace-activity-main");
    drawEvent(main.createDiv(), entry);
    const rule = this.rules.get(entry.rule);
    const name = rule ? ruleLabel(rule) : entry.rule;
    const details = [
      name,
      entry.path?.replace(/\.md$/, ""),
      timeOf(entry),
      entry.count > 1 && `latest of ${entry.count.toLocaleString()}`,
      "exception" in entry && this.isStopped(entry.exception) && "now an exception",
    ];
    const text = details.filter(Boolean).join(" · ");
    main.createDiv({ cls: "live-replace-activity-detail", text });
    if (!("exception" in entry) && !this.storedRule(entry.rule)) return;
    const subject = quoted("exception" in entry ? entry.exception.text : name);
    const more = addIconButton(row, "more-vertical", `Actions for ${subject}`);
    more.addEventListener("click", () => {
      const corrections = "exception" in entry ? this.correctionActions(entry.exception) : [];
      const sets = [corrections, this.ruleActions(entry.rule)];
      showMenu(
        more,
        sets.filter((actions) => actions.length > 0),
      );
    });
  }

  /** A rule from a linked file is not in the store, and is edited in its file. */
  private storedRule(id: string): Rule | undefined {
    return this.context.store.settings.rules.find((rule) => rule.id === id);
  }

  private isStopped(correction: Exception): boolean {
    return exceptionsTo(correction, this.context.store.settings.exceptions).length > 0;
  }

  private correctionActions(correction: Exception): Action[] {
    const { context } = this;
    const { teaching, store } = context;
    const { text } = correction;
    const actions: (Action | false | undefined)[] = [
      this.isStopped(correction)
        ? {
            title: "Remove the exception",
            icon: "undo-2",
            run: () => store.update(removeExceptionsTo(correction)),
          }
        : {
            title: `Stop correcting ${quoted(text)}`,
            icon: "ban",
            run: () => teaching.stop(correction),
          },
      /^[^\n]*\p{L}[^\n]*$/u.test(text) && {
        title: `Always correct ${quoted(text)} to…`,
        icon: "spell-check",
        run: () => new CorrectDialog(context, text, teaching.goTo(correction), false).open(),
      },
      teaching.find(correction) && {
        title: "Explain it in the note",
        icon: "help-circle",
        run: () => {
          this.dialog.close();
          const view = teaching.goTo(correction);
          if (view) new ExplainDialog(context, view).open();
        },
      },
    ];
    return actions.filter((action) => !!action);
  }

  private ruleActions(id: string): Action[] {
    const { context } = this;
    const rule = this.storedRule(id);
    if (!rule) return [];
    return [
      { title: "Edit rule", icon: "pencil", run: () => new RuleEditor(context, rule).open() },
      {
        title: `Switch rule ${rule.enabled ? "off" : "on"}`,
        icon: "power",
        run: () => context.store.update(switchRule(id, !rule.enabled)),
      },
    ];
  }
}
