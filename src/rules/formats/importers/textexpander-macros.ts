import { show } from "../../fields";
import {
  caret,
  clipboard,
  composeOutput,
  FormFields,
  type ImportedPart,
  type RuleOutput,
} from "../output-parts";
import { Unsupported } from "../report";
import { dateExpression, dateParts } from "../syntax/strftime";

interface MacroContext {
  /** The content of each snippet in the file, by its abbreviation. */
  contents: ReadonlyMap<string, string>;
  remarks: Set<string>;
  asCode: boolean;
  form: FormFields;
  /** What date arithmetic has added so far, in seconds. */
  offset: number;
  /** Snippets may include each other, in a circle too, so only so many are looked up. */
  budget: number;
}

const secondsIn: Record<string, number> = { D: 86_400, h: 3_600, m: 60, s: 1 };

/** Each macro after its `%`, and what it writes. Any other `%` is text. */
const macros: [pattern: RegExp, write: (text: string, context: MacroContext) => ImportedPart[]][] =
  [
    [/%/, () => ["%"]],
    [/\|/, () => [caret]],
    [/clipboard|pasteboard/, () => [clipboard]],
    [/snippet:[^%\n]+%/, (text, context) => nested(text.slice(8, -1), context)],
    [/key:(?:return|enter)%/, () => ["\n"]],
    [/key:\w+%/, (text) => refuse(`It presses ${text.slice(4, -1)}.`)],
    [/filltop%/, () => []],
    [/fillpart(?::[^%]*|end)?%/, () => refuse("It has an optional section.")],
    [/fill(?:text|area|popup)?(?::[^%]*)?%/, fillIn],
    [/@[+-]\d+[YMDhms]/, shiftDate],
    [/[<>^\\]/, () => refuse("It moves the caret with keys.")],
    [/1[mHIMS]|[YyBbmAadeHIMSpz]/, date],
  ];

const anyMacro = new RegExp(`%(?:${macros.map(([{ source }]) => `(${source})`).join("|")})`, "g");

/** What a snippet's content writes. Throws `Unsupported` if no rule can write it. */
export function convertMacros(
  content: string,
  contents: ReadonlyMap<string, string>,
  remarks: Set<string>,
): RuleOutput {
  return composeOutput((asCode) =>
    expand(content, { contents, remarks, asCode, form: new FormFields(), offset: 0, budget: 200 }),
  );
}

function expand(content: string, context: MacroContext): ImportedPart[] {
  const parts: ImportedPart[] = [];
  let done = 0;
  for (const found of content.matchAll(anyMacro)) {
    const write = macros.find((_, index) => found[index + 1] !== undefined)?.[1];
    parts.push(content.slice(done, found.index), ...(write?.(found[0].slice(1), context) ?? []));
    done = found.index + found[0].length;
  }
  return [...parts, content.slice(done)];
}

function refuse(why: string): never {
  throw new Unsupported(why);
}

function nested(abbreviation: string, context: MacroContext): ImportedPart[] {
  const content = context.contents.get(abbreviation);
  if (content === undefined)
    refuse(`It uses the snippet ${show(abbreviation)}, which is not text in this file.`);
  if (context.budget-- === 0) refuse("Its snippets include each other.");
  return expand(content, context);
}

/** A fill-in is a tab stop. Its text is the default, the first choice, or else its name. */
function fillIn(text: string, { form, remarks }: MacroContext): ImportedPart[] {
  const [kind, ...options] = text.slice(0, -1).split(":");
  const option = (key: string): string | undefined =>
    options.find((given) => given.startsWith(`${key}=`))?.slice(key.length + 1);
  const bare = options.find((given) => given && !/^(name|default|width|height)=/.test(given));
  const name = option("name") ?? (kind === "fill" ? options.join(":") : "");
  if (kind !== "fillpopup") return [form.stop(name, option("default") ?? name)];
  remarks.add("its pop-up is a tab stop here, with the first or default choice.");
  return [form.stop(name, option("default") ?? bare ?? name)];
}

function shiftDate(text: string, context: MacroContext): ImportedPart[] {
  const unit = secondsIn[text.slice(-1)] ?? refuse("Its date is some months or years away.");
  context.offset += Number(text.slice(1, -1)) * unit;
  return [];
}

/** The codes are strftime's, but for `1`, which asks for no leading zero. */
function date(code: string, { asCode, offset }: MacroContext): ImportedPart[] {
  const format = `%${code.replace("1", "-")}`;
  if (!asCode && offset === 0) return dateParts(format);
  return [{ expression: dateExpression(format, offset, "en-US") }];
}
