import { become, isElement, type HtmlElement } from "../html/tree";
import type { Repairs } from "./repair";

/** Pairs of a letter and the sign that a symbol font draws for it, as Office uses them. */
const symbolFonts: [RegExp, string][] = [
  [/^\W*wingdings(?! \d)/, "J🙂 K😐 L🙁 à→ è→ ß← ç← ó↔ ü✓ û✗ þ☑ ý☒ ¨☐ §▪ Ø➢"],
  [/^\W*symbol\b/, "·• ®→ ¬← £≤ ³≥ ¹≠ ´× »≈ ¥∞ aα bβ gγ dδ eε qθ lλ mμ pπ rρ sσ tτ fφ wω DΔ SΣ WΩ"],
];

const emoji =
  /^(?:\p{Emoji_Presentation}|\p{Emoji}\ufe0f|\p{Extended_Pictographic}|\u200d|\u20e3){1,12}$/u;
const emojiFile =
  /\/(?:emoji_u)?((?:1f[\da-f]{3}|2[\da-f]{3})(?:[-_](?:1f[\da-f]{3}|[\da-f]{4})){0,9})[.@]/i;

/** Characters that apps show as a picture, or as another character in a special font. */
export const glyphs: Repairs = {
  "[data-emoji-text]": (holder) =>
    become(holder, "span", {}, [holder.attributes["data-emoji-text"] ?? ""]),
  img: (image) => {
    const text = emojiOf(image);
    if (text) become(image, "span", {}, [text]);
  },
  "span[style*=Wingdings], span[style*=Symbol], font[face]": readSymbols,
};

/** A custom emoji has no character, and is left as its name. */
function emojiOf({ attributes, classes }: HtmlElement): string | undefined {
  const { alt = "", src = "" } = attributes;
  if (emoji.test(alt)) return alt;
  const isEmoji =
    classes.some((name) => /^(emoji|emoticon|wp-smiley)$/.test(name)) ||
    Object.keys(attributes).some((name) => /^data-(stringify-)?emoji/.test(name));
  if (!isEmoji) return undefined;
  const codes = emojiFile.exec(src)?.[1]?.split(/[-_]/);
  return codes ? String.fromCodePoint(...codes.map((code) => parseInt(code, 16))) : alt;
}

/** Only a lone character: a whole word in such a font is a slip, which apps show in another. */
function readSymbols({ attributes, style, children }: HtmlElement): void {
  const family = style["font-family"] ?? attributes.face?.toLowerCase() ?? "";
  const pairs = symbolFonts.find(([name]) => name.test(family))?.[1].split(" ");
  const [first] = children;
  if (!pairs || first === undefined) return;
  if (isElement(first)) return readSymbols({ ...first, style, attributes });
  const letter = first.trim();
  const sign = letter.length === 1 && pairs.find((pair) => pair.startsWith(letter))?.slice(1);
  if (sign) children[0] = first.replace(letter, sign);
}
