/** The ways in which a write goes wrong: how much of it arrives, and whether the caller is told. */
export const tears = {
  "throws and writes nothing": { share: null, throws: true },
  "throws and leaves the file empty": { share: 0, throws: true },
  "throws and leaves half": { share: 0.5, throws: true },
  "throws after writing": { share: 1, throws: true },
  "does nothing, in silence": { share: null, throws: false },
  "leaves the file empty, in silence": { share: 0, throws: false },
  "leaves half, in silence": { share: 0.5, throws: false },
};
export type Tear = (typeof tears)[keyof typeof tears];

/**
 * What follows the torn write: the disk works again, it stays full and tears every write, or the
 * power is off and nothing more is written or removed.
 */
export const sequels = ["works again", "stays full", "loses power"] as const;

/** Files in memory, whose writes can be torn. */
export class MemoryDisk {
  readonly files = new Map<string, Buffer>();
  /** The path of each write that was torn. */
  torn: string[] = [];
  private plan?: { skip: number; tear: Tear; sequel: (typeof sequels)[number] };

  /** Lets `skip` writes through, and tears the next. */
  tearAfter(skip: number, tear: Tear, sequel: (typeof sequels)[number]): void {
    this.plan = { skip, tear, sequel };
    this.torn = [];
  }

  mend(): void {
    this.plan = undefined;
  }

  exists = async (path: string) => this.files.has(path) || this.under(path).length > 0;
  list = async (folder: string) => ({ files: this.under(folder) });
  mkdir = async () => {};
  read = async (path: string) => this.bytes(path).toString();
  readBinary = async (path: string) => new Uint8Array(this.bytes(path)).buffer;
  writeBinary = (path: string, bytes: ArrayBuffer) => this.store(path, Buffer.from(bytes));
  write = (path: string, text: string) => this.store(path, Buffer.from(text));

  remove = async (path: string) => {
    this.needPower();
    this.bytes(path);
    this.files.delete(path);
  };

  under(folder: string): string[] {
    return [...this.files.keys()].filter((path) => path.startsWith(`${folder}/`));
  }

  private bytes(path: string): Buffer {
    const bytes = this.files.get(path);
    if (!bytes) throw new Error(`no ${path}`);
    return bytes;
  }

  private needPower(): void {
    if (this.plan?.sequel === "loses power" && this.torn.length > 0) throw new Error("no power");
  }

  private async store(path: string, bytes: Buffer): Promise<void> {
    this.needPower();
    const { plan } = this;
    if (!plan || plan.skip-- > 0) return void this.files.set(path, bytes);
    const { share, throws } = plan.tear;
    this.torn.push(path);
    if (plan.sequel === "works again") this.mend();
    if (share !== null) this.files.set(path, bytes.subarray(0, bytes.length * share));
    if (throws) throw new Error("disk full");
  }
}

/** Every way to tear a write, with every sequel. */
export const everyTear = Object.entries(tears).flatMap(([name, tear]) =>
  sequels.map((sequel) => [name, sequel, tear] as const),
);
