import { fieldNames, placesOf } from "../../../rules/labels";
import { placeKinds, places } from "../../../rules/places";
import { isSnippet, needsCaret, type Rule } from "../../../rules/rule";
import { asText, type Notation } from "../form";
import type { OptionSection } from "./options";

const asNumber: Notation<number> = {
  format: (number) => (number === 0 ? "" : String(number)),
  parse: (text) => {
    const number = Number(text.replace(",", ".").replace("−", "-"));
    return Number.isFinite(number) ? number : 0;
  },
};

const asNames: Notation<string[]> = {
  format: (names) => names.join(", "),
  parse: (text) => text.split(/[\s,]+/).filter(Boolean),
};

function concernsMath({ onlyIn, onlyInside, neverInside }: Rule): boolean {
  return (
    onlyIn.some((place) => place.includes("math")) || onlyInside.length + neverInside.length > 0
  );
}

export const snippetOptions: OptionSection = {
  title: fieldNames.snippet,
  preview: (rule) => [
    isSnippet(rule) ? "yes" : "no",
    isSnippet(rule) && rule.priority !== 0 && `priority ${rule.priority}`,
    placesOf(rule) || "anywhere",
  ],
  fill(el, { form }) {
    const about =
      "It fires only at the caret, one snippet for a key, and no rule changes what it writes.";
    form.showWhen(
      form.toggle(el, "snippet", fieldNames.snippet, about),
      (rule) => !needsCaret(rule),
    );
    const details = el.createDiv();
    form.showWhen(details, isSnippet);
    form.text(
      details,
      "priority",
      fieldNames.priority,
      "Of the snippets that match, the highest fires, and then the longest.",
      asNumber,
      { placeholder: "0" },
    );
    form.text(
      details,
      "after",
      fieldNames.after,
      "Text that must follow the caret. It is replaced too.",
      asText,
      { placeholder: "Anything" },
    );

    el.createDiv({
      cls: "live-replace-hint",
      text: "Run only in these places. With none chosen, it runs anywhere.",
    });
    const grid = el.createDiv("live-replace-skips");
    for (const place of placeKinds) {
      form.member(grid, "onlyIn", placeKinds, place, places[place].name, places[place].example);
    }
    form.showWhen(
      form.text(el, "codeLanguages", fieldNames.codeLanguages, "For example: python, js", asNames, {
        placeholder: "All",
      }),
      ({ onlyIn }) => onlyIn.includes("code-block"),
    );
    const tex = el.createDiv();
    form.showWhen(tex, concernsMath);
    form.text(
      tex,
      "onlyInside",
      fieldNames.onlyInside,
      "Macros or environments, such as \\ce or pmatrix.",
      asNames,
      { placeholder: "Any" },
    );
    form.text(tex, "neverInside", fieldNames.neverInside, "", asNames, { placeholder: "None" });
  },
};
