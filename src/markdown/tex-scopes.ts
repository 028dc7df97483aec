/** A macro's argument, a script or an environment that is open at some point of a formula. */
export interface TexScope {
  /** `\frac`, `^`, `_` or `pmatrix`. A formula inside `\text{…}` is `$`. */
  name: string;
  /** Which of a macro's arguments in braces it is, from 0. */
  argument: number;
}

const tokens = /\\(begin|end)\s*\{([^{}]*)\}|\\[A-Za-z]+\*?|\\[^]|%.*|\[[^[\]{}]*\](?=\{)|\S/g;

/** The scopes that are open at the end of `tex`, the nearest first. Bare braces are none. */
export function openScopes(tex: string): TexScope[] {
  const open: (TexScope & { closer: string })[] = [];
  /** What a brace would be the argument of, if one came next. */
  let owner: TexScope | undefined;
  const close = (closer: string): TexScope | undefined =>
    open.at(-1)?.closer === closer ? open.pop() : undefined;

  for (const [token, edge, environment = ""] of tex.matchAll(tokens)) {
    const before = owner;
    owner = undefined;
    if (edge === "begin") {
      open.push({ name: environment, argument: 0, closer: "end" });
    } else if (edge === "end") {
      close("end");
    } else if (token === "{") {
      open.push({ name: "", argument: 0, ...before, closer: "}" });
    } else if (token === "}") {
      const closed = close("}");
      if (closed?.name.startsWith("\\")) owner = { ...closed, argument: closed.argument + 1 };
    } else if (token === "$" || token === "\\)") {
      if (!close(token) && token === "$") open.push({ name: "$", argument: 0, closer: "$" });
    } else if (token === "\\(") {
      open.push({ name: "$", argument: 0, closer: "\\)" });
    } else if (/^(?:\\[A-Za-z]|[_^])/.test(token)) {
      owner = { name: token, argument: 0 };
    } else if (/^\[./s.test(token)) {
      owner = before;
    }
  }
  return open
    .filter(({ name }) => name !== "")
    .map(({ name, argument }) => ({ name, argument }))
    .reverse();
}

/** Macros whose first argument is words or a name, such as a colour's, and not math. */
const textMacro =
  /^\\(?:text(?:rm|up|it|bf|sf|tt|sl|sc|normal|color|[lrc]lap)?|[hmf]box|framebox|clap|begin|end|tag\*?|label|(?:eq)?ref|color|unicode)$/;
/** Macros none of whose arguments is math. */
const boxMacro = /^\\(?:f?colorbox|mmlToken)$/;

/** Whether what is typed in these scopes is text, as in `\text{…}`. */
export function takesText(scopes: readonly TexScope[]): boolean {
  for (const { name, argument } of scopes) {
    if (name === "$") break;
    if ((argument === 0 && textMacro.test(name)) || boxMacro.test(name)) return true;
  }
  return false;
}
