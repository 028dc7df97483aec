import { barsAsCommands } from "../../markdown/cell-math";
import { matchAt, type RuleLogic } from "./context";

/** Any escape is matched too, so that the `\\[2pt]` of a row break opens nothing. No formula has a blank line. */
const delimited =
  /\\\(((?:[^\\\n`$]|\\[^()]|\n(?!\s*\n)){1,2000})\\\)|\\\[((?:[^\\\n`$]|\\[^[\]]|\n(?!\s*\n)){1,10000})\\\]|\\[^]/g;

/** Escapes of Markdown and of regular expressions that mean nothing in a formula. */
const otherEscapes = /\\[*+.?/-]|\\[dswDSW](?![A-Za-z])|\.[*+]|:\/\/|[A-Z]:\\/;

const functionNames = /\b(?:sin|cos|tan|log|exp|max|min|lim|mod|det|gcd)\b/g;

/** How sure it is that the text between delimiters is TeX. A `maybe` is what `\[1\]` or `\(2\)` holds. */
function texLikelihood(body: string, display: boolean): "yes" | "maybe" | "no" {
  if (!body.trim() || otherEscapes.test(body)) return "no";
  if (/\\[A-Za-z]{2}|[\^_]\{/.test(body)) return "yes";
  if (
    /\p{L}{4}|\p{Ll}{3} \p{Ll}{2}|\p{Ll}{2} \p{Ll}{3}|^\s*[\^!]/u.test(
      body.replace(functionNames, ""),
    )
  )
    return /\s[=<>]\s/.test(body) ? "maybe" : "no";
  if (/\S\s*[=+<>^_]\s*\S/.test(body)) return "yes";
  if (display) return body.includes("\n") ? "yes" : "no";
  return /^[^A-Za-z]*(?:[A-Za-z](?![A-Za-z])[^A-Za-z]*)+$/.test(body) ? "yes" : "maybe";
}

const dollarSigns: RuleLogic = (context) => ({
  *find(window) {
    // The converter writes `\[` for a bracket that is plain text.
    if (context.pass.converted) return;
    const { original } = window.view("folded");
    const candidates = [...original.matchAll(delimited)].flatMap((found) => {
      const body = found[1] ?? found[2];
      const display = found[2] !== undefined;
      // As in `file\(s\)`.
      const endsWord =
        /[A-Za-z]/.test(original.charAt(found.index - 1)) && /^[a-z]+$/.test(body ?? "");
      if (body === undefined || endsWord) return [];
      return { found, body, display, likelihood: texLikelihood(body, display) };
    });
    const hasMath = candidates.some(({ likelihood }) => likelihood === "yes");
    for (const { found, body, display, likelihood } of candidates) {
      if (likelihood === "no" || !hasMath) continue;
      const from = window.offset + found.index;
      const inTable = /^[\s>]*\|/.test(context.before({ from }));
      // Each bar's command brings a space of its own.
      const tex = inTable ? barsAsCommands(body.replaceAll("| ", "|")) : body;
      const inline = tex.trim().replace(/\s*\n\s*/g, " ");
      // A dollar sign before a digit closes no formula.
      const gap = /\d/.test(original.charAt(found.index + found[0].length)) ? " " : "";
      const output = display ? `$$${body.includes("\n") ? body : inline}$$` : `$${inline}$${gap}`;
      yield matchAt(from, found[0], output);
    }
  },
});

export const chatMathLogic = { "chat-math": dollarSigns };
