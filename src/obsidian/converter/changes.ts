import type { Runtime } from "../../runtime/runtime";
import type { Outcome } from "../../engine/pass";
import { counted } from "../../text/counted";
import { type PasteSource, type Rule, ruleLabel } from "../../rules/rule";
import type { Passes } from "../../runtime/conversion-trial";

const phaseNames: Record<keyof Passes, string> = {
  html: "On the HTML",
  markdown: "On the Markdown",
};
const sourceNames: Record<PasteSource, string> = {
  selection: "Only on ordinary pastes",
  page: "Only on clipped pages",
  link: "Only on a lone link",
};
const mostLogLines = 20;

export function countChanges(passes: Passes): number {
  const firings = [...passes.html, ...passes.markdown].flatMap((outcome) => outcome.firings);
  return firings.reduce((sum, { count }) => sum + count, 0);
}

/** Lists every paste rule, in the order in which they ran, with what it changed. */
export function showChanges(
  parent: HTMLElement,
  passes: Passes,
  source: PasteSource,
  { rules, settings }: Runtime,
): void {
  const phases = ["html", "markdown"] as const;
  if (!rules.some(({ runsOn }) => phases.some((phase) => runsOn.includes(phase))))
    showRemark(parent, "No rule runs on pastes.");
  for (const phase of phases) {
    const own = rules.filter(({ runsOn }) => runsOn.includes(phase));
    if (own.length === 0) continue;
    parent.createDiv({ cls: "live-replace-converter-phase", text: phaseNames[phase] });
    if (settings.paste[`${phase}Rules`])
      for (const rule of own) showRule(parent, rule, passes[phase], source);
    else showRemark(parent, "These rules are switched off in the settings.");
  }
}

export function showRemark(parent: HTMLElement, text: string): void {
  parent.createDiv({ cls: "live-replace-converter-remark", text });
}

function showRule(parent: HTMLElement, rule: Rule, outcomes: Outcome[], source: PasteSource): void {
  const isOwn = (report: { rule: string }): boolean => report.rule === rule.id;
  const firings = outcomes.flatMap((outcome) => outcome.firings).filter(isOwn);
  const count = firings.reduce((sum, firing) => sum + firing.count, 0);
  const samples = firings.flatMap((firing) => firing.samples);
  const fault = outcomes.flatMap((outcome) => outcome.faults).find(isOwn);
  const logs = outcomes.flatMap((outcome) => outcome.logs).filter(isOwn);

  const ruleEl = parent.createDiv("live-replace-converter-rule");
  const heading = ruleEl.createDiv("live-replace-converter-bar");
  heading.createSpan({ text: ruleLabel(rule) });
  if (rule.source !== "all" && rule.source !== source)
    showRemark(heading, sourceNames[rule.source]);
  else showRemark(heading, count > 0 ? counted(count, "change") : "No changes");
  if (fault) ruleEl.createDiv({ cls: "mod-warning", text: fault.cause });
  for (const { before, after } of samples) {
    const change = ruleEl.createDiv("live-replace-converter-change");
    if (before) change.createEl("del", { text: before });
    if (after) change.createEl("ins", { text: after });
  }
  if (count > samples.length) showRemark(ruleEl, `and ${count - samples.length} more`);
  for (const { line } of logs.slice(0, mostLogLines)) showRemark(ruleEl, `Logged: ${line}`);
}
