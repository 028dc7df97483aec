import { type Fields, isFields, isList, isText } from "../../fields";
import { brief } from "../../labels";
import type { ImportSource } from "../importer";
import { attempt, type Conversion, type Failure, type Skipped, Unsupported } from "../report";
import { SnippetFile } from "./latex-suite/functions";
import { evaluateFile, type Variables } from "./latex-suite/script";
import { convertSnippet, type SnippetSettings } from "./latex-suite/snippet";
import { switchRules, textSetting, unmatchedSettings } from "./latex-suite/switches";
import { readVariables, stockVariables } from "./latex-suite/variables";

const group = "Latex Suite";
const mostSnippets = 10_000;
/** Functions that share a file's code each hold a copy of it. This limits all the rules' text together. */
const mostCode = 10_000_000;

/** Letters that Easy Typing's options, which are written the same way, do not have. */
const ownOptions = /[mMnAwv]/;

/** Its `data.json`. Versions 1.8.0 to 1.8.4 kept the switches in two sections. */
function settingsOf({ json }: ImportSource): Fields | undefined {
  if (!isFields(json) || "rules" in json) return undefined;
  const sections = [json.basicSettings, json.rawSettings].filter(isFields);
  const settings = Object.assign({}, ...sections, json) as Fields;
  const known = Object.keys(settings).some((name) =>
    /^(?:snippetVariables|snippetsEnabled|loadSnippetsFromFile|auto(?:fraction|Enlarge)|tabout)/.test(
      name,
    ),
  );
  return known || (isText(json.snippets) && /^\s*(?:\[|export\b|\/[/*])/.test(json.snippets))
    ? settings
    : undefined;
}

function isScript({ text, json }: ImportSource): boolean {
  if (isList(json))
    return json
      .flat()
      .some(
        (entry) =>
          isFields(entry) &&
          "replacement" in entry &&
          isText(entry.options) &&
          ownOptions.test(entry.options),
      );
  const start = text.replace(/^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/, "");
  if (/^(?:export\s+default\s*)?\{\s*["'`]\$\{\w+\}["'`]\s*:/.test(start)) return true;
  return (
    json === undefined &&
    /^(?:\[|\{\s*["']?trigger\b|["']use |(?:export|import|const|let|var|function)\b)/.test(start) &&
    /\breplacement\b/.test(text) &&
    /[{,\s]trigger\s*[:,]|\boptions["']?\s*:\s*["'`][a-zA-Z]*[mMnAwv]/.test(text)
  );
}

export function isLatexSuite(source: ImportSource): boolean {
  return settingsOf(source) !== undefined || isScript(source);
}

/** JavaScript that holds snippets or variables, and what the report calls it. */
interface Script {
  name: string;
  text: string;
}

/** The scripts of a setting: its own text, or the files that another setting names. */
function scriptsOf(
  source: ImportSource,
  own: Script,
  fromFile: unknown,
  location: unknown,
  skipped: Skipped[],
): Script[] {
  if (fromFile !== true || !isText(location)) return own.text.trim() ? [own] : [];
  const files = source.include(location.replace(/^\.?\/|\/$/g, ""));
  if (files.length === 0)
    skipped.push({
      what: `${own.name} in “${location}”`,
      why: "That file or folder is not at hand. Import from the vault’s settings, or import the file itself.",
    });
  return files.map(({ name, extension, text }) => ({
    name: `“${[name, extension].filter(Boolean).join(".")}”`,
    text,
  }));
}

function labelOf(entry: unknown, index: number): string {
  const trigger =
    isFields(entry) && (isFields(entry.trigger) ? entry.trigger.regex : entry.trigger);
  return isText(trigger) && trigger ? `“${brief(trigger, 40)}”` : `Snippet ${index + 1}`;
}

/** Turns scripts into rules, and keeps the report. */
class SnippetReader {
  readonly skipped: Skipped[] = [];
  /** How snippets work differently here, with the snippets that do. */
  private readonly differences = new Map<string, string[]>();
  private count = 0;
  private code = 0;

  constructor(
    private readonly source: ImportSource,
    private readonly settings: Fields,
  ) {}

  get notes(): string[] {
    return [...this.differences].map(
      ([how, labels]) => `${how} That concerns ${brief(labels.join(", "), 200)}.`,
    );
  }

  evaluate({ text }: Script, variables: Variables): unknown {
    const { source } = this;
    return text === source.text && source.json !== undefined
      ? source.json
      : evaluateFile(text, variables, source.sandbox);
  }

  /** Throws if the script as a whole cannot be read. */
  rules(script: Script, variables: Variables): Fields[] {
    const exported = this.evaluate(script, variables);
    if (isFields(exported) && Object.keys(readVariables(exported)).length > 0)
      throw new Unsupported(
        "It holds Latex Suite’s variables, and no snippets. Import Latex Suite’s data.json, which brings both.",
      );
    if (!isList(exported)) throw new Unsupported("It does not give a list of snippets.");
    const entries = exported.flat();
    if ((this.count += entries.length) > mostSnippets)
      throw new Unsupported(
        `It makes more than ${mostSnippets.toLocaleString("en")} snippets, which is the most that can be imported.`,
      );

    const file = new SnippetFile(script.text, variables, entries);
    const { settings } = this;
    return entries.flatMap((entry, index) => {
      // A doubled comma leaves a gap in a list.
      if (entry === null) return [];
      const label = labelOf(entry, index);
      const snippetSettings: SnippetSettings = {
        variables,
        key: textSetting(settings, "snippetsTrigger"),
        delimiters: textSetting(settings, "wordDelimiters").replace("\\n", "\n"),
        trimsSpace: settings.removeSnippetWhitespace !== false,
        differs: (how) =>
          this.differences.set(how, [...(this.differences.get(how) ?? []).slice(0, 50), label]),
      };
      const functionFor = (code: string): string => {
        const expression = file.functionAt(index, code);
        if ((this.code += expression.length) <= mostCode) return expression;
        throw new Unsupported(
          "Its function needs a copy of the whole file, and those copies add up to over 10 MB.",
        );
      };
      return attempt(label, this.skipped, () =>
        convertSnippet(entry, snippetSettings, functionFor),
      ).flat();
    });
  }
}

function fromSettings(source: ImportSource, settings: Fields, reader: SnippetReader): Fields[] {
  const { skipped } = reader;
  const own = (name: string, value: unknown): Script => ({
    name,
    text: isText(value) ? value : JSON.stringify(value ?? "").replace(/^""$/, ""),
  });
  const variableScripts = scriptsOf(
    source,
    own("The variables", settings.snippetVariables),
    settings.loadSnippetVariablesFromFile,
    settings.snippetVariablesFileLocation,
    skipped,
  );
  const snippetScripts = scriptsOf(
    source,
    own("The snippets", settings.snippets),
    settings.loadSnippetsFromFile,
    settings.snippetsFileLocation,
    skipped,
  );

  // One folder may hold both kinds of file.
  const variableTexts = new Set<string>();
  const variables: Variables = {};
  for (const script of variableScripts) {
    const shared = snippetScripts.some(({ text }) => text === script.text);
    const [exported] = attempt(script.name, shared ? [] : skipped, () =>
      reader.evaluate(script, {}),
    );
    if (isFields(exported)) variableTexts.add(script.text);
    Object.assign(variables, readVariables(exported));
  }
  const inForce = variableTexts.size > 0 ? variables : stockVariables;
  return snippetScripts
    .filter(({ text }) => !variableTexts.has(text))
    .flatMap((script) =>
      // The settings' own snippets are the whole import. Of several files, one that is broken is listed.
      snippetScripts.length === 1 && settings.loadSnippetsFromFile !== true
        ? reader.rules(script, inForce)
        : attempt(script.name, skipped, () => reader.rules(script, inForce)).flat(),
    );
}

/** Reads Latex Suite's `data.json`, or one of its files of snippets. */
export function convertLatexSuite(source: ImportSource): Conversion | Failure {
  const stated = settingsOf(source);
  const settings = stated ?? {};
  const reader = new SnippetReader(source, settings);
  let snippets: Fields[];
  try {
    snippets = stated
      ? fromSettings(source, stated, reader)
      : reader.rules({ name: "", text: source.text }, stockVariables);
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return {
      error: `${stated ? "The snippets in these Latex Suite settings cannot be imported. " : ""}${error.message}`,
    };
  }

  const enabled = settings.snippetsEnabled !== false;
  const notes = reader.notes;
  const keys = switchRules(settings, notes);
  if (!enabled) notes.push("Snippets are switched off in Latex Suite, and so they are here.");
  if (stated) notes.push(...unmatchedSettings(stated));
  else
    notes.push(
      "A file of snippets has no settings, so Latex Suite’s usual variables are used, and fractions, matrices and tab-out are on.",
    );
  const rules = [...snippets.map((rule) => ({ ...rule, enabled })), ...keys].map((rule) => ({
    ...rule,
    group,
  }));
  return { data: { rules }, notes, skipped: reader.skipped };
}
