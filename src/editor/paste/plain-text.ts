import { isolateHistory } from "@codemirror/commands";
import { EditorSelection } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { readHtml } from "../../convert/to-markdown/read-html";
import { messageOf } from "../../text/error-message";
import type { EditorRuntime } from "../host";
import { rewriteEvent } from "../typing/step";
import type { PasteRequest } from "./plugin";

/** A paste of text from a PDF, with its hard-wrapped lines joined. */
export function pdfTextRequest(text: string): PasteRequest {
  return {
    source: "selection",
    text: () => text,
    async convert(runner) {
      const markdown = await runner.ask("joinLines", { text, source: "pdf" }, text.length);
      const isItem = (line = ""): boolean => /^(?:[-+*]|\d+[.)]) /.test(line);
      const lastLine = markdown.slice(markdown.lastIndexOf("\n") + 1);
      return {
        markdown,
        definitions: "",
        startsWithBlock: isItem(markdown),
        endsWithBlock: isItem(lastLine),
      };
    },
  };
}

/** A paste of CSV or TSV as a table. Rejects, worded for the user, if the text is no table. */
export async function tableRequest(text: string, runtime: EditorRuntime): Promise<PasteRequest> {
  const table = await runtime
    .withBackgroundRunner((runner) => runner.ask("csvToHtml", text, text.length))
    .catch((error: unknown) => {
      throw new Error(`Nothing was pasted. ${messageOf(error)}`);
    });
  return {
    source: "selection",
    text: () => text,
    async convert(runner, _, options) {
      const html = await readHtml(table, { removeSelectors: [] });
      return runner.ask(
        "convert",
        { html, options: { ...runtime.settings.paste, ...options } },
        table.length,
      );
    },
  };
}

/** Joins the hard-wrapped lines of each selected range, as one undo step. */
export async function joinSelectedLines(view: EditorView, runtime: EditorRuntime): Promise<void> {
  const { doc, selection } = view.state;
  const changes = await runtime.withBackgroundRunner((runner) =>
    Promise.all(
      selection.ranges.map(async ({ from, to }) => {
        const text = doc.sliceString(from, to);
        return {
          from,
          to,
          insert: await runner.ask("joinLines", { text, source: "markdown" }, text.length),
        };
      }),
    ),
  );
  if (view.state.doc !== doc)
    throw new Error("The note changed meanwhile, so no lines were joined.");
  if (changes.every(({ from, to, insert }) => insert === doc.sliceString(from, to))) {
    return runtime.host.notify("The selection has no wrapped lines to join.");
  }
  const changeSet = view.state.changes(changes);
  view.dispatch({
    changes: changeSet,
    selection: EditorSelection.create(
      changes.map(({ from, to }) =>
        EditorSelection.range(changeSet.mapPos(from, -1), changeSet.mapPos(to, 1)),
      ),
    ),
    userEvent: rewriteEvent,
    annotations: isolateHistory.of("full"),
  });
}
