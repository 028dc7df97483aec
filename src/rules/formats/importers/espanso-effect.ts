import { type Fields, isFields, isList, isText, show } from "../../fields";
import {
  caret,
  clipboard,
  composeOutput,
  FormFields,
  type ImportedPart,
  type RuleOutput,
  textExpression,
} from "../output-parts";
import { Unsupported } from "../report";
import { dateExpression, dateParts } from "../syntax/strftime";

/** What the `{{names}}` in a match can refer to. */
export interface EffectScope {
  groups: string[];
  globals: Fields[];
  byTrigger: ReadonlyMap<string, Fields>;
  /** Collects what works differently here, for the report. */
  remarks: Set<string>;
}

interface EffectContext extends EffectScope {
  variables: Fields[];
  /** Dates are wanted as JavaScript, since the rule is a function. */
  asCode: boolean;
  /** Variables may name each other, in a circle too, so only so many are looked up. */
  budget: { left: number };
  form: FormFields;
}

/** `field` is what follows the dot in `{{form.field}}`. */
type VariableReader = (params: Fields, context: EffectContext, field: string) => ImportedPart[];

/** How each type of variable is carried over. The others need a dialog or a shell. */
const variableTypes = new Map<unknown, VariableReader>([
  ["echo", echo],
  ["dummy", echo],
  ["date", date],
  ["random", random],
  ["match", nested],
  ["clipboard", () => [clipboard]],
  ["form", ({ fields }, context, field) => [formField(field, fields, context)]],
]);

/** What a match writes, as the fields of a rule. Throws `Unsupported` if no rule can write it. */
export function convertEffect(match: Fields, scope: EffectScope): RuleOutput {
  return composeOutput((asCode) =>
    effect(match, {
      ...scope,
      variables: [],
      asCode,
      budget: { left: 200 },
      form: new FormFields(),
    }),
  );
}

function effect(match: Fields, outer: EffectContext): ImportedPart[] {
  const own = isList(match.vars) ? match.vars.filter(isFields) : [];
  const context = { ...outer, variables: [...own, ...outer.globals] };
  const text = match.replace ?? match.markdown ?? match.html;
  if (text && text === match.html) context.remarks.add("it inserts its HTML as it is written.");
  if (isText(text)) return expand(text, context);
  if (isText(match.form)) {
    return match.form
      .split(/\[\[\s*([\p{L}\p{N}_]+)\s*\]\]/u)
      .flatMap((piece, index) =>
        index % 2 ? formField(piece, match.form_fields, context) : expand(piece, context),
      );
  }
  if ("image_path" in match) throw new Unsupported("It inserts an image.");
  throw new Unsupported("It has no text to insert.");
}

function expand(text: string, context: EffectContext): ImportedPart[] {
  // Espanso drops every mark, and moves the caret to the first.
  const [before = "", ...after] = text.split("$|$");
  if (after.length === 0) return inject(text, context);
  return [...inject(before, context), caret, ...inject(after.join(""), context)];
}

function inject(text: string, context: EffectContext): ImportedPart[] {
  return text.split(/(\{\{\s*[\p{L}\p{N}_.]+\s*\}\})/u).flatMap((piece, index): ImportedPart[] => {
    if (index % 2 === 0) return [piece.replaceAll("\\{\\{", "{{").replaceAll("\\}\\}", "}}")];
    const [name = "", field = ""] = piece.slice(2, -2).trim().split(".");
    if (context.groups.includes(name)) return [{ group: name }];
    const variable = context.variables.find((v) => v.name === name && v.type !== "global");
    if (!variable) {
      context.remarks.add(`${piece} is no variable in this file, so it stays as text.`);
      return [piece];
    }
    if (context.budget.left-- === 0) throw new Unsupported("Its variables refer to each other.");
    const convert = variableTypes.get(variable.type);
    if (!convert) throw new Unsupported(`It uses a variable of the type ${show(variable.type)}.`);
    return convert(isFields(variable.params) ? variable.params : {}, context, field);
  });
}

function formField(name: string, fields: unknown, { form, remarks }: EffectContext): ImportedPart {
  const field = isFields(fields) && isFields(fields[name]) ? fields[name] : {};
  if ("values" in field) throw new Unsupported("Its form has a list to choose from.");
  remarks.add("its form’s fields are tab stops here.");
  return form.stop(name, isText(field.default) ? field.default : name);
}

function echo(params: Fields, context: EffectContext): ImportedPart[] {
  if (!isText(params.echo)) throw new Unsupported("Its echo variable has no text.");
  return expand(params.echo, context);
}

function date(
  { format, offset = "0", locale, tz }: Fields,
  { asCode }: EffectContext,
): ImportedPart[] {
  if (tz) throw new Unsupported("Its date is in another time zone.");
  const seconds = isText(offset) ? Number(offset) : NaN;
  if (!Number.isFinite(seconds)) throw new Unsupported(`Its date offset is ${show(offset)}.`);
  const codes = isText(format) ? format : "%a, %-d %b %Y %T %z";
  if (!asCode && seconds === 0 && !locale) return dateParts(codes);
  const language = isText(locale) ? locale.replace(/_/g, "-") : "en-US";
  return [{ expression: dateExpression(codes, seconds, language) }];
}

function random({ choices }: Fields, context: EffectContext): ImportedPart[] {
  if (!isList(choices) || choices.length === 0 || !choices.every(isText)) {
    throw new Unsupported("Its random variable has no list of texts.");
  }
  const options = choices.map((text) => textExpression(expand(text, { ...context, asCode: true })));
  return [{ expression: `[${options.join(", ")}][Math.floor(Math.random() * ${options.length})]` }];
}

function nested({ trigger }: Fields, context: EffectContext): ImportedPart[] {
  const match = isText(trigger) && context.byTrigger.get(trigger);
  if (!match)
    throw new Unsupported(`It uses the match ${show(trigger)}, which is not in the file.`);
  return effect(match, context);
}
