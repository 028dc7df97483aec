import {
  Annotation,
  type ChangeDesc,
  type EditorState,
  StateField,
  type Transaction,
} from "@codemirror/state";
import type { Firing } from "../../engine/pass";
import { changesOnlyCase, type Exception } from "../../rules/exceptions";
import type { Range } from "../../text/ranges";

/** A replacement that typing rules made in an editor. Its range follows later edits. */
export interface Correction extends Range {
  typed: string;
  written: string;
  /** The ids of the rules that had a part in it, in order. */
  rules: string[];
  /** What would stop it. The activity log holds this same object, and so can find the correction. */
  exception: Exception;
}

/** Marks a transaction as the result of a pass, in which these rules fired. With none, it puts back typed text. */
export const firedRules = Annotation.define<readonly Firing[]>();

const mostCorrections = 200;

type Sample = Firing["samples"][number];

/** The replacements that led from `typed` to `written`. A pass can make several, anywhere. */
function samplesBehind(typed: string, written: string, samples: readonly Sample[]): Sample[] {
  const whole = samples.find(({ before, after }) => before === typed && after === written);
  if (whole) return [whole];
  const chain: Sample[] = [];
  let text = typed;
  for (const sample of samples) {
    const { before, after } = sample;
    if (text === written || !(before ? text.includes(before) : text === "")) continue;
    chain.push(sample);
    text = text.replace(before, () => after);
  }
  return chain.length > 0 ? chain : samples.slice(0, 1);
}

function correctionsIn(tr: Transaction): Correction[] {
  const samples = tr.annotation(firedRules)?.flatMap((firing) => firing.samples) ?? [];
  const made: Correction[] = [];
  if (samples.length === 0) return made;
  tr.changes.iterChanges((oldFrom, oldTo, from, to, inserted) => {
    if (made.length >= mostCorrections) return;
    const [typed, written] = [tr.startState.sliceDoc(oldFrom, oldTo), inserted.toString()];
    const steps = samplesBehind(typed, written, samples).map(({ exception }) => exception);
    // When `teh` becomes `The`, it is the spelling that the user objects to.
    const exception = steps.find((step) => !changesOnlyCase(step)) ?? steps[0];
    const rules = [...new Set(steps.map(({ rule }) => rule))];
    if (exception && typed !== written) made.push({ from, to, typed, written, rules, exception });
  });
  return made;
}

/** Text typed at either end is no part of the correction. */
function mapCorrection(correction: Correction, changes: ChangeDesc): Correction {
  const to = changes.mapPos(correction.to, -1);
  const from = Math.min(to, changes.mapPos(correction.from, 1));
  return from === correction.from && to === correction.to
    ? correction
    : { ...correction, from, to };
}

/** The latest corrections in an editor, oldest first, whether or not they are still in its text. */
export const correctionsField = StateField.define<readonly Correction[]>({
  create: () => [],
  update(corrections, tr) {
    if (!tr.docChanged) return corrections;
    const mapped = corrections.map((correction) => mapCorrection(correction, tr.changes));
    const kept =
      tr.annotation(firedRules)?.length === 0
        ? mapped.filter(
            (one, index) =>
              !isIntact(corrections[index] ?? one, tr.startState) ||
              tr.newDoc.sliceString(one.from, one.to) !== one.typed,
          )
        : mapped;
    return kept.concat(correctionsIn(tr)).slice(-mostCorrections);
  },
});

export function correctionsOf(state: EditorState): readonly Correction[] {
  return state.field(correctionsField, false) ?? [];
}

/** Whether the text is still as the rules wrote it. */
export function isIntact({ from, to, written }: Correction, state: EditorState): boolean {
  return to - from === written.length && state.sliceDoc(from, to) === written;
}

/** The intact corrections that overlap a range, or for an empty one touch it. The latest is first. */
export function correctionsAt(state: EditorState, { from, to }: Range): Correction[] {
  const slack = from === to ? 1 : 0;
  return correctionsOf(state)
    .filter((one) => one.from < to + slack && one.to > from - slack && isIntact(one, state))
    .reverse();
}

/** For a closing quote, the correction that made the opening one, so that no odd quote is left. */
export function openingQuoteOf(closing: Correction, state: EditorState): Correction | undefined {
  const opens = ({ from }: Correction): boolean =>
    /^$|[\s\p{Ps}\p{Pi}\p{Pd}*_]/u.test(state.sliceDoc(Math.max(0, from - 1), from));
  if (!/^["']$/.test(closing.exception.text) || opens(closing)) return undefined;
  const line = state.doc.lineAt(closing.from);
  const earlier = correctionsAt(state, { from: line.from, to: closing.from }).filter(
    ({ exception }) => exception.text === closing.exception.text,
  );
  const inWord = ({ to }: Correction): boolean => /\p{L}/u.test(state.sliceDoc(to, to + 1));
  if (inWord(closing)) return undefined;
  const nearest = earlier.find((one) => opens(one) || !inWord(one));
  return nearest && opens(nearest) ? nearest : undefined;
}
