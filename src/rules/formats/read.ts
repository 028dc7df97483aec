import { messageOf } from "../../text/error-message";
import { mostExceptions } from "../exceptions";
import { type Rule, ruleLabel } from "../rule";
import { ruleProblems } from "../validate";
import type { Imported, ImportFailure, ImportFile, ImportJob } from "./imported";
import type { ImportSource, ScriptRunner } from "./importer";
import { importers, wordList } from "./importers";
import { openFile } from "./open-file";
import { ownFormat, readConversion } from "./stored";

/** What an import can use besides the file. */
interface ImportContext extends Pick<ImportJob, "included"> {
  sandbox?: ScriptRunner;
}

/** Reads a file, or pasted text, in any format that we know. Never throws. */
export function readImport(
  input: Uint8Array | string,
  fileName = "",
  context: ImportContext = {},
): Imported | ImportFailure {
  try {
    return readFile({ input, fileName }, context);
  } catch (error) {
    // A value of many megabytes can exhaust the stack of the regex engine.
    return { error: `It could not be read: ${messageOf(error)}.` };
  }
}

function readFile(
  file: ImportFile,
  { sandbox, included = {} }: ImportContext,
): Imported | ImportFailure {
  const archivedNames = importers.flatMap(({ inArchive }) => inArchive ?? []);
  const opened = openFile(file, archivedNames);
  if ("error" in opened) return opened;
  if (!opened.text.trim()) return { error: "It is empty." };

  const supplied = new Map(Object.entries(included));
  const paths = new Set<string>();
  const remarks = [...opened.notes];
  const include = (path: string): ImportSource[] => {
    paths.add(path);
    return (supplied.get(path) ?? []).flatMap((other) => {
      const result = openFile(other, archivedNames);
      if (!("error" in result)) return { ...result, sandbox, include };
      remarks.push(`“${other.fileName}” was not read. ${result.error}`);
      return [];
    });
  };
  const source = { ...opened, sandbox, include };
  const importer =
    importers.find((candidate) => candidate.recognizes(source)) ??
    importers.find(({ extensions }) => extensions?.includes(source.extension)) ??
    wordList;
  const converted = importer.convert(source);
  const reading = "data" in converted ? readConversion(importer.label, converted) : converted;
  const refersTo = [...paths];
  if ("error" in reading) {
    const error = [reading.error, ...remarks].join(" ");
    return refersTo.length > 0 ? { error, refersTo } : { error };
  }

  const { rules, disabledGroups, exceptions, ruleFiles } = reading.settings;
  if (exceptions.length > mostExceptions)
    return {
      error: `It holds over ${mostExceptions.toLocaleString("en")} exceptions, which is the limit.`,
    };
  const notes = [
    ...remarks,
    ...(reading.newer
      ? [`A newer version of ${ownFormat} wrote it, so some rules may not work.`]
      : []),
    ...reading.report.notes,
    ...ruleFiles.map(
      ({ path }) => `It links the rule file “${path}”. Link or import that by itself.`,
    ),
    ...rules.flatMap(problemNotes),
  ];
  const hasIds = importer.hasIds ?? false;
  const changes = reading.stated;
  return { ...reading.report, notes, rules, disabledGroups, exceptions, changes, hasIds, refersTo };
}

function problemNotes(rule: Rule): string[] {
  const [problem] = ruleProblems(rule);
  return problem
    ? [`“${ruleLabel(rule)}” is kept, but cannot run until it is mended. ${problem.message}`]
    : [];
}
