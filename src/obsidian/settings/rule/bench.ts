import { debounce } from "obsidian";
import type { Runtime } from "../../../runtime/runtime";
import { isBuiltIn } from "../../../rules/packs/catalog";
import { needsCaret, type Rule } from "../../../rules/rule";
import { messageOf } from "../../../text/error-message";
import type { Runner } from "../../../worker/runner";
import { addGrowingBox, asText, type Form, label } from "../form";
import type { RuleDraft } from "../../../runtime/rule-draft";
import {
  adviceFor,
  defaultTitle,
  functionProblem,
  defaultSample,
  tryRule,
} from "../../../runtime/rule-trial";
import { showMatches, showResults } from "./result";

/** Long enough for the next key of a word, short enough to feel live. */
const delay = 120;

/** Tries the rule on a sample as either changes. Its worker is its own, so no pattern can hold up a note. */
export class Bench {
  private readonly runner: Runner;
  private readonly marksEl: HTMLElement;
  private readonly resultsEl: HTMLElement;
  private readonly schedule = debounce(() => void this.run(), delay, true);
  private latest: Rule | undefined;
  private running = false;
  private stopped = false;

  constructor(
    el: HTMLElement,
    form: Form<Rule>,
    private readonly draft: RuleDraft,
    private readonly runtime: Runtime,
  ) {
    this.runner = runtime.newRunner();
    const head = el.createDiv("live-replace-field-head");
    const name = head.createSpan({ cls: "live-replace-field-name", text: "Try it" });

    // The marks lie behind the box, in a copy of its text that also gives the box its height.
    const sample = el.createDiv("live-replace-sample").createDiv();
    const attr = { "aria-hidden": "true", dir: "auto" };
    const marksEl = (this.marksEl = sample.createDiv({ cls: "live-replace-marks", attr }));
    const box = addGrowingBox(sample);
    label(box, name);
    form.bind(box, "sampleText", asText);

    const title = el.createEl("label", { cls: "live-replace-sample-title", text: "Note title" });
    const titleBox = title.createEl("input", { type: "text", placeholder: defaultTitle });
    form.bind(titleBox, "sampleTitle", asText);

    el.createDiv({ cls: "live-replace-bench-label", text: "Result" });
    this.resultsEl = el.createDiv({ cls: "live-replace-results", attr: { "aria-live": "polite" } });
    form.watch((rule) => {
      if (rule === this.latest) return;
      this.latest = rule;
      const fallback = defaultSample(rule);
      box.placeholder = fallback || "Type some text to try it on.";
      const text = rule.sampleText || fallback;
      if (marksEl.textContent !== text) marksEl.setText(text);
      this.schedule();
    });
    this.schedule.run();
  }

  /** Tells the draft whether the function can be read. Without a worker, it counts as readable. */
  async checkFunction(): Promise<void> {
    const rule = this.draft.read();
    const problem = await functionProblem(this.runner, rule).catch(() => undefined);
    if (this.draft.read().replace === rule.replace) this.draft.setProblem("replace", problem);
  }

  stop(): void {
    this.stopped = true;
    this.schedule.cancel();
    this.runner.stop();
  }

  /** One trial at a time: those that a slow pattern held up would be out of date. */
  private async run(): Promise<void> {
    if (this.running || this.stopped) return;
    this.running = true;
    const rule = this.draft.read();
    try {
      await this.checkFunction();
      if (!this.stopped) await this.show(rule);
    } catch (error) {
      this.say(`The rule could not be tried. ${messageOf(error)}`);
    }
    this.running = false;
    if (rule !== this.draft.read()) await this.run();
  }

  private async show(rule: Rule): Promise<void> {
    const obstacle = this.obstacleTo(rule);
    if (obstacle) return this.say(obstacle);
    const trial = await tryRule(this.runner, rule);
    if (rule !== this.draft.read()) return;
    this.resultsEl.empty();
    showMatches(this.marksEl, trial);
    showResults(this.resultsEl, trial);
    const { explained, faults } = trial.outcome;
    if (explained.length + faults.length > 0) return;
    const text = await adviceFor(this.runner, rule);
    if (text) this.resultsEl.createDiv({ cls: "live-replace-hint", text });
  }

  private obstacleTo(rule: Rule): string | undefined {
    const outage = rule.replaceAs === "function" && this.runtime.outages.get("sandbox");
    if (outage) return outage;
    if (needsCaret(rule) || (rule.snippet && isBuiltIn(rule, "find")))
      return "This rule acts at the caret, so try it in a note.";
    if (rule.findAs === "list" ? rule.words.length === 0 : rule.find === "" && !isBuiltIn(rule))
      return "Say what to find, and the result shows here.";
    if (this.draft.problems.some(({ field }) => field !== "id"))
      return "Fix what is marked in red, and the result shows here.";
    return rule.sampleText || defaultSample(rule)
      ? undefined
      : "The result shows here as you type.";
  }

  private say(text: string): void {
    this.marksEl.setText(this.marksEl.getText());
    this.resultsEl.empty();
    this.resultsEl.createDiv({ cls: "live-replace-result live-replace-waiting", text });
  }
}
