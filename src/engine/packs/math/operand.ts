// What the math pack takes for a numerator. Rules imported from Latex Suite use `lastTerm` alone.
import { lastTerm } from "./fraction";

const breaks = "+-=<>&,\t";

/** A closing bracket that is a command. Its opener has `l` for `r`. */
const namedCloser = /^\\r(vert|Vert|angle|floor|ceil)(?![A-Za-z])/;

const script = String.raw`[_^](?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|\w)`;

/** A sum, integral or limit with its limits, and what is before it, outside any bracket. */
const leadingOperators = new RegExp(
  String.raw`^(?:[^([{]*?\\(?:sum|prod|lim|o?i*int)(?![A-Za-z])(?:${script})*)+`,
);

/** Names that belong with the letter after them, though a space parts the two. */
const prefix = /\\(?:partial|nabla|hbar) $/;

/** The operand that `tex` ends with: a term, with whole named brackets and without a leading `\sum`. */
export function lastOperand(tex: string): string {
  let from = tex.length - lastTerm(tex, breaks).length;
  for (;;) {
    const before = tex.slice(0, from);
    const shape = namedCloser.exec(tex.slice(from))?.[1];
    const start = shape ? before.lastIndexOf(`\\l${shape}`) : before.search(prefix);
    if (start < 0 || from === tex.length) return tex.slice(from).replace(leadingOperators, "");
    from = start - lastTerm(tex.slice(0, start), breaks).length;
  }
}
