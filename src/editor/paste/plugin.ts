import { isolateHistory } from "@codemirror/commands";
import { type ChangeDesc, type ChangeSpec, EditorSelection, type Text } from "@codemirror/state";
import type { EditorView, PluginValue, ViewUpdate } from "@codemirror/view";
import type { Converted, ConvertOptions } from "../../convert/to-markdown/convert";
import { applyEdits, mapOffset } from "../../text/edits";
import { union } from "../../text/ranges";
import { type Placed, placePassage, placeText, type Surrounding } from "../../markdown/placing";
import type { InsertionPoint } from "../../markdown/survey";
import type { Range } from "../../text/ranges";
import { messageOf } from "../../text/error-message";
import { Queue } from "../../worker/queue";
import type { Runner } from "../../worker/runner";
import { storeImages } from "../../runtime/attachments";
import { withEscapedPipes } from "../table/pipes";
import { remains } from "../typing/fresh";
import {
  applyMarkdownRules,
  applyPasteRules,
  type PasteContext,
} from "../../runtime/paste-pipeline";
import type { EditorRuntime } from "../host";
import { editsOf } from "../typing/step";

/** Content to be pasted, and how to convert it. */
export interface PasteRequest {
  source: PasteContext["source"];
  /** The plain text. It is used in code and the like, and when there is no `convert` or it fails. */
  text(): string;
  convert?(runner: Runner, pasteContext: PasteContext, options: ConvertOptions): Promise<Converted>;
  /** Hands the paste to the host. It is called if no worker will start. */
  leaveToHost?(): void;
}

/** Where a request will go at one caret, and what is left of the selection that it replaces. */
interface PasteTarget {
  at: number;
  selected: Range[];
}

interface PreparedPaste {
  points: InsertionPoint[];
  text: string;
  converted?: Converted;
}

const literalPoint: InsertionPoint = { literal: true, inTable: false, margin: "" };

/** Pastes into one editor. Conversion takes time, so each position is mapped through the edits made meanwhile. */
export class PastePlugin implements PluginValue {
  private readonly pending = new Set<PasteTarget[]>();
  private readonly queue = new Queue();
  /** Whether the transaction being dispatched is one of these pastes. */
  private inserting = false;
  private destroyed = false;

  constructor(
    private readonly view: EditorView,
    private readonly runtime: EditorRuntime,
  ) {}

  update({ changes, docChanged }: ViewUpdate): void {
    if (!docChanged) return;
    for (const target of [...this.pending].flat()) {
      // What is typed meanwhile comes after the paste. An earlier paste comes before it.
      target.at = changes.mapPos(target.at, this.inserting ? 1 : -1);
      target.selected = remains(target.selected, editsOf(changes));
    }
  }

  destroy(): void {
    this.destroyed = true;
  }

  /** Puts a request at every caret, over the selection, as one undo step. */
  deliver(request: PasteRequest): Promise<void> {
    const { view, runtime } = this;
    const targets = view.state.selection.ranges.map(({ from, to }) => ({
      at: from,
      selected: [{ from, to }],
    }));
    const pathOf = (): string | undefined => runtime.host.noteInfo(view).file?.path;
    const path = pathOf();
    this.pending.add(targets);
    const paste = async (): Promise<void> => {
      const prepared = await runtime.withBackgroundRunner((runner) =>
        this.prepare(request, targets, runner),
      );
      this.pending.delete(targets);
      if (this.destroyed || path !== pathOf()) {
        runtime.host.notify("The note was closed before the paste was ready. Paste again.");
      } else if (prepared) {
        this.insert(targets, prepared);
      }
    };
    return this.queue.add(paste);
  }

  private async prepare(
    request: PasteRequest,
    targets: readonly PasteTarget[],
    runner: Runner,
  ): Promise<PreparedPaste | null> {
    const { view, runtime } = this;
    const { file, parseMode, yaml } = runtime.host.noteInfo(view);
    const home = { text: view.state.doc.toString(), parseMode };
    const { anchor, head } = view.state.selection.main;
    const pasteContext: PasteContext = {
      source: request.source,
      file,
      yaml,
      home,
      selection: { anchor, head },
    };
    let points: InsertionPoint[] = [];
    try {
      // The selection is removed first, so that syntax inside it does not decide how the paste is written.
      const gaps = union(targets.flatMap(({ selected }) => selected)).map((range) => ({
        ...range,
        insert: "",
      }));
      const note = { text: applyEdits(home.text, gaps), parseMode };
      const offsets = targets.map(({ at }) => mapOffset(gaps, at, -1));
      const survey = await runner.ask("survey", { note, offsets }, note.text.length);
      points = survey.points;
      if (points.every(({ literal }) => literal)) return { points, text: request.text() };
      if (!request.convert) {
        return {
          points,
          text: await applyPasteRules(runtime, runner, "markdown", request.text(), pasteContext),
        };
      }

      const options: ConvertOptions = {
        takenLabels: survey.labels,
        inCell: points.every(({ inTable }) => inTable),
      };
      // A cell's editor cannot reach the end of the note, where definitions go.
      if (parseMode === "cell") options.links = "inline";
      const raw = await request.convert(runner, pasteContext, options);
      const markdown = await storeImages(raw.markdown, runtime.host, file?.path ?? null);
      const converted = await applyMarkdownRules(
        runtime,
        runner,
        { ...raw, markdown },
        pasteContext,
      );
      return {
        points,
        text: points.some(({ literal }) => literal) ? request.text() : "",
        converted,
      };
    } catch (error) {
      if (runner.unavailable && request.leaveToHost) {
        request.leaveToHost();
        return null;
      }
      if (!this.destroyed) runtime.host.notify(`Pasted as plain text. ${messageOf(error)}`);
      return { points, text: request.text() };
    }
  }

  private insert(
    targets: readonly PasteTarget[],
    { points, text, converted }: PreparedPaste,
  ): void {
    const { state } = this.view;
    const specs: ChangeSpec[] = [];
    const definitions = converted?.definitions ?? "";
    const isCell = this.runtime.host.noteInfo(this.view).parseMode === "cell";
    targets.forEach(({ at, selected }, index) => {
      const point = points[index] ?? literalPoint;
      const end = selected[0]?.from === at ? selected[0].to : at;
      const placed: Placed =
        converted && !point.literal
          ? placePassage(converted, point, surrounding(state.doc, at, end))
          : placeText(text, point);
      const notes = isCell && definitions ? placeText(`\n${definitions}`, point).text : "";
      specs.push(
        { from: at - placed.replacesBefore, to: at, insert: placed.text + notes },
        selected,
      );
    });

    const body = state.changes(specs);
    const ending =
      state.doc.sliceString(state.doc.length - 1) === "\n" && !body.touchesRange(state.doc.length)
        ? "\n"
        : "\n\n";
    const footer = {
      from: body.newLength,
      insert: definitions && !isCell ? `${ending}${definitions}\n` : "",
    };
    const selection = afterPaste(state.selection, body);
    const atPaste = targets.some(({ at }) => body.mapPos(at, 1) === selection.main.head);
    this.inserting = true;
    try {
      this.view.dispatch(
        {
          changes: body,
          selection,
          userEvent: "input.paste",
          annotations: isolateHistory.of("full"),
          scrollIntoView: atPaste,
        },
        { changes: footer, sequential: true },
        withEscapedPipes,
      );
    } finally {
      this.inserting = false;
    }
  }
}

function afterPaste({ ranges, mainIndex }: EditorSelection, changes: ChangeDesc): EditorSelection {
  const mapped = ranges.map(({ anchor, head }) =>
    EditorSelection.range(changes.mapPos(anchor, 1), changes.mapPos(head, 1)),
  );
  return EditorSelection.create(mapped, mainIndex);
}

function surrounding(doc: Text, from: number, to: number): Surrounding {
  const first = doc.lineAt(from);
  const last = doc.lineAt(to);
  return {
    above: first.number > 1 ? doc.line(first.number - 1).text : "",
    before: doc.sliceString(first.from, from),
    after: doc.sliceString(to, last.to),
    below: last.number < doc.lines ? doc.line(last.number + 1).text : "",
  };
}
