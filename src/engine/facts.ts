import { parseDocument } from "yaml";
import type { NoteText, Position } from "../text/note-text";
import { type Placeholder, placeholderValues } from "../rules/placeholders";
import type { Place } from "../rules/places";
import { formatDate } from "./date";

/** The plain facts of a file. */
export interface FileFacts {
  basename: string;
  name: string;
  path: string;
  extension: string;
  parent: { name: string; path: string };
  stat: { ctime: number; mtime: number; size: number };
}

export function fileFactsOf(path: string, stat: Partial<FileFacts["stat"]> = {}): FileFacts {
  const folders = path.split("/");
  const name = folders.pop() ?? "";
  const dot = name.lastIndexOf(".");
  return {
    basename: dot < 0 ? name : name.slice(0, dot),
    name,
    path,
    extension: dot < 0 ? "" : name.slice(dot + 1),
    parent: { name: folders.at(-1) ?? "", path: folders.join("/") || "/" },
    stat: { ctime: stat.ctime ?? 0, mtime: stat.mtime ?? 0, size: stat.size ?? 0 },
  };
}

export interface Selection {
  anchor: number;
  head: number;
}

/** The reading half of Obsidian's `Editor`. */
export class EditorReader {
  constructor(
    private readonly text: NoteText,
    private readonly selection: Selection,
  ) {}

  getValue(): string {
    return this.text.slice(0);
  }

  getLine(line: number): string {
    return this.getRange({ line, ch: 0 }, { line, ch: Infinity });
  }

  lineCount(): number {
    return this.text.lineCount;
  }

  lastLine(): number {
    return this.text.lineCount - 1;
  }

  getRange(from: Position, to: Position): string {
    return this.text.slice(this.posToOffset(from), this.posToOffset(to));
  }

  getCursor(side?: "from" | "to" | "head" | "anchor"): Position {
    const { anchor, head } = this.selection;
    const sides = { anchor, head, from: Math.min(anchor, head), to: Math.max(anchor, head) };
    return this.offsetToPos(sides[side ?? "head"]);
  }

  getSelection(): string {
    const { anchor, head } = this.selection;
    return this.text.slice(Math.min(anchor, head), Math.max(anchor, head));
  }

  somethingSelected(): boolean {
    return this.selection.anchor !== this.selection.head;
  }

  posToOffset(position: Position): number {
    return this.text.offsetOf(position);
  }

  offsetToPos(offset: number): Position {
    return this.text.positionOf(offset);
  }
}

/** What a rule can know about the note that it runs in. */
export interface Facts {
  file: FileFacts | null;
  editor: EditorReader;
  /** The frontmatter, parsed when it is first wanted. */
  properties(): Record<string, unknown>;
  now: Date;
  /** The clipboard's text, if the editor has read it. Only templates are given this. */
  clipboard?(): string | undefined;
  /** Where the caret is, for a snippet that is limited to some places. */
  place?: Place;
}

/** Whatever can be read of the YAML. While it is being typed, that may be nothing. */
export function readProperties(yaml: string): Record<string, unknown> {
  try {
    const value: unknown = parseDocument(yaml, { uniqueKeys: false, logLevel: "silent" }).toJS();
    return value && typeof value === "object" && !Array.isArray(value) ? { ...value } : {};
  } catch {
    return {};
  }
}

/** The texts that a placeholder stands for in a note. */
export function valuesOf(placeholder: Placeholder, facts: Facts): string[] {
  const formatNow = (format: string): string => formatDate(facts.now, format);
  return placeholderValues(placeholder, { ...facts, formatNow });
}
