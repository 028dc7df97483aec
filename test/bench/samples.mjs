import esbuild from "esbuild";

// The notes, rules and pages that the benchmarks work on.

const sentence = "The tide came in over the flats at Zürich, and nobody on the quay said a word. ";

function fill(piece, length) {
  return piece.repeat(Math.ceil(length / piece.length)).slice(0, length);
}

const section = [
  "## A day at sea",
  sentence.repeat(4),
  "- a [link](https://example.com/a), `code` and a #tag\n- [[Another note]] with **bold** in it",
  "```js\nconst depth = 12;\n```",
  `> ${sentence}`,
  "",
].join("\n\n");

const wholly = (piece, length) => piece.repeat(Math.round(length / piece.length));

/** Notes of about `length` characters, with the caret at the end of their last block. */
export const notes = {
  prose: (length) => `${wholly(section, length)}And so `,
  list: (length) => `${wholly(`- ${sentence}\n`, length)}- And so `,
  table: (length) => `| a | b |\n| - | - |\n${wholly(`| x | ${sentence}|\n`, length)}| And so `,
  line: (length) => wholly(sentence, length),
};

const teh = {
  id: "teh",
  findAs: "regex",
  find: "\\bteh\\b",
  replaceAs: "function",
  replace: "() => 'the'",
};

/** Separate rules, each a regex and a function. The last turns `teh` into `the`. */
export function functionRules(count) {
  const others = Array.from({ length: count - 1 }, (_, n) => ({
    ...teh,
    id: `unit-${n}`,
    find: `\\b(\\d+) ?unit${n}\\b`,
    flags: "i",
    replace: `({ match }) => match[1] + " u${n}"`,
  }));
  return [...others, teh];
}

export function wordList(count) {
  const word = (n) => (n * 7_919 + 50_000).toString(26).replace(/\d/g, (d) => "qrstuvwxyz"[d]);
  const words = Array.from({ length: count - 1 }, (_, n) => [word(n), word(n + 1)]);
  return [{ id: "words", findAs: "list", keepCase: true, words: [...words, ["teh", "the"]] }];
}

/** Notes with `foo` at the rate of 85,000 in five million characters, and with nothing else. */
export const withMatches = {
  scattered: (length) =>
    fill("The tide came over the flats, and foo was all that we had.\n", length),
  only: (length) => fill("foo ", length),
};

const article = `<h2>A day at sea</h2>
<p style="margin:0">${sentence}<b>Bold</b>, <em>slanted</em> and <a href="https://example.com/a">linked</a>. ${sentence}</p>
<ul><li>one <code>code</code></li><li>two<ul><li><span class="x">deeper</span></li></ul></li></ul>
<table><tr><th>Port</th><th>Depth</th></tr><tr><td>Oban</td><td>12</td></tr></table>
<pre><code class="language-js">const depth = 12;</code></pre><blockquote><p>${sentence}</p></blockquote>`;

export const html = (length) => wholly(article, length);

/** The rules of every starter pack. */
export async function everyPack() {
  const entryPoints = ["src/rules/packs/catalog.ts"];
  const built = await esbuild.build({ entryPoints, bundle: true, format: "esm", write: false });
  const { starterPacks } = await import(
    `data:text/javascript,${encodeURIComponent(built.outputFiles[0].text)}`
  );
  return starterPacks.flatMap((pack) => pack.rules());
}

/** Empty notes with titles of two words, by path. */
export function namedNotes(count) {
  const letters = (number) => [...String(number)].map((digit) => "aeioulmnrs"[digit]).join("");
  const title = (number) => `M${letters(number)} T${letters(count - number)}`;
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`People/${title(n)}.md`, ""]));
}
