/** What a hotstring's option letters say. */
interface HotstringOptions {
  atOnce: boolean;
  inWord: boolean;
  keepsTrigger: boolean;
  exactCase: boolean;
  /** It finds any case, and writes its text as it is. */
  fixedCase: boolean;
  omitsEnding: boolean;
  /** Its text names no keys. */
  raw: boolean;
  runsCode: boolean;
}

export interface Hotstring {
  line: number;
  trigger: string;
  /** Missing if the lines below are its code. */
  text: string | undefined;
  options: HotstringOptions;
  /** It is limited to certain windows, and Obsidian's is not plainly one of them. */
  window: boolean;
  /** It does nothing, so that a later hotstring does not change its word. */
  isException: boolean;
}

/** Options, trigger and text. The trigger ends at the first `::` that is not escaped. */
export const hotstringLine = /^\s*:([*?\w -]{0,20}):((?:`.|[^`]){1,80}?)::(.*)$/;

const defaultEndings = "-()[]{}':;\"/\\,.?!\n \t";

/** What each option sets. `on` is false after a 0. */
const optionLetters: Record<string, (on: boolean, digit: string) => Partial<HotstringOptions>> = {
  "*": (on) => ({ atOnce: on }),
  "?": (on) => ({ inWord: on }),
  B: (on) => ({ keepsTrigger: !on }),
  C: (on, digit) => ({ exactCase: on && digit !== "1", fixedCase: digit === "1" }),
  O: (on) => ({ omitsEnding: on }),
  R: (on) => ({ raw: on }),
  T: (on) => ({ raw: on }),
  X: (on) => ({ runsCode: on }),
};

function withOptions(options: HotstringOptions, letters: string): HotstringOptions {
  // `SI`, `SP` and `SE` choose how keys are sent.
  const stated = [...letters.toUpperCase().matchAll(/(S[IPE]|[*?A-Z])(\d*)/g)];
  return stated.reduce(
    (all, [, letter = "", digit = ""]) => ({
      ...all,
      ...optionLetters[letter]?.(digit !== "0", digit),
    }),
    options,
  );
}

const escapes: Record<string, string> = { n: "\n", r: "\n", t: "\t", s: " ", b: "\b" };

function unescape(text: string): string {
  return text.replace(/`r`n|`(.?)/g, (_, sign: string = "n") => escapes[sign] ?? sign);
}

function withoutComment(line: string): string {
  const comment = line.search(/(?:^|[ \t]);/);
  return (comment < 0 ? line : line.slice(0, comment)).trim();
}

/** The hotstrings of a script, the characters that end them, and whether it has other code. */
export function readScript(script: string): {
  hotstrings: Hotstring[];
  endings: string;
  hasCode: boolean;
} {
  const lines = script.split("\n");
  const result = { hotstrings: [] as Hotstring[], endings: defaultEndings, hasCode: false };
  let defaults: HotstringOptions = {
    ...{ atOnce: false, inWord: false, keepsTrigger: false, exactCase: false },
    ...{ fixedCase: false, omitsEnding: false, raw: false, runsCode: false },
  };
  let window = false;
  /** The hotstrings whose code has not begun. Several in a row share it. */
  let awaitingCode: Hotstring[] = [];
  const closing = (from: number, pattern: RegExp): number => {
    let index = from;
    while (index < lines.length && !pattern.test(lines[index] ?? "")) index++;
    return index;
  };

  for (let index = 0; index < lines.length; index++) {
    const line = withoutComment(lines[index] ?? "");
    const [, letters = "", trigger, rest = ""] = hotstringLine.exec(line) ?? [];
    const [, directive = "", value = ""] = /^#(\w+)[ \t,]*(.*)/.exec(line) ?? [];
    if (line.startsWith("/*")) {
      index = closing(index, /^\s*\*\/|\*\/\s*$/);
    } else if (trigger !== undefined) {
      const hotstring: Hotstring = {
        line: index + 1,
        trigger: unescape(trigger),
        text: rest && rest !== "{" ? unescape(rest) : undefined,
        options: withOptions(defaults, letters),
        window,
        isException: false,
      };
      const section = /^\s*\(([^)]*)$/.exec(withoutComment(lines[index + 1] ?? ""))?.[1];
      if (section !== undefined) {
        const end = closing(index + 2, /^\s*\)/);
        hotstring.text = (hotstring.text ?? "") + joinSection(lines.slice(index + 2, end), section);
        hotstring.options = withOptions({ ...defaults, raw: true }, letters);
        index = end;
      }
      result.hotstrings.push(hotstring);
      if (hotstring.text === undefined) awaitingCode.push(hotstring);
      else awaitingCode = [];
    } else if (/^hotstring$/i.test(directive)) {
      const endings = /^EndChars (.*)/i.exec(value)?.[1];
      if (endings) result.endings = unescape(endings);
      else if (!/^NoMouse/i.test(value)) defaults = withOptions(defaults, value);
    } else if (/^(If|HotIf)/i.test(directive)) {
      // What is for Obsidian's window, or for all but some other window, applies here.
      const negated = /Not/i.test(directive) || /^(!|not\b)/i.test(value);
      window = value !== "" && /obsidian/i.test(value) === negated;
    } else if (line && line !== "{") {
      const doesNothing = /^(return|\}|\{\s*\})$/i.test(line);
      for (const waiting of awaitingCode) {
        waiting.isException = doesNothing && waiting.options.keepsTrigger;
      }
      awaitingCode = [];
      result.hasCode ||= !doesNothing && !directive;
    }
  }
  return result;
}

/** The text of the lines between `(` and `)`, by the options after the `(`. */
function joinSection(lines: string[], options: string): string {
  const joiner = unescape(/\bJoin(\S*)/i.exec(options)?.[1] ?? "`n");
  const trimsStart = /\bLTrim\b/i.test(options);
  const trimsEnd = !/\bRTrim0/i.test(options);
  return lines
    .map((line) => (trimsStart ? line.trimStart() : line))
    .map((line) => unescape(trimsEnd ? line.trimEnd() : line))
    .join(joiner);
}
