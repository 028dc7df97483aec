// Facts about TeX as text: whether some text is TeX, and how parts of it are put together.
import { functions, symbols } from "./tex-symbols";

export interface Formula {
  tex: string;
  /** On a line of its own. */
  displayed: boolean;
}

/** A row of a set of equations: its cells, and its number if it has one. */
export interface EquationRow {
  cells: string[];
  label?: string;
}

const structuralCommand =
  /^([dt]?frac|sqrt|binom|math[a-z]{2,4}|text(bf|it|rm|style)?|displaystyle|operatorname|boldsymbol|left|right|begin|(wide)?(hat|tilde)|bar|vec|d?dots?|(over|under)(line|brace|set)|q?quad|[lgn]e|rightarrow|[bp]mod|ce)$/;
let symbolCommands: Set<string> | undefined;

/** Whether the text has one of TeX's common commands, which a Windows path or a regex would not. */
export function hasTexCommand(text: string): boolean {
  const known = (symbolCommands ??= new Set(symbols.values()));
  return (text.match(/\\[a-zA-Z]+/g) ?? []).some(
    (command) =>
      known.has(command) ||
      functions.has(command.slice(1)) ||
      structuralCommand.test(command.slice(1)),
  );
}

/** The formula in a text that is one formula between delimiters. */
export function withoutDelimiters(text: string): Formula | undefined {
  const match = /^(?:\$\$([^]+)\$\$|\\\[([^]+)\\\]|\$([^]+)\$|\\\(([^]+)\\\))$/.exec(text.trim());
  if (!match) return undefined;
  const displayed = match[1] ?? match[2];
  const tex = displayed ?? match[3] ?? match[4] ?? "";
  // A closing delimiter inside shows that these are two formulas.
  return /^\$|^\\[\])]/m.test((tex.match(/\\[^]|\$/g) ?? []).join("\n")) && !tex.includes("\\text")
    ? undefined
    : { tex, displayed: displayed !== undefined };
}

/** The environments that are a displayed formula with no delimiters around them. */
export const displayEnvironment =
  "(?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath)\\*?";

/** What `\tag` takes for a label such as `(7)` or `(A.2)`. Undefined if the text is no such label. */
export function equationNumber(text: string): string | undefined {
  return /^[(（]\s*((?:Eq\.? ?)?[A-Z]{0,4}[.-]?\d[\w.–′'-]{0,8}|[*∗⋆†‡]{1,3}|[ivxIVX]{1,4})\s*[)）]$/.exec(
    text.trim(),
  )?.[1];
}

/** Adds a number to a displayed formula, inside any environment that takes its own. */
export function withTag(tex: string, label: string | undefined): string {
  if (!label || /\\tag\b/.test(tex)) return tex;
  const end = tex.search(new RegExp(`\\\\end\\{${displayEnvironment}\\}\\s*$`));
  return end < 0
    ? `${tex} \\tag{${label}}`
    : `${tex.slice(0, end)} \\tag{${label}} ${tex.slice(end)}`;
}

export function environment(name: string, rows: string[], columns = ""): string {
  return `\\begin{${name}}${columns && `{${columns}}`} ${rows.join(" \\\\ ")} \\end{${name}}`;
}

/** Rows of equations as one formula. `aligned` takes one number for all, and `align*` one a row. */
export function writeEquations(rows: EquationRow[]): string {
  const [first] = rows;
  if (first && rows.length === 1) return withTag(first.cells.join(" ").trim(), first.label);
  const hasColumns = rows.some(({ cells }) => cells.length > 1);
  const lines = rows.map(({ cells, label }) => withTag(cells.join(" & "), label));
  if (rows.some(({ label }) => label)) return environment(hasColumns ? "align*" : "gather*", lines);
  return environment(hasColumns ? "aligned" : "gathered", lines);
}
