import type { Match } from "../match";
import type { PackContext } from "./context";

const calendarWords =
  /\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?|mon|tues?|wed|thu(?:rs?)?|fri|sat|sun|\w+day|week|[wq](?=\d))|(\d)(?:st|nd|rd|th|t)|[年月日년월일]/gi;

/** A day, a word and a year, as `14 März 2026` and `14 de marzo de 2026` are. */
const writtenDate = /^(?:\p{L}+,? )?\d\d?\.? (?:de )?\p{L}+\.? (?:de )?\d{4}$/u;

/** Whether a note's title names something, as a date, a number, one letter or “Untitled” does not. */
export function isName(title: string): boolean {
  if (/^(?:Untitled(?: \d+)?|[A-Za-z])$/.test(title) || writtenDate.test(title)) return false;
  return /\p{L}/u.test(/\d/.test(title) ? title.replace(calendarWords, "$1") : title);
}

/** Whether a match is a piece of a path, or ends a compound such as `obsidian-canvas`. */
export function isJoined(context: PackContext, match: Match): boolean {
  return (
    /[/\\@]$|[\p{L}\d][.-]$/u.test(context.before(match, 3)) ||
    /^(?:[/\\]|\.\w|-\d)/.test(context.after(match, 2))
  );
}
