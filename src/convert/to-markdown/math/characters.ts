import { fonts, symbols } from "./tex-symbols";

/** Unicode's styled alphabets: where each series starts, the length of an alphabet, and their variants. */
const alphabets: [start: number, length: number, variants: string][] = [
  [0x1d7ce, 10, "bold double-struck sans-serif sans-serif monospace"],
  [0x1d6a8, 58, "bold-italic italic bold-italic bold-italic bold-italic"],
  [
    0x1d400,
    52,
    "bold italic bold-italic script script fraktur double-struck fraktur sans-serif sans-serif sans-serif sans-serif monospace",
  ],
];

/** The styled letters that Unicode had before those series. */
const letterlike = {
  italic: "ℎ",
  script: "ℬℰℱℋℐℒℳℛℯℊℴ",
  fraktur: "ℭℌℨ",
  "double-struck": "ℂℍℕℙℚℝℤ",
};

/** Variant Greek letters, which normalising would turn into the usual ones. */
const italicVariants: Partial<Record<string, string>> = {
  "𝜖": "ϵ",
  "𝜗": "ϑ",
  "𝜙": "ϕ",
  "𝜚": "ϱ",
  "𝜛": "ϖ",
};

function variantOf(character: string): string | undefined {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x2100 || code > 0x1d7ff) return undefined;
  const [start = 0, length = 1, variants] = alphabets.find(([first]) => code >= first) ?? [];
  return variants
    ? variants.split(" ")[Math.floor((code - start) / length)]
    : Object.entries(letterlike).find(([, letters]) => letters.includes(character))?.[0];
}

/** Characters as TeX. Math is italic anyway, so Unicode's italic letters are the plain ones. */
export function spell(characters: string): string {
  return join(
    [...characters.normalize("NFC")].map((character) => {
      const variant = variantOf(character);
      const plain = variant
        ? (italicVariants[character] ?? character.normalize("NFKC"))
        : character;
      const tex = symbols.get(plain) ?? plain;
      const font = fonts.get(variant ?? "");
      return font ? `${font}{${tex}}` : tex;
    }),
  );
}

/** Joins TeX, with a space only where a command would otherwise run into a letter. */
export function join(parts: string[]): string {
  return parts
    .filter(Boolean)
    .map((part, index, all) =>
      /^[a-z\d]/i.test(part) && /\\[a-z]+$/i.test(all[index - 1]?.slice(-24) ?? "")
        ? ` ${part}`
        : part,
    )
    .join("");
}
