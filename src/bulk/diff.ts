import { type Edit, growth } from "../text/edits";

/** Whole lines of the old text, from the one at index `line`, and the lines that take their place. */
interface LineChange {
  line: number;
  removed: string[];
  added: string[];
}

const contextLines = 3;

/** Each with its ending. To `patch` and `git`, only a line feed ends a line. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** The lines that edits change. */
function lineChanges(
  lines: readonly string[],
  after: string,
  edits: readonly Edit[],
): LineChange[] {
  const changes: LineChange[] = [];
  let [line, offset, shift] = [0, 0, 0];
  const lineEnd = (): number => offset + (lines[line]?.length ?? 0);
  const passLinesBefore = (at: number): void => {
    for (; lineEnd() <= at && lines[line]?.endsWith("\n"); line++) offset = lineEnd();
  };
  for (let index = 0, edit = edits[0]; edit;) {
    passLinesBefore(edit.from);
    const [first, start] = [line, offset + shift];
    do {
      passLinesBefore(edit.to);
      shift += growth(edit);
      edit = edits[++index];
    } while (edit && edit.from <= lineEnd());
    const removed = lines.slice(first, line + 1);
    const added = linesOf(after.slice(start, lineEnd() + shift));
    changes.push(withoutCommonEnds({ line: first, removed, added }));
  }
  return changes.filter(({ removed, added }) => removed.length + added.length > 0);
}

function withoutCommonEnds({ line, removed, added }: LineChange): LineChange {
  const most = Math.min(removed.length, added.length);
  let [head, tail] = [0, 0];
  while (head < most && removed[head] === added[head]) head++;
  while (head + tail < most && removed.at(-1 - tail) === added.at(-1 - tail)) tail++;
  const middle = (lines: string[]): string[] => lines.slice(head, lines.length - tail);
  return { line: line + head, removed: middle(removed), added: middle(added) };
}

function marked(mark: string, lines: readonly string[]): string {
  const ended = (line: string): string =>
    line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`;
  return lines.map((line) => mark + ended(line)).join("");
}

/** A hunk's range of lines. An empty one is numbered by the line before it. */
function lineRange(index: number, count: number): string {
  return `${count === 0 ? index : index + 1},${count}`;
}

/** A file's name in a header: quoted as in C if it must be, and ended by a tab if it has a space. */
function headerName(name: string): string {
  const escaped = name.replace(/["\\]|[^ -~\u0080-\uffff]/g, (char) =>
    /["\\]/.test(char) ? `\\${char}` : `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}

/**
 * A unified diff that `git apply` and `patch -p1` accept, or nothing if the texts are the same.
 * It is made from the edits that lead from `before` to `after`, so it takes linear time.
 */
export function unifiedDiff(
  path: string,
  before: string,
  after: string,
  edits: readonly Edit[],
): string {
  const lines = linesOf(before);
  const changes = lineChanges(lines, after, edits);
  if (changes.length === 0) return "";
  let diff = `--- ${headerName(`a/${path}`)}\n+++ ${headerName(`b/${path}`)}\n`;
  let shift = 0;
  for (let index = 0, change = changes[0]; change;) {
    const start = Math.max(0, change.line - contextLines);
    let [end, body, grown] = [start, "", 0];
    for (; change && change.line - end <= 2 * contextLines; change = changes[++index]) {
      const { line, removed, added } = change;
      body += marked(" ", lines.slice(end, line)) + marked("-", removed) + marked("+", added);
      end = line + removed.length;
      grown += added.length - removed.length;
    }
    const context = lines.slice(end, end + contextLines);
    const count = end + context.length - start;
    diff += `@@ -${lineRange(start, count)} +${lineRange(start + shift, count + grown)} @@\n`;
    diff += body + marked(" ", context);
    shift += grown;
  }
  return diff;
}
