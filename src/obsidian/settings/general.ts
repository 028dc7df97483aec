import type { Setting } from "obsidian";
import { isValidSelector } from "../../convert/to-markdown/read-html";
import type { Settings } from "../../rules/settings";
import { asLines, asTrimmed, type Field, Form, type Notation } from "./form";
import type { SettingRow, SettingsPage } from "./page";

/** Makes the rows for the fields of one part of the settings. */
class FieldRows<Part extends "typing" | "paste" | "clip"> {
  constructor(private readonly part: Part) {}

  toggle(field: Field<Settings[Part], boolean>, name: string, about = ""): SettingRow {
    return this.custom(name, about, (form, row) => form.toggle(row, field, name, about));
  }

  choice<Key extends Field<Settings[Part], string>>(
    field: Key,
    name: string,
    about: string,
    options: Record<Settings[Part][Key] & string, string>,
  ): SettingRow {
    return this.custom(name, about, (form, row) => form.choice(row, field, name, about, options));
  }

  /** `fill` adds the controls. `problemOf` says what is wrong with what they hold. */
  custom(
    name: string,
    about: string,
    fill: (form: Form<Settings[Part]>, row: Setting, words: [string, string]) => unknown,
    problemOf?: (values: Settings[Part]) => string | undefined,
  ): SettingRow {
    const { part } = this;
    const draw: SettingRow["draw"] = (row, { store }) => {
      const form = new Form<Settings[Part]>({
        read: () => store.settings[part],
        write: (fields) =>
          store.update((settings) => ({ ...settings, [part]: { ...settings[part], ...fields } })),
        problemOf: () => problemOf?.(store.settings[part]),
      });
      fill(form, row, [name, about]);
      return form;
    };
    return { name, about, draw };
  }
}

const typing = new FieldRows("typing");
const paste = new FieldRows("paste");
const clip = new FieldRows("clip");

function selectorProblem(selectors: string[]): string | undefined {
  const bad = selectors.find((selector) => selector && !isValidSelector(selector));
  return bad && `“${bad}” is not a CSS selector.`;
}

function idleRow(): SettingRow {
  let problem: string | undefined;
  const asSeconds: Notation<number> = {
    format(seconds) {
      problem = undefined;
      return seconds ? String(seconds) : "";
    },
    parse(text) {
      const seconds = Number(text.replace(",", "."));
      const fits = seconds >= 0 && seconds <= 3_600;
      problem = fits ? undefined : "Write a number of seconds up to 3600. Until then, this is off.";
      return fits ? seconds : 0;
    },
  };
  return typing.custom(
    "Also replace after a pause",
    "How many seconds of not typing count as the end of a word. If you stop to think, half a word may be replaced.",
    (form, row, words) =>
      form.text(row, "idleSeconds", ...words, asSeconds, { placeholder: "Off" }),
    () => problem,
  );
}

export const typingPage: SettingsPage = {
  name: "Typing",
  about: "When replacements happen, and how to take one back.",
  sections: [
    {
      rows: [
        typing.toggle(
          "backspaceReverts",
          "Backspace undoes a replacement",
          "Straight after a replacement, Backspace gives back what you typed. Undo always does.",
        ),
        typing.toggle(
          "highlight",
          "Highlight replacements",
          "Tints replaced text for a moment, so that no change goes unseen.",
        ),
      ],
    },
    {
      heading: "Replacing more eagerly",
      about: "Auto Replacer behaves as if both of these were on.",
      rows: [
        idleRow(),
        typing.toggle(
          "wholeNote",
          "Treat the whole note as fresh",
          "Rules normally touch only what you have just typed. With this on, typing anywhere applies them to the note’s older text too, except what a rule wrote or you undid.",
        ),
      ],
    },
  ],
};

export const pastePage: SettingsPage = {
  name: "Pasting",
  about: "How what you paste becomes Markdown.",
  sections: [
    {
      rows: [
        paste.toggle(
          "convert",
          "Convert pasted content to Markdown",
          "For what you copy from web pages, documents and spreadsheets. With this off, Obsidian converts it as usual.",
        ),
        paste.toggle(
          "markdownRules",
          "Run rules on pasted text",
          "Only the rules that are set to run on pasted text.",
        ),
        paste.toggle(
          "htmlRules",
          "Run rules on pasted HTML",
          "Only the rules that are set to run on pasted HTML, before it is converted.",
        ),
      ],
    },
    {
      heading: "Markdown style",
      about: "For pastes and clipped pages alike.",
      rows: [
        paste.choice("headingStyle", "Headings", "", { atx: "# Heading", setext: "Underlined" }),
        paste.choice("bullet", "Bullets", "", { "-": "- Item", "*": "* Item", "+": "+ Item" }),
        paste.choice("emphasis", "Italics", "", { "*": "*Asterisks*", _: "_Underscores_" }),
        paste.choice(
          "codeBlocks",
          "Code blocks",
          "Code that names its language is always fenced.",
          {
            fenced: "Fenced with ```",
            indented: "Indented",
          },
        ),
        paste.choice("links", "Links", "", {
          inline: "Address in the text",
          reference: "Address at the end",
        }),
        paste.choice("images", "Images", "", {
          keep: "Keep",
          alt: "Keep only their description",
          remove: "Remove",
        }),
        paste.custom(
          "Parts to leave out",
          "One CSS selector on each line. Whatever matches is dropped before converting.",
          (form, row, words) =>
            form.text(row, "removeSelectors", ...words, asLines, {
              tall: true,
              placeholder: "For example: .advert",
            }),
          ({ removeSelectors }) => selectorProblem(removeSelectors),
        ),
      ],
    },
  ],
};

export const clipPage: SettingsPage = {
  name: "Web pages",
  about: "How a page that you clip becomes a note.",
  sections: [
    {
      rows: [
        clip.choice(
          "content",
          "What to clip",
          "The command “Clip a web page” turns a page into a note.",
          { article: "The main article", page: "The whole page", selector: "A part that I name" },
        ),
        clip.custom(
          "The part to clip",
          "A CSS selector.",
          (form, row, words) =>
            form.showWhen(
              form.text(row, "selector", ...words, asTrimmed, { placeholder: "For example: main" }),
              ({ content }) => content === "selector",
            ),
          ({ selector }) => selectorProblem([selector]),
        ),
        clip.toggle(
          "jsonLd",
          "Keep structured data",
          "Adds the page’s JSON-LD, such as a recipe’s details, in a code block.",
        ),
      ],
    },
    {
      heading: "Properties of a clipped note",
      about: "Each is added if the page gives it.",
      rows: [
        clip.toggle("title", "Title"),
        clip.toggle("description", "Description"),
        clip.toggle("url", "Address", "The page’s canonical URL."),
        clip.toggle("date", "Date"),
        clip.toggle("author", "Author"),
        clip.toggle("language", "Language"),
        clip.toggle(
          "openGraph",
          "Open Graph",
          "What the page gives to link previews, such as its image and site name.",
        ),
      ],
    },
  ],
};
