import { Setting } from "obsidian";
import { isValidSelector } from "../../convert/to-markdown/read-html";
import type { Settings } from "../../rules/settings";
import type { Store } from "../store";
import { asLines, asTrimmed, Form, type Notation } from "./form";

type SettingsSection = "typing" | "paste" | "clip";

function formFor<Name extends SettingsSection>(
  store: Store,
  section: Name,
  problemOf?: (field: keyof Settings[Name]) => string | undefined,
): Form<Settings[Name]> {
  return new Form({
    read: () => store.settings[section],
    write: (fields) =>
      store.update((settings) => ({ ...settings, [section]: { ...settings[section], ...fields } })),
    problemOf,
  });
}

function addHeading(el: HTMLElement, name: string, about = ""): void {
  new Setting(el).setName(name).setDesc(about).setHeading();
}

function selectorProblem(selectors: string[]): string | undefined {
  const bad = selectors.find((selector) => selector && !isValidSelector(selector));
  return bad && `“${bad}” is not a CSS selector.`;
}

export function addTypingSettings(el: HTMLElement, store: Store): Form<Settings["typing"]> {
  let complaint: string | undefined;
  const asSeconds: Notation<number> = {
    format: (seconds) => (seconds ? String(seconds) : ""),
    parse(text) {
      const seconds = Number(text.replace(",", "."));
      const fits = seconds >= 0 && seconds <= 3_600;
      complaint = fits
        ? undefined
        : "Write a number of seconds up to 3600. Until then, this is off.";
      return fits ? seconds : 0;
    },
  };
  const form = formFor(store, "typing", () => complaint);
  form.toggle(
    el,
    "backspaceReverts",
    "Backspace undoes a replacement",
    "Straight after a replacement, Backspace gives back what you typed. Undo always does.",
  );
  form.toggle(
    el,
    "highlight",
    "Highlight replacements",
    "Tints replaced text for a moment, so that no change goes unseen.",
  );
  addHeading(el, "Replacing more eagerly", "Auto Replacer behaves as if both of these were on.");
  form.text(
    el,
    "idleSeconds",
    "Also replace after a pause",
    "How many seconds of not typing count as the end of a word. If you stop to think, half a word may be replaced.",
    asSeconds,
    { placeholder: "Off" },
  );
  form.toggle(
    el,
    "wholeNote",
    "Treat the whole note as fresh",
    "Rules normally touch only what you have just typed. With this on, typing anywhere applies them to the note’s older text too, except what a rule wrote or you undid.",
  );
  return form;
}

export function addPasteSettings(el: HTMLElement, store: Store): Form<Settings["paste"]> {
  const form = formFor(store, "paste", () => selectorProblem(store.settings.paste.removeSelectors));
  form.toggle(
    el,
    "convert",
    "Convert pasted content to Markdown",
    "For what you copy from web pages, documents and spreadsheets. With this off, Obsidian converts it as usual.",
  );
  form.toggle(
    el,
    "markdownRules",
    "Run rules on pasted text",
    "Only the rules that are set to run on pasted text.",
  );
  form.toggle(
    el,
    "htmlRules",
    "Run rules on pasted HTML",
    "Only the rules that are set to run on pasted HTML, before it is converted.",
  );

  addHeading(el, "Markdown style", "For pastes and clipped pages alike.");
  form.choice(el, "headingStyle", "Headings", "", { atx: "# Heading", setext: "Underlined" });
  form.choice(el, "bullet", "Bullets", "", { "-": "- Item", "*": "* Item", "+": "+ Item" });
  form.choice(el, "emphasis", "Italics", "", { "*": "*Asterisks*", _: "_Underscores_" });
  form.choice(el, "codeBlocks", "Code blocks", "Code that names its language is always fenced.", {
    fenced: "Fenced with ```",
    indented: "Indented",
  });
  form.choice(el, "links", "Links", "", {
    inline: "Address in the text",
    reference: "Address at the end",
  });
  form.choice(el, "images", "Images", "", {
    keep: "Keep",
    alt: "Keep only their description",
    remove: "Remove",
  });
  form.text(
    el,
    "removeSelectors",
    "Parts to leave out",
    "One CSS selector on each line. Whatever matches is dropped before converting.",
    asLines,
    { tall: true, placeholder: "For example: .advert" },
  );
  return form;
}

const properties = [
  ["title", "Title", ""],
  ["description", "Description", ""],
  ["url", "Address", "The page’s canonical URL."],
  ["date", "Date", ""],
  ["author", "Author", ""],
  ["language", "Language", ""],
  [
    "openGraph",
    "Open Graph",
    "What the page gives to link previews, such as its image and site name.",
  ],
] as const;

export function addClipSettings(el: HTMLElement, store: Store): Form<Settings["clip"]> {
  const form = formFor(store, "clip", () => selectorProblem([store.settings.clip.selector]));
  form.choice(
    el,
    "content",
    "What to clip",
    "The command “Clip a web page” turns a page into a note.",
    { article: "The main article", page: "The whole page", selector: "A part that I name" },
  );
  form.showWhen(
    form.text(el, "selector", "The part to clip", "A CSS selector.", asTrimmed, {
      placeholder: "For example: main",
    }),
    ({ content }) => content === "selector",
  );
  form.toggle(
    el,
    "jsonLd",
    "Keep structured data",
    "Adds the page’s JSON-LD, such as a recipe’s details, in a code block.",
  );
  addHeading(el, "Properties of a clipped note", "Each is added if the page gives it.");
  for (const [field, name, about] of properties) form.toggle(el, field, name, about);
  return form;
}
