import { isFields, isList, isText, show } from "../../fields";
import { commandRegex, runsOnCommand } from "../command-regex";
import type { ImportSource } from "../importer";
import { attempt, type Conversion, type Failure, type Skipped, Unsupported } from "../report";

export function isLinter({ json }: ImportSource): boolean {
  return isFields(json) && ("customRegexes" in json || "ruleConfigs" in json);
}

/** Reads the custom regexes in Linter's `data.json`. */
export function convertLinter({ json }: ImportSource): Conversion | Failure {
  const entries = isFields(json) ? (json.customRegexes ?? []) : [];
  if (!isList(entries)) return { error: `Its “customRegexes” are ${show(entries)}, not a list.` };
  const skipped: Skipped[] = [];
  const rules = entries.flatMap((entry, index) =>
    attempt(`Custom regex ${index + 1}`, skipped, () => {
      const { label, find, replace, flags = "", enabled } = isFields(entry) ? entry : { find: "" };
      if (!isText(find) || !find) throw new Unsupported("It has nothing to find.");
      if (!isText(replace) || !isText(flags)) throw new Unsupported("It has no replacement.");
      const text = replace.replaceAll("\\n", "\n").replaceAll("\\t", "\t");
      const name = (isText(label) && label) || find;
      return {
        ...commandRegex(find, flags, text),
        name,
        group: "Linter",
        enabled: enabled !== false,
      };
    }),
  );
  const notes = [
    "Only Linter’s custom regexes are imported. They also run between its “linter-disable” comments.",
    runsOnCommand,
  ];
  return { data: { rules }, notes, skipped };
}
