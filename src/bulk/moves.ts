import type { Journal } from "./journal";

/** A change of path: of a note, or of a folder with all that is in it. */
interface Move {
  from: string;
  to: string;
}

function pathAfter(path: string, { from, to }: Move): string {
  const isMoved = path.startsWith(from) && (path[from.length] ?? "/") === "/";
  return isMoved ? to + path.slice(from.length) : path;
}

/** Keeps the paths in the last run's record up to date, so that a revert finds notes where they are now. */
export class Moves {
  private waiting: Move[] = [];
  /** The paths on each page, by its name. Pages never change, so most moves need read none. */
  private paths = new Map<string, string[]>();

  constructor(private readonly journal: Journal) {}

  follow(from: string, to: string): void {
    // If the record cannot be updated, a revert lists the note as moved.
    if (this.waiting.push({ from, to }) === 1)
      this.journal.enqueue(() => this.record(this.waiting.splice(0))).catch(() => {});
  }

  private async record(moves: readonly Move[]): Promise<void> {
    const { journal, paths: known } = this;
    const moved = (path: string): string => moves.reduce(pathAfter, path);
    this.paths = new Map();
    for (const page of await journal.lastRun()) {
      const name = `${page.run}-${page.number}`;
      const paths = known.get(name) ?? (await journal.read(page))?.map(({ path }) => path) ?? [];
      if (paths.every((path) => moved(path) === path)) {
        this.paths.set(name, paths);
        continue;
      }
      const entries = (await journal.read(page))?.map((entry) => ({
        ...entry,
        path: moved(entry.path),
      }));
      if (entries) await journal.replace(page, entries);
    }
  }
}
