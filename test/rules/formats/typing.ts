import { TestEditor, type Options } from "../../editor/test-editor";
import { imported } from "../importing";

/** What the keys make of a note, under the rules that a file imports as. */
export function typed(file: unknown, marked: string, keys: string, options?: Options) {
  return new TestEditor(imported(file).rules, marked, options).type(keys);
}
