import { messageOf } from "../../../../text/error-message";
import type { ScriptRunner } from "../../importer";
import { Unsupported } from "../../report";

export type Variables = Record<string, string>;

/** What Latex Suite's files get from `require`. Its nodes become texts and plain objects. */
function requireSource(variables: Variables): string {
  const api = [
    `snippetVariables: ${JSON.stringify(variables)}`,
    "text_node: (text) => text",
    'tabstop_node: (stop, text = "") => ({ stop, text })',
    'capture_node: (capture, text = "") => ({ capture, text })',
  ];
  return `(name) => { if (name !== "latex-suite") throw new Error("it requires " + name + ", which is out of reach here"); return { ${api.join(", ")} }; }`;
}

const exportDefault = /(^|;|\*\/)([ \t]*)export\s+default\b/m;

/**
 * An expression whose value is what a file exports. A file may also be a bare value, or a few entries
 * without their brackets. Its lines keep their numbers.
 */
export function moduleExpression(text: string, variables: Variables): string {
  const bare = /^\s*\{\s*["']?trigger\b/.test(text) ? `[${text}\n]` : text;
  const body = exportDefault.test(text)
    ? text
        .replace(exportDefault, "$1$2$$exported =")
        .replace(/^([ \t]*)export\s+(?=const|let|var|function|class)/gm, "$1")
    : `$exported = ${bare}`;
  const used = /\brequire\b/.test(text) ? requireSource(variables) : "";
  return `((require) => { let $exported; { ${body}\n} return $exported; })(${used})`;
}

const toJson = `(value) => JSON.stringify(value ?? null, (key, part) => {
  if (part instanceof RegExp) return { regex: part.source, flags: part.flags };
  return typeof part === "function" ? { code: String(part) } : part;
})`.replace(/\n/g, " ");

/**
 * Runs a file in the sandbox, and gives what it exports as JSON would hold it. A regex is
 * `{ regex, flags }` and a function is `{ code }`.
 */
export function evaluateFile(
  text: string,
  variables: Variables,
  sandbox: ScriptRunner | undefined,
): unknown {
  if (!sandbox)
    throw new Unsupported("It is JavaScript, and the sandbox that reads it could not be started.");
  try {
    return JSON.parse(sandbox.evaluate(`(${toJson})(${moduleExpression(text, variables)})`));
  } catch (error) {
    // What is left open is noticed only on a line that is added here.
    const cause = messageOf(error).replace(/, line (\d+)$/, (place, line) =>
      Number(line) > text.split("\n").length ? ", at its end" : place,
    );
    throw new Unsupported(`Its JavaScript could not be read (${cause.slice(0, 300)}).`);
  }
}
