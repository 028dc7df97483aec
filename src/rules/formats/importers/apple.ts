import { isFields, isList, isText, show } from "../../fields";
import { Corrections } from "../corrections";
import type { ImportSource } from "../importer";
import { type Conversion, type Failure, Unsupported } from "../report";
import { plistValue, readXml } from "../syntax/xml";

export function isAppleList({ text }: ImportSource): boolean {
  return /^\s*</.test(text) && /<key>(shortcut|phrase)<\/key>/.test(text);
}

/** Reads the text replacements that macOS writes when they are dragged out of its settings. */
export function convertAppleList({ text, name }: ImportSource): Conversion | Failure {
  const root = readXml(text);
  if ("error" in root) return root;
  const entries = plistValue(root);
  if (!isList(entries)) return { error: "It is a property list, but not of text replacements." };
  const list = new Corrections(name || "Text replacements", { keepCase: true });
  entries.forEach((entry, index) => {
    const { shortcut, phrase } = isFields(entry) ? entry : { shortcut: "", phrase: "" };
    list.add(shortcut || phrase ? show(shortcut || phrase) : `Entry ${index + 1}`, () => {
      if (!isText(shortcut) || !shortcut) throw new Unsupported("It has no shortcut.");
      return [shortcut, isText(phrase) ? phrase : ""];
    });
  });
  return list.conversion;
}
