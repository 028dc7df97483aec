import { hashesOf } from "./hash";

const bitsPerText = 9;
const probes = 6;

/** A set of texts in little space. It has all that were added, and seems to have about 1 in 75 others. */
export class BloomFilter {
  constructor(readonly bytes: Uint8Array) {}

  static of(texts: ReadonlySet<string>): BloomFilter {
    const filter = new BloomFilter(new Uint8Array(Math.ceil((texts.size * bitsPerText) / 8)));
    for (const text of texts) {
      for (const bit of filter.bitsOf(text))
        filter.bytes[bit >> 3] = (filter.bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
    }
    return filter;
  }

  has(text: string): boolean {
    return this.bitsOf(text).every((bit) => (this.bytes[bit >> 3] ?? 0) & (1 << (bit & 7)));
  }

  private bitsOf(text: string): number[] {
    const [start, step] = hashesOf(text);
    return Array.from({ length: probes }, (_, n) => (start + n * step) % (this.bytes.length * 8));
  }
}
