import type { Edit } from "../text/edits";

// A note's raw text is its file's, byte-order mark and line endings included. Its plain text is what
// editors and the engine see. Edits always count in the plain text.

const byteOrderMark = "\ufeff";

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export function plain(raw: string): string {
  return withLineFeeds(raw.startsWith(byteOrderMark) ? raw.slice(1) : raw);
}

/** Turns plain offsets, given in rising order, into raw ones. */
function locator(raw: string): (offset: number) => number {
  let shift = raw.startsWith(byteOrderMark) ? 1 : 0;
  let pair = raw.indexOf("\r\n");
  return (offset) => {
    for (; pair >= 0 && pair < offset + shift; pair = raw.indexOf("\r\n", pair + 2)) shift++;
    return offset + shift;
  };
}

/** Gives the ending of the line at each raw offset, in rising order. The last line borrows the one above. */
function endingFinder(raw: string): (offset: number) => string {
  const endings = raw.matchAll(/\r\n?|\n/g);
  let ending = "\n";
  let at = -1;
  return (offset) => {
    while (at < offset) {
      const next = endings.next().value;
      ending = next?.[0] ?? ending;
      at = next?.index ?? Infinity;
    }
    return ending;
  };
}

/**
 * Makes the edits in a raw text, and leaves all else as it is. New lines end like the line that they
 * are put in. `undo` is for `restore`: its inserts are raw.
 */
export function rewrite(raw: string, edits: readonly Edit[]): { raw: string; undo: Edit[] } {
  const locate = locator(raw);
  const endingAt = endingFinder(raw);
  const parts: string[] = [];
  let done = 0;
  let grown = 0;
  let afterReturn = false;
  const write = (text: string): void => {
    // A lone CR and an LF that an edit brings together would be read as one line break.
    parts.push(afterReturn && text.startsWith("\n") ? `\r${text}` : text);
    if (text) afterReturn = text.endsWith("\r");
  };

  const undo = edits.map(({ from, to, insert }, index): Edit => {
    const start = locate(from);
    write(raw.slice(done, start));
    write(insert.includes("\n") ? insert.replaceAll("\n", endingAt(start)) : insert);
    done = locate(to);
    const undone = { from: from + grown, to: from + grown + insert.length };
    grown += insert.length - (to - from);
    if (afterReturn && raw[done] === "\n" && edits[index + 1]?.from !== to) {
      write("\n");
      done++;
      undone.to++;
    }
    return { ...undone, insert: raw.slice(start, done) };
  });
  return { raw: parts.join("") + raw.slice(done), undo };
}

/** Takes back a `rewrite`. */
export function restore(raw: string, undo: readonly Edit[]): string {
  const locate = locator(raw);
  let done = 0;
  const parts = undo.map(({ from, to, insert }) => {
    const part = raw.slice(done, locate(from)) + insert;
    done = locate(to);
    return part;
  });
  return parts.join("") + raw.slice(done);
}

/** The edits that a `rewrite` made, counted in the raw text before it. `raw` and `undo` are its results. */
export function rawEdits(raw: string, undo: readonly Edit[]): Edit[] {
  const locate = locator(raw);
  let shift = 0;
  return undo.map(({ from, to, insert: removed }) => {
    const [start, end] = [locate(from), locate(to)];
    const edit = { from: start - shift, to: start - shift + removed.length };
    shift += end - start - removed.length;
    return { ...edit, insert: raw.slice(start, end) };
  });
}

/** Tells one text from another without keeping either: the length, and two 32-bit hashes. */
export function fingerprint(text: string): string {
  let first = 0x811c9dc5;
  let second = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    first = Math.imul(first ^ unit, 0x01000193);
    second = Math.imul(second + unit, 0x5bd1e995);
    second ^= second >>> 15;
  }
  return [text.length, first >>> 0, second >>> 0].map((part) => part.toString(36)).join("-");
}
