// Takes the capital from each sentence of a treebank, and counts those that come back and the words that are spoilt.
import { compareTyping, PackRunner, share } from "./running.mjs";

/** A first word with one capital, past any opening marks. `NASA` is typed with its capitals. */
const firstCapital = /^([^\p{L}\d]*)(\p{Lu})(?!\p{L}*\p{Lu})/u;

const wordsOf = (text) => text.split(" ");

/** Each word of a paragraph: as published, as typed, and whether it is its sentence's first. */
function loweredWords({ sentences }, language) {
  return sentences.flatMap(({ text }) => {
    const typed = wordsOf(
      text.replace(firstCapital, (_, marks, letter) => marks + letter.toLocaleLowerCase(language)),
    );
    const first = typed.findIndex((word) => /[\p{L}\d]/u.test(word));
    return wordsOf(text).map((word, index) => ({
      word,
      typed: typed[index],
      isFirst: index === first,
    }));
  });
}

export function measureCapitals(documents, { language, typed }) {
  const runner = new PackRunner("capitals", language);
  const paragraphs = documents
    .flatMap(({ paragraphs }) => paragraphs)
    .filter(({ sentences }) => sentences);
  if (paragraphs.length === 0)
    throw new Error("Capitals are measured on CoNLL-U, which marks sentences.");
  const lowered = paragraphs.map((paragraph) => loweredWords(paragraph, language));
  const inputs = lowered.map((words) => words.map(({ typed }) => typed).join(" "));
  const words = lowered.flatMap((words, paragraph) => {
    const results = wordsOf(runner.bulk(inputs[paragraph]));
    const around = (index) => results.slice(Math.max(0, index - 4), index + 4).join(" ");
    return words.map((word, index) => ({
      ...word,
      result: results[index],
      around: () => around(index),
    }));
  });

  const starts = words.filter(({ word, typed }) => word !== typed);
  const missed = starts.filter(({ word, result }) => word !== result);
  const changed = words.filter(({ word, typed, result }) => word === typed && word !== result);
  // A sentence that its author started with a small letter is what the pack is for.
  const spoilt = changed.filter(({ isFirst }) => !isFirst);
  const typing = compareTyping(runner, inputs, typed);
  const listed = (kind, list) =>
    list.map(({ result, around }) => `${kind}\t${result}\t${around()}`);
  return {
    figures: [
      `Sentence capitals restored: ${share(starts.length - missed.length, starts.length)}`,
      `Words spoilt: ${spoilt.length} of ${words.length} (${((10_000 * spoilt.length) / words.length).toFixed(2)} in 10,000)`,
      `Sentences that the source starts with a small letter, and the pack with a capital: ${changed.length - spoilt.length}`,
      typing.figure,
    ],
    misses: [...listed("missed", missed), ...listed("spoilt", spoilt), ...typing.misses],
  };
}
