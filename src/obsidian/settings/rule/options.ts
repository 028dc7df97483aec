import { defaultSkips, type SkipKind, skipKinds, skipWords } from "../../../markdown/skip-kinds";
import { isBuiltIn } from "../../../rules/packs/catalog";
import { phases, type Rule } from "../../../rules/rule";
import type { Settings } from "../../../rules/settings";
import { type Trigger, triggerKinds, triggers } from "../../../rules/triggers";
import { addButton, addFold } from "../controls";
import { asLines, asText, asTrimmed, type Form } from "../form";
import { fieldNames, occasionOf } from "../../../rules/labels";
import type { RuleDraft } from "../../../runtime/rule-draft";
import { snippetOptions } from "./snippet-options";

interface EditorParts {
  form: Form<Rule>;
  draft: RuleDraft;
  settings: () => Settings;
}

export interface OptionSection {
  title: string;
  /** What the section is set to, so that it need not be unfolded to be read. */
  preview: (rule: Rule) => (string | false)[];
  fill: (el: HTMLElement, parts: EditorParts) => void;
}

const triggerNames = Object.fromEntries(
  triggerKinds.map((kind) => [kind, triggers[kind].name]),
) as Record<Trigger, string>;

const matching: OptionSection = {
  title: "Matching",
  preview: (rule) => {
    const anyCase = rule.ignoreCase || (rule.findAs === "regex" && rule.flags.includes("i"));
    return [
      rule.wholeWord ? "whole words" : "also inside words",
      rule.startsAfter !== "" && `after a space${rule.startsAfter.trim() && " or certain marks"}`,
      rule.keepCase ? "keeps case" : `${anyCase ? "any" : "exact"} case`,
      `${rule.exactAccents ? "exact" : "any"} accents`,
    ];
  },
  fill(el, { form }) {
    form.toggle(el, "wholeWord", fieldNames.wholeWord, "“cat” is not found in “catalogue”.");
    form.toggle(el, "keepCase", fieldNames.keepCase, "teh, Teh and TEH give the, The and THE.");
    form.showWhen(
      form.toggle(el, "ignoreCase", fieldNames.ignoreCase, "teh, Teh and TEH all give the same."),
      ({ keepCase }) => !keepCase,
    );
    form.toggle(el, "exactAccents", fieldNames.exactAccents, "“creme” does not find “crème”.");
    const about = "If you list characters here, a match must follow one of them or a space.";
    form.text(el, "startsAfter", fieldNames.startsAfter, about, asText, {
      placeholder: "Anything",
    });
  },
};

const occasions: OptionSection = {
  title: fieldNames.runsOn,
  preview: (rule) => [occasionOf(rule)],
  fill(el, { form, settings }) {
    form.member(el, "runsOn", phases, "typing", "While typing", "");
    const trigger = form.choice(el, "trigger", fieldNames.trigger, "", triggerNames);
    form.watch((rule) => void trigger.setDesc(triggers[rule.trigger].hint));
    form.showWhen(trigger, ({ runsOn }) => runsOn.includes("typing"));
    const pastes = [
      ["markdown", "On pasted text", "Plain text, and web content once it is Markdown."],
      ["html", "On pasted HTML", "The source of web content, before it becomes Markdown."],
    ] as const;
    for (const [phase, name, about] of pastes) {
      const { infoEl } = form.member(el, "runsOn", phases, phase, name, about);
      const isIdle = ({ runsOn }: Rule): boolean =>
        runsOn.includes(phase) && !settings().paste[`${phase}Rules`];
      form
        .hint(infoEl, (rule) => isIdle(rule) && "Such rules are switched off under Pasting.")
        .addClass("live-replace-caution");
    }
    form
      .hint(
        el,
        ({ runsOn }) =>
          runsOn.length === 0 &&
          "With all three off, the rule runs only when you tick it for existing text.",
      )
      .addClass("live-replace-caution");
    form.showWhen(
      form.choice(el, "source", fieldNames.source, "", {
        all: "All",
        selection: "Ordinary pastes",
        page: "Clipped pages",
        link: "A lone link",
      }),
      ({ runsOn }) => runsOn.some((phase) => phase !== "typing"),
    );
  },
};

const skips: OptionSection = {
  title: fieldNames.skips,
  preview({ skips }) {
    const entered = defaultSkips.filter((kind) => !skips.includes(kind));
    const names = (kinds: SkipKind[]): string =>
      kinds
        .map((kind) => skipWords[kind].name.replace(/\b[A-Z](?=[a-z])/, (c) => c.toLowerCase()))
        .join(", ");
    if (entered.length === 0) return ["code, links, headings and the like"];
    return [
      entered.length < skips.length ? `all but ${names(entered)}` : names(skips) || "nothing",
    ];
  },
  fill(el, { form, draft }) {
    const grid = el.createDiv("live-replace-skips");
    for (const kind of skipKinds) {
      form.member(grid, "skips", skipKinds, kind, skipWords[kind].name, skipWords[kind].example);
    }
    const buttons = el.createDiv("live-replace-buttons");
    addButton(buttons, "Leave all alone", () => draft.write({ skips: [...skipKinds] }));
    addButton(buttons, "Run in all of them", () => draft.write({ skips: [] }));
  },
};

const notes: OptionSection = {
  title: fieldNames.where,
  preview({ where, include, exclude }) {
    if (where === "opt-in") return ["those that turn it on"];
    return [include.join(", ") || "all", exclude.length > 0 && `except ${exclude.join(", ")}`];
  },
  fill(el, { form }) {
    const where = form.choice(el, "where", "Runs in", "", {
      everywhere: "All notes",
      "opt-in": "Notes that turn it on",
    });
    form.watch((rule) => {
      const [turn, value] = rule.where === "opt-in" ? ["on", true] : ["off", false];
      const text = `live-replace.${rule.id}: ${value}`;
      where.setDesc(`A note turns it ${turn} with this property:`);
      where.descEl.createEl("code", { cls: "live-replace-property", text });
    });
    const folders = el.createDiv();
    form.showWhen(folders, (rule) => rule.where === "everywhere");
    const about = "One folder or path on each line. A * stands for any text.";
    form.text(folders, "include", "Only in", about, asLines, {
      tall: true,
      placeholder: "The whole vault",
    });
    form.text(folders, "exclude", "Never in", "", asLines, {
      tall: true,
      placeholder: "For example: Templates",
    });
  },
};

const identity: OptionSection = {
  title: "Name and group",
  preview: ({ name, group, enabled }) => [
    name || "unnamed",
    group && `in ${group}`,
    !enabled && "switched off",
  ],
  fill(el, { form, draft, settings }) {
    form.text(el, "name", fieldNames.name, "", asTrimmed, { placeholder: "Optional" });
    const group = form.text(
      el,
      "group",
      fieldNames.group,
      "A group has one switch for all its rules.",
      asTrimmed,
      {
        placeholder: "None",
      },
    );
    const known = group.controlEl.createEl("datalist", { attr: { id: "live-replace-groups" } });
    for (const value of new Set(settings().rules.map((rule) => rule.group)))
      if (value) known.createEl("option", { attr: { value } });
    group.controlEl.querySelector("input")?.setAttr("list", known.id);
    form.text(el, "description", fieldNames.description, "", asText, {
      tall: true,
      placeholder: "Optional",
    });
    const id = form.text(
      el,
      "id",
      fieldNames.id,
      "What a note’s properties call this rule.",
      asTrimmed,
    );
    form
      .hint(id.infoEl, (rule) => {
        const old = draft.base.id;
        if (draft.isNew || rule.id === old) return undefined;
        return `Notes that refer to this rule as “${old}” will no longer reach it, until you change them too.`;
      })
      .addClass("live-replace-caution");
    form.toggle(el, "enabled", "Switched on");
  },
};

/** Everything of a rule beyond find and replace, folded until it is wanted. */
export function addOptions(parent: HTMLElement, parts: EditorParts): void {
  for (const { title, preview, fill } of [
    identity,
    matching,
    occasions,
    snippetOptions,
    skips,
    notes,
  ]) {
    if (title === matching.title && isBuiltIn(parts.draft.base, "find")) continue;
    const fold = addFold(parent, title);
    fill(fold.body, parts);
    parts.form.watch((rule) => fold.preview.setText(preview(rule).filter(Boolean).join(" · ")));
  }
}
