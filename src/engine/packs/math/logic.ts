import { isText } from "../../../rules/fields";
import { lastStop, type OutputPart } from "../../output";
import { longestFormula, surroundingsOf } from "../../surroundings";
import { matchAt, type PackContext, type RuleLogic } from "../context";
import { enclosingCloser, formulaEnd, nextCloser, usualClosers } from "./brackets";
import { endsDenominator, fraction, lastTerm } from "./fraction";
import { lastOperand } from "./operand";

/** What a key is to do: the text that it replaces, and with what. */
interface Action {
  from: number;
  to: number;
  output: OutputPart[];
}

/** The logic of a rule that acts at the caret, and finds nothing in existing text. */
function atCaret(act: (context: PackContext, caret: number) => Action | undefined): RuleLogic {
  return (context) => {
    let action: Action | undefined;
    return {
      find({ anchor, inner }) {
        action = anchor === "end" ? act(context, inner.to) : undefined;
        return action
          ? [matchAt(action.from, context.note.text.slice(action.from, action.to))]
          : [];
      },
      replace: () => action?.output ?? null,
    };
  };
}

function writing(from: number, to: number, text: string): Action {
  return { from, to, output: [{ text }, { text: "", stop: lastStop }] };
}

function moving({ note }: PackContext, from: number, to: number): Action {
  return writing(from, to, note.text.slice(from, to));
}

function option({ options }: PackContext, key: string, usual: string): string {
  const value = options[key];
  return isText(value) ? value : usual;
}

/** A rule imported from Latex Suite does just what that does, and none of what the pack adds. */
function followsLatexSuite({ options }: PackContext): boolean {
  return options.latexSuite === true;
}

function autoFraction(context: PackContext, caret: number): Action | undefined {
  const { note } = context;
  const slash = caret - 1;
  const formula = note.text.slice(slash, caret) === "/" && surroundingsOf(note, slash).formula;
  if (!formula) return undefined;
  const tex = note.text.slice(formula.from, slash);
  const term = followsLatexSuite(context)
    ? lastTerm(tex, option(context, "breaks", ""))
    : lastOperand(tex);
  // In `\/` and `\left/` the slash is no division.
  if (!term || /\\(?:left|right|middle|[bB]igg?[lrm]?)?$/.test(term)) return undefined;
  return {
    from: slash - term.length,
    to: caret,
    output: fraction(option(context, "fraction", "\\frac"), term),
  };
}

function nextCell(context: PackContext, caret: number): Action {
  const closer = enclosingCloser(context.after({ to: caret }));
  return closer === undefined
    ? writing(caret, caret, " & ")
    : moving(context, caret, caret + closer);
}

/** A closer that is typed at the end of a denominator, and has no opener there, ends the fraction. */
function closeFraction(context: PackContext, caret: number): Action | undefined {
  const rest = context.after({ to: caret }, 20);
  const closer =
    rest.startsWith("}") && /(?:\\\}|[)\]$])$/.exec(context.before({ from: caret }, 2))?.[0];
  if (!closer) return undefined;
  const from = caret - closer.length;
  const { formula, place } = surroundingsOf(context.note, from);
  if (!formula || place === "math-text") return undefined;
  const tex = context.note.text.slice(formula.from, from);
  if (closer === "$") {
    const [ending = "", braces = ""] = /^(\}+)\$?/.exec(rest) ?? [];
    const isEnd = place === "inline-math" && !tex.endsWith("\\");
    return isEnd ? writing(from, caret + ending.length, `${braces}$`) : undefined;
  }
  if (!endsDenominator(tex)) return closer === "\\}" ? moving(context, from, caret) : undefined;
  const isPaired = rest.startsWith(closer, 1);
  return writing(from, caret + 1 + (isPaired ? closer.length : 0), `}${closer}`);
}

/** Enter on an empty last row removes that row and leaves the environment, as it does a list. */
function leaveRows({ note }: PackContext, caret: number): Action | undefined {
  const row = / ?\\\\\n[ \t>&]*$/.exec(note.text.slice(Math.max(0, caret - 100), caret))?.[0];
  const end = /^\n[ \t>]*\\end\{[^}\n]*\}/.exec(note.text.slice(caret, caret + 100))?.[0];
  return row && end ? writing(caret - row.length, caret + end.length, end) : undefined;
}

/** The new row starts with as many empty cells as this one. */
function nextRow(context: PackContext, caret: number): Action {
  const leaving = !followsLatexSuite(context) && leaveRows(context, caret);
  if (leaving) return leaving;
  const before = context.before({ from: caret });
  const oneLine = before.includes("\\begin{") && context.after({ to: caret }).includes("\\end{");
  const cells = /^[\s>]*(&[\s&]*)/.exec(before)?.[1] ?? "";
  return writing(caret, caret, oneLine ? " \\\\  " : ` \\\\\n${cells}`);
}

/** Goes to the line below a formula of several lines, and makes that line if there is none. */
function belowBlock(context: PackContext, caret: number, end: number): Action {
  const { text } = context.note;
  const margin = (line: string): string => /^[ \t>]*/.exec(line)?.[0] ?? "";
  const before = context.before({ from: caret });
  const lineEnd = text.lineEnd(end);
  // A snippet leaves a space for what may follow it, which is not wanted at a line's end.
  const trims = before !== margin(before) && context.after({ to: caret }).trim() === "";
  const from = trims ? caret - (before.length - before.trimEnd().length) : caret;
  const kept = text.slice(trims ? text.lineEnd(caret) : caret, lineEnd);
  if (lineEnd === text.length)
    return writing(from, lineEnd, `${kept}\n${margin(context.before({ from: end }))}`);
  const next = margin(context.after({ to: lineEnd + 1 }));
  return writing(from, lineEnd + 1 + next.length, `${kept}\n${next}`);
}

function tabOut(context: PackContext, caret: number): Action | undefined {
  const { note, options } = context;
  const { formula } = surroundingsOf(note, caret);
  if (!formula) return undefined;
  const rest = note.text.slice(caret, caret + longestFormula);
  const length = formulaEnd(rest, formula.closer);
  if (length === undefined) return undefined;
  const tex = note.text.slice(formula.from, caret + length);
  const closers = typeof options.closers === "object" ? options.closers : usualClosers;
  const closer = nextCloser(tex, caret - formula.from, closers);
  if (closer !== undefined) return moving(context, caret, formula.from + closer);
  const atEnd =
    rest
      .slice(0, length)
      .replace(/\n[ \t>]*/g, "")
      .trim() === "";
  if (!atEnd && options.leavesEarly !== true) return undefined;
  const end = caret + length + formula.closer.length;
  if (tex.includes("\n")) return belowBlock(context, caret, end);
  // Obsidian shows no inline formula that ends in a space. `\ ` is a command.
  const spaces = atEnd && !followsLatexSuite(context) && /[^\\ ]( +)$/.exec(tex.slice(-20))?.[1];
  if (!spaces) return moving(context, caret, end);
  return writing(Math.min(caret, caret + length - spaces.length), end, formula.closer);
}

export const mathLogic: Record<string, RuleLogic> = {
  "math-auto-fraction": atCaret(autoFraction),
  "math-selection-fraction": (context) => ({
    replace: ({ groups }) => fraction(option(context, "fraction", "\\frac"), groups[0]),
  }),
  "math-close-fraction": atCaret(closeFraction),
  "math-next-cell": atCaret(nextCell),
  "math-next-row": atCaret(nextRow),
  "math-tab-out": atCaret(tabOut),
};
