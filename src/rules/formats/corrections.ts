import { type Draft, gatherPairs, type Pair, pairDrafts } from "./drafts";
import { attempt, type Conversion, type Skipped, Unsupported } from "./report";

/** Collects the entries of a list of corrections, and makes word lists of them. */
export class Corrections {
  readonly notes: string[] = [];
  readonly skipped: Skipped[] = [];
  private readonly drafts: Draft[] = [];
  private readonly replacements = new Map<string, string>();

  constructor(
    private readonly title: string,
    private readonly fields: Draft = {},
  ) {}

  /** Adds the pair or the rule that `read` gives, or lists `what` with the reason why it has none. */
  add(what: string, read: () => Pair | Draft): void {
    attempt(what, this.skipped, () => {
      const entry = read();
      if (!Array.isArray(entry)) return this.drafts.push(entry);
      const [find, replace] = entry;
      if (!find.trim()) throw new Unsupported("It has nothing to find.");
      if (!replace) throw new Unsupported("It has no replacement.");
      const earlier = this.replacements.get(find);
      if (earlier === replace) return;
      if (earlier !== undefined) throw new Unsupported("An earlier entry finds the same text.");
      this.replacements.set(find, replace);
      return this.drafts.push(...pairDrafts([entry], { exactAccents: true, ...this.fields }));
    });
  }

  get conversion(): Conversion {
    const { title, notes, skipped } = this;
    const rules = gatherPairs(this.drafts, { title, notes, fewest: 1 });
    return { data: { rules }, notes, skipped };
  }
}
