import { isolateHistory } from "@codemirror/commands";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import {
  addException,
  type Exception,
  exceptionKey,
  exceptionProblem,
  exceptionsTo,
  longestException,
  removeExceptionsTo,
} from "../../rules/exceptions";
import { quoted } from "../../text/quoted";
import { splitPlaceholders } from "../../rules/placeholders";
import { type Rule, ruleLabel } from "../../rules/rule";
import { triggers } from "../../rules/triggers";
import { enabledRules, type Settings } from "../../rules/settings";
import { addPersonalEntry, entryFor, inCaseOf, personalList } from "../../runtime/personal-list";
import type { Edit } from "../../text/edits";
import type { Range } from "../../text/ranges";
import type { Editing } from "../extension";
import type { EditorRuntime } from "../host";
import { revertEvent } from "../typing/revert";
import { rewriteEvent } from "../typing/step";
import { wordAtCaret } from "./caret-text";
import {
  type Correction,
  correctionsAt,
  correctionsField,
  correctionsOf,
  isIntact,
  openingQuoteOf,
} from "./corrections";
import { RevertCounter } from "./revert-counter";

/** What teaching needs of the app around it. */
export interface TeachingHost {
  /** Changes the stored settings. */
  update(change: (settings: Settings) => Settings): void;
  /** Shows a message with a button. */
  offer(message: string, button: string, run: () => void): void;
}

/** A word in an editor, and what the user typed there before any rule changed it. */
export interface TypedWord extends Range {
  typed: string;
}

/** Lets the user add a correction, or stop one, from where they are writing. */
export class Teaching {
  readonly extension: Extension = [
    correctionsField,
    EditorView.updateListener.of((update) => this.follow(update)),
  ];
  /** The last correction in each note. A table cell's editor is gone once the caret has left it. */
  private readonly latest = new Map<string | undefined, Exception | undefined>();
  private readonly reverts = new RevertCounter();

  constructor(
    private readonly runtime: EditorRuntime,
    private readonly editing: Editing,
    private readonly host: TeachingHost,
  ) {}

  /** The correction at the caret, or else the last one in the note. */
  correctionFor(view: EditorView): Exception | undefined {
    const [atCaret] = correctionsAt(view.state, view.state.selection.main);
    return atCaret?.exception ?? this.latest.get(this.pathOf(view));
  }

  stopCorrecting(view: EditorView): void {
    this.editing.afterPasses(view, () => {
      const exception = this.correctionFor(view);
      if (exception) this.stop(exception);
      else this.runtime.host.notify("Nothing has been corrected in this note yet.");
    });
  }

  /** Adds an exception, and takes its correction back if an open editor still has it. */
  stop(exception: Exception): void {
    const { host, settings } = this.runtime;
    const isNew = exceptionsTo(exception, settings.exceptions).length === 0;
    const problem = isNew && exceptionProblem(exception, settings.exceptions);
    const found = this.find(exception);
    const opening = found && openingQuoteOf(found.correction, found.view.state);
    const parts = opening ? [opening.exception, exception] : [exception];
    const takenBack = found && swap(found.view, parts, "typed");
    const text = quoted(exception.text);
    if (problem) return host.notify(`No exception is added for ${text}. ${problem}`);
    if (!isNew) return host.notify(`There is already an exception for ${text}.`);
    this.host.update(addException(this.toStore(exception)));
    const leftAlone = takenBack ? "" : " The note is left as it is.";
    this.host.offer(`From now on, ${text} stays as you type it.${leftAlone}`, "Undo", () => {
      this.host.update(removeExceptionsTo(exception));
      if (found) swap(found.view, parts, "written");
    });
  }

  /** The editor that still has a correction, and where. */
  find(exception: Exception): { view: EditorView; correction: Correction } | undefined {
    const held = ({ state }: EditorView): Correction | undefined =>
      correctionsOf(state).find((one) => one.exception === exception);
    const view = this.editing.findView((candidate) => held(candidate) !== undefined);
    const correction = view && held(view);
    return correction && { view, correction };
  }

  /** Puts the caret at a correction, if an editor still has it, and gives that editor. */
  goTo(exception: Exception): EditorView | undefined {
    const found = this.find(exception);
    if (!found) return undefined;
    const { from, to } = found.correction;
    const isWord = !/\s/.test(found.view.state.sliceDoc(from, to));
    found.view.dispatch({
      selection: { anchor: isWord ? to : from, head: to },
      scrollIntoView: true,
    });
    return found.view;
  }

  /** The word for “Always correct”. If a rule has changed it, the typed spelling is the one to learn. */
  wordFor({ state }: EditorView): TypedWord | undefined {
    const word = wordAtCaret(state);
    if (!word || word.to - word.from > longestException) return undefined;
    const typed = asTyped(word, state);
    return typed.includes("\n") ? undefined : { ...word, typed };
  }

  /** Adds a pair to the personal list, and mends the word at the caret if it is that one. */
  alwaysCorrect(typed: string, replacement: string, view?: EditorView): void {
    const atCaret = view && this.wordFor(view);
    const word = atCaret && exceptionKey(atCaret.typed) === exceptionKey(typed) && atCaret;
    const before = word ? view.state.sliceDoc(Math.max(0, word.from - 40), word.from) : "";
    const entry = entryFor(typed, replacement, before);
    if (word) {
      const shown = view.state.sliceDoc(word.from, word.to);
      const insert = shown === entry[0] ? entry[1] : inCaseOf(shown, entry[1]);
      rewrite(view, [{ from: word.from, to: word.to, insert }]);
    }
    this.host.update(addPersonalEntry(entry));
    const { settings, host } = this.runtime;
    const list = personalList(settings);
    const [from, to] = [typed, replacement].map(quoted);
    if (!list || enabledRules(settings).includes(list))
      host.notify(`From now on, ${from} becomes ${to}.`);
    else host.notify(`It is added to ${quoted(ruleLabel(list))}, but that list is switched off.`);
  }

  /** What was on the clipboard, which may be a password, must not reach the settings file. */
  private toStore(exception: Exception): Exception {
    const rule = this.ruleOf(exception);
    const templates = rule?.replaceAs === "template" ? [rule.replace, ...rule.words.flat()] : [];
    const isClipboard = (name: string): boolean => name === "clipboard";
    const pastes = templates.some((text) =>
      splitPlaceholders(text, isClipboard).some((part) => typeof part !== "string"),
    );
    return pastes ? { ...exception, replacement: "…" } : exception;
  }

  private ruleOf(exception: Exception): Rule | undefined {
    return this.runtime.rules.find(({ id }) => id === exception.rule);
  }

  private pathOf(view: EditorView): string | undefined {
    return this.runtime.host.noteInfo(view).file?.path;
  }

  private follow({ view, transactions }: ViewUpdate): void {
    for (const tr of transactions) {
      if (!tr.docChanged) continue;
      const now = correctionsOf(tr.state).at(-1);
      const before = correctionsOf(tr.startState).at(-1);
      if (now?.exception !== before?.exception) this.latest.set(this.pathOf(view), now?.exception);
      // Only the last one counts: undoing a whole paragraph objects to none of its corrections.
      const byUser = tr.isUserEvent("undo") || tr.isUserEvent(revertEvent);
      if (!byUser || !now || !before || !isIntact(before, tr.startState)) continue;
      if (tr.state.sliceDoc(now.from, now.to) === now.typed) this.reverted(now.exception);
    }
  }

  private reverted(exception: Exception): void {
    const { exceptions } = this.runtime.settings;
    const rule = this.ruleOf(exception);
    // Undoing what one has asked for with Tab is no complaint about the rule.
    if (!rule || !triggers[rule.trigger].automatic) return;
    if (!this.reverts.isSecond(exception) || exceptionProblem(exception, exceptions)) return;
    if (exceptionsTo(exception, exceptions).length > 0) return;
    const message = `You have taken back the correction of ${quoted(exception.text)} twice.`;
    this.host.offer(message, "Stop correcting it", () => this.stop(exception));
  }
}

/** Shows one side of some corrections, where the other is still there. Says whether all now show it. */
function swap(view: EditorView, which: readonly Exception[], side: "typed" | "written"): boolean {
  const { state } = view;
  const shows = (one: Correction, shown: typeof side): boolean =>
    state.sliceDoc(one.from, one.to) === one[shown];
  const wanted = correctionsOf(state).filter((one) => which.includes(one.exception));
  const edits = wanted
    .filter((one) => shows(one, side === "typed" ? "written" : "typed"))
    .map((one) => ({ from: one.from, to: one.to, insert: one[side] }));
  return edits.length > 0 ? rewrite(view, edits) : wanted.some((one) => shows(one, side));
}

/** A range's text, with the corrections that lie in it undone. */
function asTyped(range: Range, state: EditorState): string {
  const inside = correctionsAt(state, range).filter(
    ({ from, to }) => range.from <= from && to <= range.to,
  );
  let typed = "";
  let done = range.from;
  for (const correction of inside.sort((a, b) => a.from - b.from)) {
    if (correction.from < done) continue;
    typed += state.sliceDoc(done, correction.from) + correction.typed;
    done = correction.to;
  }
  return typed + state.sliceDoc(done, range.to);
}

/** Makes edits as one undo step that no rule acts on. Says whether the editor allows edits. */
export function rewrite(view: EditorView, changes: Edit[]): boolean {
  if (view.state.readOnly) return false;
  const changeSet = view.state.changes(changes);
  const { main } = view.state.selection;
  const inside = changes.find(
    ({ from, to }) => from <= main.from && main.to <= to && from < main.to,
  );
  view.dispatch({
    changes: changeSet,
    selection: inside && { anchor: changeSet.mapPos(inside.to, 1) },
    userEvent: rewriteEvent,
    annotations: isolateHistory.of("full"),
  });
  return true;
}
