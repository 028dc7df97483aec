import type { PackChoice } from "../../../rules/packs/pack";
import type { PackOptions } from "../../../rules/rule";
import type { PackDraft } from "../../../runtime/pack-draft";
import { asLines, asTrimmed, Form } from "../form";

/** A form for one value, which is the field `value` of its model. */
function formFor<Value>(read: () => Value, write: (value: Value) => void): Form<{ value: Value }> {
  return new Form<{ value: Value }>({
    read: () => ({ value: read() }),
    write: ({ value }) => write(value as Value),
  });
}

/** A row for one of a pack's choices. */
export function addChoice(
  parent: HTMLElement,
  choice: PackChoice,
  read: () => PackOptions,
  write: (options: PackOptions) => void,
): Pick<Form<unknown>, "refresh"> {
  const { key, label, hint = "" } = choice;
  const formOf = <Value extends PackOptions[string]>(): Form<{ value: Value }> =>
    formFor(
      () => read()[key] as Value,
      (value) => write({ [key]: value }),
    );
  if (choice.kind === "switch") {
    const form = formOf<boolean>();
    form.toggle(parent, "value", label, hint);
    return form;
  }
  if (choice.kind === "folders") {
    const form = formOf<string[]>();
    form.text(parent, "value", label, hint, asLines, {
      tall: true,
      placeholder: "The whole vault",
    });
    return form;
  }
  const form = formOf<string>();
  // A file may hold a value that the menu lacks, such as another language.
  const stored = String(read()[key]);
  if (choice.kind === "text") form.text(parent, "value", label, hint, asTrimmed);
  else
    form.choice(parent, "value", label, hint, {
      ...choice.labels,
      [stored]: choice.labels[stored] ?? stored,
    });
  return form;
}

/** Rows for a pack's choices and parts. Gives a function that brings them up to date. */
export function addPackForm(
  parent: HTMLElement,
  draft: PackDraft,
  onChange: () => void,
): () => void {
  const { choices = [], hasParts } = draft.pack;
  const choose = (options: PackOptions): void => {
    draft.choose(options);
    onChange();
  };
  const forms = choices.map((choice) => addChoice(parent, choice, () => draft.options, choose));
  for (const part of hasParts ? draft.rules : []) {
    const form = formFor(
      () => draft.isOn(part),
      (on) => {
        draft.switch(part, on);
        onChange();
      },
    );
    form.toggle(parent, "value", part.name, part.description);
    forms.push(form);
  }
  return () => forms.forEach((form) => form.refresh());
}

/** A pack's choices in a few words, such as “Deutsch, 2 of 3 parts”. */
export function describeChoices(draft: PackDraft): string {
  const { pack, options, rules } = draft;
  const shown = (pack.choices ?? []).flatMap((choice) => {
    const value = options[choice.key];
    if (choice.kind === "menu") return choice.labels[String(value)] ?? String(value);
    return choice.kind === "switch" ? [] : [value ?? []].flat().map(String);
  });
  const on = rules.filter((rule) => draft.isOn(rule)).length;
  return [...shown, pack.hasParts && `${on} of ${rules.length} parts`].filter(Boolean).join(", ");
}
