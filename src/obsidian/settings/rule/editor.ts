import { Platform } from "obsidian";
import { describeFault } from "../../../runtime/rule-faults";
import { isBuiltIn } from "../../../rules/packs/catalog";
import { type Rule, ruleLabel } from "../../../rules/rule";
import type { PluginContext } from "../../context";
import { addRules, editRule } from "../../../rules/list-operations";
import { addBanners, addButton, type Banner } from "../controls";
import { Dialog, Question } from "../dialog";
import { Form } from "../form";
import { addPackNote } from "../packs/rule-note";
import { brief } from "../../../rules/labels";
import { Bench } from "./bench";
import { RuleDraft } from "../../../runtime/rule-draft";
import { Essentials } from "./essentials";
import { warningFor } from "../../../runtime/rule-warnings";
import { addOptions } from "./options";

/** Edits that were neither saved nor discarded, because their window closed. */
let unfinished: { start: Partial<Rule>; edits: Partial<Rule> } | undefined;

/** Offers to go on with edits that were cut short. */
export function unfinishedEdits(context: PluginContext, onDone: () => void): Banner[] {
  if (!unfinished) return [];
  const discard = (): void => {
    unfinished = undefined;
    onDone();
  };
  const resume = (): void => {
    if (unfinished) new RuleEditor(context, unfinished.start).prefill(unfinished.edits).open();
    discard();
  };
  const text = "The window closed while you were editing a rule. Your changes are not saved yet.";
  const actions = [
    { title: "Go on editing", run: resume },
    { title: "Discard", run: discard },
  ];
  return [{ tone: "warning", text, actions }];
}

/** Edits a stored rule or, given fields without an id, a new one. Nothing changes until it is saved. */
export class RuleEditor extends Dialog {
  private readonly draft: RuleDraft;
  private bench: Bench | undefined;
  private essentials: Essentials | undefined;
  /** Set once there is nothing more to ask the user or to save. */
  private done = false;

  constructor(
    context: PluginContext,
    private readonly start: Partial<Rule>,
    private readonly onSave?: (id: string) => void,
  ) {
    super(context, "New rule");
    this.draft = new RuleDraft(start, context.store.settings.rules);
    if (!this.draft.isNew) this.setTitle(`Edit “${brief(ruleLabel(this.draft.base))}”`);
  }

  prefill(edits: Partial<Rule>): this {
    this.draft.write(edits);
    return this;
  }

  /** The host places the focus after `onOpen`. A phone's keyboard would hide a rule that is only being read. */
  override open(): void {
    super.open();
    if (this.draft.isNew || !Platform.isMobile) this.essentials?.focus();
  }

  override onOpen(): void {
    const { draft, contentEl } = this;
    const { store, runtime } = this.context;
    const form = new Form(draft);
    this.modalEl.addClass("live-replace-editor");
    const showBanners = addBanners(contentEl);
    form.watch(() => showBanners(this.banners()));

    const { description } = draft.base;
    if (description)
      contentEl.createDiv({ cls: "live-replace-lead", text: brief(description, 400) });

    const columns = contentEl.createDiv("live-replace-columns");
    const essentialsEl = columns.createDiv("live-replace-essentials");
    const boxesEl = essentialsEl.createDiv("live-replace-boxes");
    const essentials = new Essentials(boxesEl, form, draft, () => void this.save());
    boxesEl.toggle(!isBuiltIn(draft.base));
    addPackNote(essentialsEl, this.context, form, draft);
    form
      .hint(essentialsEl, (rule) =>
        warningFor(rule, draft.isNew ? null : draft.base, store.settings),
      )
      .addClass("live-replace-caution");
    const bench = new Bench(columns.createDiv("live-replace-bench"), form, draft, runtime);
    addOptions(columns.createDiv("live-replace-options"), {
      form,
      draft,
      settings: () => store.settings,
    });
    this.bench = bench;
    this.essentials = essentials;

    addButton(this.footerEl, "Cancel", () => this.close());
    addButton(this.footerEl, "Save", () => this.save()).setCta();
    this.scope.register(["Mod"], "Enter", () => {
      void this.save();
      return false;
    });
    draft.subscribe(() => form.refresh());
    this.whenClosed(
      store.subscribe(({ rules }) => draft.follow(rules)),
      () => {
        if (draft.dirty && !this.done) unfinished = { start: this.start, edits: draft.edits };
        this.done = true;
        bench.stop();
        essentials.destroy();
      },
    );
  }

  override close(): void {
    if (!this.draft.dirty || this.done) return this.dismiss();
    const rule = this.draft.read();
    const text = this.draft.isNew
      ? "The new rule is not saved yet."
      : `Your changes to “${brief(ruleLabel(rule))}” are not saved yet.`;
    new Question(this.context, "Save this rule?", text, [
      { title: "Keep editing" },
      { title: "Discard", style: "mod-warning", run: () => this.finish() },
      { title: "Save", style: "mod-cta", run: () => this.save() },
    ]).open();
  }

  private finish(): void {
    this.done = true;
    this.dismiss();
  }

  private async save(): Promise<void> {
    const { draft } = this;
    await this.bench?.checkFunction();
    if (this.done) return;
    draft.markSubmitted();
    if (draft.problems.length > 0) return this.showProblem();
    const rule = draft.read();
    const isChanged = draft.dirty || draft.conflict === "deleted" || draft.base.damage;
    this.finish();
    if (draft.isNew) this.context.store.update(addRules([rule]));
    else if (isChanged) this.context.store.update(editRule(draft.base, draft.edits));
    this.onSave?.(rule.id);
  }

  private showProblem(): void {
    const marked = this.contentEl.findAll("[aria-invalid]");
    for (const control of marked) control.closest("details")?.setAttr("open", "");
    marked.find((control) => control.isShown())?.focus();
  }

  private banners(): Banner[] {
    const { draft } = this;
    const { store, runtime } = this.context;
    const { damage, id } = draft.base;
    const fault = runtime.faults.of(id);
    const banners: (Banner | false | undefined)[] = [
      store.readOnly && {
        tone: "error",
        text: "The settings file cannot be written, so changes last only until the app closes.",
      },
      fault &&
        fault.state !== "invalid" && {
          tone: "warning",
          text: `${describeFault(draft.base, fault)} Saving a change to what it does gives it another try.`,
        },
      damage && {
        tone: "error",
        text: `This rule could not be read in full. ${damage.reason} Saving replaces it with what you see here. It was stored as:`,
        details: [brief(JSON.stringify(damage.entry), 2_000)],
      },
      draft.conflict === "deleted" && {
        tone: "warning",
        text: "This rule has just been deleted, probably on another device. Saving adds it again.",
      },
      draft.conflict === "changed" && {
        tone: "warning",
        text: "This rule has just been changed, probably on another device. Where you changed it too, saving keeps your version.",
        actions: [{ title: "Discard my changes", run: () => draft.revert() }],
      },
    ];
    return banners.filter((banner) => !!banner);
  }
}
