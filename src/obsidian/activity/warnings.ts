import { setIcon } from "obsidian";
import { type RuleFault, describeFault, faultLabels } from "../../runtime/rule-faults";
import type { Rule } from "../../rules/rule";
import { isRuleFile } from "../../rules/rule-file-links";
import type { PluginContext } from "../context";
import { RuleEditor } from "../settings/rule/editor";
import { Rows } from "./rows";

/** Something that keeps rules from running, and what can be done about it here. */
export interface Warning {
  message: string;
  rule?: string;
  remedy?: { label: string; apply(): void };
}

function remedyFor(context: PluginContext, rule: Rule, { state }: RuleFault): Warning["remedy"] {
  // A rule file's rule can be mended only in that file.
  if (state === "invalid" && isRuleFile(context.store.settings, rule.group)) return undefined;
  const apply = (): void =>
    state === "invalid" ? new RuleEditor(context, rule).open() : context.runtime.resume(rule.id);
  return { label: faultLabels[state].remedy, apply };
}

/** What is wrong in every note. */
export function warningsOf(context: PluginContext): Warning[] {
  const { runtime, store } = context;
  const pause = {
    message: "Live Replace is paused. Typing and pastes are left as they are.",
    remedy: { label: "Resume", apply: () => runtime.setPaused(false) },
  };
  const messages = [...runtime.outages.values(), ...(store.problem ? [store.problem] : [])];
  const faults = runtime.faults.among(runtime.settings).map(({ rule, fault }) => ({
    message: describeFault(rule, fault),
    rule: rule.id,
    remedy: remedyFor(context, rule, fault),
  }));
  return [
    ...(runtime.paused ? [pause] : []),
    ...messages.map((message) => ({ message })),
    ...faults,
  ];
}

function drawWarning(row: HTMLElement, { message, rule, remedy }: Warning): void {
  // Two rules can have one name and one fault, and must not be given each other's row.
  if (rule) row.dataset.rule = rule;
  setIcon(row.createSpan("live-replace-activity-icon"), "alert-triangle");
  row.createSpan({ cls: "live-replace-activity-main", text: message });
  if (!remedy) return;
  row.createEl("button", { text: remedy.label }).addEventListener("click", () => remedy.apply());
}

/** The warnings at the top, which take no room while there are none. */
export class Warnings {
  private readonly el: HTMLElement;
  private readonly rows: Rows<Warning>;

  constructor(parent: HTMLElement) {
    this.el = parent.createDiv("live-replace-activity-warnings");
    this.rows = new Rows(this.el, 5, drawWarning);
  }

  show(warnings: readonly Warning[]): void {
    this.el.toggle(warnings.length > 0);
    this.rows.show(warnings);
  }
}
