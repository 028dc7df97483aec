import { firstIndex } from "./binary-search";
import type { Edits } from "./edits";

/** Both count from 0, as in Obsidian's editor. */
export interface Position {
  line: number;
  ch: number;
}

const chunkSize = 16_384;

class Chunk {
  private counted: number | undefined;

  constructor(readonly text: string) {}

  get breaks(): number {
    return (this.counted ??= countBreaks(this.text));
  }
}

function countBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

function pushChunks(chunks: Chunk[], text: string): void {
  // Equal parts, so that typing into a full chunk does not shed a sliver with every key.
  const size = Math.ceil(text.length / Math.ceil(text.length / chunkSize));
  for (let at = 0; at < text.length; at += size) chunks.push(new Chunk(text.slice(at, at + size)));
}

/**
 * Immutable text with `\n` line breaks, kept in chunks so that an edit copies one chunk and not the
 * note. CodeMirror's own `Text` belongs to the host, and is out of a worker's reach.
 */
export class NoteText {
  readonly length: number = 0;
  private readonly starts: number[] = [];
  /** The chunk last asked for, which is nearly always the next one asked for. */
  private recent = 0;

  private constructor(private readonly chunks: readonly Chunk[]) {
    for (const chunk of chunks) {
      this.starts.push(this.length);
      this.length += chunk.text.length;
    }
  }

  static of(text: string): NoteText {
    const chunks: Chunk[] = [];
    pushChunks(chunks, text);
    return new NoteText(chunks);
  }

  slice(from: number, to: number = this.length): string {
    let text = "";
    for (let index = this.chunkAt(from); this.start(index) < Math.min(to, this.length); index++) {
      const start = this.start(index);
      text += this.chunk(index).slice(Math.max(0, from - start), to - start);
    }
    return text;
  }

  apply(edits: Edits): NoteText {
    const chunks: Chunk[] = [];
    // The chunks before `kept` are done with, but for the `text` so far of the last that were edited.
    let kept = 0;
    let done = 0;
    let text = "";
    for (const { from, to, insert } of edits) {
      const first = this.chunkAt(from);
      if (first >= kept) {
        pushChunks(chunks, text + this.slice(done, this.start(kept)));
        chunks.push(...this.chunks.slice(kept, first));
        [done, text] = [this.start(first), ""];
      }
      text += this.slice(done, from) + insert;
      done = to;
      kept = this.chunkAt(to) + 1;
    }
    pushChunks(chunks, text + this.slice(done, this.start(kept)));
    return new NoteText(chunks.concat(this.chunks.slice(kept)));
  }

  lineStart(offset: number): number {
    for (let index = this.chunkAt(offset - 1); index >= 0 && offset > 0; index--) {
      const at = this.chunk(index).lastIndexOf("\n", offset - 1 - this.start(index));
      if (at >= 0) return this.start(index) + at + 1;
    }
    return 0;
  }

  lineEnd(offset: number): number {
    for (let index = this.chunkAt(offset); index < this.chunks.length; index++) {
      const at = this.chunk(index).indexOf("\n", offset - this.start(index));
      if (at >= 0) return this.start(index) + at;
    }
    return this.length;
  }

  get lineCount(): number {
    return this.chunks.reduce((count, chunk) => count + chunk.breaks, 1);
  }

  positionOf(offset: number): Position {
    const at = Math.max(0, Math.min(offset, this.length));
    const index = this.chunkAt(at);
    const earlier = this.chunks.slice(0, index).reduce((count, chunk) => count + chunk.breaks, 0);
    const line = earlier + countBreaks(this.slice(this.start(index), at));
    return { line, ch: at - this.lineStart(at) };
  }

  /** A position past the end of its line, or of the text, is brought back to that end. */
  offsetOf({ line, ch }: Position): number {
    let index = 0;
    let remaining = line;
    for (const chunk of this.chunks) {
      if (chunk.breaks >= remaining) break;
      remaining -= chunk.breaks;
      index++;
    }
    let start = this.start(index);
    for (; remaining > 0 && start <= this.length; remaining--) start = this.lineEnd(start) + 1;
    return Math.min(start + Math.max(0, ch), this.lineEnd(start));
  }

  private chunkAt(offset: number): number {
    if (this.start(this.recent) <= offset && offset < this.start(this.recent + 1))
      return this.recent;
    return (this.recent = Math.max(0, firstIndex(this.starts, (start) => start > offset) - 1));
  }

  private chunk(index: number): string {
    return this.chunks[index]?.text ?? "";
  }

  private start(index: number): number {
    return this.starts[index] ?? this.length;
  }
}
