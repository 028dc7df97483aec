import { regexCause } from "../../validate";
import { literalPattern } from "../compose";
import { Unsupported } from "../report";

const wordCharacters = "\\p{L}\\p{M}\\p{N}_";

/** What Rust spells differently, outside a character class and inside one. */
const outside: Record<string, string> = {
  "\\w": `[${wordCharacters}]`,
  "\\W": `[^${wordCharacters}]`,
  "\\A": "^",
  "\\z": "$",
  "(?P<": "(?<",
  "]": "\\]",
  "}": "\\}",
};
const inside: Record<string, string> = { "\\w": wordCharacters, "\\-": "\\-" };

const token = /\\[pPxu]\{[^}]*\}|\\[pP]\w|\\.|\(\?P<|\{\d+,?\d*\}|\[\^?\]?|&&|--|~~|./gsu;

/** A regex of Rust's as JavaScript's. Throws `Unsupported` for syntax that JavaScript lacks. */
export function fromRustRegex(pattern: string): { source: string; flags: string } {
  const [prefix = "", letters = ""] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  const flags = [...new Set(`${letters}u`)].join("");
  let inClass = false;
  const source = pattern.slice(prefix.length).replace(token, (piece) => {
    if (inClass && /^(\[|&&|--|~~)/.test(piece)) {
      throw new Unsupported("Its regex nests or combines character classes.");
    }
    const spelling = (inClass ? inside : outside)[piece] ?? respell(piece);
    if (piece === "]") inClass = false;
    if (piece.startsWith("[")) inClass = true;
    return spelling;
  });
  try {
    new RegExp(source, flags);
  } catch (error) {
    throw new Unsupported(`Its regex does not work in JavaScript: ${regexCause(error)}.`);
  }
  return { source, flags };
}

function respell(piece: string): string {
  if (piece.startsWith("[")) return piece.replace("]", "\\]");
  if (piece.startsWith("\\x{")) return `\\u${piece.slice(2)}`;
  if (/^\\[pP]./.test(piece))
    return property(piece.slice(0, 2), piece.slice(2).replace(/[{}]/g, ""));
  // Rust lets any punctuation be escaped. With the `u` flag, JavaScript does not.
  return /^\\[^a-z\d]/i.test(piece) ? literalPattern(piece.slice(1)) : piece;
}

/** Rust names a script without saying that it is one. */
function property(escape: string, name: string): string {
  try {
    return new RegExp(`${escape}{${name}}`, "u").source;
  } catch {
    return `${escape}{Script=${name}}`;
  }
}
