import type { TemplatePart } from "../../template";
import { Unsupported } from "../report";

const two = (number: string): string => `String(${number}).padStart(2, "0")`;
const named = (part: string, length: string): string =>
  `date.toLocaleDateString(locale, { ${part}: "${length}" })`;
const hour12 = "(date.getHours() % 12 || 12)";

/** Each code as a token of `<<date:…>>`, and as JavaScript over `date` and `locale`. */
const codes: Record<string, [token: string, expression?: string]> = {
  Y: ["YYYY", "date.getFullYear()"],
  y: ["YY", two("date.getFullYear() % 100")],
  m: ["MM", two("date.getMonth() + 1")],
  "-m": ["M", "(date.getMonth() + 1)"],
  B: ["MMMM", named("month", "long")],
  b: ["MMM", named("month", "short")],
  d: ["DD", two("date.getDate()")],
  "-d": ["D", "date.getDate()"],
  A: ["dddd", named("weekday", "long")],
  a: ["ddd", named("weekday", "short")],
  w: ["d", "date.getDay()"],
  u: ["E", "(date.getDay() || 7)"],
  H: ["HH", two("date.getHours()")],
  "-H": ["H", "date.getHours()"],
  I: ["hh", two(hour12)],
  "-I": ["h", hour12],
  M: ["mm", two("date.getMinutes()")],
  "-M": ["m", "date.getMinutes()"],
  S: ["ss", two("date.getSeconds()")],
  "-S": ["s", "date.getSeconds()"],
  p: ["A", '(date.getHours() < 12 ? "AM" : "PM")'],
  P: ["a", '(date.getHours() < 12 ? "am" : "pm")'],
  s: ["X", "Math.floor(date / 1000)"],
  "3f": ["SSS"],
  j: ["DDDD"],
  V: ["WW"],
  "-V": ["W"],
  G: ["GGGG"],
  q: ["Q"],
  z: ["ZZ"],
  ":z": ["Z"],
};

/** Codes that stand for others. Those padded with a space lose it, as Markdown would not show it. */
const shorthands: Record<string, string> = {
  F: "%Y-%m-%d",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  v: "%-d-%b-%Y",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  r: "%I:%M:%S %p",
  c: "%a %b %-d %H:%M:%S %Y",
  "+": "%Y-%m-%dT%H:%M:%S%:z",
  ".3f": ".%3f",
  h: "%b",
  e: "%-d",
  "-e": "%-d",
  k: "%-H",
  l: "%-I",
  "-l": "%-I",
  n: "\n",
  t: "\t",
};

const code = /%([-_:.]?\d?.)/gs;

/** Text and codes in turn, with each code looked up in one column of `codes`. */
function translate(format: string, column: 0 | 1): string[] {
  const spelled = format.replace(code, (whole, name: string) => shorthands[name] ?? whole);
  const pieces = [""];
  spelled.split(code).forEach((piece, index) => {
    const found = codes[piece]?.[column];
    if (index % 2 === 0 || piece === "%") pieces[pieces.length - 1] += piece;
    else if (found) pieces.push(found, "");
    else throw new Unsupported(`Its date code %${piece} has no counterpart here.`);
  });
  return pieces;
}

/** A strftime format as text and `<<date:…>>` placeholders. */
export function dateParts(format: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  translate(format, 0).forEach((piece, index, pieces) => {
    const last = parts[parts.length - 1];
    const between = pieces[index - 1] ?? "";
    if (index % 2 === 0) {
      if (index === pieces.length - 1) parts.push(piece);
    } else if (typeof last === "object" && "name" in last && joins(last.argument, between, piece)) {
      last.argument += between + piece;
    } else {
      parts.push(between, { name: "date", argument: piece });
    }
  });
  return parts;
}

/** Whether two tokens can share a placeholder: nothing between them is a token, and they do not merge. */
function joins(before = "", between: string, token: string): boolean {
  return between ? /^[ ,./:_-]+$/.test(between) : before.slice(-1) !== token[0];
}

/** JavaScript for the time `offset` seconds from now in a strftime format, with names in `locale`. */
export function dateExpression(format: string, offset: number, locale: string): string {
  const pieces = translate(format, 1).map((piece, i) => (i % 2 ? piece : JSON.stringify(piece)));
  const date = `new Date(Date.now() + ${offset} * 1000)`;
  return `((date, locale) => ${pieces.join(" + ")})(${date}, ${JSON.stringify(locale)})`;
}
