import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import {
  history,
  historyKeymap,
  indentLess,
  indentMore,
  insertTab,
  standardKeymap,
} from "@codemirror/commands";
import { indentUnit } from "@codemirror/language";
import { Compartment, EditorState, type Extension, type Transaction } from "@codemirror/state";
import { drawSelection, EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import { Menu } from "../ui/menu";
import { announcePaste, hostClipboard } from "./clipboard";
import { difference } from "./difference";
import { Editor } from "./editor";
import {
  editorEditorField,
  type EditorInfo,
  editorInfoField,
  editorLivePreviewField,
  setLivePreview,
} from "./fields";
import { continueBlock, inListItem, renumbering } from "./lists";
import { properties } from "./properties";
import { markdownStyling } from "./styling";
import { tables } from "./tables";
import { markdownTokens } from "./tokens";

export function isSet(tr: Transaction): boolean {
  return !tr.docChanged || tr.isUserEvent("set");
}

/**
 * Chromium can handle a key and send a scroll event in one task. CodeMirror then reads the new text
 * with the old selection, and leaves the caret before the letter. After any `input` listener, its
 * mutation observer runs first, and reads both.
 */
const readKeysBeforeScrolling = EditorView.domEventObservers({ input() {} });

interface Options {
  /** Given, this is a table cell's editor: its keys come first, and it has no blocks. */
  cell?: Extension;
  text?: string;
  onChange?(update: ViewUpdate): void;
}

/** A CodeMirror view as Obsidian sets one up, with every plugin's extensions in it. */
export class HostEditor {
  readonly cm = new EditorView();
  readonly editor = new Editor(this.cm);
  #plugins = new Compartment();

  constructor(
    readonly info: EditorInfo,
    parent: HTMLElement,
    private readonly options: Options = {},
  ) {
    const { workspace, vault } = info.app;
    info.editor ??= this.editor;
    // Plugins are constructed before the view is in the page, so they cannot yet see where it is.
    this.reset(options.text ?? "", !!options.cell || vault.config.livePreview);
    (options.cell ? parent : parent.createDiv("markdown-source-view mod-cm6")).append(this.cm.dom);
    this.#showMode();
    workspace.editors.add(this);
  }

  get isCell(): boolean {
    return !!this.options.cell;
  }

  get livePreview(): boolean {
    return this.cm.state.field(editorLivePreviewField);
  }

  set livePreview(on: boolean) {
    this.cm.dispatch({ effects: setLivePreview.of(on) });
  }

  /** A new state in the same view, as on a file switch. */
  reset(doc: string, livePreview = this.livePreview): void {
    this.cm.setState(EditorState.create({ doc, extensions: this.#extensions(livePreview) }));
  }

  /** A change from outside: the disk, Sync, or another pane. */
  set(text: string): void {
    const changes = difference(this.editor.getValue(), text.replace(/\r\n?/g, "\n"));
    if (changes) this.cm.dispatch({ changes, userEvent: "set", filter: false });
  }

  reloadPlugins(): void {
    const extensions = [...this.info.app.workspace.editorExtensions];
    this.cm.dispatch({ effects: this.#plugins.reconfigure(extensions) });
  }

  destroy(): void {
    this.info.app.workspace.editors.delete(this);
    this.cm.destroy();
  }

  #showMode(): void {
    if (!this.isCell) this.cm.dom.parentElement?.toggleClass("is-live-preview", this.livePreview);
  }

  #extensions(livePreview: boolean): Extension {
    const { info, options } = this;
    const { workspace, vault } = info.app;
    const pairs = [{ closeBrackets: { brackets: [...vault.config.autoPair] } }];
    return [
      editorInfoField.init(() => info),
      editorEditorField.init(() => this.cm),
      editorLivePreviewField.init(() => livePreview),
      EditorState.allowMultipleSelections.of(true),
      EditorState.languageData.of(() => pairs),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": options.cell ? "Table cell" : "Note" }),
      // CodeMirror would only log a crashed extension, and a test would not notice.
      EditorView.exceptionSink.of((error) => reportError(error)),
      EditorView.updateListener.of((update) => this.#updated(update)),
      EditorView.domEventHandlers({ contextmenu: (event) => this.#showMenu(event) }),
      readKeysBeforeScrolling,
      indentUnit.of("\t"),
      history(),
      drawSelection(),
      closeBrackets(),
      markdownTokens,
      markdownStyling,
      options.cell ?? tables((parent, cell) => new HostEditor(info, parent, cell)),
      keymap.of([
        { key: "Enter", run: continueBlock },
        { key: "Tab", run: (cm) => (inListItem(cm) ? indentMore : insertTab)(cm) },
        { key: "Shift-Tab", run: indentLess },
        ...closeBracketsKeymap,
        ...standardKeymap,
        ...historyKeymap,
      ]),
      announcePaste,
      this.#plugins.of([...workspace.editorExtensions]),
      hostClipboard,
      // Transaction filters run last to first, so these come before those of plugins.
      options.cell ? [] : [properties, renumbering],
    ];
  }

  #updated(update: ViewUpdate): void {
    this.#showMode();
    if (!update.docChanged) return;
    this.options.onChange?.(update);
    if (!this.isCell) this.info.app.workspace.trigger("editor-change", this.editor, this.info);
  }

  /** The browser's own menu stays, unless a plugin has something to offer. */
  #showMenu(event: MouseEvent): boolean {
    const menu = new Menu();
    this.info.app.workspace.trigger("editor-menu", menu, this.info.editor, this.info);
    if (menu.items.length) menu.showAtMouseEvent(event);
    return menu.items.length > 0;
  }
}
