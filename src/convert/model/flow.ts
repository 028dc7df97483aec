import { languageNamed, plainCode } from "../html/code";
import { isLink, type Block, type Code, type List, type Mark, type Run } from "./document";
import { toParagraphs } from "./runs";

/** Where a list stands among the lists just before it. */
export interface Placement {
  level: number;
  /** Whether it carries on a list of its kind at its level, whatever its number. */
  continues: boolean;
  /** Whether it is a list of its own even so. */
  separate: boolean;
}

/** Collects the blocks of one container, as a browser lays them out: text gathers until a block ends it. */
export class Flow {
  private readonly blocks: Block[] = [];
  private runs: Run[] = [];
  private afterSpace = true;
  /** The lists that the next one may join or nest in, outermost first. */
  private openLists: { list: List; level: number }[] = [];
  /** The last block, if it is code made of monospace paragraphs, and the blank lines since. */
  private typed?: { code: Code; blankLines: number };
  /** The last block's language, if the block may be only the label of code to come. */
  private label?: string;

  /** With `findsCode`, a paragraph that is all monospace is a line of a code block. */
  constructor(private readonly findsCode: boolean) {}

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
    this.addRun({ kind: "text", text: shown, marks });
    this.afterSpace = shown.endsWith(" ");
  }

  addRun(run: Run): void {
    this.runs.push(run);
    this.afterSpace = run.kind === "break";
  }

  /** `mayBeLabel` says that the text stood in a mere box, as the caption of a code widget does. */
  endParagraph(mayBeLabel = false): void {
    const { runs } = this;
    if (runs.length === 0) return;
    this.runs = [];
    this.afterSpace = true;
    if (runs.every(isBlank)) {
      if (this.typed) this.typed.blankLines += Math.max(1, runs.filter(isBreak).length);
    } else if (this.findsCode && runs.every(isTyped)) this.addTypedLines(runs);
    else {
      const paragraphs = toParagraphs(runs);
      for (const paragraph of paragraphs) this.push({ kind: "paragraph", runs: paragraph });
      const [only, ...others] = mayBeLabel ? paragraphs.flat() : [];
      if (only?.kind === "text" && others.length === 0) this.label = languageNamed(only.text);
    }
  }

  addBlock(block: Block): void {
    this.endParagraph(true);
    if (block.kind === "code" && this.label !== undefined) {
      this.blocks.pop();
      block.language ||= this.label;
    }
    this.push(block);
  }

  /** Many apps write a nested list as a row of flat ones, which are put together again here. */
  addList(list: List, { level, continues, separate }: Placement): void {
    this.endParagraph();
    const open = separate ? [] : this.openLists.filter((outer) => outer.level < level);
    const parent = open[open.length - 1]?.list.items.slice(-1)[0];
    const siblings = parent?.blocks ?? this.blocks;
    const before = siblings[siblings.length - 1];
    const joins = !separate && before?.kind === "list" && carriesOn(before, list, continues);
    if (joins) for (const item of list.items) before.items.push(item);
    else siblings.push(list);
    this.typed = this.label = undefined;
    this.openLists = [...open, { list: joins ? before : list, level }];
  }

  finish(): Block[] {
    this.endParagraph();
    return this.blocks;
  }

  private push(block: Block): void {
    this.blocks.push(block);
    this.openLists = [];
    this.typed = this.label = undefined;
  }

  private addTypedLines(runs: Run[]): void {
    const text = plainCode(runs.map((run) => (isBreak(run) ? "\n" : run.text)).join("")).trimEnd();
    const code = this.typed?.code ?? { kind: "code", text: "", language: "" };
    if (this.typed) code.text += "\n".repeat(this.typed.blankLines + 1) + text;
    else {
      code.text = text.replace(/^\n+/, "");
      this.push(code);
    }
    this.typed = { code, blankLines: 0 };
  }
}

function carriesOn(before: List, list: List, continues: boolean): boolean {
  if (before.start === undefined || list.start === undefined) return before.start === list.start;
  return continues || list.start === before.start + before.items.length;
}

function isBreak(run: Run): boolean {
  return run.kind === "break";
}

function isBlank(run: Run): boolean {
  return isBreak(run) || (run.kind === "text" && !run.text.trim() && !run.marks.includes("code"));
}

function isTyped(run: Run): boolean {
  const { kind, marks } = run;
  return (
    isBlank(run) ||
    (kind === "text" &&
      marks.includes("monospace") &&
      !marks.includes("code") &&
      !marks.some(isLink))
  );
}
