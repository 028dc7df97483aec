/** What makes a typing rule run, and how the interface says it. */
interface TriggerEntry {
  /** Its name in the rule editor. */
  name: string;
  /** The words that complete "Runs …". */
  when: string;
  hint: string;
  /** The rule runs unasked, so a run over existing text includes it by default. */
  automatic: boolean;
  /** The rule is a snippet whatever its own switch says: it has a meaning only at a caret. */
  snippet: boolean;
}

export const triggers = {
  "word-end": {
    name: "At word end",
    when: "at word end",
    hint: "After a space, Enter or punctuation, or when the caret moves on.",
    automatic: true,
    snippet: false,
  },
  instant: {
    name: "Instantly",
    when: "instantly",
    hint: "As soon as the last character is typed. Good for symbols such as ->.",
    automatic: true,
    snippet: false,
  },
  "on-demand": {
    name: "On Tab",
    when: "on Tab",
    hint: "Only on Tab, or by the command “Expand at the caret”. Good for snippets.",
    automatic: false,
    snippet: false,
  },
  "spare-tab": {
    name: "On Tab, after the stops",
    when: "on Tab after the stops",
    hint: "On a Tab that has nothing to expand and no stop to go to.",
    automatic: false,
    snippet: true,
  },
  selection: {
    name: "Over a selection",
    when: "over a selection",
    hint: "When the key in Find is typed over selected text, which <<selection>> writes back.",
    automatic: false,
    snippet: true,
  },
  enter: {
    name: "On Enter",
    when: "on Enter",
    hint: "In place of Enter, when Find is before the caret.",
    automatic: false,
    snippet: true,
  },
  backspace: {
    name: "On Backspace",
    when: "on Backspace",
    hint: "In place of Backspace, when Find is before the caret. Good for deleting a pair.",
    automatic: false,
    snippet: true,
  },
} as const satisfies Record<string, TriggerEntry>;

export type Trigger = keyof typeof triggers;

export const triggerKinds = Object.keys(triggers) as Trigger[];
