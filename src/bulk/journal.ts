import type { Edit } from "../text/edits";
import { isFields } from "../rules/fields";
import { type Disk, filesIn, readJson, writeNewFile } from "../runtime/disk";
import { Queue } from "../worker/queue";
import { editsFrom, storedEdits } from "./stored-edits";

/** What reverts one note. `before` and `after` are fingerprints of its plain text. */
export interface JournalEntry {
  path: string;
  before: string;
  after: string;
  undo: Edit[];
}

/** A file of entries. Its run is named by the time at which it began. */
export interface JournalPage {
  run: number;
  number: number;
}

const version = 1;

/**
 * What it takes to revert the last run: the text that was replaced, and never whole notes. It is kept
 * in small pages that are written once, so that a phone need not hold it all, and a crash can tear
 * only a page whose notes were not touched yet.
 */
export class Journal {
  /** Above the number of every page seen or written. */
  private next = 0;
  private readonly queue = new Queue();

  constructor(
    private readonly disk: Disk,
    private readonly folder: string,
  ) {}

  /** Starts `work` once earlier work has ended, so that no page is replaced under it. */
  enqueue<T>(work: () => Promise<T>): Promise<T> {
    return this.queue.add(work);
  }

  /** Names a new run. It comes after all others, whatever the clock says. */
  async begin(): Promise<number> {
    const last = (await this.pages()).at(-1)?.run ?? 0;
    return Math.max(Date.now(), last + 1);
  }

  /** The pages of the latest run. An older one is there only if that run was cut short. */
  async lastRun(): Promise<JournalPage[]> {
    const pages = await this.pages();
    return pages.filter(({ run }) => run === pages.at(-1)?.run);
  }

  /** Writes a new page, and throws unless it holds the entries afterwards. */
  async add(run: number, entries: readonly JournalEntry[]): Promise<JournalPage> {
    const page = { run, number: this.next++ };
    const notes = entries.map((entry) => ({ ...entry, undo: storedEdits(entry.undo) }));
    await writeNewFile(this.disk, this.pathOf(page), JSON.stringify({ version, notes }));
    return page;
  }

  /** Gives `null` for a page that is torn, or from another version. */
  async read(page: JournalPage): Promise<JournalEntry[] | null> {
    const stored = await readJson(this.disk, this.pathOf(page));
    if (!isFields(stored) || stored.version !== version || !Array.isArray(stored.notes))
      return null;
    const entries = stored.notes.map(entryOf);
    return entries.every((entry) => entry !== null) ? entries : null;
  }

  /** Puts other entries, or none, in a page's place. They are safe on a new page before the old one goes. */
  async replace(page: JournalPage, entries: readonly JournalEntry[]): Promise<void> {
    if (entries.length > 0) await this.add(page.run, entries);
    await this.remove(page);
  }

  async forgetEarlierRuns(): Promise<void> {
    const pages = await this.pages();
    for (const page of pages) if (page.run !== pages.at(-1)?.run) await this.remove(page);
  }

  private remove(page: JournalPage): Promise<void> {
    return this.disk.remove(this.pathOf(page));
  }

  private async pages(): Promise<JournalPage[]> {
    const files = await filesIn(this.disk, this.folder);
    const pages = files.flatMap((path) => {
      const [, run, number] = /\/(\d+)-(\d+)\.json$/.exec(path) ?? [];
      return run ? { run: Number(run), number: Number(number) } : [];
    });
    for (const { number } of pages) this.next = Math.max(this.next, number + 1);
    return pages.sort((a, b) => a.run - b.run || a.number - b.number);
  }

  private pathOf({ run, number }: JournalPage): string {
    return `${this.folder}/${run}-${number}.json`;
  }
}

function entryOf(stored: unknown): JournalEntry | null {
  if (!isFields(stored)) return null;
  const { path, before, after } = stored;
  if (typeof path !== "string" || typeof before !== "string" || typeof after !== "string")
    return null;
  const undo = editsFrom(stored.undo);
  return undo && { path, before, after, undo };
}
