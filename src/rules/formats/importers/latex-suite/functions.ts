import { isFields, isText } from "../../../fields";
import type { Captures } from "./replacement";
import { moduleExpression, type Variables } from "./script";

/** A file of snippets, for the functions that need more of it than their own text. */
export class SnippetFile {
  private names: Set<string> | undefined;

  constructor(
    private readonly text: string,
    private readonly variables: Variables,
    private readonly entries: readonly unknown[],
  ) {}

  /** An expression for an entry's function. One that may use the file's other code takes the file along. */
  functionAt(index: number, code: string): string {
    const outside = (this.names ??= this.namesOutside());
    const needsFile =
      namesIn(code).some((name) => outside.has(name)) || code.includes("[native code]");
    if (needsFile)
      return `${moduleExpression(this.text, this.variables)}.flat()[${index}].replacement`;
    const isMethod = !/^(?:async\s*)?(?:function\b|\(|[\w$]+\s*=>)/.test(code);
    return isMethod ? `Object.values({ ${code} })[0]` : code;
  }

  /** The names in the file's code apart from the snippets' functions. A plain list has no such code. */
  private namesOutside(): Set<string> {
    const codes = this.entries.map(
      (entry) => isFields(entry) && isFields(entry.replacement) && entry.replacement.code,
    );
    const rest = [...new Set(codes)]
      .filter(isText)
      .reduce((text, code) => text.split(code).join("0"), this.text)
      .replace(/"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|^[ \t]*\/\/.*/gm, "");
    const hasCode = /=>|\b(?:const|let|var|function|class)\s|\bfunction\(/.test(rest);
    return new Set(
      hasCode ? [...namesIn(rest), "require"].filter((name) => !keywords.has(name)) : ["require"],
    );
  }
}

const keywords = new Set(
  "const let var function return if else for of in new true false null undefined this typeof".split(
    " ",
  ),
);

/** The words of some code that may be variables. */
function namesIn(code: string): string[] {
  return code.replace(/([^.])\.[A-Za-z_$][\w$]*/g, "$1").match(/[A-Za-z_$][\w$]*/g) ?? [];
}

/** A function that gives a replacement's text with its captures filled in, as Latex Suite does. */
export function fillingFunction(replacement: string | unknown[], { kind }: Captures): string {
  const literal = JSON.stringify(replacement);
  if (!isText(replacement) || kind === "text") return `() => ${literal}`;
  return kind === "selection"
    ? `(selection) => ${literal}.split("\${VISUAL}").join(selection)`
    : String.raw`(match) => ${literal}.replace(/\[\[(\d+)\]\]/g, (whole, n) => (n < match.length - 1 ? match[+n + 1] ?? "" : whole))`;
}

interface Call extends Captures {
  /** An expression for the snippet's function. */
  code: string;
  /** An expression for its trigger, which it may read as `this.trigger`. */
  trigger: string;
  /** How many characters at the match's end are a key that the function does not expect. */
  keyLength: number;
  trimsSpace: boolean;
}

/** A rule's function that calls a snippet's as Latex Suite would, and reads its stops as Latex Suite does. */
export function adapter({ code, kind, trigger, keyLength, trimsSpace }: Call): string {
  const lines = [
    "(() => {",
    `  const snippet = { replacement: ${code} };`,
    /\bthis\b/.test(code) && `  snippet.trigger = ${trigger};`,
    "  return ({ match, place }) => {",
    keyLength > 0 && `    match[0] = match[0].slice(0, -${keyLength});`,
    `    let output = snippet.replacement(${kind === "regex" ? "match" : "match[0]"});`,
    '    if (typeof output === "string") {',
    trimsSpace &&
      String.raw`      if (place === "inline-math") output = output.replace(/\s* (?=(\$\d)?$)/, "");`,
    String.raw`      output = output.split(/(\$\d|\$\{\d+:[^}]*\})/).map((part, index) =>`,
    String.raw`        index % 2 ? { stop: Number(/\d+/.exec(part)), text: /:(.*)\}/s.exec(part)?.[1] ?? "" } : part);`,
    "    }",
    "    if (!Array.isArray(output)) return null;",
    "    const last = Math.max(...output.map((part) => part.stop ?? -1));",
    "    return output.map((part) => {",
    '      if (typeof part === "string") return part;',
    `      if ("capture" in part) return (${kind === "regex" ? "match[part.capture + 1] ?? match.groups?.[part.capture]" : "match[0]"}) ?? part.text;`,
    '      return { stop: part.stop === last && !part.text ? "cursor" : part.stop + 1, text: part.text };',
    "    });",
    "  };",
    "})()",
  ];
  return lines.filter(isText).join("\n");
}
