import { caseless } from "../text/caseless";
import { isFields, isList, isText, show } from "./fields";
import type { Settings } from "./settings";

/**
 * A correction that the user has stopped. Its rule leaves the text alone, in any letter case, and so
 * does any other rule that would write the same replacement.
 */
export interface Exception {
  /** What the rule found, as whole words. */
  text: string;
  replacement: string;
  /** The id of the rule that made the correction. */
  rule: string;
}

export const mostExceptions = 10_000;
export const longestException = 200;

/** What texts are compared by: letter case and the shape of an apostrophe do not count. */
export function exceptionKey(text: string): string {
  return caseless(text).replaceAll("’", "'");
}

export function changesOnlyCase({ text, replacement }: Exception): boolean {
  return caseless(text) === caseless(replacement);
}

/** Whether an exception stops a correction. Rules that change only case do so for unrelated reasons. */
function stops(exception: Exception, correction: Exception): boolean {
  if (exceptionKey(exception.text) !== exceptionKey(correction.text)) return false;
  if (exception.rule === correction.rule) return true;
  return (
    !changesOnlyCase(exception) &&
    caseless(exception.replacement) === caseless(correction.replacement)
  );
}

const indexes = new WeakMap<readonly Exception[], Map<string, Exception[]>>();

/** The exceptions that stop a correction, at a cost that does not grow with the list. */
export function exceptionsTo(correction: Exception, all: readonly Exception[]): Exception[] {
  let index = indexes.get(all);
  if (!index) {
    indexes.set(all, (index = new Map<string, Exception[]>()));
    for (const exception of all) {
      const key = exceptionKey(exception.text);
      index.set(key, [...(index.get(key) ?? []), exception]);
    }
  }
  const sameText = index.get(exceptionKey(correction.text)) ?? [];
  return sameText.filter((exception) => stops(exception, correction));
}

/** Why an exception cannot be added to a list. */
export function exceptionProblem(added: Exception, all: readonly Exception[]): string | undefined {
  if (added.text.length > longestException)
    return `An exception holds at most ${longestException} characters. Edit the rule instead.`;
  if (all.length < mostExceptions) return undefined;
  return `There can be at most ${mostExceptions.toLocaleString("en")} exceptions. Remove some in the settings.`;
}

export function addException(added: Exception): (settings: Settings) => Settings {
  return (settings) => ({ ...settings, exceptions: withExceptions(settings.exceptions, [added]) });
}

/** `all`, and those of `added` that it lacks. */
export function withExceptions(all: Exception[], added: readonly Exception[]): Exception[] {
  const lacking = added.filter((exception) => exceptionsTo(exception, all).length === 0);
  return lacking.length > 0 ? [...all, ...lacking] : all;
}

export function removeException({ text, rule }: Exception): (settings: Settings) => Settings {
  return (settings) => ({
    ...settings,
    exceptions: settings.exceptions.filter((other) => other.text !== text || other.rule !== rule),
  });
}

/** Lets a correction be made again. */
export function removeExceptionsTo(correction: Exception): (settings: Settings) => Settings {
  return (settings) => {
    const removed = exceptionsTo(correction, settings.exceptions);
    if (removed.length === 0) return settings;
    return { ...settings, exceptions: settings.exceptions.filter((e) => !removed.includes(e)) };
  };
}

function isException(entry: unknown): entry is Exception {
  return isFields(entry) && [entry.text, entry.replacement, entry.rule].every(isText);
}

/** The exceptions that a file holds. Whatever is not one is added to `skipped`. */
export function readExceptions(
  value: unknown,
  skipped: { what: string; why: string }[],
): Exception[] {
  if (value === undefined) return [];
  if (!isList(value)) {
    skipped.push({ what: "The exceptions", why: `They are ${show(value)}, not a list.` });
    return [];
  }
  const why = "It must have a “text”, a “replacement” and a “rule”, each as text.";
  value.forEach((entry, index) => {
    if (!isException(entry)) skipped.push({ what: `Exception ${index + 1}`, why });
  });
  return value.filter(isException);
}
