const escape = String.raw`\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|c[a-z]|p\{[^}]*\}|k<[^>]*>|\d+|[^])`;
const groupOpener = String.raw`\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?`;
const quantifier = String.raw`(?:[*+?]|\{\d+(?:,\d*)?\})\??`;
const token = new RegExp(`${escape}|${groupOpener}|${quantifier}|[^]`, "gi");
const isQuantifier = new RegExp(`^${quantifier}$`);

function isSurrogatePair(first: string, second: string): boolean {
  return /^[\ud800-\udbff][\udc00-\udfff]$/.test(`${literalOf(first)}${literalOf(second)}`);
}

/** Splits a valid regex into escapes, whole classes, group openers, quantifiers and single characters. */
export function tokenize(source: string, flags: string): string[] {
  const tokens: string[] = [];
  let open = "";
  let depth = 0;
  const unicode = /[uv]/.test(flags);
  for (const next of source.match(token) ?? []) {
    // With the flag, a surrogate pair is one character, and a quantifier applies to all of it.
    if (unicode && depth === 0 && isSurrogatePair(tokens.at(-1) ?? "", next)) {
      tokens.push(tokens.pop() + next);
      continue;
    }
    if (next === "[" && (depth === 0 || flags.includes("v"))) depth++;
    else if (next === "]" && depth > 0) depth--;
    open += next;
    if (depth > 0) continue;
    tokens.push(open);
    open = "";
  }
  return open ? [...tokens, open] : tokens;
}

/** Regex source for exactly `text`, valid with any flags, inside a class or outside. */
export function escapeRegex(text: string): string {
  return text.replace(/[^\w\u0080-\uffff]/g, (mark) => {
    return `\\x${mark.charCodeAt(0).toString(16).padStart(2, "0")}`;
  });
}

/** The character that a token stands for, if it stands for just one. */
export function literalOf(token: string): string | null {
  if (/^\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4})$/.test(token)) {
    return String.fromCharCode(parseInt(token.slice(2), 16));
  }
  if (/^[\ud800-\udbff][\udc00-\udfff]$/.test(token)) return token;
  if (/^\\[!-/:-@[-`{-~]$/.test(token)) return token.charAt(1);
  return token.length === 1 && !"\\^$.|?*+()[".includes(token) ? token : null;
}

/** Texts of which every match holds at least one, or `null` if that cannot be told. */
export function requiredTexts(tokens: readonly string[]): string[] | null {
  let index = 0;
  const strength = (texts: string[] | null): number =>
    texts ? texts.reduce((shortest, text) => Math.min(shortest, text.length), Infinity) : 0;

  function sequence(): string[] | null {
    let best: string[] | null = null;
    let run = "";
    const offer = (texts: string[] | null): void => {
      if (strength(texts) > strength(best)) best = texts;
    };
    for (let next = tokens[index]; next && next !== "|" && next !== ")"; next = tokens[index]) {
      index++;
      const inner = next.startsWith("(") ? alternatives() : null;
      const repeat = isQuantifier.test(tokens[index] ?? "") ? tokens[index++] : undefined;
      const optional = /^(?:[*?]|\{0)/.test(repeat ?? "");
      const literal = literalOf(next);
      if (literal && !optional) run += literal;
      if (!literal || repeat) {
        offer([run]);
        run = "";
      }
      if (!optional && !/[=!]$/.test(next)) offer(inner);
    }
    offer([run]);
    return best;
  }

  function alternatives(): string[] | null {
    const options = [sequence()];
    while (tokens[index++] === "|") options.push(sequence());
    return options.every((option) => option !== null) ? options.flat() : null;
  }

  return alternatives();
}
