import type { Importer, ImporterSummary } from "./importer";
import { convertEasyTyping, isEasyTyping } from "./importers/easy-typing";
import { convertEspanso, isEspanso } from "./importers/espanso";
import { convertStored, isAutoReplacer, isCopymarky, isStored } from "./importers/stored-data";
import { convertWordList } from "./importers/word-list";
import { ownFormat } from "./stored";

/** Every format that can be imported. The first to recognise a file reads it. */
export const importers: Importer[] = [
  {
    label: "Easy Typing",
    plugin: { id: "easy-typing-obsidian", files: ["user-rules.json", "data.json"] },
    recognizes: isEasyTyping,
    convert: convertEasyTyping,
  },
  { label: "Espanso", recognizes: isEspanso, extensions: ["yml", "yaml"], convert: convertEspanso },
  {
    label: "Auto Replacer",
    plugin: { id: "auto-replacer", files: ["data.json"] },
    recognizes: isAutoReplacer,
    convert: convertStored,
    hasIds: true,
  },
  { label: "Copymarky", recognizes: isCopymarky, convert: convertStored, hasIds: true },
  {
    label: ownFormat,
    recognizes: isStored,
    extensions: ["json"],
    convert: convertStored,
    hasIds: true,
  },
];

/** Reads what no importer claims, by content or by name. */
export const wordList: Importer = {
  label: "Word list",
  recognizes: () => true,
  convert: convertWordList,
};

export function importerSummaries(): ImporterSummary[] {
  return importers.map(({ label, plugin }) => ({ label, plugin }));
}
