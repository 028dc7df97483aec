// Runs the typos pack over text. In a treebank, CorrectForm says which words are slips and what was meant.
import { english } from "../../src/engine/packs/english/vocabulary";
import { Note } from "../../src/markdown/note";
import { compareTyping, PackRunner, share } from "./running.mjs";

const correctForm = (row) => /CorrectForm=([^|]+)/.exec(row[9])?.[1] ?? row[1];
const plain = (word) => word.toLowerCase().replaceAll("’", "'").replaceAll(" ", "");

/** A paragraph's words as written and as meant. `dont` is one word, though a treebank splits it. */
function wordsOf({ text, sentences = [] }) {
  let at = 0;
  return sentences.flatMap(({ rows }) => {
    let covered = 0;
    return rows.flatMap((row) => {
      const [first, last = first] = row[0].split("-").map(Number);
      const from = text.indexOf(row[1], at);
      if (!Number.isInteger(first) || last <= covered || from < 0) return [];
      const parts = rows.filter(([id]) => /^\d+$/.test(id) && id >= first && id <= last);
      [at, covered] = [from + row[1].length, last];
      const isFlagged = parts.some((part) => part[9].includes("CorrectForm="));
      return { from, written: row[1], meant: isFlagged ? parts.map(correctForm).join("") : row[1] };
    });
  });
}

export function measureTypos(documents, { language, typed }) {
  const runner = new PackRunner("typos", language);
  const paragraphs = documents.flatMap(({ paragraphs }) => paragraphs);
  const results = paragraphs.map((paragraph) => {
    const { text } = paragraph;
    const target = { kind: "stretch", ranges: [{ from: 0, to: text.length }], alone: false };
    const edits = [...runner.pass(Note.of(text, "fragment"), { target }).edits];
    return { text, edits, words: wordsOf(paragraph) };
  });

  // A slip is no word if it is not a common one, and is nowhere in the text without a correction.
  const isFlagged = ({ written, meant }) =>
    /^[a-z]{2,}$/i.test(written) && /^[a-z' ’]+$/i.test(meant) && plain(written) !== plain(meant);
  const accepted = new Set(
    results.flatMap(({ words }) =>
      words.filter(({ written, meant }) => written === meant).map(({ written }) => plain(written)),
    ),
  );
  const isSlip = (word) =>
    isFlagged(word) &&
    !accepted.has(plain(word.written)) &&
    !english().isCommon(plain(word.written));

  const slips = results.flatMap(({ words, edits }) =>
    words
      .filter(isSlip)
      .map((word) => ({ ...word, result: edits.find(({ from }) => from === word.from)?.insert })),
  );
  const changed = slips.filter(({ result }) => result);
  const wrong = changed.filter(({ result, meant }) => plain(result) !== plain(meant));
  const unflagged = results.flatMap(({ text, words, edits }) =>
    edits
      .filter(({ from }) => !words.some((word) => word.from === from && isFlagged(word)))
      .map(
        ({ from, to, insert }) =>
          `unflagged\t${text.slice(from, to)} → ${insert}\t${text.slice(Math.max(0, from - 30), to + 30)}`,
      ),
  );
  const wordCount = paragraphs.reduce((sum, { text }) => sum + text.split(/\s+/).length, 0);
  const typing = compareTyping(
    runner,
    results.filter(({ edits }) => edits.length > 0).map(({ text }) => text),
    typed,
  );
  const listed = (kind, list) =>
    list.map(
      ({ written, meant, result }) => `${kind}\t${written} → ${result ?? written}\t${meant}`,
    );
  return {
    figures: [
      `Slips that are no word, mended: ${share(changed.length - wrong.length, slips.length)}`,
      `Slips that were changed to a wrong word: ${share(wrong.length, changed.length)}`,
      `Words changed that are not marked as slips: ${unflagged.length} of ${wordCount}`,
      typing.figure,
    ],
    misses: [
      ...listed(
        "missed",
        slips.filter(({ result }) => !result),
      ),
      ...listed("wrong", wrong),
      ...unflagged,
      ...typing.misses,
    ],
  };
}
