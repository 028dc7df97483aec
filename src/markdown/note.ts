import { type SourceBlock, type BlockState, type Fence, noteStart, readBlock } from "./blocks";
import { readFields } from "./fields";
import { findFrontmatter, type Frontmatter } from "./frontmatter";
import { readInformal } from "./informal";
import { readInline } from "./inline";
import type { Container } from "./line";
import { bracketsIn, definedLabels, labelKey } from "./reference-labels";
import type { Region } from "./region";
import { NoteText } from "../text/note-text";
import { firstIndex } from "../text/binary-search";
import type { Edits } from "../text/edits";

/**
 * How to read a text: as a `note`, as a `fragment` of one (it has no frontmatter), as a table `cell`
 * (it has no blocks), or as `plain` text that is not Markdown at all.
 */
export type ParseMode = "note" | "fragment" | "cell" | "plain";

/** A block start from which reading can resume, for as long as nothing up to `seenTo` is edited. */
interface Bookmark {
  at: number;
  seenTo: number;
  context: BlockState;
}

/** The inline syntax of a block. Each list is in text order, and its items do not overlap. */
interface Prose {
  spans: Region[];
  informal: Region[];
  fields: Region[];
  /** Text in square brackets, which is a link if the note defines it as a label. */
  brackets: Region[];
}

function readProse(text: string, offset: number): Prose {
  const spans = readInline(text, offset).regions;
  const informal = readInformal(text, offset, spans);
  const fields = readFields(text, offset, [spans, informal]);
  return { spans, informal, fields, brackets: bracketsIn(text, offset) };
}

/** Those of some sorted regions that overlap or touch the range. */
function touching(regions: readonly Region[], from: number, to: number): Region[] {
  const first = firstIndex(regions, (region) => region.to >= from);
  let end = first;
  while ((regions[end]?.from ?? Infinity) <= to) end++;
  return regions.slice(first, end);
}

const bookmarkSpacing = 2_048;
const noFrontmatter: Frontmatter = { to: 0, yaml: "", seenTo: Infinity };

/** A text and the regions in it. Regions are found on demand, from the nearest bookmark. */
export class Note {
  /** The blocks that the last question reached, so that questions in text order cost one reading. */
  private blocks: (SourceBlock & { prose?: Prose })[] = [];
  private labels: Set<string> | undefined;

  private constructor(
    readonly text: NoteText,
    readonly parseMode: ParseMode,
    private bookmarks: Bookmark[],
    private knownFrontmatter?: Frontmatter,
  ) {}

  static of(text: string, reading: ParseMode = "note"): Note {
    return new Note(NoteText.of(text), reading, []);
  }

  /** The note after `edits`. It forgets only what it knew of the text from the first edit on. */
  apply(edits: Edits): Note {
    const [first] = edits;
    if (!first) return this;
    const { from } = first;
    const valid = firstIndex(this.bookmarks, ({ seenTo }) => seenTo >= from);
    const frontmatter = this.knownFrontmatter;
    return new Note(
      this.text.apply(edits),
      this.parseMode,
      this.bookmarks.slice(0, valid),
      frontmatter && frontmatter.seenTo < from ? frontmatter : undefined,
    );
  }

  get frontmatter(): Frontmatter {
    if (this.parseMode !== "note") return noFrontmatter;
    return (this.knownFrontmatter ??= findFrontmatter(this.text));
  }

  /** The regions that overlap or touch the range. */
  regions(from: number, to: number): Region[] {
    if (this.parseMode === "plain") return [];
    const regions: Region[] = [];
    const { to: body, displaced: properties = { from: 0, to: body } } = this.frontmatter;
    if (properties.to > 0 && from <= properties.to && to >= properties.from) {
      regions.push({ kind: "frontmatter", ...properties, inline: false });
    }
    for (const block of this.blocksAt(from, to)) {
      for (const region of block.regions) {
        if (region.from <= to && region.to >= from) regions.push(region);
      }
      block.prose ??= readProse(this.text.slice(block.proseFrom, block.to), block.proseFrom);
      const { spans, informal, fields, brackets } = block.prose;
      for (const list of [spans, informal, fields, brackets]) {
        if (list.length === 0) continue;
        for (const region of touching(list, from, to)) {
          if (list !== brackets || this.isLabel(region)) regions.push(region);
        }
      }
    }
    return regions;
  }

  /** The paragraph, or the line of another kind, that holds an offset. In the properties it is the line. */
  blockAt(offset: number): SourceBlock {
    const [block] = this.parseMode === "plain" ? [] : this.blocksAt(offset, offset);
    if (block) return block;
    const from = this.text.lineStart(offset);
    return { from, to: this.text.lineEnd(offset), regions: [], proseFrom: from, after: noteStart };
  }

  /** The fence or math block that the line at an offset opens, continues or closes. */
  fenceAt(offset: number): { fence: Fence; closes: boolean } | undefined {
    const block = this.parseMode === "plain" ? undefined : this.blocksAt(offset, offset)[0];
    const fence = block?.closed ?? block?.after.fence;
    return fence && { fence, closes: fence === block?.closed };
  }

  /** The quotes and list items that hold an offset, outermost first. */
  containers(offset: number): readonly Container[] {
    return this.blocksAt(offset, offset)[0]?.after.containers ?? [];
  }

  /** This searches the whole note, so it is asked only of brackets that hold a match. */
  private isLabel({ from, to }: Region): boolean {
    this.labels ??= definedLabels(this.text.slice(0));
    return this.labels.has(labelKey(this.text.slice(from + 1, to - 1)));
  }

  private blocksAt(from: number, to: number): Note["blocks"] {
    if (this.parseMode === "cell") {
      const cell = { from: 0, to: this.text.length };
      const regions: Region[] = [{ ...cell, kind: "table", inline: false }];
      this.blocks[0] ??= { ...cell, regions, proseFrom: 0, after: noteStart };
      return this.blocks;
    }

    const first = this.blocks[0];
    const last = this.blocks.at(-1);
    if (first && first === last && first.from <= from && to <= first.to) return this.blocks;

    let { at, context } = this.bookmarkBefore(from);
    if (first && last && first.from <= from && last.to + 1 >= at) {
      this.blocks = this.blocks.filter((block) => block.to >= from);
      at = last.to + 1;
      context = last.after;
    } else {
      this.blocks = [];
    }

    while (at <= Math.min(to, this.text.length)) {
      const block = readBlock(this.text, at, context);
      if (at - (this.bookmarks.at(-1)?.at ?? 0) >= bookmarkSpacing) {
        this.bookmarks.push({ at, context, seenTo: this.text.lineEnd(at) });
      }
      if (block.to >= from) this.blocks.push(block);
      at = block.to + 1;
      context = block.after;
    }
    return this.blocks.filter((block) => block.from <= to);
  }

  private bookmarkBefore(offset: number): Bookmark {
    const body = this.frontmatter.to && this.frontmatter.to + 1;
    const start = { at: body, seenTo: body, context: noteStart };
    // A fence typed far down can turn all that lies above it into frontmatter.
    if (this.bookmarks[0]?.at !== body) this.bookmarks = [start];
    return this.bookmarks[firstIndex(this.bookmarks, ({ at }) => at > offset) - 1] ?? start;
  }
}
