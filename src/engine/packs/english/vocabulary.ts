import { decodeBase64 } from "../../../text/base64";
import { BloomFilter } from "../../../text/bloom-filter";
import { type Spelling, correctionOf } from "./slips";
import { commonWords, lookalikes } from "./word-data";
import { WordTree } from "./word-tree";

const longestWord = 30;
const mostRemembered = 20_000;

/** The English that the packs know. All words are given in lower case. */
class Vocabulary {
  private readonly common = new WordTree(commonWords);
  private readonly lookalikes = new BloomFilter(decodeBase64(lookalikes));
  private readonly remembered = new Map<string, Spelling | undefined>();

  isCommon(word: string): boolean {
    return this.common.rankOf(word) > 0;
  }

  /** The common word that was meant, if `typed` is surely a slip. */
  correct(typed: string): Spelling | undefined {
    const { remembered } = this;
    if (typed.length > longestWord || this.isCommon(typed)) return undefined;
    if (!remembered.has(typed)) {
      if (remembered.size >= mostRemembered) remembered.clear();
      remembered.set(
        typed,
        this.lookalikes.has(typed) ? undefined : correctionOf(this.common, typed),
      );
    }
    return remembered.get(typed);
  }
}

let unpacked: Vocabulary | undefined;

/** The vocabulary, which is unpacked when it is first wanted. */
export function english(): Vocabulary {
  return (unpacked ??= new Vocabulary());
}
