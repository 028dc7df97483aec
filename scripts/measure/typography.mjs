// Reduces typeset text to what a plain keyboard gives, and counts the words that come back as published.
import { compareTyping, PackRunner, share } from "./running.mjs";

const typeset = /[“”„«»‘’‚‹›–—…]/;

/** Sources set French spaces in several widths, or forget the no-break. Each counts as U+00A0. */
function published(text, language) {
  const spaced = text.replace(/[\u00a0\u202f\u2009]/g, " ");
  if (!language.startsWith("fr")) return spaced;
  return spaced
    .replace(/« ?/g, "«\u00a0")
    .replace(/ ?»/g, "\u00a0»")
    .replace(/ (?=[:;!?]+(?:[\s*]|$))/g, "\u00a0");
}

/** Both dashes are `--`. Only an em dash between spaces is `---`, where that is not the usual dash. */
export function plainKeys(text, language) {
  return text
    .replace(/«\u00a0?|\u00a0?»|[“”„]/g, '"')
    .replace(/[‘’‚‹›]/g, "'")
    .replace(/(^|\s)—(?=\s)/g, /^(?:ru|uk)/.test(language) ? "$1--" : "$1---")
    .replace(/[–—]/g, "--")
    .replaceAll("…", "...")
    .replaceAll("\u00a0", " ");
}

/** The published words that have typeset marks and no plain ones, and what became of each. */
function compareWords(original, result) {
  const [wanted, got] = [original, result].map((text) => text.split(/[ \t\n]+/));
  return wanted.flatMap((word, index) => {
    if (!typeset.test(word) || /["']|\.\.\./.test(word)) return [];
    // A missed no-break space shifts the words after it.
    const near = got.slice(
      Math.max(0, index - Math.max(0, wanted.length - got.length)),
      index + 1 + Math.max(0, got.length - wanted.length),
    );
    const around = (words) => words.slice(Math.max(0, index - 5), index + 5).join(" ");
    return { right: near.includes(word), miss: () => `${word}\t${got[index]}\t${around(wanted)}` };
  });
}

export function measureTypography(documents, { language, typed }) {
  const runner = new PackRunner("typography", language);
  const originals = documents
    .flatMap(({ paragraphs }) => paragraphs)
    // Sentences that a treebank drew at random do not continue each other's quotations.
    .flatMap((paragraph) => (paragraph.isRunningText === false ? paragraph.sentences : paragraph))
    .map(({ text }) => published(text, language))
    .filter((text) => typeset.test(text));
  const inputs = originals.map((text) => plainKeys(text, language));
  const results = inputs.map((text) => runner.bulk(text));
  const words = originals.flatMap((text, index) => compareWords(text, results[index]));
  const missed = words.filter(({ right }) => !right);
  const unsteady = results.filter((text) => runner.bulk(text) !== text);
  const typing = compareTyping(runner, inputs, typed);
  return {
    figures: [
      `Words with quotes, dashes or dots that come out as published: ${share(words.length - missed.length, words.length)}`,
      `Paragraphs that a second run leaves alone: ${share(results.length - unsteady.length, results.length)}`,
      typing.figure,
    ],
    misses: [
      ...missed.map(({ miss }) => `missed\t${miss()}`),
      ...unsteady.map((text) => `second run\t${JSON.stringify(text)}`),
      ...typing.misses,
    ],
  };
}
