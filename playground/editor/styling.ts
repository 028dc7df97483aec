import { syntaxTree } from "@codemirror/language";
import type { Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { editorInfoField, editorLivePreviewField } from "./fields";

/** The class that a token gives its whole line. */
const lineClasses: Record<string, (text: string) => string> = {
  "formatting-header": (text) => `HyperMD-header HyperMD-header-${text.length - 1}`,
  "formatting-quote": () => "HyperMD-quote",
  "formatting-list": () => "HyperMD-list-line",
  "HyperMD-codeblock": () => "HyperMD-codeblock",
  "HyperMD-codeblock-begin": () => "HyperMD-codeblock HyperMD-codeblock-begin",
  "HyperMD-codeblock-end": () => "HyperMD-codeblock HyperMD-codeblock-end",
};

/** How many characters at each end of a token are syntax, which Live Preview hides. */
const marks: Record<string, (text: string) => [before: number, after: number]> = {
  "formatting-header": (text) => [text.length, 0],
  "formatting-quote": (text) => [text.length, 0],
  "inline-code": () => [1, 1],
  em: () => [1, 1],
  strong: () => [2, 2],
  highlight: () => [2, 2],
  strikethrough: () => [2, 2],
  "hmd-callout": () => [2, 1],
  "hmd-internal-link": () => [2, 2],
  link: (text) => [1, text.length - text.indexOf("]")],
};

const hidden = Decoration.replace({});
const dimmed = Decoration.mark({ class: "cm-formatting" });

const checkbox = (checked: boolean) =>
  Decoration.mark({ class: `task-checkbox${checked ? " is-checked" : ""}` });

function decorate({ state, visibleRanges }: EditorView): DecorationSet {
  const live = state.field(editorLivePreviewField);
  const found: Range<Decoration>[] = [];
  const style = ({ name, from, to }: { name: string; from: number; to: number }) => {
    if (name === "Document" || from === to) return;
    const text = state.sliceDoc(from, to);
    const line = state.doc.lineAt(from);
    const lineClass = lineClasses[name]?.(text);
    if (lineClass) found.push(Decoration.line({ class: lineClass }).range(line.from));
    const bullet = live && name === "formatting-list" && /^\s*[-*+] $/.test(text);
    if (bullet) found.push(Decoration.mark({ class: "list-bullet" }).range(to - 2, to - 1));
    else found.push(Decoration.mark({ class: `cm-${name}` }).range(from, to));

    const [before, after] = marks[name]?.(text) ?? [0, 0];
    const editing = state.selection.ranges.some((at) => at.from <= line.to && at.to >= line.from);
    const mark = live && !editing ? hidden : dimmed;
    const task = name === "formatting-list" && /[-*+] \[(.)\] $/.exec(text);
    if (task && mark === hidden) found.push(checkbox(task[1] !== " ").range(to - 6, to - 1));
    if (before) found.push(mark.range(from, from + before));
    if (after) found.push(mark.range(to - after, to));
  };
  for (const range of visibleRanges) syntaxTree(state).iterate({ ...range, enter: style });
  return Decoration.set(found, true);
}

/** A link whose brackets are hidden opens on a click. On the line being edited it is text. */
function followLink(event: MouseEvent, view: EditorView): boolean {
  const link = (event.target as Element).closest(".cm-hmd-internal-link");
  const target = link?.textContent ?? "";
  if (!target || event.button !== 0 || /[[\]]/.test(target)) return false;
  const { app, file } = view.state.field(editorInfoField);
  void app.workspace.openLinkText(target.replace(/\|.*/, ""), file?.path ?? "");
  return true;
}

export const markdownStyling = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update({ docChanged, viewportChanged, selectionSet, state, startState }) {
      const reparsed = syntaxTree(state) !== syntaxTree(startState);
      const switched =
        state.field(editorLivePreviewField) !== startState.field(editorLivePreviewField);
      if (docChanged || viewportChanged || selectionSet || reparsed || switched) {
        this.decorations = decorate(view);
      }
    },
  }),
  { decorations: (plugin) => plugin.decorations, eventHandlers: { mousedown: followLink } },
);
