import type { EditorView } from "@codemirror/view";
import type { FileFacts } from "../engine/facts";
import type { ParseMode } from "../markdown/note";
import type { Host } from "../runtime/host";
import type { Runtime } from "../runtime/runtime";

/** Which note an editor shows, and how much of it. */
export interface NoteInfo {
  file: FileFacts | null;
  parseMode: ParseMode;
  /** The note's frontmatter, when the editor shows only a part of the note. */
  yaml?: string;
}

/** What the app around the editors provides. */
export interface EditorHost extends Host {
  /** Called at each pass, because a table cell's editor cannot be told from others when it is made. */
  noteInfo(view: EditorView): NoteInfo;
  /**
   * For a host that converts a paste before CodeMirror's handlers hear it. Called as the event
   * arrives, it calls `takes` after the host's other listeners, and leaves the paste if that says true.
   */
  beforeOwnPaste?(event: ClipboardEvent, takes: () => boolean): void;
}

/** A runtime whose host has editors. */
export type EditorRuntime = Runtime<EditorHost>;
