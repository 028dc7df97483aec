// Scores the clipper's articles against a folder of pages with their expected articles.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import esbuild from "esbuild";
import { launchHost } from "../playground/driver/launch.mjs";

const usage = `Usage: npm run articles -- DIR [--defuddle] [--only TEXT] [--save DIR]

DIR is Readability's test/test-pages, or defuddle's tests.
  --defuddle   Score defuddle, in front of our converter, in place of our clipper
  --only TEXT  Only pages whose name matches this regex
  --save DIR   Write each note, and the expected text, to this folder`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { defuddle: { type: "boolean" }, only: { type: "string" }, save: { type: "string" } },
});
const [folder] = positionals;
if (!folder) {
  console.error(usage);
  process.exit(2);
}

const read = (...parts) => readFileSync(path.join(folder, ...parts), "utf8");

function readabilityPage(name) {
  const { title, byline, publishedTime } = JSON.parse(read(name, "expected-metadata.json"));
  const about = { title, author: byline, date: publishedTime };
  return { name, source: read(name, "source.html"), html: read(name, "expected.html"), about };
}

function defuddlePage(file) {
  const name = path.basename(file, ".html");
  const [, json, markdown] = /^```json\n([^]*?)\n```\n([^]*)/.exec(read("expected", `${name}.md`));
  const { title, author, published } = JSON.parse(json);
  return {
    name,
    source: read("fixtures", file),
    markdown,
    about: { title, author, date: published },
  };
}

/** Markdown without what a reader does not see: images, link targets, labels and tags. */
function visible(markdown) {
  return markdown
    .replace(/!\[(?:\\.|[^\]\\])*\]\((?:\\.|[^)\\])*\)|\]\((?:\\.|[^)\\])*\)|\[\^[^\]]+\]/g, " ")
    .replace(/<svg[^]*?<\/svg>|<\/?[a-z][^<>]*>|^[> \t]*```.*|\[![\w-]+\]/gim, " ")
    .replace(/\\(?=\W)|\*+/g, "");
}

/** Chinese and Japanese count by the character. */
function wordsOf(text) {
  const word =
    /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|(?:(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}])\p{L})+/gu;
  return text.normalize("NFKC").toLowerCase().match(word) ?? [];
}

/** How many of `wanted` are among `found`, each of those counting once. */
function shared(wanted, found) {
  const left = new Map();
  for (const word of found) left.set(word, (left.get(word) ?? 0) + 1);
  return wanted.filter((word) => left.set(word, (left.get(word) ?? 0) - 1).get(word) >= 0).length;
}

const percent = (part, whole) => `${((100 * part) / (whole || 1)).toFixed(1)}%`;

const pages = (
  existsSync(path.join(folder, "fixtures"))
    ? readdirSync(path.join(folder, "fixtures")).map(defuddlePage)
    : readdirSync(folder).map(readabilityPage)
).filter(({ name }) => new RegExp(values.only ?? "").test(name));

const { outputFiles } = await esbuild.build({
  entryPoints: [new URL("articles-page.ts", import.meta.url).pathname],
  bundle: true,
  write: false,
});
const host = await launchHost({
  routes: { "/articles.js": outputFiles[0].text, "/empty.html": "" },
});
const rows = [];
try {
  const tab = await host.browser.newPage();
  await tab.goto(`${host.origin}/empty.html`);
  await tab.addScriptTag({ url: `${host.origin}/articles.js` });
  for (const { name, source, html, markdown, about } of pages) {
    const note = await tab.evaluate(
      ([extractor, source]) =>
        window.extractors[extractor](source).catch((error) => ({
          markdown: "",
          blocked: 0,
          error: error.message,
        })),
      [values.defuddle ? "defuddle" : "ours", source],
    );
    const expected =
      html === undefined
        ? visible(markdown)
        : await tab.evaluate((html) => window.textOf(html), html);
    const [wanted, found] = [wordsOf(expected), wordsOf(visible(note.markdown))];
    rows.push({
      name,
      about,
      note,
      wanted: wanted.length,
      found: found.length,
      kept: shared(wanted, found),
    });
    if (!values.save) continue;
    mkdirSync(values.save, { recursive: true });
    writeFileSync(path.join(values.save, `${name}.md`), note.markdown);
    writeFileSync(path.join(values.save, `${name}.txt`), expected);
    writeFileSync(
      path.join(values.save, `${name}.json`),
      JSON.stringify({ about, ...note, markdown: undefined }),
    );
  }
} finally {
  await host.close();
}

const sum = (field) => rows.reduce((total, row) => total + row[field], 0);
for (const { name, wanted, found, kept, note } of rows) {
  if (note.error) console.log(`failed ${name}: ${note.error}`);
  if (note.leftOut)
    console.log(`notice ${name}: ${percent(note.leftOut, 1)} of the prose was left out`);
  if (kept < 0.98 * wanted)
    console.log(`short  ${name}: ${wanted - kept} of ${wanted} words missing`);
  if (found - kept > Math.max(100, 0.1 * found))
    console.log(`extra  ${name}: ${found - kept} of ${found} words`);
}
console.log(`${rows.length} pages`);
console.log(`Expected words in the note: ${percent(sum("kept"), sum("wanted"))}`);
console.log(
  `Pages with 98% of theirs: ${rows.filter(({ kept, wanted }) => kept >= 0.98 * wanted).length}`,
);
console.log(
  `Words of the note that are not expected: ${percent(sum("found") - sum("kept"), sum("found"))} (${sum("found") - sum("kept")})`,
);
for (const field of ["title", "author", "date"]) {
  const known = rows.filter(({ about }) => about[field]);
  console.log(
    `Pages with a ${field}: ${known.filter(({ note }) => note[field]).length} of ${known.length}`,
  );
}
const times = rows.map(({ note }) => note.blocked).sort((a, b) => a - b);
console.log(
  `Main thread: median ${times[times.length >> 1].toFixed(0)} ms, longest ${times.at(-1).toFixed(0)} ms`,
);
