// Runs a pack over text, as a bulk run does and key by key.
import { EditorState } from "@codemirror/state";
import { typingReason } from "../../src/editor/typing/composition";
import { typingStep } from "../../src/editor/typing/step";
import { Timeline } from "../../src/editor/typing/timeline";
import { Engine } from "../../src/engine/engine";
import { Note } from "../../src/markdown/note";
import { starterPacks } from "../../src/rules/packs/catalog";
import { defaultSettings } from "../../src/rules/settings";

export class PackRunner {
  constructor(id, language) {
    this.engine = new Engine(starterPacks.find((pack) => pack.id === id).rules({ language }));
  }

  bulk(text) {
    const note = Note.of(text, "fragment");
    const target = { kind: "stretch", ranges: [{ from: 0, to: text.length }], alone: false };
    return note.apply(this.pass(note, { target }).edits).text.slice(0);
  }

  /** Types the text and Enter through the editor's own timeline, with a worker that keeps up. */
  typed(text) {
    let state = EditorState.create();
    let asked;
    const timeline = new Timeline(state.doc, state.selection, {
      settings: () => defaultSettings.typing,
      // No key overtakes a pass here, so there is never one to replay.
      replay: () => {},
      ask: (_, target, { main }) => Boolean((asked = { target, selection: main })),
      applyEdits: ({ patches, selection }) =>
        (state = state.update({ changes: patches, selection }).state),
    });
    for (const key of `${text}\n`) {
      const typing = state.update(state.replaceSelection(key), { userEvent: "input.type" });
      state = typing.state;
      timeline.record({ ...typingStep(typing), reason: typingReason(key) });
      while (timeline.busy) {
        timeline.settle(this.pass(Note.of(state.doc.toString(), "fragment"), asked));
      }
    }
    return state.doc.toString().slice(0, -1);
  }

  pass(note, request) {
    const outcome = this.engine.run(note, { phase: "typing", file: null, ...request });
    if (outcome.faults.length > 0) throw new Error(outcome.faults[0].cause);
    return outcome;
  }
}

/** `count` of the items, evenly spread. */
export function spread(items, count) {
  const step = Math.max(1, items.length / count);
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, index) => items[Math.floor(index * step)]);
}

export function share(part, whole) {
  return `${part} of ${whole} (${whole ? ((100 * part) / whole).toFixed(2) : "0.00"}%)`;
}

/** Types a sample of `texts`, and reports how many end as a bulk run leaves them. */
export function compareTyping(runner, texts, count) {
  const sample = spread(texts, count).map((text) => ({
    typed: runner.typed(text),
    bulk: runner.bulk(text),
  }));
  const unlike = sample.filter(({ typed, bulk }) => typed !== bulk);
  return {
    figure: `Typed paragraphs that end as the bulk run leaves them: ${share(sample.length - unlike.length, sample.length)}`,
    misses: unlike.map(({ typed, bulk }) => {
      const at = Math.max(0, [...typed].findIndex((char, index) => char !== [...bulk][index]) - 40);
      return `typed\t${JSON.stringify(typed.slice(at, at + 90))}\tbulk ${JSON.stringify(bulk.slice(at, at + 90))}`;
    }),
  };
}
