import { TextBuilder } from "./text-builder";
import type { Edit, Edits } from "./edits";

/** Plain data, which can cross from the worker. */
export interface Packed {
  /** For each edit: its start, its end, and where its insert ends in `inserts`. */
  offsets: Uint32Array;
  inserts: string;
}

/**
 * Edits kept in two flat pieces. A million small objects would cost more in garbage collection than
 * the rules that made them, and hold up the page that receives them.
 */
export class PackedEdits implements Edits {
  readonly length: number;

  constructor(readonly packed: Packed) {
    this.length = packed.offsets.length / 3;
  }

  static of(edits: Edits): PackedEdits {
    if (edits instanceof PackedEdits) return edits;
    const packer = new Packer();
    for (const edit of edits) packer.add(edit);
    return packer.edits();
  }

  *[Symbol.iterator](): Generator<Edit> {
    const { offsets, inserts } = this.packed;
    for (let at = 0; at < offsets.length; at += 3) {
      const insert = inserts.slice(at && offsets[at - 1], offsets[at + 2]);
      yield { from: offsets[at] as number, to: offsets[at + 1] as number, insert };
    }
  }
}

/** Gathers edits, one at a time and in order. */
export class Packer {
  private offsets = new Uint32Array(12);
  private used = 0;
  private readonly inserts = new TextBuilder();

  add({ from, to, insert }: Edit): void {
    if (this.used === this.offsets.length) {
      const larger = new Uint32Array(2 * this.used);
      larger.set(this.offsets);
      this.offsets = larger;
    }
    this.inserts.add(insert);
    this.offsets[this.used++] = from;
    this.offsets[this.used++] = to;
    this.offsets[this.used++] = this.inserts.length;
  }

  edits(): PackedEdits {
    const offsets = this.offsets.slice(0, this.used);
    return new PackedEdits({ offsets, inserts: this.inserts.text() });
  }
}
