import { languageNamed, plainCode } from "../html/code";
import { splitAtBullets } from "./bullets";
import type { Block, Code, Item, List, Mark, Quote, Run } from "./document";
import { isBlank, isBreak, isTyped, toParagraphs } from "./runs";

/** Where a list stands among the lists just before it. */
export interface Placement {
  level: number;
  /** Whether it carries on a list of its kind at its level, whatever its number. */
  continues: boolean;
  /** Whether it is a list of its own even so. */
  separate: boolean;
}

interface OpenList {
  list: List;
  level: number;
}

/** What the last block leaves open for the next to carry on. */
interface Sequel {
  /** The lists that the next one may join or nest in, outermost first. */
  lists?: OpenList[];
  /** Code made of monospace paragraphs, and the blank lines since. */
  typed?: { code: Code; blankLines: number };
  /** The paragraph's text, if it may be only the label of code to come. */
  label?: string;
  /** A quote that a word processor gives a paragraph at a time. */
  quote?: Quote;
  /** The block is a paragraph at the margin. */
  isFlush?: boolean;
}

/** Collects the blocks of one container, as a browser lays them out: text gathers until a block ends it. */
export class Flow {
  private readonly blocks: Block[] = [];
  private runs: Run[] = [];
  private afterSpace = true;
  private afterRemoval = false;
  private sequel: Sequel = {};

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
    let shown = isVerbatim ? text : text.replace(/[ \t\n\r\f]{2,}|[\t\n\r\f]/g, " ");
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

  /** Something was taken out here, such as a citation button, whose space must not outlive it. */
  noteRemoval(): void {
    this.afterRemoval = true;
  }

  /** `mayBeLabel` says that the text stood in a mere box, as the caption of a code widget does. */
  endParagraph(mayBeLabel = false): void {
    const { runs, sequel } = this;
    if (runs.length === 0) return;
    this.runs = [];
    this.afterSpace = true;
    if (runs.every(isBlank)) {
      if (sequel.typed) sequel.typed.blankLines += Math.max(1, runs.filter(isBreak).length);
    } else if (this.isPage && runs.every(isTyped)) this.addTypedLines(runs);
    else {
      const paragraphs = toParagraphs(runs);
      for (const paragraph of paragraphs) this.addParagraph(paragraph);
      const only = paragraphs.length === 1 && paragraphs[0]?.length === 1 && paragraphs[0][0];
      if (mayBeLabel && only && only.kind === "text" && this.sequel.isFlush)
        this.sequel.label = only.text;
    }
  }

  addBlock(block: Block): void {
    this.endParagraph(true);
    const { label } = this.sequel;
    if (block.kind === "code" && label !== undefined) {
      const language =
        label.toLowerCase() === block.language ? block.language : languageNamed(label);
      if (language !== undefined) this.blocks.pop();
      block.language ||= language ?? "";
    }
    this.push(block);
  }

  /** Many apps write a nested list as a row of flat ones, which are put together again here. */
  addList(list: List, { level, continues, separate }: Placement): void {
    this.endParagraph();
    const open = separate ? [] : this.listsAbove(level);
    const siblings = lastItemOf(open)?.blocks ?? this.blocks;
    const before = siblings[siblings.length - 1];
    const joins = !separate && before?.kind === "list" && carriesOn(before, list, continues);
    if (joins) {
      for (const item of list.items) before.items.push(item);
      before.loose ||= list.loose;
    } else siblings.push(list);
    this.sequel = { lists: [...open, { list: joins ? before : list, level }] };
  }

  /** Adds one paragraph of a quote. */
  addQuoted(blocks: Block[]): void {
    this.endParagraph();
    if (blocks.length === 0) return;
    const quote = this.sequel.quote ?? { kind: "quote", blocks: [] };
    if (!this.sequel.quote) this.push(quote, { quote });
    for (const block of blocks) quote.blocks.push(block);
  }

  /**
   * Adds a paragraph that is indented to a list's `level`. After a list it carries on an item. After
   * other text it is a quote if it is `setApart`, and otherwise the indent is only the page's look.
   */
  addIndented(blocks: Block[], level: number, setApart: boolean): void {
    this.endParagraph();
    if (blocks.length === 0) return;
    const { isFlush, quote } = this.sequel;
    const lists = this.listsAbove(level + 1);
    const item = lastItemOf(lists);
    if (!item && setApart && (isFlush || quote)) return this.addQuoted(blocks);
    for (const block of blocks) (item?.blocks ?? this.blocks).push(block);
    this.sequel = { lists };
  }

  finish(): Block[] {
    this.endParagraph();
    // A copy has no spare room, which adds up over a table's many cells.
    return this.blocks.slice();
  }

  private push(block: Block, sequel: Sequel = {}): void {
    this.blocks.push(block);
    this.sequel = sequel;
  }

  private listsAbove(level: number): OpenList[] {
    return this.sequel.lists?.filter((outer) => outer.level < level) ?? [];
  }

  private dropLastSpace(): void {
    const last = this.runs[this.runs.length - 1];
    if (last?.kind === "text") last.text = last.text.trimEnd();
  }

  private addParagraph(runs: Run[]): void {
    const { lead, items } = this.isPage ? splitAtBullets(runs) : { lead: runs, items: [] };
    if (lead.length > 0) this.push({ kind: "paragraph", runs: lead.slice() }, { isFlush: true });
    for (const { item, level } of items) {
      const list: List = { kind: "list", loose: false, items: [item] };
      this.addList(list, { level, continues: true, separate: false });
    }
  }

  private addTypedLines(runs: Run[]): void {
    const text = plainCode(runs.map((run) => (isBreak(run) ? "\n" : run.text)).join("")).trimEnd();
    const { typed } = this.sequel;
    const code = typed?.code ?? { kind: "code", text: text.replace(/^\n+/, ""), language: "" };
    if (typed) code.text += "\n".repeat(typed.blankLines + 1) + text;
    else this.blocks.push(code);
    this.sequel = { typed: { code, blankLines: 0 } };
  }
}

function lastItemOf(lists: OpenList[]): Item | undefined {
  const items = lists[lists.length - 1]?.list.items;
  return items?.[items.length - 1];
}

function carriesOn(before: List, list: List, continues: boolean): boolean {
  if (before.start === undefined || list.start === undefined) return before.start === list.start;
  return continues || list.start === before.start + before.items.length;
}
