import { Corrections } from "../corrections";
import type { ImportSource } from "../importer";
import { type Conversion, Unsupported } from "../report";
import { describeLine, filledLines } from "../syntax/lines";

const header = /^\s*"?# ?Gboard Dictionary\b/;

export function isGboard({ text }: ImportSource): boolean {
  return header.test(text);
}

/** Reads Gboard's personal dictionary. A row is a shortcut, a word, a language and more, parted by tabs. */
export function convertGboard({ text }: ImportSource): Conversion {
  const list = new Corrections("Gboard", { keepCase: true });
  list.notes.push(
    "Gboard suggests a word for its shortcut. Here the word replaces it at once, in any language.",
  );
  for (const { number, text: line } of filledLines(text)) {
    // A shortcut may start with `#` too.
    if (header.test(line) || line.startsWith("# ")) continue;
    const [shortcut = "", word] = line.split("\t");
    list.add(describeLine(number, shortcut || word), () => {
      if (word === undefined) throw new Unsupported("It has no tab after its shortcut.");
      if (!shortcut) throw new Unsupported("It is a known word, with no shortcut.");
      return [shortcut.trim(), word];
    });
  }
  return list.conversion;
}
