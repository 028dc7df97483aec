import { type Fields, isFields, isList, isText, show } from "../../fields";
import type { Rule } from "../../rule";
import type { TemplatePart } from "../../template";
import { composeReplacement } from "../compose";
import { Unsupported } from "../report";
import { dateExpression, dateParts } from "../syntax/strftime";

/** A piece of output. One that a template cannot give is JavaScript, and makes the rule a function. */
type EffectPart = TemplatePart | { expression: string };

/** What the `{{names}}` in a match can refer to. */
export interface Scope {
  groups: string[];
  globals: Fields[];
  byTrigger: ReadonlyMap<string, Fields>;
  /** Collects the names that refer to nothing, and so stay as text. */
  unknown: Set<string>;
}

interface EffectContext extends Scope {
  variables: Fields[];
  /** Dates are wanted as JavaScript, since the rule is a function. */
  asCode: boolean;
  /** Variables may name each other, in a circle too, so only so many are looked up. */
  budget: { left: number };
}

/** How each type of variable is carried over. The others need a dialog, the clipboard or a shell. */
const variableTypes = new Map<unknown, (params: Fields, context: EffectContext) => EffectPart[]>([
  ["echo", echo],
  ["dummy", echo],
  ["date", date],
  ["random", random],
  ["match", nested],
]);

/** What a match writes, as the fields of a rule. Throws `Unsupported` if no rule can write it. */
export function convertEffect(match: Fields, scope: Scope): Pick<Rule, "replaceAs" | "replace"> {
  const read = (asCode: boolean): EffectPart[] =>
    effect(match, { ...scope, variables: [], asCode, budget: { left: 200 } });
  const pieces = read(false);
  if (pieces.every(isTemplatePart)) return composeReplacement(pieces);
  return { replaceAs: "function", replace: `(occurrence) => ${expression(read(true))}` };
}

function effect(match: Fields, context: EffectContext): EffectPart[] {
  const text = match.replace ?? match.markdown ?? match.html;
  if (isText(text)) {
    const own = isList(match.vars) ? match.vars.filter(isFields) : [];
    return expand(text, { ...context, variables: [...own, ...context.globals] });
  }
  if ("form" in match) throw new Unsupported("It opens a form.");
  if ("image_path" in match) throw new Unsupported("It inserts an image.");
  throw new Unsupported("It has no text to insert.");
}

function expand(text: string, context: EffectContext): EffectPart[] {
  // Espanso moves the caret to the first mark only.
  const caret = text.indexOf("$|$");
  if (caret < 0) return inject(text, context);
  return [
    ...inject(text.slice(0, caret), context),
    { name: "cursor", argument: undefined },
    ...inject(text.slice(caret + 3), context),
  ];
}

function inject(text: string, context: EffectContext): EffectPart[] {
  return text.split(/(\{\{\s*[\p{L}\p{N}_.]+\s*\}\})/u).flatMap((piece, index): EffectPart[] => {
    if (index % 2 === 0) return [piece.replace(/\\([{}])/g, "$1")];
    const name = piece.slice(2, -2).trim().split(".")[0] ?? "";
    if (context.groups.includes(name)) return [{ group: name }];
    const variable = context.variables.find((v) => v.name === name && v.type !== "global");
    if (!variable) {
      context.unknown.add(piece);
      return [piece];
    }
    if (context.budget.left-- === 0) throw new Unsupported("Its variables refer to each other.");
    const convert = variableTypes.get(variable.type);
    if (!convert) throw new Unsupported(`It uses a variable of the type ${show(variable.type)}.`);
    return convert(isFields(variable.params) ? variable.params : {}, context);
  });
}

function echo(params: Fields, context: EffectContext): EffectPart[] {
  if (!isText(params.echo)) throw new Unsupported("Its echo variable has no text.");
  return expand(params.echo, context);
}

function date(
  { format, offset = "0", locale, tz }: Fields,
  { asCode }: EffectContext,
): EffectPart[] {
  if (tz) throw new Unsupported("Its date is in another time zone.");
  const seconds = isText(offset) ? Number(offset) : NaN;
  if (!Number.isFinite(seconds)) throw new Unsupported(`Its date offset is ${show(offset)}.`);
  const codes = isText(format) ? format : "%a, %-d %b %Y %T %z";
  if (!asCode && seconds === 0 && !locale) return dateParts(codes);
  const language = isText(locale) ? locale.replace(/_/g, "-") : "en-US";
  return [{ expression: dateExpression(codes, seconds, language) }];
}

function random({ choices }: Fields, context: EffectContext): EffectPart[] {
  if (!isList(choices) || choices.length === 0 || !choices.every(isText)) {
    throw new Unsupported("Its random variable has no list of texts.");
  }
  const options = choices.map((text) => expression(expand(text, { ...context, asCode: true })));
  return [{ expression: `[${options.join(", ")}][Math.floor(Math.random() * ${options.length})]` }];
}

function nested({ trigger }: Fields, context: EffectContext): EffectPart[] {
  const match = isText(trigger) && context.byTrigger.get(trigger);
  if (!match)
    throw new Unsupported(`It uses the match ${show(trigger)}, which is not in the file.`);
  return effect(match, context);
}

function isTemplatePart(piece: EffectPart): piece is TemplatePart {
  return isText(piece) || !("expression" in piece);
}

function expression(pieces: EffectPart[]): string {
  const terms = pieces.filter(Boolean).map((piece) => {
    if (isText(piece)) return JSON.stringify(piece);
    if ("expression" in piece) return piece.expression;
    if ("group" in piece) return `(occurrence.match.groups.${piece.group} ?? "")`;
    throw new Unsupported("It needs a function here, and a function cannot place the caret.");
  });
  return terms.join(" + ") || '""';
}
