const day = 86_400_000;

function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

/** Days since 1970 by the local calendar, so that a change of clocks does not shift a count. */
function dayNumber(date: Date): number {
  return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / day;
}

function dayOfYear(date: Date): number {
  return dayNumber(date) - dayNumber(new Date(date.getFullYear(), 0, 0));
}

/** The day `days` on from `date`. A week belongs to the year that one of its days falls in. */
function shifted(date: Date, days: number): Date {
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + days);
}

const thursday = (date: Date): Date => shifted(date, 4 - (date.getDay() || 7));
const saturday = (date: Date): Date => shifted(date, 6 - date.getDay());

function zone(date: Date, separator: string): string {
  const minutes = Math.abs(date.getTimezoneOffset());
  const sign = date.getTimezoneOffset() > 0 ? "-" : "+";
  return sign + pad(Math.floor(minutes / 60)) + separator + pad(minutes % 60);
}

function ordinal(value: number): string {
  const teen = value > 10 && value < 14;
  return `${value}${(!teen && ["th", "st", "nd", "rd"][value % 10]) || "th"}`;
}

/** Written once for the bare number, and doubled for two digits. */
const numbers: Record<string, (date: Date) => number> = {
  M: (date) => date.getMonth() + 1,
  D: (date) => date.getDate(),
  H: (date) => date.getHours(),
  h: (date) => date.getHours() % 12 || 12,
  m: (date) => date.getMinutes(),
  s: (date) => date.getSeconds(),
  W: (date) => Math.ceil(dayOfYear(thursday(date)) / 7),
  w: (date) => Math.ceil(dayOfYear(saturday(date)) / 7),
};

const tokens: Record<string, (date: Date) => string | number> = {
  ...numbers,
  ...Object.fromEntries(
    Object.entries(numbers).map(([token, read]) => [
      token + token,
      (date: Date) => pad(read(date)),
    ]),
  ),
  YYYY: (date) => date.getFullYear(),
  YY: (date) => pad(date.getFullYear() % 100),
  GGGG: (date) => thursday(date).getFullYear(),
  gggg: (date) => saturday(date).getFullYear(),
  Q: (date) => Math.floor(date.getMonth() / 3) + 1,
  MMMM: (date) => date.toLocaleString(undefined, { month: "long" }),
  MMM: (date) => date.toLocaleString(undefined, { month: "short" }),
  DDDD: (date) => pad(dayOfYear(date), 3),
  DDD: dayOfYear,
  Do: (date) => ordinal(date.getDate()),
  dddd: (date) => date.toLocaleString(undefined, { weekday: "long" }),
  ddd: (date) => date.toLocaleString(undefined, { weekday: "short" }),
  dd: (date) => date.toLocaleString(undefined, { weekday: "short" }).slice(0, 2),
  d: (date) => date.getDay(),
  E: (date) => date.getDay() || 7,
  SSS: (date) => pad(date.getMilliseconds(), 3),
  A: (date) => (date.getHours() < 12 ? "AM" : "PM"),
  a: (date) => (date.getHours() < 12 ? "am" : "pm"),
  ZZ: (date) => zone(date, ""),
  Z: (date) => zone(date, ":"),
  X: (date) => Math.floor(date.getTime() / 1000),
  x: (date) => date.getTime(),
};

const longestFirst = Object.keys(tokens).sort((a, b) => b.length - a.length);
const token = new RegExp(`\\[([^\\]]*)\\]|${longestFirst.join("|")}`, "g");

/** Formats a date with the tokens that Obsidian's users know from Moment. `[text]` is kept as it is. */
export function formatDate(date: Date, format: string): string {
  return format.replace(token, (found, text?: string) => text ?? String(tokens[found]?.(date)));
}
