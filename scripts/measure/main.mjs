import { parseArgs } from "node:util";
import { readLanguage } from "../../src/engine/packs/language";
import { measureCapitals } from "./capitals.mjs";
import { readDocuments } from "./documents.mjs";
import { measureTypography } from "./typography.mjs";
import { measureTypos } from "./typos.mjs";

/** Each takes the documents and the options, and gives `{ figures, misses }`, both lines of text. */
const measures = { typography: measureTypography, capitals: measureCapitals, typos: measureTypos };

const usage = `Usage: npm run measure -- ${Object.keys(measures).join("|")} PATH... [options]

PATH is a file or a folder of Standard Ebooks XHTML, Markdown or CoNLL-U.
  --language TAG  the text's language (default: en)
  --typed N       also type N paragraphs key by key (default: 100)
  --misses        list each miss`;

const options = {
  language: { type: "string", default: "en" },
  typed: { type: "string", default: "100" },
  misses: { type: "boolean" },
};

function run(args) {
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [name, ...paths] = positionals;
  const { language, typed } = values;
  if (!Object.hasOwn(measures, name)) throw new Error("Name a measure.");
  if (paths.length === 0) throw new Error("Name a file or a folder.");
  if (!readLanguage(language)) throw new Error(`"${language}" is not a language.`);
  if (!/^\d+$/.test(typed)) throw new Error("--typed takes a number.");
  const { figures, misses } = measures[name](readDocuments(paths), {
    language,
    typed: Number(typed),
  });
  console.log([...(values.misses ? misses : []), ...figures].join("\n"));
}

/** Runs the command, and gives its exit status. */
export function main(args) {
  try {
    run(args);
    return 0;
  } catch (error) {
    console.error(`${error.message}\n\n${usage}`);
    return 2;
  }
}
