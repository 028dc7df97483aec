import type { Edits } from "../text/edits";
import { messageOf } from "../text/error-message";
import type { Range } from "../text/ranges";
import type { Exception } from "../rules/exceptions";
import type { PasteSource, Phase, Rule, Trigger } from "../rules/rule";
import type { SkipKind } from "../markdown/skip-kinds";
import type { FileFacts, Selection } from "./facts";
import type { Forecast } from "./snippets/forecast";
import type { Keystroke } from "./snippets/keystroke";
import type { Target } from "./target";
import type { VaultNames } from "./vault-names";

/** One run of the rules over a note. */
export interface Pass {
  target: Target;
  /** Only the rules that run on this, or with `null` all of them. */
  phase: Phase | null;
  /** For a paste, what kind it is. */
  source?: PasteSource;
  /** For a paste, that the text is converted HTML and not plain text. */
  converted?: boolean;
  /** The names of the vault’s notes, if a rule reads them. */
  vault?: VaultNames;
  file: FileFacts | null;
  selection?: Selection;
  /** The frontmatter, when the text is not the whole note and so cannot show it. */
  yaml?: string;
  /** The key that the pass is for. Without one, snippets do not fire at the carets. */
  keystroke?: Keystroke;
  /** The clipboard's text, once an earlier try has asked for it. */
  clipboard?: string;
  /** Lists every match with what became of it. */
  explain?: boolean;
  /** Tries each rule on the text as it is, even where the note or the rule's folders rule it out. Makes no edits. */
  separately?: boolean;
}

/** A place for the caret. Stops of one `order` are visited together. */
export interface Stop extends Range {
  order: number;
}

/** What one rule did in a pass. */
export interface Firing {
  rule: string;
  count: number;
  /** The first few replacements, cut short where they are long, each with the exception that would stop it. */
  samples: { before: string; after: string; exception: Exception }[];
}

export interface PassFault {
  rule: string;
  /** A sentence that says what went wrong. */
  cause: string;
  /** The rule must not be run again as it is. */
  pause: boolean;
}

/** A match, in the text as its rule saw it, and what became of it. */
export interface Explained extends Range {
  rule: string;
  outcome: "replaced" | "declined" | "unchanged" | "exception" | "elsewhere" | SkipKind;
  /** What the rule wrote, or would have written but for an exception. */
  output?: string;
  /** The replacement that an exception stopped. */
  correction?: Exception;
}

export interface Outcome {
  edits: Edits;
  /** The edits only put back what was typed. No rule has run, so the pass is to be asked for again. */
  restores?: true;
  /** For each output that places the caret, its stops in the text after the edits. */
  stops: Stop[][];
  firings: Firing[];
  faults: PassFault[];
  logs: { rule: string; line: string }[];
  explained: Explained[];
  /** The trigger of the snippet that fired, if one did. */
  expanded?: Trigger;
  /** A rule would have written the clipboard's text. The pass is to be run again with it. */
  needsClipboard?: boolean;
  /** What the next key would do, if it completes a snippet. */
  forecasts?: Forecast[];
}

export function emptyOutcome(): Outcome {
  return { edits: [], stops: [], firings: [], faults: [], logs: [], explained: [] };
}

/** Thrown for a fault after which the rule is paused. */
export class FatalFault extends Error {}

/** The fault for an error that a rule's run threw. */
export function faultOf({ id }: Rule, error: unknown): PassFault {
  return { rule: id, cause: messageOf(error), pause: error instanceof FatalFault };
}
