import dayjs, { type Dayjs } from "dayjs";
import advancedFormat from "dayjs/plugin/advancedFormat";
import dayOfYear from "dayjs/plugin/dayOfYear";
import isoWeek from "dayjs/plugin/isoWeek";
import localizedFormat from "dayjs/plugin/localizedFormat";
import weekOfYear from "dayjs/plugin/weekOfYear";
import weekYear from "dayjs/plugin/weekYear";

for (const plugin of [advancedFormat, dayOfYear, isoWeek, localizedFormat, weekOfYear, weekYear]) {
  dayjs.extend(plugin);
}

function ordinal(value: number): string {
  const teen = value % 100 > 10 && value % 100 < 14;
  return `${value}${(!teen && ["th", "st", "nd", "rd"][value % 10]) || "th"}`;
}

function inDeviceLanguage(options: Intl.DateTimeFormatOptions): (date: Dayjs) => string {
  return (date) => date.toDate().toLocaleString(undefined, options);
}

const shortWeekday = inDeviceLanguage({ weekday: "short" });

/** Moment's tokens that Day.js lacks or spells otherwise, and names, whose locales would be large. */
const ownTokens: Record<string, (date: Dayjs) => string | number> = {
  MMMM: inDeviceLanguage({ month: "long" }),
  MMM: inDeviceLanguage({ month: "short" }),
  dddd: inDeviceLanguage({ weekday: "long" }),
  ddd: shortWeekday,
  dd: (date) => shortWeekday(date).slice(0, 2),
  DDDD: (date) => String(date.dayOfYear()).padStart(3, "0"),
  DDDo: (date) => ordinal(date.dayOfYear()),
  DDD: (date) => date.dayOfYear(),
  Mo: (date) => ordinal(date.month() + 1),
  Qo: (date) => ordinal(Number(date.format("Q"))),
  Wo: (date) => ordinal(date.isoWeek()),
  E: (date) => date.isoWeekday(),
  z: () => "z",
};

const ownToken = new RegExp(`\\[([^\\]]*)\\]|${Object.keys(ownTokens).join("|")}`, "g");

/** Formats a date with the tokens that Obsidian's users know from Moment. `[text]` is kept as it is. */
export function formatDate(date: Date, format: string): string {
  const day = dayjs(date);
  const rest = format.replace(ownToken, (token, literal?: string) => {
    const text = literal ?? String(ownTokens[token]?.(day));
    return text && `[${text}]`;
  });
  return rest && day.format(rest);
}
