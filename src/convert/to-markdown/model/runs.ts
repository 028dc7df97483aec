import { isLink, withoutMark, type Block, type Mark, type Run } from "./document";

/** A no-break space that typography asks for: in `10 kg` or `p. 4`, or by French punctuation. */
const wantedNoBreak = /[\d«]\u00a0\S|\S\u00a0[\d:;!?»]/y;
const invisible = /[\u200b\ufeff\ufffc\u00ad\ue000-\ue00f\uec00-\uec0f]/g;
const untidy = new RegExp(`${invisible.source}|[\\t\\u00a0]| {2}`);
const space: Run = { kind: "text", text: " ", marks: [] };

/** Makes the runs of one block ready to write. Two breaks in a row start a new paragraph. */
export function toParagraphs(runs: Run[]): Run[][] {
  const paragraphs: Run[][] = [];
  let paragraph: Run[] = [];
  let gap: Run | undefined;
  for (const run of joinCode(runs)) {
    if (run.kind === "break") {
      if (gap?.kind === "break") paragraph = [];
      gap = run;
      continue;
    }
    const text = run.kind === "text" ? tidySpaces(run.text) : run.text;
    const core = run.kind === "text" ? text.trim() : text;
    if (gap?.kind === "break" && run.kind === "text") gap = indented(gap, run.text);
    if (core !== text && /^\s/.test(text)) gap ??= spaceLike(run);
    if (!core && run.kind !== "image") continue;
    if (paragraph.length === 0) paragraphs.push(paragraph);
    else if (gap) paragraph.push(gap);
    paragraph.push(withoutImplied(core === run.text ? run : { ...run, text: core }));
    gap = core !== text && /\s/.test(text.slice(-1)) ? spaceLike(run) : undefined;
  }
  return paragraphs;
}

/** Verse and unfenced code keep the indent of their later lines. One space is an accident. */
function indented(lineBreak: Run, text: string): Run {
  const indent = /^[ \t\u00a0]*/.exec(text)?.[0].replace(/\t/g, "    ").length ?? 0;
  return indent > 1 ? { ...lineBreak, text: lineBreak.text + " ".repeat(indent) } : lineBreak;
}

function spaceLike({ marks }: Run): Run {
  return marks.length > 0 ? { ...space, marks } : space;
}

function tidySpaces(text: string): string {
  if (!untidy.test(text)) return text;
  return text
    .replace(invisible, "")
    .replace(/[ \t\u00a0]{2,}|[\t\u00a0]/g, (spaces, at: number, all: string) => {
      wantedNoBreak.lastIndex = Math.max(0, at - 1);
      return spaces === "\u00a0" && wantedNoBreak.test(all) ? spaces : " ";
    });
}

/** A link is underlined already, and a footnote's marker is raised. */
function withoutImplied(run: Run): Run {
  if (run.marks.length === 0) return run;
  if (run.kind === "footnote")
    return { ...run, marks: run.marks.filter((mark) => !isLink(mark) && mark !== "sup") };
  return run.marks.some(isLink) || run.image ? withoutMark(run, "u") : run;
}

const isCodeMark = (mark: Mark): boolean => mark === "code" || mark === "monospace";

const hasCodeMark = ({ marks }: Run): boolean => marks.length > 0 && marks.some(isCodeMark);

/** A code span can hold no formatting, so its pieces become one run with the marks they share. */
function joinCode(runs: Run[]): Run[] {
  if (!runs.some(hasCodeMark)) return runs;
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined[joined.length - 1];
    if (run.kind !== "text" || !run.marks.some(isCodeMark)) joined.push(run);
    else if (last?.kind === "code" && last.marks.find(isLink) === run.marks.find(isLink)) {
      last.text += run.text;
      last.marks = last.marks.filter((mark) => run.marks.includes(mark));
    } else joined.push({ ...run, kind: "code" });
  }
  return joined.flatMap((run) => (run.kind === "code" ? finishCode(run) : withoutCodeMarks(run)));
}

/** Spaces at the edge of a `<code>` are part of it. At the edge of a font they are an accident. */
function finishCode(run: Run): Run[] {
  const code = withoutCodeMarks({
    ...run,
    text: run.text.replace(invisible, "").replace(/\u00a0/g, " "),
  });
  if (run.marks.includes("code")) return [code];
  const { text } = code;
  const spaces = (edge: string): Run => ({ ...code, kind: "text", text: edge.trim() ? "" : edge });
  const unshaded = withoutMark({ ...code, text: text.trim() }, "highlight");
  return [spaces(text.charAt(0)), unshaded, spaces(text.slice(-1))];
}

function withoutCodeMarks(run: Run): Run {
  return withoutMark(withoutMark(run, "code"), "monospace");
}

/** The blocks' text as one line, for a place that can hold no more, such as a heading. */
export function toLine(blocks: Block[]): Run[] {
  const [first] = blocks;
  if (blocks.length === 1 && first?.kind === "paragraph" && !first.runs.some(isBreak))
    return first.runs;
  const parts = blocks.map(runsOf).filter((runs) => runs.length > 0);
  return parts
    .flatMap((runs, index) => (index > 0 ? [space, ...runs] : runs))
    .map((run) => (run.kind === "break" ? spaceLike(run) : run));
}

function runsOf(block: Block): Run[] {
  const run = (kind: Run["kind"], text: string): Run[] => [
    { kind, text: text.replace(/\s+/g, " "), marks: [] },
  ];
  switch (block.kind) {
    case "paragraph":
    case "heading":
      return block.runs;
    case "code":
      return block.text.trim() ? run("code", block.text.trim()) : [];
    case "source":
      return run("text", block.markdown);
    case "math":
      return run("math", block.tex);
    case "quote":
      return toLine([{ kind: "paragraph", runs: block.callout?.title ?? [] }, ...block.blocks]);
    case "list":
      return toLine(block.items.flatMap((item) => item.blocks));
    case "table":
      return toLine(block.rows.flat(2));
    case "rule":
      return [];
  }
}

export function isBreak(run: Run): boolean {
  return run.kind === "break";
}

export function isBlank(run: Run): boolean {
  return isBreak(run) || (run.kind === "text" && !run.text.trim() && !run.marks.includes("code"));
}

/** Whether the run may be part of a line of code that only its font marks as such. */
export function isMonospaceText(run: Run): boolean {
  const { kind, marks } = run;
  return (
    isBlank(run) ||
    (kind === "text" &&
      marks.includes("monospace") &&
      !marks.includes("code") &&
      !marks.some(isLink))
  );
}

/** White space as a browser shows it. Chinese and Japanese have no space where their source wraps. */
export function collapse(text: string): string {
  if (!/[\t\n\r\f]| {2}/.test(text)) return text;
  if (text === "\n") return " ";
  return text.replace(/[ \t\n\r\f]{2,}|[\t\n\r\f]/g, (spaces, at: number) => {
    const around = text.charAt(at - 1) + text.charAt(at + spaces.length);
    return spaces.includes("\n") && /^[、-ヿ一-鿿！-～]{2}$/.test(around) ? "" : " ";
  });
}
