/** An object from a file, of which nothing is known yet. */
export type Fields = Record<string, unknown>;

/** What a stored field must hold, and how to say so. */
export interface Shape {
  fits: (value: unknown) => boolean;
  expected: string;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export const text: Shape = { fits: isText, expected: "text" };

export const flag: Shape = {
  fits: (value) => typeof value === "boolean",
  expected: "true or false",
};

export function oneOf(values: readonly unknown[]): Shape {
  return { fits: (value) => values.includes(value), expected: `one of ${values.join(", ")}` };
}

export function listOf({ fits, expected }: Shape): Shape {
  return {
    fits: (value) => isList(value) && value.every(fits),
    expected: `a list, each item ${expected}`,
  };
}

/** The shape of a field with this default, and for one that takes one of a few, these values. */
export function shapeLike(example: unknown, values?: readonly unknown[]): Shape {
  const item = values ? oneOf(values) : text;
  if (isList(example)) return listOf(item);
  if (isFields(example)) return { fits: isFields, expected: "an object" };
  if (typeof example === "boolean") return flag;
  if (typeof example !== "number") return item;
  return {
    fits: (value) => typeof value === "number" && value >= 0 && value < Infinity,
    expected: "a number, 0 or more",
  };
}

/** Parts the fields that fit their shape, or have none, from complaints about the rest. */
export function sift(
  fields: Fields,
  shapes: ReadonlyMap<string, Shape>,
): { sound: Fields; complaints: [field: string, why: string][] } {
  const complaints: [string, string][] = [];
  const sound = Object.entries(fields).filter(([field, value]) => {
    const shape = shapes.get(field);
    if (value === undefined) return false;
    if (!shape || shape.fits(value)) return true;
    complaints.push([field, `“${field}” is ${show(value)}, but must be ${shape.expected}.`]);
    return false;
  });
  return { sound: Object.fromEntries(sound), complaints };
}

/** A value from a file, short enough for a message. */
export function show(value: unknown): string {
  if (isFields(value)) return "an object";
  if (isList(value)) return "a list";
  if (!isText(value)) return String(value);
  return `“${value.length > 40 ? `${value.slice(0, 40)}…` : value}”`;
}
