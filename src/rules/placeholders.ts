/** A placeholder as written: `<<date:YYYY>>` has the name `date` and the argument `YYYY`. */
export interface Placeholder {
  name: string;
  argument: string | undefined;
}

/** The facts of a file that a placeholder can name, after `file.`. */
const fileFacts = [
  "basename",
  "name",
  "path",
  "extension",
  "parent.name",
  "parent.path",
  "stat.ctime",
  "stat.mtime",
  "stat.size",
] as const;

/** The editor's argument-free readers, after `editor.`. */
const editorReaders = [
  "getValue",
  "lineCount",
  "lastLine",
  "getCursor",
  "getSelection",
  "somethingSelected",
] as const;

const plainNames = new Set([
  ...fileFacts.map((fact) => `file.${fact}`),
  ...editorReaders.flatMap((reader) => [`editor.${reader}()`, `editor.${reader}`]),
  ...["editor.cursor", "editor.getCursor()"].flatMap((name) => [
    name,
    `${name}.line`,
    `${name}.ch`,
  ]),
  "frontmatterString",
  "mainRule",
  "cursor",
]);

/** Whether a name is a tab stop: `<<1>>`, or with default text `<<1:name>>`. */
export function isTabStop(name: string): boolean {
  return /^[1-9]\d?$/.test(name);
}

/** Whether a name places the caret, which only a template can do. */
export function movesCaret(name: string): boolean {
  return name === "cursor" || isTabStop(name);
}

function recognize(body: string): Placeholder | null {
  const whole = body.trim();
  if (plainNames.has(whole) || /^frontmatter\../.test(whole)) {
    return { name: whole, argument: undefined };
  }
  const colon = body.indexOf(":");
  const name = (colon < 0 ? body : body.slice(0, colon)).trim();
  if (name !== "date" && name !== "time" && !isTabStop(name)) return null;
  return { name, argument: colon < 0 ? undefined : body.slice(colon + 1) };
}

const brackets = /<<(!*)([^<>\n]+)>>|\{\{(!*)([^{}\n]+)\}\}/g;

/** Each known placeholder in `source`, with the `!` marks that make it literal. */
function* known(
  source: string,
): Generator<{ from: number; to: number; quoted: boolean; placeholder: Placeholder }> {
  const scan = new RegExp(brackets);
  for (let found = scan.exec(source); found; found = scan.exec(source)) {
    const placeholder = recognize(found[2] ?? found[4] ?? "");
    const quoted = Boolean(found[1] ?? found[3]);
    if (placeholder) yield { from: found.index, to: scan.lastIndex, quoted, placeholder };
    // Unknown brackets may hold a known placeholder of the other kind.
    else scan.lastIndex = found.index + 1;
  }
}

/**
 * Splits `source` into text and placeholders. Unknown names stay as text, and so does a known one
 * written with a `!`: `<<!date>>` gives `<<date>>`.
 */
export function splitPlaceholders(
  source: string,
  accept: (name: string) => boolean = () => true,
): (string | Placeholder)[] {
  const parts: (string | Placeholder)[] = [];
  let text = "";
  let done = 0;
  for (const { from, to, quoted, placeholder } of known(source)) {
    if (quoted) {
      text += source.slice(done, from + 2) + source.slice(from + 3, to);
    } else if (accept(placeholder.name)) {
      parts.push(text + source.slice(done, from), placeholder);
      text = "";
    } else {
      text += source.slice(done, to);
    }
    done = to;
  }
  parts.push(text + source.slice(done));
  return parts.filter((part) => part !== "");
}

/** Writes `text` so that nothing in it is read as a placeholder. */
export function quotePlaceholders(text: string): string {
  let quoted = "";
  let done = 0;
  for (const { from } of known(text)) {
    quoted += `${text.slice(done, from + 2)}!`;
    done = from + 2;
  }
  return quoted + text.slice(done);
}
