import { greekNames } from "../../../rules/packs/math";
import { lastStop, type OutputPart } from "../../output";

const openerOf: Record<string, string> = { ")": "(", "]": "[", "}": "{" };
const endsInGreek = new RegExp(String.raw`\\(?:${greekNames.join("|")})$`);

/** Where the bracket that closes at `at` opens, or -1. */
function openerAt(tex: string, at: number): number {
  const closer = tex.charAt(at);
  let depth = 0;
  for (let index = at; index >= 0; index--) {
    if (tex[index] === closer) depth++;
    else if (tex[index] === openerOf[closer] && --depth === 0) return index;
  }
  return -1;
}

/**
 * The term that `tex` ends with. It goes back over whole brackets, to a space, an open bracket or one
 * of `breaks`. The space that only ends a Greek letter's name is part of it.
 */
export function lastTerm(tex: string, breaks: string): string {
  for (let index = tex.length - 1; index >= 0; index--) {
    const character = tex.charAt(index);
    if (character in openerOf) {
      index = openerAt(tex, index);
      if (index < 0) return "";
    } else if (` $([{\n${breaks}`.includes(character)) {
      const joins = character === " " && /\S/.test(tex.charAt(index + 1));
      if (!joins || !endsInGreek.test(tex.slice(Math.max(0, index - 12), index)))
        return tex.slice(index + 1);
    }
  }
  return tex;
}

/** A fraction with this numerator, and a stop for each part that is still to be typed. */
export function fraction(command: string, term: string): OutputPart[] {
  const bracketed = term.endsWith(")") && openerAt(term, term.length - 1) === 0;
  const numerator = bracketed ? term.slice(1, -1) : term;
  return [
    { text: `${command}{` },
    numerator ? { text: numerator } : { text: "", stop: 1 },
    { text: "}{" },
    { text: "", stop: 2 },
    { text: "}" },
    { text: "", stop: lastStop },
  ];
}

/** Whether `tex` ends inside a fraction's denominator, with no bracket open there. */
export function endsDenominator(tex: string): boolean {
  const start = openerAt(`${tex}}`, tex.length);
  if (tex[start - 1] !== "}") return false;
  const numerator = openerAt(tex, start - 1);
  if (!/\\[dt]?frac$/.test(tex.slice(0, Math.max(0, numerator)))) return false;
  const count = (brackets: RegExp): number => tex.slice(start).match(brackets)?.length ?? 0;
  return count(/[([]/g) === count(/[)\]]/g);
}
