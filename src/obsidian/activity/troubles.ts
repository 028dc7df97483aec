import { setIcon } from "obsidian";
import { type RuleFault, describeFault } from "../../runtime/rule-faults";
import type { Rule } from "../../rules/rule";
import type { PluginContext } from "../context";
import { RuleEditor } from "../settings/rule/editor";
import { Rows } from "./rows";
import { faultyRules } from "../../runtime/rule-status";

/** Something that keeps rules from running, and what can be done about it here. */
export interface Trouble {
  message: string;
  rule?: string;
  remedy?: { label: string; apply(): void };
}

function remedyFor(context: PluginContext, rule: Rule, { state }: RuleFault): Trouble["remedy"] {
  const resume = (): void => context.runtime.resume(rule.id);
  return {
    paused: { label: "Resume", apply: resume },
    failing: { label: "Dismiss", apply: resume },
    invalid: { label: "Fix", apply: () => new RuleEditor(context, rule).open() },
  }[state];
}

/** What is wrong in every note. */
export function troublesOf(context: PluginContext): Trouble[] {
  const { runtime, store } = context;
  const pause = {
    message: "Live Replace is paused. Typing and pastes are left as they are.",
    remedy: { label: "Resume", apply: () => runtime.setPaused(false) },
  };
  const messages = [...runtime.outages.values(), ...(store.problem ? [store.problem] : [])];
  const ailments = faultyRules(runtime).map(({ rule, fault }) => ({
    message: describeFault(rule, fault),
    rule: rule.id,
    remedy: remedyFor(context, rule, fault),
  }));
  return [
    ...(runtime.paused ? [pause] : []),
    ...messages.map((message) => ({ message })),
    ...ailments,
  ];
}

function drawTrouble(row: HTMLElement, { message, rule, remedy }: Trouble): void {
  // Two rules can have one name and one fault, and must not be given each other's row.
  if (rule) row.dataset.rule = rule;
  setIcon(row.createSpan("live-replace-activity-icon"), "alert-triangle");
  row.createSpan({ cls: "live-replace-activity-main", text: message });
  if (!remedy) return;
  row.createEl("button", { text: remedy.label }).addEventListener("click", () => remedy.apply());
}

/** The warnings at the top, which take no room while there are none. */
export class Troubles {
  private readonly el: HTMLElement;
  private readonly rows: Rows<Trouble>;

  constructor(parent: HTMLElement) {
    this.el = parent.createDiv("live-replace-activity-troubles");
    this.rows = new Rows(this.el, 5, drawTrouble);
  }

  show(troubles: readonly Trouble[]): void {
    this.el.toggle(troubles.length > 0);
    this.rows.show(troubles);
  }
}
