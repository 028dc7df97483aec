import { isFields, isText } from "../../../fields";
import type { Placeholder } from "../../../placeholders";
import type { TemplatePart } from "../../../template";

export const visual = "${VISUAL}";

const syntax = /\$(\d)|\$\{(\d+):([^}]*)\}|\[\[(\d+)\]\]|\$\{VISUAL\}/g;
const highestStop = 98;

/** What a snippet's replacement can refer to. */
export interface Captures {
  kind: "text" | "regex" | "selection";
  groups: number;
}

const stopPart = (index: number, text: string): Placeholder => ({
  name: String(Math.min(index, highestStop) + 1),
  argument: text || undefined,
});

function isStop(part: TemplatePart | undefined): part is Placeholder {
  return typeof part === "object" && "name" in part && part.name !== "selection";
}

const selectionPart: Placeholder = { name: "selection", argument: undefined };

function parseText(text: string, { kind, groups }: Captures): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let done = 0;
  for (const {
    0: whole,
    1: bare,
    2: index = bare,
    3: content = "",
    4: group,
    index: at,
  } of text.matchAll(syntax)) {
    let part: TemplatePart = whole;
    if (index !== undefined) part = stopPart(Number(index), content);
    else if (group !== undefined && Number(group) < groups) part = { group: Number(group) + 1 };
    else if (whole === visual && kind === "selection") part = selectionPart;
    parts.push(text.slice(done, at), part);
    done = at + whole.length;
  }
  return [...parts, text.slice(done)];
}

/** A node of Latex Suite's `require("latex-suite")`, as `script.ts` makes them. */
function parseNode(node: unknown, { kind, groups }: Captures): TemplatePart | undefined {
  if (isText(node)) return node;
  if (!isFields(node) || !isText(node.text)) return undefined;
  const { stop, capture, text } = node;
  if (Number.isInteger(stop) && Number(stop) >= 0) return stopPart(Number(stop), text);
  if (capture === visual) return kind === "selection" ? selectionPart : text;
  if (typeof capture === "number") {
    if (kind === "text") return capture === 0 ? { group: 0 } : text;
    return capture < groups ? { group: capture + 1 } : text;
  }
  return isText(capture) ? { group: capture } : undefined;
}

/**
 * A replacement's parts, or `undefined` if no template can hold it, as when a stop's default text has
 * a group in it. Latex Suite ends a snippet at its last stop, so that one is our `<<cursor>>`.
 */
export function parseReplacement(
  replacement: string | unknown[],
  captures: Captures,
): TemplatePart[] | undefined {
  const parsed = isText(replacement)
    ? parseText(replacement, captures)
    : replacement.map((node) => parseNode(node, captures));
  if (!parsed.every((part) => part !== undefined)) return undefined;
  const parts = parsed.filter((part) => part !== "");
  const stops = parts.filter(isStop);
  const unfit = /\n|\[\[\d+\]\]|\$\{VISUAL|^(?=.*[<>]).*[{}]/;
  if (stops.some(({ argument = "" }) => unfit.test(argument))) return undefined;

  const cursor = { name: "cursor", argument: undefined };
  if (stops.length === 0) return captures.kind === "selection" ? [...parts, cursor] : parts;
  const last = String(stops.reduce((most, { name }) => Math.max(most, Number(name)), 0));
  const filled = new Set(stops.filter(({ argument }) => argument).map(({ name }) => name));
  return parts.map((part) => {
    if (!isStop(part)) return part;
    // There, a stop with no default text does not take that of its twin.
    if (filled.has(part.name)) return { ...part, argument: part.argument ?? "" };
    return part.name === last ? cursor : part;
  });
}

/** The parts without the space that they end in, or `undefined` if they end in none. */
export function withoutLastSpace(parts: readonly TemplatePart[]): TemplatePart[] | undefined {
  let index = parts.length - 1;
  for (let part = parts[index]; isStop(part) && !part.argument; part = parts[index]) index--;
  const text = parts[index];
  if (!isText(text) || !text.endsWith(" ")) return undefined;
  return [...parts.slice(0, index), text.trimEnd(), ...parts.slice(index + 1)];
}
