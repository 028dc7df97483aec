import type { Importer, ImporterSummary } from "./importer";
import { convertAppleList, isAppleList } from "./importers/apple";
import { convertAutoHotkey, isAutoHotkey } from "./importers/autohotkey";
import { convertMisspellingList, isMisspellingList } from "./importers/codespell";
import { convertEasyTyping, isEasyTyping } from "./importers/easy-typing";
import { convertEspanso, isEspanso } from "./importers/espanso";
import { convertGboard, isGboard } from "./importers/gboard";
import { convertLatexSuite, isLatexSuite } from "./importers/latex-suite";
import { convertLibreOfficeList, isLibreOfficeList } from "./importers/libreoffice";
import { convertLinter, isLinter } from "./importers/linter";
import { convertRegexPipeline, isRegexPipeline } from "./importers/regex-pipeline";
import { convertSmartTypography, isSmartTypography } from "./importers/smart-typography";
import { convertStored, isAutoReplacer, isCopymarky, isStored } from "./importers/stored-data";
import { convertTextSnippets, isTextSnippets } from "./importers/text-snippets";
import { convertTextExpander, isTextExpander } from "./importers/textexpander";
import { convertTypingTransformer, isTypingTransformer } from "./importers/typing-transformer";
import { convertWordList } from "./importers/word-list";
import { ownFormat } from "./stored";

/** Every format that can be imported. The first to recognise a file reads it. */
export const importers: Importer[] = [
  {
    label: "Latex Suite",
    plugin: { id: "obsidian-latex-suite", files: ["data.json"] },
    recognizes: isLatexSuite,
    convert: convertLatexSuite,
  },
  {
    label: "Easy Typing",
    plugin: { id: "easy-typing-obsidian", files: ["data.json", "user-rules.json"] },
    recognizes: isEasyTyping,
    convert: convertEasyTyping,
  },
  {
    label: "Typing Transformer",
    plugin: { id: "typing-transformer-obsidian", files: ["data.json"] },
    recognizes: isTypingTransformer,
    convert: convertTypingTransformer,
  },
  {
    label: "Smart Typography",
    plugin: { id: "obsidian-smart-typography", files: ["data.json"] },
    recognizes: isSmartTypography,
    convert: convertSmartTypography,
  },
  {
    label: "Linter",
    plugin: { id: "obsidian-linter", files: ["data.json"], onCommandOnly: true },
    recognizes: isLinter,
    convert: convertLinter,
  },
  { label: "Apple text replacements", recognizes: isAppleList, convert: convertAppleList },
  {
    label: "LibreOffice",
    recognizes: isLibreOfficeList,
    inArchive: "DocumentList.xml",
    convert: convertLibreOfficeList,
  },
  { label: "Gboard", recognizes: isGboard, inArchive: "dictionary.txt", convert: convertGboard },
  { label: "Espanso", recognizes: isEspanso, extensions: ["yml", "yaml"], convert: convertEspanso },
  { label: "TextExpander", recognizes: isTextExpander, convert: convertTextExpander },
  {
    label: "Regex Pipeline",
    plugin: {
      id: "obsidian-regex-pipeline",
      files: ["../../regex-rulesets/index.txt", "/regex-rulesets/index.txt"],
      onCommandOnly: true,
    },
    recognizes: isRegexPipeline,
    convert: convertRegexPipeline,
  },
  {
    label: "AutoHotkey",
    recognizes: isAutoHotkey,
    extensions: ["ahk", "ah2", "ahk2"],
    convert: convertAutoHotkey,
  },
  {
    label: "Text Snippets",
    plugin: { id: "text-snippets-obsidian", files: ["data.json"] },
    recognizes: isTextSnippets,
    convert: convertTextSnippets,
  },
  { label: "codespell", recognizes: isMisspellingList, convert: convertMisspellingList },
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
