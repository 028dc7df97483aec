import { EditorState, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { readProperties } from "../vault/frontmatter";
import { editorLivePreviewField, setLivePreview } from "./fields";

/** Where the closing `---` ends, or 0. */
function frontmatterEnd(doc: Text): number {
  if (doc.sliceString(0, 4) !== "---\n") return 0;
  for (let n = 2; n <= Math.min(doc.lines, 1000); n++) {
    if (doc.line(n).text === "---") return doc.line(n).to;
  }
  return 0;
}

function hiddenEnd(state: EditorState): number {
  return state.field(editorLivePreviewField) ? frontmatterEnd(state.doc) : 0;
}

/** In Live Preview an edit that touches frontmatter is dropped whole, unless it has `filter: false`. */
const guard = EditorState.transactionFilter.of((tr) => {
  const end = tr.docChanged ? hiddenEnd(tr.startState) : 0;
  let touches = false;
  tr.changes.iterChangedRanges((from) => (touches ||= from < end));
  return touches ? [] : tr;
});

class PropertiesWidget extends WidgetType {
  constructor(private readonly source: string) {
    super();
  }

  override eq(other: PropertiesWidget): boolean {
    return other.source === this.source;
  }

  toDOM(view: EditorView): HTMLElement {
    const box = createDiv("metadata-container");
    const heading = box.createDiv({ cls: "metadata-properties-heading", text: "Properties" });
    heading.createEl("button", { text: "Edit in Source mode" }).addEventListener("click", () => {
      view.dispatch({ effects: setLivePreview.of(false) });
      view.focus();
    });
    for (const [key, value] of Object.entries(readProperties(this.source) ?? {})) {
      const row = box.createDiv("metadata-property");
      row.createDiv({ cls: "metadata-property-key", text: key });
      const cell = row.createDiv("metadata-property-value");
      for (const item of [value].flat()) {
        const text = typeof item === "string" ? item : JSON.stringify(item);
        cell.createSpan({ cls: Array.isArray(value) ? "multi-select-pill" : "", text });
      }
    }
    return box;
  }
}

/** The YAML stays in the document. The widget only covers it. */
const cover = EditorView.decorations.compute(["doc", editorLivePreviewField], (state) => {
  const end = hiddenEnd(state);
  // The caret needs a line outside the widget.
  if (!end || end === state.doc.length) return Decoration.none;
  const widget = new PropertiesWidget(state.sliceDoc(0, end));
  return Decoration.set(Decoration.replace({ widget, block: true }).range(0, end));
});

/** Keeps a lone caret out from under the widget. */
const caretBelow = EditorState.transactionFilter.of((tr) => {
  const { empty, head } = tr.newSelection.main;
  if (tr.docChanged || !tr.isUserEvent("select") || !empty) return tr;
  const end = hiddenEnd(tr.startState);
  if (!end || head > end || end === tr.newDoc.length) return tr;
  return [tr, { selection: { anchor: end + 1 } }];
});

export const properties = [cover, caretBelow, guard];
