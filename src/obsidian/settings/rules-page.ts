import { Setting } from "obsidian";
import type { Rule } from "../../rules/rule";
import type { PluginContext } from "../context";
import { idsOf } from "../../rules/list-operations";
import { type ListMemory, RuleList } from "./list/list";
import { aboutPacks, PackCards } from "./packs/cards";

/** The list of rules and, for someone who has none, a welcome and the starter packs. */
export class RulesPage {
  private readonly list: RuleList;
  private readonly welcomeEl: HTMLElement;
  private packCards: PackCards | undefined;
  private readonly checked = new WeakSet<Rule>();

  constructor(
    private readonly el: HTMLElement,
    private readonly context: PluginContext,
    memory: ListMemory,
  ) {
    this.welcomeEl = el.createDiv("live-replace-welcome");
    this.welcomeEl.createDiv({ cls: "live-replace-welcome-title", text: "No rules yet" });
    this.welcomeEl.createDiv({
      cls: "live-replace-lead",
      text: "A rule rewrites text as you type it: a typo into the right word, -> into an arrow, a few letters into your address. Write your own, or start from a pack.",
    });
    this.list = new RuleList(el.createDiv(), context, memory);
  }

  refresh(): void {
    const isEmpty = this.context.store.settings.rules.length === 0;
    this.welcomeEl.toggle(isEmpty);
    this.list.refresh();
    // Once offered, the packs stay for this visit: whoever adds one may want a second.
    if (isEmpty) this.packCards ??= this.offerPacks();
    this.packCards?.refresh();
    this.checkFunctions().catch(() => {});
  }

  destroy(): void {
    this.list.destroy();
  }

  private offerPacks(): PackCards {
    new Setting(this.el).setName("Starter packs").setDesc(aboutPacks).setHeading();
    return new PackCards(this.el, this.context.store);
  }

  /** Only the sandbox can read a function, so a broken one would show no fault until it was first needed. */
  private async checkFunctions(): Promise<void> {
    const { runtime } = this.context;
    const isUnchecked = (rule: Rule): boolean =>
      rule.replaceAs === "function" && !this.checked.has(rule) && !runtime.faults.of(rule.id);
    const rules = runtime.rules.filter(isUnchecked);
    if (rules.length === 0) return;
    for (const rule of rules) this.checked.add(rule);
    const found = await runtime.withBackgroundRunner((runner) => runner.check(rules));
    const current = idsOf(rules.filter((rule) => runtime.rules.includes(rule)));
    const faults = found.filter(({ rule }) => current.has(rule) && !runtime.faults.of(rule));
    runtime.report({ firings: [], logs: [], faults }, null);
    // After “Try again” it is checked anew, so that a function that is still broken says so.
    for (const rule of rules) if (runtime.faults.of(rule.id)) this.checked.delete(rule);
  }
}
