import type { EditorView } from "@codemirror/view";
import type { FileFacts } from "../engine/facts";
import type { Reading } from "../markdown/note";

/** What an editor holds. */
export interface Place {
  file: FileFacts | null;
  reading: Reading;
  /** The note's frontmatter, when the editor shows only a part of the note. */
  yaml?: string;
}

/** What the app around the editors provides. */
export interface Host {
  /** Tells the user something. */
  notify(message: string): void;
  /** Asked at each pass: a table cell's editor cannot be told from others when it is made. */
  placeOf(view: EditorView): Place;
  /** Stores a pasted image, and gives the Markdown that shows it. Without this, images stay inline. */
  saveImage?(image: Blob, alt: string, path: string | null): Promise<string>;
}
