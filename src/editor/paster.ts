import { isolateHistory } from "@codemirror/commands";
import { type ChangeDesc, type ChangeSpec, EditorSelection, type Text } from "@codemirror/state";
import type { EditorView, PluginValue, ViewUpdate } from "@codemirror/view";
import type { Converted, ConvertOptions } from "../convert/to-markdown";
import { applyEdits, mapOffset } from "../engine/edits";
import { union } from "../engine/ranges";
import { type Placed, placePassage, placeText, type Surrounding } from "../markdown/placing";
import type { Spot } from "../markdown/survey";
import type { Range } from "../markdown/text";
import { messageOf } from "../rules/validate";
import { Queue } from "../worker/queue";
import type { Runner } from "../worker/runner";
import { storeImages } from "./attachments";
import { remains } from "./fresh";
import { applyMarkdownRules, applyPasteRules, type Journey } from "./pasted";
import type { Service } from "./service";
import { editsOf } from "./step";

/** Something on its way into an editor. */
export interface Delivery {
  source: Journey["source"];
  /** Goes in where Markdown means nothing, and when there is no `convert` or it fails. */
  text(): string;
  convert?(runner: Runner, journey: Journey, options: ConvertOptions): Promise<Converted>;
  /** Gets the delivery back if no worker will start. */
  giveBack?(): void;
}

/** Where a delivery will land at one caret, and what is left of the selection that it replaces. */
interface Berth {
  at: number;
  selected: Range[];
}

interface Cargo {
  spots: Spot[];
  text: string;
  converted?: Converted;
}

const plainSpot: Spot = { literal: true, inTable: false, margin: "" };

/** Brings content into one editor, at the place that it was meant for however long that takes. */
export class Paster implements PluginValue {
  private readonly pending = new Set<Berth[]>();
  private readonly queue = new Queue();
  private landing = false;
  private destroyed = false;

  constructor(
    private readonly view: EditorView,
    private readonly service: Service,
  ) {}

  update({ changes, docChanged }: ViewUpdate): void {
    if (!docChanged) return;
    for (const berth of [...this.pending].flat()) {
      // What is typed meanwhile comes after the paste. An earlier paste comes before it.
      berth.at = changes.mapPos(berth.at, this.landing ? 1 : -1);
      berth.selected = remains(berth.selected, editsOf(changes));
    }
  }

  destroy(): void {
    this.destroyed = true;
  }

  /** Puts a delivery at every caret, over the selection, as one undo step. */
  deliver(delivery: Delivery): Promise<void> {
    const { view, service } = this;
    const berths = view.state.selection.ranges.map(({ from, to }) => ({
      at: from,
      selected: [{ from, to }],
    }));
    const pathOf = (): string | undefined => service.host.placeOf(view).file?.path;
    const path = pathOf();
    this.pending.add(berths);
    const arrive = async (): Promise<void> => {
      const cargo = await service.errand((runner) => this.prepare(delivery, berths, runner));
      this.pending.delete(berths);
      if (this.destroyed || path !== pathOf()) {
        service.host.notify("The note was closed before the paste was ready. Paste again.");
      } else if (cargo) {
        this.land(berths, cargo);
      }
    };
    return this.queue.add(arrive);
  }

  private async prepare(
    delivery: Delivery,
    berths: readonly Berth[],
    runner: Runner,
  ): Promise<Cargo | null> {
    const { view, service } = this;
    const { file, reading, yaml } = service.host.placeOf(view);
    const home = { text: view.state.doc.toString(), reading };
    const { anchor, head } = view.state.selection.main;
    const journey: Journey = {
      source: delivery.source,
      file,
      yaml,
      home,
      selection: { anchor, head },
    };
    let spots: Spot[] = [];
    try {
      // What the paste replaces has no say in what kind of place it lands in.
      const gaps = union(berths.flatMap(({ selected }) => selected)).map((range) => ({
        ...range,
        insert: "",
      }));
      const note = { text: applyEdits(home.text, gaps), reading };
      const offsets = berths.map(({ at }) => mapOffset(gaps, at, -1));
      const survey = await runner.ask("survey", { note, offsets }, note.text.length);
      ({ spots } = survey);
      if (spots.every(({ literal }) => literal)) return { spots, text: delivery.text() };
      if (!delivery.convert) {
        return {
          spots,
          text: await applyPasteRules(service, runner, "markdown", delivery.text(), journey),
        };
      }

      const options: ConvertOptions = {
        takenLabels: survey.labels,
        inCell: spots.every(({ inTable }) => inTable),
      };
      // A cell's editor cannot reach the end of the note, where definitions go.
      if (reading === "cell") options.links = "inline";
      const raw = await delivery.convert(runner, journey, options);
      const markdown = await storeImages(raw.markdown, service.host, file?.path ?? null);
      const converted = await applyMarkdownRules(service, runner, { ...raw, markdown }, journey);
      return {
        spots,
        text: spots.some(({ literal }) => literal) ? delivery.text() : "",
        converted,
      };
    } catch (error) {
      if (runner.unavailable && delivery.giveBack) {
        delivery.giveBack();
        return null;
      }
      if (!this.destroyed) service.host.notify(`Pasted as plain text. ${messageOf(error)}`);
      return { spots, text: delivery.text() };
    }
  }

  private land(berths: readonly Berth[], { spots, text, converted }: Cargo): void {
    const { state } = this.view;
    const specs: ChangeSpec[] = [];
    const definitions = converted?.definitions ?? "";
    const isCell = this.service.host.placeOf(this.view).reading === "cell";
    berths.forEach(({ at, selected }, index) => {
      const spot = spots[index] ?? plainSpot;
      const end = selected[0]?.from === at ? selected[0].to : at;
      const placed: Placed =
        converted && !spot.literal
          ? placePassage(converted, spot, surrounding(state.doc, at, end))
          : placeText(text, spot);
      const notes = isCell && definitions ? placeText(`\n${definitions}`, spot).text : "";
      specs.push({ from: at - placed.eats, to: at, insert: placed.text + notes }, selected);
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
    const atPaste = berths.some(({ at }) => body.mapPos(at, 1) === selection.main.head);
    this.landing = true;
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
      );
    } finally {
      this.landing = false;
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
