/** A macro, an escaped sign, a comment or one character. */
const texToken = /\\[A-Za-z]+|\\[^]|%.*|\S/g;

const pairs =
  String.raw`( ) [ ] { } \{ \} \lbrack \rbrack \lbrace \rbrace \langle \rangle \lvert \rvert \lVert \rVert \lfloor \rfloor \lceil \rceil \ulcorner \urcorner`.split(
    " ",
  );
const openers = pairs.filter((_, index) => index % 2 === 0);
export const usualClosers = pairs.filter((_, index) => index % 2 === 1);

const sizedLeft = /^\\(?:left|[bB]igg?l)$/;
const sizedRight = /^\\(?:right|[bB]igg?r)$/;

/** The end of the first closing bracket that ends after `at`. After `\right`, any sign is one. */
export function nextCloser(
  tex: string,
  at: number,
  closers: readonly string[],
): number | undefined {
  let previous = "";
  for (const { 0: token, index } of tex.matchAll(texToken)) {
    const closes =
      sizedRight.test(previous) || (closers.includes(token) && !sizedLeft.test(previous));
    if (closes && index + token.length > at) return index + token.length;
    previous = token;
  }
  return undefined;
}

/** The end of the first bracket in `tex` that closes one from before it. */
export function enclosingCloser(tex: string): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of tex.matchAll(texToken)) {
    if (openers.includes(token)) depth++;
    else if (usualClosers.includes(token) && depth-- === 0) return index + token.length;
  }
  return undefined;
}

/** Where a formula's closing mark starts in the text that follows a point of it. */
export function formulaEnd(text: string, closer: string): number | undefined {
  for (let index = 0; index < text.length; index++) {
    if (text.startsWith(closer, index)) return index;
    if (text[index] === "\n" && closer === "$") break;
    if (text[index] === "\\") index++;
  }
  return undefined;
}
