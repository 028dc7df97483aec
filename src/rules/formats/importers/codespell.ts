import { Corrections } from "../corrections";
import type { ImportSource } from "../importer";
import { type Conversion, Unsupported } from "../report";
import { describeLine, filledLines, mostLinesMatch } from "../syntax/lines";

export function isMisspellingList({ text }: ImportSource): boolean {
  return (
    mostLinesMatch(text, /^ ?[\p{L}\p{N}][\p{L}\p{M}\p{N}'’_. -]*[^\s,;]?->[^\s,;]/u) &&
    !mostLinesMatch(text, / ->/)
  );
}

/** Reads codespell's dictionaries and Wikipedia's list of misspellings: `wrong->right`. */
export function convertMisspellingList({ text, name }: ImportSource): Conversion {
  const list = new Corrections(name || "Misspellings", { keepCase: true });
  if (/^dictionary_(rare|informal|usage|code|names|en-)/.test(name)) {
    list.notes.push("This list of codespell’s holds real words, which will be replaced too.");
  }
  for (const { number, text: line } of filledLines(text)) {
    const [wrong = "", ...rest] = line.split("->").map((side) => side.trim());
    const right = rest.join("->");
    list.add(describeLine(number, wrong), () => {
      if (rest.length === 0) throw new Unsupported("It has no ->.");
      if (!right.includes(",")) return [wrong, right];
      throw new Unsupported(`It has no one correction: ${right.replace(/,$/, "")}.`);
    });
  }
  return list.conversion;
}
