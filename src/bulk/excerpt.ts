import type { Edit } from "../text/edits";

export interface ExcerptPart {
  kind: "kept" | "removed" | "added";
  text: string;
  /** The edit that removes or adds it. */
  edit?: Edit;
}

/** A part of a line, with the changes in it. */
export interface Excerpt {
  /** From 1. */
  line: number;
  pieces: ExcerptPart[];
  /** How many edits it shows. */
  edits: number;
}

const context = 40;
const mostEdits = 8;

/** Cuts between characters, and keeps an ellipsis where it cut. */
function head(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/\p{Surrogate}$/u, "")}…` : text;
}

function tail(text: string, length: number): string {
  return text.length > length
    ? `…${text.slice(text.length - length).replace(/^\p{Surrogate}/u, "")}`
    : text;
}

/** Shows each edit in its line, in order. Edits that are near each other share an excerpt. */
export function* excerpts(text: string, edits: readonly Edit[]): Generator<Excerpt, void> {
  let line = 1;
  let lineEnd = text.indexOf("\n");
  let open: Excerpt | undefined;
  for (const [index, edit] of edits.entries()) {
    const { from, to, insert } = edit;
    if (!open) {
      for (; lineEnd >= 0 && lineEnd < from; lineEnd = text.indexOf("\n", lineEnd + 1)) line++;
      const around = text.slice(Math.max(0, from - context - 1), from);
      const lead = around.slice(around.lastIndexOf("\n") + 1);
      const kept = tail(lead, Math.min(context, from - (edits[index - 1]?.to ?? 0)));
      open = { line, pieces: [{ kind: "kept", text: kept }], edits: 0 };
    }
    open.pieces.push(
      { kind: "removed", text: text.slice(from, to), edit },
      { kind: "added", text: insert, edit },
    );
    open.edits++;

    const [rest = ""] = text.slice(to, to + 2 * context).split("\n", 1);
    const gap = (edits[index + 1]?.from ?? Infinity) - to;
    if (gap <= rest.length && open.edits < mostEdits) {
      open.pieces.push({ kind: "kept", text: rest.slice(0, gap) });
    } else {
      open.pieces.push({ kind: "kept", text: head(rest, Math.min(gap, context)) });
      yield { ...open, pieces: open.pieces.filter((piece) => piece.text !== "") };
      open = undefined;
    }
  }
}
