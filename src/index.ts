import type { Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import { editing } from "./editor/extension";
import type { EditorHost, EditorRuntime } from "./editor/host";
import { Runtime } from "./runtime/runtime";
import { fileFactsOf } from "./engine/facts";
import type { Rule } from "./rules/rule";
import type { PasteSettings, Settings, TypingSettings } from "./rules/settings";
import { ownFormat, readConversion } from "./rules/formats/stored";
import { browserPlatform } from "./worker/platform";

export { htmlToMarkdown, type HtmlToMarkdownOptions } from "./html-to-markdown";
export { type StarterPack, starterPacks } from "./rules/packs/catalog";
export type { PasteSettings, Rule, TypingSettings };

export interface LiveReplaceOptions {
  /** In the order in which they run. `{ find, replace }` replaces a whole word, typed in prose. */
  rules?: readonly Partial<Rule>[];
  /** Groups whose rules do not run. */
  disabledGroups?: readonly string[];
  typing?: Partial<TypingSettings>;
  paste?: Partial<PasteSettings>;
  /**
   * The document's name or path, such as `Voyages/Zürich.md`, for `<<file.basename>>` and a rule's
   * folders. A function is asked at each pass. Without a name, rules that need one do not run.
   */
  fileName?: string | ((view: EditorView) => string | null | undefined);
  /** Gets each message for the user, such as why a rule was paused. The default is `console.warn`. */
  onNotice?: (message: string) => void;
}

/**
 * Rewrites text as it is typed, and turns pasted HTML into Markdown. Editors that are given the same
 * extension share its workers, which start when first needed and end with the last of those editors.
 */
export function liveReplace(options: LiveReplaceOptions = {}): Extension {
  const { fileName, onNotice = (message) => console.warn(`Live Replace: ${message}`) } = options;
  const host: EditorHost = {
    notify: (message) => onNotice(message),
    noteInfo(view) {
      const path = typeof fileName === "function" ? fileName(view) : fileName;
      return { file: path ? fileFactsOf(path) : null, parseMode: "note" };
    },
  };
  const runtime = new Runtime(host, browserPlatform);
  runtime.configure(settingsOf(options, host));
  return [editing(runtime).extension, stopWithLastEditor(runtime)];
}

/** Options are checked as stored settings are: a bad rule or setting costs only itself. */
function settingsOf(
  { rules, disabledGroups, typing, paste }: LiveReplaceOptions,
  host: EditorHost,
): Settings {
  const data = {
    rules: Array.isArray(rules) ? rules.map(stated) : rules,
    disabledGroups,
    typing: stated(typing),
    paste: stated(paste),
  };
  const reading = readConversion(ownFormat, { data, notes: [], skipped: [] });
  if ("error" in reading)
    throw new TypeError(`liveReplace cannot use its options. ${reading.error}`);
  const { notes, skipped } = reading.report;
  for (const note of notes) host.notify(note);
  for (const { what, why } of skipped) host.notify(`${what} is left at the default. ${why}`);
  return reading.settings;
}

/** A field that is `undefined` takes its default, as one that is left out does. */
function stated(fields: unknown): unknown {
  if (typeof fields !== "object" || fields === null) return fields;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

function stopWithLastEditor(runtime: EditorRuntime): Extension {
  let editors = 0;
  return ViewPlugin.define(() => {
    editors++;
    return {
      destroy() {
        editors--;
        // `setState` makes the plugins anew straight after destroying them, and keeps its workers.
        queueMicrotask(() => {
          if (editors === 0) runtime.stop();
        });
      },
    };
  });
}
