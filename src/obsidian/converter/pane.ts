import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { Annotation, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { messageOf } from "../../text/error-message";
import { addIconButton } from "../settings/controls";

export interface PaneOptions {
  name: string;
  hint: string;
  onEdit: () => void;
  notify: (message: string) => void;
  extension?: Extension;
}

const fromOtherPane = Annotation.define<true>();

/** One side of the converter. An editor draws only what is in view, where a text area would stall on a large page. */
export class Pane {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private readonly options: PaneOptions,
  ) {
    const { name, hint, onEdit, extension = [] } = options;
    const paneEl = parent.createDiv("live-replace-converter-pane");
    const bar = paneEl.createDiv({ cls: "live-replace-converter-bar" });
    bar.createSpan({ text: name });
    addIconButton(bar, "copy", `Copy the ${name}`).addEventListener(
      "click",
      () => void this.copy(),
    );
    this.view = new EditorView({
      parent: paneEl,
      extensions: [
        extension,
        history(),
        keymap.of([...standardKeymap, ...historyKeymap]),
        placeholder(hint),
        EditorView.lineWrapping,
        EditorView.perLineTextDirection.of(true),
        EditorView.contentAttributes.of({ "aria-label": name }),
        EditorView.updateListener.of(({ transactions }) => {
          if (transactions.some((tr) => tr.docChanged && !tr.annotation(fromOtherPane))) onEdit();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Does not count as an edit, but can be undone: it may have replaced what the user pasted. */
  show(text: string): void {
    if (text === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, annotations: fromOtherPane.of(true) });
  }

  /** CodeMirror keeps its styles and listens for the selection in one window, which it must be told. */
  joinWindow(): void {
    this.view.setRoot(this.view.dom.doc);
  }

  focus(): void {
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private async copy(): Promise<void> {
    const { name, notify } = this.options;
    try {
      await this.view.dom.win.navigator.clipboard.writeText(this.text);
      notify(`Copied the ${name}.`);
    } catch (error) {
      notify(`Nothing was copied (${messageOf(error)}).`);
    }
  }
}

/** Pastes formatted text as its HTML. Source that was copied from a code editor is pasted as it reads. */
export function pasteAsSource(): Extension {
  return EditorView.domEventHandlers({
    paste({ clipboardData }, view) {
      const html = clipboardData?.getData("text/html");
      if (!html || /^\s*<[a-z!]/i.test(clipboardData?.getData("text/plain") ?? "")) return false;
      view.dispatch(view.state.replaceSelection(html), { userEvent: "input.paste" });
      return true;
    },
  });
}
