import { type Fields, isFields, isList } from "../../fields";
import { convertAutoReplacer, isAutoReplacerRule } from "../auto-replacer";
import { convertCopymarky } from "../copymarky";
import { readJson, startsLikeJson } from "../syntax/json";
import type { ImportSource } from "../importer";
import type { Failure } from "../report";
import { readData, type StoredData } from "../stored";

/** JSON as `data.json` would hold it. Rules may also come bare: in a list, or one alone. */
function asData(json: unknown): Fields {
  if (isList(json)) return { rules: json };
  if (!isFields(json)) return {};
  const isRule = "find" in json || "words" in json || isAutoReplacerRule(json);
  return isRule && !("rules" in json) ? { rules: [json] } : json;
}

export function isAutoReplacer({ json }: ImportSource): boolean {
  const data = asData(json);
  return !("version" in data) && convertAutoReplacer(data) !== null;
}

export function isCopymarky({ json }: ImportSource): boolean {
  const data = asData(json);
  return !("version" in data || "rules" in data) && convertCopymarky(data) !== null;
}

/** Any other JSON, and text that starts as JSON does, so that its fault is named. */
export function isStored({ json, text }: ImportSource): boolean {
  if (isFields(json) || (isList(json) && json.some(isFields))) return true;
  return startsLikeJson(text);
}

/** Reads the formats that also open as `data.json`: ours, Auto Replacer's and Copymarky's. */
export function convertStored({ json, text }: ImportSource): StoredData | Failure {
  const parsed = json === undefined ? readJson(text) : { value: json };
  if ("error" in parsed) return parsed;
  const { value } = parsed;
  const holdsRules = isFields(value) || (isList(value) && value.some(isFields));
  return readData(holdsRules ? asData(value) : value);
}
