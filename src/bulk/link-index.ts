import { Pace } from "../convert/pace";
import { canLink, type HeadingLink, headingLinksIn, pathKey } from "./links";
import type { NoteStore } from "./notes";
import { readEach } from "./read-each";

/** Which headings are linked to. */
export class LinkIndex {
  /** For each heading's key, the keys of the notes that links name with it. */
  private readonly notes = new Map<string, Set<string>>();

  constructor(links: Iterable<HeadingLink>) {
    for (const { note, heading } of links)
      this.notes.set(heading, (this.notes.get(heading) ?? new Set<string>()).add(note));
  }

  /**
   * Whether a link may point at a heading of the note at `path`. A link that gives only a name
   * counts for every note of that name, since the one that Obsidian chooses changes as notes move.
   */
  has(path: string, heading: string): boolean {
    const notes = this.notes.get(heading);
    if (!notes) return false;
    const key = pathKey(path);
    for (let at = 0; at >= 0; at = key.indexOf("/", at + 1))
      if (notes.has(key.slice(at))) return true;
    return false;
  }
}

/** A file of the vault. One whose `stamp` is as it was has not changed. */
export interface ListedFile {
  path: string;
  stamp?: string;
}

/** Finds the links to headings in a whole vault. It reads again only the files that have changed. */
export class VaultLinks {
  private known = new Map<string, { stamp?: string; links: HeadingLink[] }>();

  constructor(
    private readonly list: () => ListedFile[],
    private readonly notes: Pick<NoteStore, "read">,
  ) {}

  /** Gives a function that builds the index when first called, since most runs change no heading. */
  lazyIndex(signal?: AbortSignal): () => Promise<LinkIndex> {
    let index: Promise<LinkIndex> | undefined;
    return () => (index ??= this.build(signal));
  }

  private async build(signal?: AbortSignal): Promise<LinkIndex> {
    const current: typeof this.known = new Map();
    const stale = new Map<string, string | undefined>();
    for (const { path, stamp } of this.list().filter((file) => canLink(file.path))) {
      const known = this.known.get(path);
      if (stamp !== undefined && known?.stamp === stamp) current.set(path, known);
      else stale.set(path, stamp);
    }
    this.known = current;
    const pace = new Pace();
    for await (const [path, content] of readEach([...stale.keys()], this.notes)) {
      if (signal?.aborted) throw new Error("It was stopped.");
      // Obsidian follows no link of a file that cannot be read.
      if ("reason" in content) continue;
      current.set(path, { stamp: stale.get(path), links: headingLinksIn(content.text, path) });
      if (pace.due) await pace.rest();
    }
    return new LinkIndex([...current.values()].flatMap(({ links }) => links));
  }
}
