import { defaultSkips } from "../../../markdown/skip-kinds";
import { isFields } from "../../fields";
import { rulesOf } from "../../packs/catalog";
import { typography } from "../../packs/typography";
import { type Draft, expansion, type Pair } from "../drafts";
import type { ImportSource } from "../importer";
import type { Conversion } from "../report";

const defaults = {
  ...{ curlyQuotes: true, emDash: true, ellipsis: true, arrows: true, comparisons: true },
  ...{ fractions: false, guillemets: false, skipEnDash: false },
  ...{ openDouble: "“", closeDouble: "”", openSingle: "‘", closeSingle: "’" },
  ...{ openGuillemet: "«", closeGuillemet: "»", leftArrow: "←", rightArrow: "→" },
};
type Switches = typeof defaults;

const quoteRules = ["double-quotes", "single-quotes", "leading-apostrophe"];

export function isSmartTypography({ json }: ImportSource): boolean {
  return isFields(json) && ["curlyQuotes", "emDash", "openDouble"].some((key) => key in json);
}

/** Makes rules of the switches in Smart Typography's `data.json`. */
export function convertSmartTypography({ json }: ImportSource): Conversion {
  const stated = Object.entries(isFields(json) ? json : {}).filter(
    ([key, value]) => typeof value === typeof defaults[key as keyof Switches],
  );
  const settings: Switches = { ...defaults, ...Object.fromEntries(stated) };
  const notes: string[] = [];
  const rules = [...(settings.curlyQuotes ? quotes(settings, notes) : []), ...signs(settings)];
  return { data: { rules }, notes, skipped: [] };
}

/** The typography pack's rules for quotes, with the user's marks if they are not the usual ones. */
function quotes(settings: Switches, notes: string[]): Draft[] {
  const marksOf = ({ openDouble, closeDouble, openSingle, closeSingle }: Switches): string[] => [
    openDouble,
    closeDouble,
    openSingle,
    closeSingle,
  ];
  const usual = marksOf(defaults);
  const given = marksOf(settings);
  const marks = given.map((mark, index) => [...mark.trim()][0] ?? usual[index]).join("");
  notes.push(
    `Quotes are curled by the pack “${typography.name}”, which leaves 6' and 12" straight.`,
  );
  if (marks !== given.join("")) notes.push(`A quotation mark is one character here: ${marks}.`);
  const all = rulesOf(typography, marks === usual.join("") ? {} : { marks });
  return all.filter(({ id }) => quoteRules.includes(id));
}

function signs(settings: Switches): Draft[] {
  const { leftArrow, rightArrow, openGuillemet, closeGuillemet } = settings;
  const pairsOf = (text: string): Pair[] => text.split(",").map((pair) => pair.split(" ") as Pair);
  const dashes = settings.skipEnDash ? "-- —,—- ---" : "-- –,–- —,—- ---";
  const sets: [on: boolean, name: string, words: Pair[], fields?: Draft][] = [
    [settings.emDash, "Dashes", pairsOf(dashes)],
    [settings.ellipsis, "Ellipsis", pairsOf("... …")],
    [
      settings.arrows,
      "Arrows",
      [
        ["<-", leftArrow],
        ["->", rightArrow],
      ],
    ],
    [
      settings.guillemets,
      "Guillemets",
      [
        ["<<", openGuillemet],
        [">>", closeGuillemet],
      ],
    ],
    [settings.comparisons, "Comparisons", pairsOf(">= ≥,<= ≤,/= ≠")],
    [settings.fractions, "Fractions", fractions(), { startsAfter: " " }],
  ];
  const skips = defaultSkips.filter((kind) => kind !== "heading");
  return sets
    .filter(([on]) => on)
    .map(([, name, words, fields]) => ({
      ...expansion,
      ...fields,
      id: `smart-${name.toLowerCase()}`,
      name,
      group: "From Smart Typography",
      findAs: "list",
      words,
      skips,
    }));
}

function fractions(): Pair[] {
  return [..."½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"].map((sign) => [sign.normalize("NFKD").replace("⁄", "/"), sign]);
}
