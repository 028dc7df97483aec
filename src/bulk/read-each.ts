import type { Content, NoteStore } from "./notes";
import { type NoteProblem, problemOf, readNote } from "./run";

/** Notes are read this far ahead, so that the work on them does not wait for the disk. */
const readAhead = 8;

/** Each note's content, or why it cannot be read, in order. */
export async function* readEach(
  paths: readonly string[],
  notes: Pick<NoteStore, "read">,
): AsyncGenerator<[path: string, content: Content | NoteProblem]> {
  const read = (path: string): Promise<Content | NoteProblem> =>
    readNote(notes, path).catch((error) => problemOf(path, error, "read"));
  const reads = paths.slice(0, readAhead).map(read);
  for (const [index, path] of paths.entries()) {
    const content = await (reads.shift() ?? read(path));
    const next = paths[index + readAhead];
    if (next !== undefined) reads.push(read(next));
    yield [path, content];
  }
}
