import { isFields, isList, isText } from "../rules/fields";
import { isTabStop, movesCaret, splitPlaceholders } from "../rules/placeholders";
import { lastStop, type OutputPart } from "./output";

/** What a function gives for a match: text, text with stops, or `null` if it declines. */
export type FunctionResult = string | OutputPart[] | null;

function readPart(part: unknown): OutputPart | undefined {
  if (isText(part) || typeof part === "number") return { text: String(part) };
  if (!isFields(part)) return undefined;
  const { stop, text = "" } = part;
  const order =
    stop === "cursor" ? lastStop : typeof stop === "number" && isTabStop(String(stop)) && stop;
  return order && isText(text) ? { text, stop: order } : undefined;
}

/** A stop with no default text mirrors one of its number that has. */
function mirrored(parts: OutputPart[]): OutputPart[] {
  const defaults = new Map(parts.filter(({ text }) => text).map(({ stop, text }) => [stop, text]));
  return parts.map((part) =>
    part.stop && !part.text ? { ...part, text: defaults.get(part.stop) ?? "" } : part,
  );
}

/**
 * Reads what came out of the sandbox, or gives `undefined` if it is no result. Plain text is never
 * read for stops: they come as a list of texts and `{ stop, text }`, or in a `{ template }`.
 */
export function readResult(value: unknown): FunctionResult | undefined {
  if (value === null || isText(value)) return value;
  if (isList(value)) {
    const parts = value.map(readPart);
    return parts.every((part) => part !== undefined) ? parts : undefined;
  }
  if (!isFields(value) || !isText(value.template)) return undefined;
  return mirrored(
    splitPlaceholders(value.template, movesCaret).map((part) =>
      isText(part)
        ? { text: part }
        : { text: part.argument ?? "", stop: Number(part.name) || lastStop },
    ),
  );
}
