import { languageNamed, plainCode } from "../html/code";
import { indentOf, levelAt } from "../html/style";
import { splitAtBullets } from "./bullets";
import type { Block, Code, Item, List, Mark, Quote, Run } from "./document";
import { collapse, isBlank, isBreak, isMonospaceText, toParagraphs } from "./runs";

/** A list's depth and origin, which decide whether it joins or nests in the list before it. */
export interface ListPlacement {
  level: number;
  /** Its distance from the margin, in points. */
  indent: number;
  /** What the pieces of one list in the source have in common. */
  origin: unknown;
  /** Whether it continues a list of its kind at its level, whatever its number. */
  continues: boolean;
  /** Whether it is a list of its own even so. */
  separate: boolean;
}

interface OpenList {
  list: List;
  level: number;
  placement: ListPlacement;
}

/** The least extra indent at which a list is nested in the one before, in points. */
const leastNesting = 12;
/** Levels that are only stated are not bound by the limit on the HTML's own depth. */
const deepestLevel = 250;

/** What the next block may continue: the last block's lists, code or quote. */
interface Continuation {
  /** The lists that the next one may join or nest in, outermost first. */
  lists?: OpenList[];
  /** Code made of monospace paragraphs, its first line's indent, and the blank lines since. */
  monospace?: { code: Code; indent: number; blankLines: number };
  /** The paragraph's text, if it may be only the label of code to come. */
  label?: string;
  /** A quote that a word processor gives a paragraph at a time. */
  quote?: Quote;
  /** An empty paragraph has come since. */
  afterGap?: boolean;
  /** The block is a paragraph at the margin. */
  isFlush?: boolean;
}

/** Collects the blocks of one container, as a browser lays them out: text gathers until a block ends it. */
export class Flow {
  private readonly blocks: Block[] = [];
  private runs: Run[] = [];
  private afterSpace = true;
  private afterRemoval = false;
  private continuation: Continuation = {};

  /** With `isPage`, a paragraph that is all monospace is code, and one with a typed bullet an item. */
  constructor(private readonly isPage: boolean) {}

  get isEmpty(): boolean {
    return this.blocks.length === 0 && this.runs.every(isBlank);
  }

  addText(text: string, marks: readonly Mark[], keepsLineEnds: boolean): void {
    if (keepsLineEnds) {
      text.split(/\r\n?|\n/).forEach((line, index) => {
        if (index > 0) this.addRun({ kind: "break", text: "", marks });
        if (line) this.addRun({ kind: "text", text: line, marks });
      });
      return;
    }
    const isVerbatim = marks.includes("code") && !/[\n\r]/.test(text);
    let shown = isVerbatim ? text : collapse(text);
    if (this.afterSpace && !isVerbatim && shown.startsWith(" ")) shown = shown.slice(1);
    if (!shown) return;
    if (this.afterRemoval && /^[.,;:!?)]( |$)/.test(shown)) this.dropLastSpace();
    this.addRun({ kind: "text", text: shown, marks });
    this.afterSpace = !isVerbatim && shown.endsWith(" ");
  }

  addRun(run: Run): void {
    this.runs.push(run);
    this.afterSpace = run.kind === "break";
    this.afterRemoval = false;
  }

  /** Records that an element was removed here, so that no space is left before the punctuation after it. */
  noteRemoval(): void {
    this.afterRemoval = true;
  }

  /** `mayBeLabel` says that the text was in a `div` or the like, as a code block's language label is. */
  endParagraph(mayBeLabel = false): void {
    if (this.runs.length === 0) return;
    const { continuation } = this;
    const runs = this.takeRuns();
    if (runs.every(isBlank)) {
      continuation.afterGap = true;
      if (continuation.monospace)
        continuation.monospace.blankLines += Math.max(1, runs.filter(isBreak).length);
    } else if (this.isPage && runs.every(isMonospaceText)) this.addMonospaceLines(runs);
    else {
      const paragraphs = toParagraphs(runs);
      for (const paragraph of paragraphs) this.addParagraph(paragraph);
      const only = paragraphs.length === 1 && paragraphs[0]?.length === 1 && paragraphs[0][0];
      if (mayBeLabel && only && only.kind === "text" && this.continuation.isFlush)
        this.continuation.label = only.text;
    }
  }

  addBlock(block: Block): void {
    this.endParagraph(true);
    const { label } = this.continuation;
    if (block.kind === "code" && label !== undefined) {
      const language =
        label.toLowerCase() === block.language ? block.language : languageNamed(label);
      if (language !== undefined) this.blocks.pop();
      block.language ||= language ?? "";
    }
    this.push(block);
  }

  /** Many apps write a nested list as a row of flat ones, which are put together again here. */
  addList(list: List, placement: ListPlacement): void {
    this.endParagraph();
    const { continues, separate } = placement;
    const level = Math.min(deepestLevel, separate ? placement.level : this.levelShown(placement));
    const open = separate ? [] : this.listsAbove(level);
    const siblings = lastItemOf(open)?.blocks ?? this.blocks;
    const before = siblings[siblings.length - 1];
    const joins = !separate && before?.kind === "list" && continuesList(before, list, continues);
    if (joins) {
      for (const item of list.items) before.items.push(item);
      before.loose ||= list.loose;
    } else siblings.push(list);
    this.continuation = { lists: [...open, { list: joins ? before : list, level, placement }] };
  }

  /** Ends a monospace paragraph whose indent, in points, is not typed but set. */
  endIndentedCode(indent: number): void {
    if (this.runs.every(isBlank) || !this.runs.every(isMonospaceText)) return this.endParagraph();
    this.addMonospaceLines(this.takeRuns(), indent);
  }

  /** Adds one paragraph of a quote. */
  addQuoted(blocks: Block[]): void {
    this.endParagraph();
    if (blocks.length === 0) return;
    const quote = this.continuation.quote ?? { kind: "quote", blocks: [] };
    if (!this.continuation.quote) this.push(quote, { quote });
    for (const block of blocks) quote.blocks.push(block);
  }

  /**
   * Adds a paragraph that is indented to a list's `level`. After a list it continues an item. After
   * other text it is a quote if it is `setApart`, and otherwise the indent is only the page's look.
   */
  addIndented(blocks: Block[], level: number, setApart: boolean): void {
    this.endParagraph();
    this.continuation.afterGap ||= blocks.length === 0;
    if (blocks.length === 0) return;
    const { isFlush, quote } = this.continuation;
    const lists = this.listsAbove(level + 1);
    const item = lastItemOf(lists);
    if (!item && setApart && (isFlush || quote)) return this.addQuoted(blocks);
    for (const block of blocks) (item?.blocks ?? this.blocks).push(block);
    this.continuation = { lists };
  }

  finish(): Block[] {
    this.endParagraph();
    // A copy has no unused capacity, which would add up over a table's many cells.
    return this.blocks.slice();
  }

  private takeRuns(): Run[] {
    const { runs } = this;
    this.runs = [];
    this.afterSpace = true;
    return runs;
  }

  private push(block: Block, continuation: Continuation = {}): void {
    this.blocks.push(block);
    this.continuation = continuation;
  }

  /** People nest one list in another by dragging it to the right, which leaves its stated level. */
  private levelShown({ level, indent, origin }: ListPlacement): number {
    const { lists, afterGap } = this.continuation;
    if (!lists) return level;
    const own = lists.find(({ placement }) => placement.origin === origin);
    if (own) return level + own.level - own.placement.level;
    const outer = lists.filter(({ placement }) => placement.indent + leastNesting <= indent).pop();
    return outer && !afterGap ? Math.max(level, outer.level + 1) : level;
  }

  private listsAbove(level: number): OpenList[] {
    return this.continuation.lists?.filter((outer) => outer.level < level) ?? [];
  }

  private dropLastSpace(): void {
    const last = this.runs[this.runs.length - 1];
    if (last?.kind === "text") last.text = last.text.trimEnd();
  }

  private addParagraph(runs: Run[]): void {
    const split = this.isPage ? splitAtBullets(runs) : undefined;
    const lead = split?.lead ?? runs;
    if (lead.length > 0) this.push({ kind: "paragraph", runs: lead.slice() }, { isFlush: true });
    if (!split) return;
    for (const { item, level } of split.items) {
      const list: List = { kind: "list", loose: false, items: [item] };
      this.addList(list, {
        level,
        indent: indentOf(level),
        origin: list,
        continues: true,
        separate: false,
      });
    }
  }

  private addMonospaceLines(runs: Run[], indent = 0): void {
    const text = plainCode(runs.map((run) => (isBreak(run) ? "\n" : run.text)).join("")).trimEnd();
    const { monospace } = this.continuation;
    if (monospace) {
      const steps = Math.min(deepestLevel, Math.max(0, levelAt(indent - monospace.indent) + 1));
      monospace.code.text += "\n".repeat(monospace.blankLines + 1) + "    ".repeat(steps) + text;
      monospace.blankLines = 0;
      return;
    }
    const code: Code = { kind: "code", text: text.replace(/^\n+/, ""), language: "" };
    const lists = this.listsAbove(levelAt(indent) + 1);
    (lastItemOf(lists)?.blocks ?? this.blocks).push(code);
    for (const { list } of lists.slice(-1)) list.loose = true;
    this.continuation = { lists, monospace: { code, indent, blankLines: 0 } };
  }
}

function lastItemOf(lists: OpenList[]): Item | undefined {
  const items = lists[lists.length - 1]?.list.items;
  return items?.[items.length - 1];
}

function continuesList(before: List, list: List, continues: boolean): boolean {
  if (before.start === undefined || list.start === undefined) return before.start === list.start;
  return continues || list.start === before.start + before.items.length;
}
