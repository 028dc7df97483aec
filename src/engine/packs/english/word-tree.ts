/**
 * Words of the letters a to z with their ranks, as a trie in flat arrays. A node is an index, and
 * the root is 0.
 */
export class WordTree {
  private readonly letters: Uint8Array;
  private readonly firstChild: Uint32Array;
  private readonly nextSibling: Uint32Array;
  private readonly ranks: Uint8Array;

  /** `packed` is what `packWords` gives. */
  constructor(packed: string) {
    this.letters = new Uint8Array(packed.length);
    this.ranks = new Uint8Array(packed.length);
    this.firstChild = new Uint32Array(packed.length);
    this.nextSibling = new Uint32Array(packed.length);
    const path = [0];
    for (let index = 0, count = 0; index < packed.length; index++) {
      const code = packed.charCodeAt(index);
      const parent = path[path.length - 1] ?? 0;
      if (code >= 97) {
        this.letters[++count] = code;
        this.nextSibling[count] = this.firstChild[parent] ?? 0;
        this.firstChild[parent] = count;
        path.push(count);
      } else if (code >= 65) path.length -= code - 64;
      else this.ranks[parent] = code - 48;
    }
  }

  /** The rank of the word that ends at a node: 1 for the most common, and 0 if none ends there. */
  rankAt(node: number): number {
    return this.ranks[node] ?? 0;
  }

  rankOf(word: string): number {
    return this.rankAt(this.follow(0, word));
  }

  /** The node that `text` leads to, or -1. */
  follow(from: number, text: string): number {
    let node = from;
    for (let index = 0; index < text.length && node >= 0; index++) {
      const code = text.charCodeAt(index);
      let child = this.firstChild[node] ?? 0;
      while (child && this.letters[child] !== code) child = this.nextSibling[child] ?? 0;
      node = child || -1;
    }
    return node;
  }

  forEachChild(node: number, visit: (child: number, letter: string) => void): void {
    for (let child = this.firstChild[node] ?? 0; child; child = this.nextSibling[child] ?? 0)
      visit(child, String.fromCharCode(this.letters[child] ?? 0));
  }
}

/**
 * Words in alphabetical order, each as: how many letters to drop from the end of the one before
 * (`A` is one), the letters to add, and its rank as a digit.
 */
export function packWords(ranks: ReadonlyMap<string, number>): string {
  let last = "";
  let packed = "";
  for (const word of [...ranks.keys()].sort()) {
    let shared = 0;
    while (shared < last.length && last[shared] === word[shared]) shared++;
    const drop = shared < last.length ? String.fromCharCode(64 + last.length - shared) : "";
    packed += `${drop}${word.slice(shared)}${ranks.get(word)}`;
    last = word;
  }
  return packed;
}
