import { isBuiltIn, originalOf, packOf } from "../../../rules/packs/catalog";
import { patternFields } from "../../../rules/packs/pack";
import type { Rule } from "../../../rules/rule";
import { same } from "../../../rules/same";
import type { RuleDraft } from "../../../runtime/rule-draft";
import type { PluginContext } from "../../context";
import { addButton } from "../controls";
import type { Form } from "../form";
import { PackOptionsDialog } from "./dialogs";

/** In the rule editor, says what a pack's rule takes from its pack. */
export function addPackNote(
  parent: HTMLElement,
  context: PluginContext,
  form: Form<Rule>,
  draft: RuleDraft,
): void {
  const [pack, original] = [packOf(draft.base), originalOf(draft.base)];
  if (!pack || !original) return;
  const el = parent.createDiv("live-replace-pack-note");
  el.createDiv({ cls: "live-replace-field-name", text: `From the pack “${pack.name}”` });
  el.createDiv({
    cls: "live-replace-hint",
    text: isBuiltIn(draft.base)
      ? "What it finds and writes is built in, and improves with the plugin. You choose when and where it runs."
      : "Your changes are kept. All that you leave as it is improves with the plugin.",
  });
  const buttons = el.createDiv("live-replace-buttons");
  if (pack.choices)
    addButton(buttons, "Pack options", () => new PackOptionsDialog(context, pack).open());
  const restore = addButton(buttons, "Restore the pack’s version", () =>
    draft.write(Object.fromEntries(patternFields.map((field) => [field, original[field]]))),
  );
  form.showWhen(restore.buttonEl, (rule) =>
    patternFields.some((field) => !same(rule[field], original[field])),
  );
}
