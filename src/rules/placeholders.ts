/** A placeholder as written: `<<date:YYYY>>` has the name `date` and the argument `YYYY`. */
export interface Placeholder {
  name: string;
  argument: string | undefined;
}

/** What placeholders take their values from. */
export interface PlaceholderSources {
  file: object | null;
  editor: { getCursor(): { line: number; ch: number }; getSelection(): string };
  properties(): Record<string, unknown>;
  formatNow(format: string): string;
}

/** A family of placeholders: those whose names are the same up to the first dot. */
interface Family {
  /** What may follow that dot. Without this, the family's name stands alone. */
  paths?: RegExp;
  takesArgument?: true;
  /** Without this, the value depends on the rule or its match, and the engine supplies it. */
  value?(sources: PlaceholderSources, path: string, argument?: string): unknown;
  /** What the rule editor's “Insert” menus offer, by label. */
  menu?: Record<string, string>;
  /** The one box in which the family is of use, if it is not both. */
  box?: "find" | "replace";
}

const families: Record<string, Family> = {
  date: {
    takesArgument: true,
    value: (sources, _, format) => sources.formatNow(format || "YYYY-MM-DD"),
    menu: { "Today’s date": "<<date:YYYY-MM-DD>>" },
    box: "replace",
  },
  time: {
    takesArgument: true,
    value: (sources, _, format) => sources.formatNow(format || "HH:mm"),
    menu: { "The time": "<<time:HH:mm>>" },
    box: "replace",
  },
  file: {
    paths: /^(?:basename|name|path|extension|parent\.(?:name|path)|stat\.(?:ctime|mtime|size))$/,
    value: ({ file }, path) => lookUp(file, path),
    menu: { "The note’s title": "<<file.basename>>", "The note’s folder": "<<file.parent.name>>" },
  },
  frontmatter: {
    paths: /./,
    value: (sources, path) => lookUp(sources.properties(), path),
    menu: { "A property of the note": "<<frontmatter.author>>" },
  },
  editor: {
    paths:
      /^(?:(?:getValue|lineCount|lastLine|getCursor|getSelection|somethingSelected)(?:\(\))?|(?:cursor|getCursor\(\))(?:\.line|\.ch)?)$/,
    value: ({ editor }, path) => editorValue(editor, path),
  },
  frontmatterString: {
    menu: { "Each name that the note lists": "<<frontmatterString>>" },
    box: "find",
  },
  selection: {
    value: ({ editor }) => editor.getSelection(),
    menu: { "The selected text": "<<selection>>" },
    box: "replace",
  },
  clipboard: { menu: { "The clipboard’s text": "<<clipboard>>" }, box: "replace" },
  mainRule: {},
  cursor: {},
};

/** Follows a dotted path. A key may itself hold dots. */
function lookUp(value: unknown, path: string): unknown {
  if (!value || typeof value !== "object") return undefined;
  const own = new Map<string, unknown>(Object.entries(value));
  const dot = path.indexOf(".");
  if (own.has(path) || dot < 0) return own.get(path);
  return lookUp(own.get(path.slice(0, dot)), path.slice(dot + 1));
}

function editorValue(editor: PlaceholderSources["editor"], path: string): unknown {
  const [method = "", part] = path.replace("()", "").split(".");
  if (method !== "cursor" && method !== "getCursor") return editor[method as "getCursor"]();
  const cursor = editor.getCursor();
  return part ? lookUp(cursor, part) : `${cursor.line}:${cursor.ch}`;
}

function familyOf(name: string): [family: Family | undefined, path: string | undefined] {
  const dot = name.indexOf(".");
  const key = dot < 0 ? name : name.slice(0, dot);
  const family = Object.hasOwn(families, key) ? families[key] : undefined;
  return [family, dot < 0 ? undefined : name.slice(dot + 1)];
}

/** The texts that a placeholder stands for: several for a list, and none if the value is missing. */
export function placeholderValues(
  { name, argument }: Placeholder,
  sources: PlaceholderSources,
): string[] {
  const [family, path = ""] = familyOf(name);
  return [family?.value?.(sources, path, argument)]
    .flat()
    .filter((value) => ["string", "number", "boolean"].includes(typeof value))
    .map(String);
}

/** The placeholders that one of the rule editor's boxes offers, each with its label. */
export function placeholderMenu(box: "find" | "replace"): [label: string, text: string][] {
  return Object.values(families)
    .filter((family) => (family.box ?? box) === box)
    .flatMap(({ menu = {} }) => Object.entries(menu));
}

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
  const [family, path] = familyOf(whole);
  const named = path === undefined ? family && !family.paths : family?.paths?.test(path);
  if (named) return { name: whole, argument: undefined };
  const colon = body.indexOf(":");
  const name = (colon < 0 ? body : body.slice(0, colon)).trim();
  if (!isTabStop(name) && !families[name]?.takesArgument) return null;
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
