import { StreamLanguage, type StringStream } from "@codemirror/language";
import { Tag } from "@lezer/highlight";

interface Context {
  /** The line that will end the block being read. */
  closer: string | null;
  inFrontmatter: boolean;
  firstLine: boolean;
}

/** Tried at the start of a line. */
const blocks: [string, RegExp][] = [
  ["hr", /^(?:-{3,}|\*{3,})\s*$/],
  ["table", /^\|.*/],
  ["formatting-header", /^#{1,6} /],
  ["formatting-quote", /^(?:> ?)+/],
  ["formatting-list", /^\s*(?:[-*+]|\d+[.)]) (?:\[.\] )?/],
];

/** Spans are short, so that a huge line is not scanned again from each of its characters. */
const spans: [string, RegExp][] = [
  ["escape", /^\\[^\w\s]/],
  ["inline-code", /^`[^`]{1,500}`/],
  ["strong", /^\*\*[^*]{1,500}\*\*/],
  ["em", /^\*[^*\s][^*]{0,500}\*/],
  ["highlight", /^==[^=]{1,500}==/],
  ["strikethrough", /^~~[^~]{1,500}~~/],
  ["comment", /^%%.{0,500}?%%/],
  ["math", /^\$[^$\s](?:[^$]{0,500}[^$\s])?\$(?!\d)/],
  ["hmd-callout", /^\[![\w-]{1,50}\]/],
  ["hmd-internal-link", /^\[\[[^\]]{1,500}\]\]/],
  ["link", /^\[[^\]]{1,500}\]\([^)]{0,500}\)/],
  ["url", /^https?:\/\/\S+/],
  ["hashtag", /^#\p{L}[\p{L}\d/_-]*/u],
];

function token(stream: StringStream, context: Context): string | null {
  const { closer, inFrontmatter, firstLine } = context;
  context.firstLine = false;
  if (closer !== null) {
    stream.skipToEnd();
    if (stream.string.trim().startsWith(closer)) context.closer = null;
    if (inFrontmatter) return "hmd-frontmatter";
    return context.closer ? "HyperMD-codeblock" : "HyperMD-codeblock-end";
  }
  if (stream.sol()) {
    context.inFrontmatter = firstLine && stream.string === "---";
    context.closer = context.inFrontmatter
      ? "---"
      : (/^\s*(`{3,}|~{3,})/.exec(stream.string)?.[1] ?? null);
    if (context.closer) {
      stream.skipToEnd();
      return context.inFrontmatter ? "hmd-frontmatter" : "HyperMD-codeblock-begin";
    }
  }
  for (const [name, pattern] of stream.sol() ? [...blocks, ...spans] : spans) {
    if (stream.match(pattern)) return name;
  }
  if (!stream.match(/^[^\\`*=~%$[#h]+/)) stream.next();
  return null;
}

const names = [
  ...[...blocks, ...spans].map(([name]) => name),
  ...["", "-begin", "-end"].map((part) => `HyperMD-codeblock${part}`),
  "hmd-frontmatter",
];

/** Like Obsidian's, this tree is a lazy, flat run of tokens, with none of Lezer's Markdown nodes. */
export const markdownTokens = StreamLanguage.define<Context>({
  name: "hypermd",
  startState: () => ({ closer: null, inFrontmatter: false, firstLine: true }),
  token,
  blankLine: (context) => void (context.firstLine = false),
  mergeTokens: false,
  indent: () => null,
  tokenTable: Object.fromEntries(names.map((name) => [name, Tag.define()])),
});
