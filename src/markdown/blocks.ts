import { mayOpenLongSpan, readInline } from "./inline";
import { type Container, Line } from "./line";
import type { LongSpan, Region, RegionKind } from "./region";
import type { NoteText } from "../text/note-text";
import type { Range } from "../text/ranges";

/** A fence or a math block, which lasts until its closing line or its container's end. */
export interface Fence {
  kind: RegionKind;
  mark: string;
  /** Where its opening mark starts. */
  from: number;
}

/** All that the text before a line says about how to read it. */
export interface BlockState {
  containers: readonly Container[];
  fence?: Fence;
  span?: LongSpan;
  /** What the line carries on, unless it starts something else. */
  leaf?: "paragraph" | "table";
}

/** One line, or one paragraph. */
export interface SourceBlock extends Range {
  /** Regions that are known without reading inline syntax. */
  regions: Region[];
  /** The part that can hold inline syntax starts here, and runs to the block's end. */
  proseFrom: number;
  after: BlockState;
  /** The fence that this line closes. */
  closed?: Fence;
}

export const noteStart: BlockState = { containers: [] };

/** Longer paragraphs are read in parts, so that a note without blank lines costs no more than others. */
const longParagraph = 8_192;
const deepestNesting = 100;

const fenceOpener = /^(?:`{3,}(?!.*`)|~{3,}|\$\$(?!.*\$))/;
const atxHeading = /^#{1,6}(?:[ \t]|$)/;
/** One dash under a paragraph is a list being started, whatever CommonMark says. */
const underline = /^(?:=+|--+)[ \t]*$/;

/** Auto-pairing doubles a mark such as `"` as it is typed. */
const taskBox = /^\[(?:(["'])\1|.)(?:\](?= |$)|$)/u;

/** Two dashes count: they are a divider, a frontmatter fence or a table's separator row on its way. */
function isDivider(rest: string): boolean {
  return (
    /^(?::?--:?|:?-{3,}:|:-{3,})[ \t]*$/.test(rest) ||
    /^(?:-\s*-\s*-[-\s]*|\*\s*\*\s*\*[*\s]*|_\s*_\s*_[_\s]*)$/.test(rest)
  );
}

function isSeparatorRow(rest: string): boolean {
  return /^[\s:|-]+$/.test(rest) && rest.includes("|") && rest.includes("-");
}

function whole(kind: RegionKind, from: number, to: number): Region {
  return { kind, from, to, inline: false };
}

/** Reads the block that starts at `from`. It looks at no more than one line past the block's end. */
export function readBlock(text: NoteText, from: number, before: BlockState): SourceBlock {
  const block = readLines(text, from, before);
  const prose = text.slice(block.proseFrom, block.to);
  const span = mayOpenLongSpan(prose) ? readInline(prose, 0).continues : undefined;
  if (!span) return block;
  const lineBreak = whole(span.kind, block.to, block.to + 1);
  const after = { containers: block.after.containers, span };
  return { ...block, regions: [...block.regions, lineBreak], after };
}

function readLines(text: NoteText, from: number, before: BlockState): SourceBlock {
  const to = text.lineEnd(from);
  const line = new Line(text.slice(from, to));
  const single = (after: BlockState, regions: Region[] = [], proseFrom = to): SourceBlock => ({
    from,
    to,
    regions,
    proseFrom,
    after,
  });

  if (before.span) {
    const { kind, closer } = before.span;
    closer.lastIndex = 0;
    if (!closer.test(line.text)) return single(before, [whole(kind, from, to + 1)]);
    const end = from + closer.lastIndex;
    return single({ containers: before.containers }, [whole(kind, from, end)], end);
  }

  const depth = line.enter(before.containers);
  const continued = depth === before.containers.length;
  if (before.fence && continued) {
    const { kind } = before.fence;
    if (!closes(before.fence, line)) return single(before, [whole(kind, from, to + 1)]);
    return {
      ...single({ containers: before.containers }, [whole(kind, from, to)]),
      closed: before.fence,
    };
  }
  if (before.leaf === "paragraph" && !interrupts(line)) {
    return readParagraph(text, from, from + line.at, before.containers);
  }

  const containers = before.containers.slice(0, depth);
  while (containers.length < deepestNesting && !isDivider(line.rest)) {
    const opened = line.open();
    if (opened === null) break;
    containers.push(opened);
  }
  const { rest } = line;
  const start = from + line.at;

  if (line.blank) return single({ containers });
  if (line.indented) return single({ containers }, [whole("code", from, to)]);
  const mark = fenceOpener.exec(rest)?.[0];
  if (mark) {
    const kind = fenceKinds[mark.charAt(0)] ?? "math";
    return single({ containers, fence: { kind, mark, from: start } }, [whole(kind, start, to + 1)]);
  }
  if (atxHeading.test(rest)) return single({ containers }, [whole("heading", start, to)], start);
  if (isDivider(rest)) return single({ containers }, [whole("divider", start, to)]);
  const table: BlockState = { containers, leaf: "table" };
  if (isSeparatorRow(rest)) return single(table, [whole("divider", start, to)]);
  const inTable = before.leaf === "table" && continued && containers.length === depth;
  if (inTable || rest.startsWith("|")) {
    const after = inTable ? table : { containers };
    return single(after, [whole("table", start, to)], start);
  }

  const paragraph = readParagraph(text, from, start, containers);
  const checkbox = containers.length > depth ? taskBox.exec(rest) : null;
  if (checkbox) {
    paragraph.regions.push({
      kind: "tag",
      from: start,
      to: start + checkbox[0].length,
      inline: true,
    });
  }
  return paragraph;
}

const fenceKinds: Record<string, RegionKind> = { "`": "backtick-fence", "~": "tilde-fence" };

function closes({ kind, mark }: Fence, line: Line): boolean {
  if (kind === "math") return line.rest.includes(mark);
  return !line.indented && line.rest.startsWith(mark) && /^(?:`+|~+)[ \t]*$/.test(line.rest);
}

/** Whether a line ends the paragraph above it. */
function interrupts(line: Line): boolean {
  if (line.blank) return true;
  const { rest } = line;
  if (line.indented || !/^[-+*_>#`~$|:\d]/.test(rest)) return false;
  return (
    rest.startsWith("|") ||
    fenceOpener.test(rest) ||
    atxHeading.test(rest) ||
    isDivider(rest) ||
    isSeparatorRow(rest) ||
    new Line(rest).open() !== null
  );
}

function readParagraph(
  text: NoteText,
  from: number,
  proseFrom: number,
  containers: readonly Container[],
): SourceBlock {
  const block: SourceBlock = {
    from,
    to: text.lineEnd(from),
    regions: [],
    proseFrom,
    after: { containers },
  };
  while (block.to < text.length) {
    const next = block.to + 1;
    const end = text.lineEnd(next);
    const line = new Line(text.slice(next, end));
    const aligned = line.enter(containers) === containers.length && !line.indented;
    if (aligned && underline.test(line.rest)) {
      const regions = [whole("heading", proseFrom, end), whole("divider", next + line.at, end)];
      return { ...block, to: end, regions };
    }
    if (aligned && isSeparatorRow(line.rest)) {
      block.regions.push(whole("table", Math.max(proseFrom, text.lineStart(block.to)), block.to));
    }
    const closesMath = line.rest.startsWith("$$") && insideMath(text.slice(proseFrom, block.to));
    if (interrupts(line) && !closesMath) break;
    if (block.to - from > longParagraph) {
      return { ...block, after: { containers, leaf: "paragraph" } };
    }
    block.to = end;
  }
  return block;
}

/** Whether a `$$` in the middle of a line is still waiting for its closer. */
function insideMath(prose: string): boolean {
  return readInline(`${prose}\n$$`, 0).regions.at(-1)?.inline === true;
}
