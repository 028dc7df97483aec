import { normalize, straightApostrophes } from "../../text/normalize";
import { PendingMatchFilter } from "../pending-matches";
import { matchesGlob } from "../path-glob";
import type { VaultNames } from "../vault-names";
import { WordList } from "../word-list";
import { isName } from "./titles";

const longestName = 200;

/** Characters that end or split a link, and so cannot be in its target or its text. */
const breaksLink = /[[\]|#^\n]|%%/;

export const titleOf = (path: string): string => path.replace(/^.*\/|\.md$/g, "");

/** Names that differ only in case or in the shape of an apostrophe count as one. */
const keyOf = (name: string): string => straightApostrophes(normalize(name, true)).toLowerCase();

/** The names of the notes in some folders, ready to be found. */
export class NameIndex {
  readonly finder: WordList;
  readonly pending: PendingMatchFilter;
  /** By name, in the whole vault: the path of its note, or `null` if several have it. */
  private readonly owners = new Map<string, string | null>();
  private readonly titleCounts = new Map<string, number>();

  constructor({ notes }: VaultNames, folders: readonly string[], ignoreCase: boolean) {
    const names = new Set<string>();
    const chosen = new Map<string, boolean>();
    for (const [path, ...aliases] of notes) {
      const title = titleOf(path);
      this.titleCounts.set(keyOf(title), (this.titleCounts.get(keyOf(title)) ?? 0) + 1);
      const folder = path.slice(0, path.lastIndexOf("/") + 1);
      const isChosen =
        chosen.get(folder) ??
        (folders.length === 0 || folders.some((glob) => matchesGlob(folder, glob)));
      chosen.set(folder, isChosen);
      for (const name of [title, ...aliases]) {
        const key = keyOf(name);
        const owner = this.owners.get(key);
        this.owners.set(key, owner === undefined || owner === path ? path : null);
        const linkable = name.length <= longestName && !breaksLink.test(name + path);
        if (isChosen && linkable && isName(name)) names.add(name);
      }
    }
    const pairs = Array.from(names, (name) => [name, name] as const);
    this.finder = new WordList(pairs, { wholeWord: true, exactAccents: true, ignoreCase });
    this.pending = new PendingMatchFilter(this.finder, [...names]);
  }

  /** The path of the one note that has a name. */
  noteNamed(name: string): string | undefined {
    return this.owners.get(keyOf(name)) ?? undefined;
  }

  /** Whether a link needs more than the note's title to tell it from another. */
  sharesTitle(path: string): boolean {
    return (this.titleCounts.get(keyOf(titleOf(path))) ?? 0) > 1;
  }
}

const built = new WeakMap<VaultNames["notes"], Map<string, NameIndex>>();
/** While folders are typed into the form, each key gives another choice. */
const mostKept = 4;

/** The index for a choice of folders. It is built once for each state of the vault. */
export function nameIndex(
  vault: VaultNames,
  folders: readonly string[],
  anyCase: boolean,
): NameIndex {
  const indexes = built.get(vault.notes) ?? new Map<string, NameIndex>();
  built.set(vault.notes, indexes);
  const key = JSON.stringify([folders, anyCase]);
  const index = indexes.get(key) ?? new NameIndex(vault, folders, anyCase);
  if (!indexes.has(key) && indexes.size >= mostKept) indexes.clear();
  indexes.set(key, index);
  return index;
}
