import { type Fields, isText } from "../../../fields";
import { formulaKeys } from "../../../packs/math";

/** Latex Suite's own settings, for those that a file does not state. */
export const stockSettings = {
  snippetsTrigger: "Tab",
  wordDelimiters: "., +-\\n\t:;!?\\/{}[]()=~$'\"|`<>*^%#@&",
  autofractionSymbol: "\\frac",
  autofractionBreakingChars: "+-=\t",
  autofractionExcludedEnvs: String.raw`[["^{", "}"], ["\\pu{", "}"]]`,
  matrixShortcutsEnvNames:
    "align,array,bmatrix,Bmatrix,cases,gather,matrix,pmatrix,vmatrix,Vmatrix",
  matrixShortcutsMacroNames: "eqalign",
  taboutClosingSymbols: "",
};

export function textSetting(settings: Fields, name: keyof typeof stockSettings): string {
  const value = settings[name];
  return isText(value) ? value : stockSettings[name];
}

function listSetting(settings: Fields, name: keyof typeof stockSettings): string[] {
  return textSetting(settings, name).replace(/\s/g, "").split(",").filter(Boolean);
}

/** The scopes in which `/` makes no fraction. Each is given by its opening and closing text. */
function fractionExclusions(settings: Fields, notes: string[]): string[] {
  const openers = textSetting(settings, "autofractionExcludedEnvs").matchAll(
    /\[\s*"((?:\\.|[^"\\])*)"/g,
  );
  return [...openers].flatMap(([, written = ""]) => {
    const opener = written.replace(/\\(.)/g, "$1");
    const [, environment, macro] =
      /^(?:\\begin\{([A-Za-z]+\*?)\}|(\\[A-Za-z]+|[_^])\{)$/.exec(opener) ?? [];
    if (!environment && !macro) notes.push(`A slash makes a fraction after “${opener}” too.`);
    return environment ?? macro ?? [];
  });
}

/** The math pack's rules for fractions, matrices and tab-out, set as Latex Suite's switches are. */
export function switchRules(settings: Fields, notes: string[]): Fields[] {
  const closers = listSetting(settings, "taboutClosingSymbols");
  const options = {
    latexSuite: true,
    fraction: textSetting(settings, "autofractionSymbol"),
    breaks: textSetting(settings, "autofractionBreakingChars"),
    leavesEarly: settings.taboutExitEquationOnlyOnEOL === false,
    ...(closers.length > 0 && { closers }),
  };
  const onlyInside = [
    ...listSetting(settings, "matrixShortcutsEnvNames"),
    ...listSetting(settings, "matrixShortcutsMacroNames").map((name) => `\\${name}`),
  ];
  const neverInside = fractionExclusions(settings, notes);
  const switches: [ids: RegExp, on: unknown, fields: Fields][] = [
    [/fraction$/, settings.autofractionEnabled, { neverInside }],
    [/^math-next-/, onlyInside.length > 0 && settings.matrixShortcutsEnabled, { onlyInside }],
    [/^math-(?:tab-out|past-)/, settings.taboutEnabled, {}],
    [/dollars$/, settings.autoDelete$, {}],
  ];
  return formulaKeys().flatMap(({ id = "" }) => {
    const [, on, fields] = switches.find(([ids]) => ids.test(id)) ?? [];
    return on === false ? [] : { builtIn: `math/${id}`, options, skips: [], ...fields };
  });
}

const differs = (usual: unknown) => (value: unknown) => value !== undefined && value !== usual;
const unlessOff = (value: unknown): boolean => value !== false;

/** Settings with no counterpart here, and how to tell that one is in use. */
const unmatched: [name: string, what: string, inUse: (value: unknown) => boolean][] = [
  ["autoEnlargeBrackets", "enlarging brackets", unlessOff],
  ["matrixShortcutsEnabled", "Shift+Enter in a matrix", unlessOff],
  ["concealEnabled", "concealing", Boolean],
  ["mathPreviewEnabled", "the preview of a formula", unlessOff],
  ["colorPairedBracketsEnabled", "coloured brackets", unlessOff],
  ["highlightCursorBracketsEnabled", "highlighting the bracket at the caret", unlessOff],
  ["vimEnabled", "the keys for Vim", Boolean],
  ["snippetRecursion", "expanding a snippet’s output again", Boolean],
  ["snippetNextTabstopTrigger", "another key than Tab for the next stop", differs("Tab")],
  [
    "snippetPreviousTabstopTrigger",
    "another key than Shift+Tab for the stop before",
    differs("Shift-Tab"),
  ],
  ["taboutTrigger", "another key than Tab for tab-out", differs("Tab")],
  [
    "forceMathLanguages",
    "math in code blocks of other languages than “math”",
    (value) => isText(value) && /[^\s,]/.test(value.replace(/\bmath\b/, "")),
  ],
];

export function unmatchedSettings(settings: Fields): string[] {
  const used = unmatched.filter(([name, , inUse]) => inUse(settings[name])).map(([, what]) => what);
  return used.length > 0 ? [`These settings have no counterpart here: ${used.join("; ")}.`] : [];
}
