import { behind } from "../../../text/lookbehind";
import { show } from "../../fields";
import { quotePlaceholders } from "../../placeholders";
import { literalPattern } from "../compose";
import { Corrections } from "../corrections";
import type { Draft, Pair } from "../drafts";
import type { ImportSource } from "../importer";
import { type Conversion, type Failure, Unsupported } from "../report";
import { childrenOf, readXml, type XmlElement } from "../syntax/xml";

const letter = "[\\p{L}\\p{M}\\p{N}]";

export function isLibreOfficeList({ text }: ImportSource): boolean {
  return /^\s*</.test(text) && /<(\w[\w-]*:)?block-list[\s>]/.test(text.slice(0, 20_000));
}

/** Reads `DocumentList.xml`, the replacements of LibreOffice's and OpenOffice's autocorrection. */
export function convertLibreOfficeList({ text, name }: ImportSource): Conversion | Failure {
  const root = readXml(text);
  if ("error" in root) return root;
  const blocks = childrenOf(root);
  if (blocks.length > 0 && blocks.every((block) => attribute(block, "name") === undefined)) {
    return { error: "It is one of LibreOffice’s lists of exceptions. Choose DocumentList.xml." };
  }
  const title = name && name !== "DocumentList" ? name : "LibreOffice";
  const list = new Corrections(title, { keepCase: true });
  for (const block of blocks) {
    const find = attribute(block, "abbreviated-name") ?? "";
    list.add(show(find), () => convertBlock(find, attribute(block, "name") ?? ""));
  }
  return list.conversion;
}

/** An attribute under any prefix. */
function attribute({ attributes }: XmlElement, name: string): string | undefined {
  return Object.entries(attributes).find(([key]) => key.replace(/.*:/, "") === name)?.[1];
}

/** `.*` at an end of the trigger lets the word go on at that end. */
function convertBlock(find: string, replace: string): Pair | Draft {
  if (find === replace) {
    throw new Unsupported(
      "It changes nothing, or stands for formatted text that is kept elsewhere.",
    );
  }
  const [, left, core = "", right] = /^(\.\*)?(.+?)(\.\*)?$/s.exec(find) ?? [];
  if (!left && !right) return [find, replace];
  const pattern = [
    left ? "" : behind("!", letter),
    literalPattern(core),
    right ? "" : `(?!${letter})`,
  ];
  return {
    name: find,
    findAs: "regex",
    find: quotePlaceholders(pattern.join("")),
    flags: "u",
    exactAccents: true,
    replace,
  };
}
