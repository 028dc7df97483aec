import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { inProse, skipsExcept } from "./prose";

/** Never in the middle of a run of signs, as `-->`, `!==` and `==wow!==` are. */
const alone = (sign: string): string => String.raw`(^|[ \t(]|\b)${sign}(?![-<>=])`;

const signs: [id: string, name: string, typed: string, symbol: string, find?: string][] = [
  ["right-arrow", "Right arrow", "->", "→"],
  // `x<-5` compares with a negative number.
  ["left-arrow", "Left arrow", "<-", "←", alone(String.raw`<-(?!\d)`)],
  ["two-way-arrow", "Two-way arrow", "<->", "↔", alone("(?:<-|←)>")],
  ["double-arrow", "Double arrow", "=>", "⇒"],
  ["two-way-double-arrow", "Two-way double arrow", "<=>", "⇔", alone("(?:<=|≤)>")],
  ["at-most", "Less than or equal", "<=", "≤"],
  // At the start of a line, `>` opens a quote.
  ["at-least", "Greater than or equal", ">=", "≥", String.raw`([ (]|\b)>=(?![-<>=])`],
  ["not-equal", "Not equal", "!=", "≠"],
  ["plus-minus", "Plus or minus", "+/-", "±", alone(String.raw`\+/-`)],
];

const onTab =
  "(c) ©,(r) ®,(tm) ™,1/2 ½,1/3 ⅓,2/3 ⅔,1/4 ¼,3/4 ¾,1/8 ⅛,3/8 ⅜,5/8 ⅝,7/8 ⅞,^2 ²,^3 ³,~= ≈";

function symbolRules(): Partial<Rule>[] {
  return [
    ...signs.map(([id, name, typed, symbol, find = alone(typed)]) =>
      inProse({
        id,
        name,
        description: `${typed} becomes ${symbol}, unless it is part of a longer run of signs.`,
        find,
        replace: `$1${symbol}`,
        sampleText: `a ${typed} b, but not \`a ${typed} b\``,
      }),
    ),
    {
      id: "symbols-on-tab",
      name: "Fractions and marks",
      description: "These wait for Tab, because 1/2 may be a date and (c) an item in a list.",
      findAs: "list",
      words: onTab.split(",").map((pair) => pair.split(" ") as [string, string]),
      ignoreCase: true,
      trigger: "on-demand",
      skips: skipsExcept("heading"),
      sampleText: "1/2 cup, 20 m^2, (c) 2026",
    },
  ];
}

export const symbols: Pack = {
  id: "symbols",
  name: "Arrows and symbols",
  description: "Arrows and comparison signs as you type, and fractions and marks on Tab.",
  example: "a <-> b != c → a ↔ b ≠ c",
  stage: "punctuation",
  rules: symbolRules,
};
