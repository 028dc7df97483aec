import fc from "fast-check";
import { parse, postprocess, preprocess } from "micromark";
import { expect, test } from "vitest";
import { applyEdits } from "../../src/text/edits";
import { Note } from "../../src/markdown/note";
import { NoteText } from "../../src/text/note-text";
import { seeded, textOf } from "../seeded";

const syntax = [
  "\n",
  "\n",
  "\n\n",
  "```",
  "~~~",
  "---\n",
  "===",
  "> ",
  "- ",
  "1. ",
  "\t",
  "  ",
  "# ",
  "|",
  "$$",
  "$",
  "`",
  "%%",
  "<!--",
  "-->",
  "<%",
  "%>",
  "[[",
  "]]",
  "](",
  ")",
  "a: b",
  "word ",
];
const filler = ["line\n".repeat(500), "a paragraph\n\n".repeat(200), "long ".repeat(2_000)];
const fraction = fc.double({ min: 0, max: 1, noNaN: true });

function change(pieces: string[]) {
  return fc.record({
    at: fraction,
    span: fc.constantFrom(0, 0, 1, 4, 3_000),
    insert: textOf(pieces, 3),
  });
}

function editIn(text: string, { at, span, insert }: { at: number; span: number; insert: string }) {
  const from = Math.round(at * text.length);
  return { from, to: Math.min(text.length, from + span), insert };
}

test("after any edits, a note has the regions that a new reading of its text has", () => {
  const steps = fc.array(fc.tuple(change(syntax), fraction), { maxLength: 8 });
  const property = fc.property(textOf([...syntax, ...filler], 30), steps, (start, steps) => {
    let text = start;
    let note = Note.of(text);
    note.regions(text.length, text.length);
    for (const [step, probe] of steps) {
      const edit = editIn(text, step);
      text = applyEdits(text, [edit]);
      note = note.apply([edit]);
      const all = Note.of(text).regions(0, text.length);
      for (const at of [Math.round(probe * text.length), edit.from, text.length]) {
        const holding = ({ from, to }: { from: number; to: number }) => from <= at && at < to;
        expect(note.regions(at, at).filter(holding)).toEqual(all.filter(holding));
      }
    }
  });
  fc.assert(property, seeded(300));
});

test("chunked text behaves as a string does", () => {
  const pieces = ["a", "\n", ...filler];
  const property = fc.property(
    textOf(pieces, 12),
    fc.array(change(pieces), { maxLength: 5 }),
    fraction,
    (start, steps, probe) => {
      let text = start;
      let chunked = NoteText.of(text);
      for (const step of steps) {
        const edits = [editIn(text, step)];
        [text, chunked] = [applyEdits(text, edits), chunked.apply(edits)];
      }
      const at = Math.round(probe * text.length);
      const lines = text.slice(0, at).split("\n");
      const position = { line: lines.length - 1, ch: lines.at(-1)?.length ?? 0 };
      expect(chunked.slice(0) === text).toBe(true);
      expect([chunked.positionOf(at), chunked.offsetOf(position)]).toEqual([position, at]);
    },
  );
  fc.assert(property, seeded(300));
});

const theirKinds: Record<string, string> = {
  codeFenced: "fence",
  codeIndented: "code",
  atxHeading: "heading",
  setextHeading: "heading",
};

test("code blocks and headings are where a CommonMark parser finds them", () => {
  const marks = textOf(["> ", ">", "- ", "1. ", "  ", "    ", "\t"], 3);
  const line = fc.tuple(
    marks,
    fc.constantFrom("x", "x", "x", "~~~", "~~~~", "~~~ x", "# x", "===", "***"),
  );
  const lines = fc.array(
    fc.oneof(
      { weight: 4, arbitrary: line.map((parts) => parts.join("")) },
      { weight: 1, arbitrary: fc.constant("") },
    ),
    { maxLength: 7 },
  );
  const property = fc.property(lines, (lines) => {
    const text = lines.join("\n");
    const events = postprocess(
      parse()
        .document()
        .write(preprocess()(text, undefined, true)),
    );
    const note = Note.of(text, "fragment");
    for (const { index } of text.matchAll(/x/g)) {
      const theirs = events.find(
        ([, { type, start, end }]) =>
          theirKinds[type] && start.offset <= index && index < end.offset,
      );
      const ours = note.regions(index, index).find(({ from, to }) => from <= index && index < to);
      expect(ours?.kind.replace("tilde-", "")).toBe(theirs && theirKinds[theirs[1].type]);
    }
  });
  fc.assert(property, seeded(2_000));
});
