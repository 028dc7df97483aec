import { isFields, isText } from "../../../fields";
import type { Variables } from "./script";

const anyOf = (names: string): string => `(?:${names.trim().split(/\s+/).join("|")})`;

/** The commands that Latex Suite's own variables stand for, which a file can use without defining them. */
export const stockVariables: Variables = {
  "${GREEK}":
    anyOf(`Delta Gamma Lambda Omega Phi Sigma Theta Upsilon alpha beta chi delta epsilon eta
    gamma iota kappa lambda mu nu omega omicron phi pi psi rho sigma tau theta upsilon varepsilon varphi
    varrho vartheta xi zeta`),
  "${SYMBOL}": anyOf(`approx bigcap bigcup cdot dagger ell emptyset exists forall hbar iff impliedby
    implies infty land lor nabla neg nexists ominus oplus oslash otimes parallel partial perp setminus
    simeq square star subset subseteq supset supseteq times vee wedge`),
  "${MORE_SYMBOLS}":
    anyOf(`Leftarrow Rightarrow cap cup ddots det dots equiv exp geq gg iiint iint in int
    leftarrow leftrightarrow leq ll ln log mapsto mp neq oint pm prod propto rightarrow sim sum to vdots`),
  "${ACCENT}": anyOf("bar ddot dot hat mathbb mathbf mathcal mathrm overline tilde underline vec"),
};

/** The variables that a file exports. A name may be written with or without its `${…}`. */
export function readVariables(exported: unknown): Variables {
  const entries = Object.entries(isFields(exported) ? exported : {});
  return Object.fromEntries(
    entries.flatMap(([name, value]) =>
      isText(value) ? [[name.startsWith("${") ? name : `\${${name}}`, value]] : [],
    ),
  );
}

/** No trigger that a person writes comes near this, but variables that name each other can. */
const longestTrigger = 100_000;

/** A trigger with the variables written out, or `undefined` if that makes it too long. */
export function withVariables(trigger: string, variables: Variables): string | undefined {
  let text = trigger;
  for (const [name, value] of Object.entries(variables)) {
    const pieces = text.split(name);
    if (text.length + (pieces.length - 1) * value.length > longestTrigger) return undefined;
    text = pieces.join(value);
  }
  return text;
}
