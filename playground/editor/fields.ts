import { StateEffect, StateField } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { App } from "../app/app";
import type { TFile } from "../vault/files";
import type { Editor } from "./editor";

/** Whose editor this is. Only in a pane, and in its table cells, is it a MarkdownView. */
export interface EditorInfo {
  app: App;
  file: TFile | null;
  editor?: Editor;
  /** Private in Obsidian. Set when the editor holds only a part of `file`. */
  subpath?: string;
  hoverPopover: null;
}

export const editorInfoField = StateField.define<EditorInfo>({
  create: () => null as never,
  update: (info) => info,
});

export const editorEditorField = StateField.define<EditorView>({
  create: () => null as never,
  update: (view) => view,
});

export const setLivePreview = StateEffect.define<boolean>();

export const editorLivePreviewField = StateField.define<boolean>({
  create: () => false,
  update: (on, tr) => tr.effects.find((effect) => effect.is(setLivePreview))?.value ?? on,
});
