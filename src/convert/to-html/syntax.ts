import type { MarkedExtension, Token, TokenizerAndRendererExtension } from "marked";
import { escapeText, escapeValue } from "./escape";

/** Inline syntax: what opens it, its whole pattern, and the HTML for the pattern's groups. */
interface SpanExtension {
  opener: RegExp;
  pattern: RegExp;
  html(groups: string[]): string;
}

const imageFile = /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i;
const inlineMath = /\$(?![\s$])((?:\\.|[^\\$\n])*?(?:\\.|[^\s\\$]))\$(?!\d)/;

const spans: Record<string, SpanExtension> = {
  wikilink: {
    opener: /!?\[\[/,
    pattern: /^(!?)\[\[([^[\]|\n]+?)(?:\\?\|([^[\]\n]*))?\]\](?!\()/,
    html: ([bang, target = "", alias = ""]) =>
      bang && imageFile.test(target.trim())
        ? embeddedImage(target.trim(), alias)
        : escapeText(alias.trim() || linkText(target)),
  },
  displayMath: {
    opener: /\$\$/,
    pattern: /^\$\$([^]+?)\$\$/,
    html: ([tex = ""]) => `<span class="math display">$$${escapeText(tex)}$$</span>`,
  },
  inlineMath: {
    opener: /\$/,
    pattern: new RegExp(`^${inlineMath.source}`),
    html: ([tex = ""]) => `<span class="math inline">$${escapeText(tex)}$</span>`,
  },
  blockId: {
    opener: /[ \n]\^[a-z\d]/i,
    pattern: /^[ \n]\^[a-z\d-]+[ \t]*(?=\n|$)/i,
    html: () => "",
  },
};

/** As Obsidian shows it: `Note > Heading`. A block's id means nothing to a reader. */
function linkText(target: string): string {
  const parts = target.split("#").filter((part) => part.trim() && !part.startsWith("^"));
  return parts.join(" > ").trim() || target;
}

function embeddedImage(file: string, alias: string): string {
  const { alt, size } = readAlt(`|${alias}`);
  const name = alt.slice(1) || file;
  return `<img src="${escapeValue(file.replace(/%/g, "%25"))}" alt="${escapeValue(name)}"${size}>`;
}

/** Obsidian reads a size at the end of an image's text: `|200` or `|200x100`. */
function readAlt(text: string): { alt: string; size: string } {
  const [whole = "", width, height] = /\|(\d+)(?:x(\d+))?$/.exec(text) ?? [];
  const size = (width ? ` width="${width}"` : "") + (height ? ` height="${height}"` : "");
  return { alt: text.slice(0, text.length - whole.length), size };
}

function spanExtension([name, span]: [string, SpanExtension]): TokenizerAndRendererExtension {
  return {
    name,
    level: "inline",
    start: (source) => source.search(span.opener),
    tokenizer(source) {
      const [raw, ...groups] = span.pattern.exec(source) ?? [];
      return raw ? { type: "html", raw, text: span.html(groups) } : undefined;
    },
  };
}

const highlight: TokenizerAndRendererExtension = {
  name: "highlight",
  level: "inline",
  start: (source) => source.indexOf("=="),
  tokenizer(source) {
    const [raw, text = ""] =
      /^==(?![\s=])((?:`[^`]*`|\\.|[^\\`])*?(?:`[^`]*`|\\.|[^\s\\`]))==/.exec(source) ?? [];
    return raw ? { type: "highlight", raw, tokens: this.lexer.inlineTokens(text) } : undefined;
  },
  renderer({ tokens = [] }) {
    return `<mark>${this.parser.parseInline(tokens)}</mark>`;
  },
};

/** Where `opener` starts a line of the paragraph that `source` begins in, or -1. */
export function lineInParagraph(source: string, opener: RegExp): number {
  // Searching the rest of the note for every paragraph would take time with the square of its length.
  const [paragraph = ""] = source.slice(0, 5_000).split("\n\n", 1);
  return paragraph.search(opener);
}

const mathBlock: TokenizerAndRendererExtension = {
  name: "mathBlock",
  level: "block",
  start(source) {
    const at = lineInParagraph(source, /\n\$\$/);
    return source.slice(0, Math.max(0, at)).includes("$$") ? -1 : at;
  },
  tokenizer(source) {
    const [raw, tex = ""] = /^ {0,3}\$\$((?:[^$]|\$(?!\$))+)\$\$[ \t]*(?:\n|$)/.exec(source) ?? [];
    const text = `<div class="math display">$$${escapeText(tex)}$$</div>\n`;
    return raw ? { type: "html", raw, text } : undefined;
  },
};

const loneBlockId: TokenizerAndRendererExtension = {
  name: "loneBlockId",
  level: "block",
  tokenizer(source) {
    const [raw] = /^\^[a-z\d-]+[ \t]*(?:\n|$)/i.exec(source) ?? [];
    return raw ? { type: "space", raw } : undefined;
  },
};

const callout: TokenizerAndRendererExtension = {
  name: "callout",
  level: "block",
  tokenizer(source) {
    const [raw, kind = "", title = "", body = ""] =
      /^ {0,3}> ?\[!([^\]|\n]+)[^\]\n]*\][+-]?(.*)((?:\n {0,3}>.*)*)/.exec(source) ?? [];
    if (!raw) return undefined;
    const { lexer } = this;
    const { top } = lexer.state;
    const name = kind.trim().toLowerCase();
    const heading = lexer.inline(title.trim() || name.charAt(0).toUpperCase() + name.slice(1));
    lexer.state.top = true;
    const tokens = lexer.blockTokens(body.replace(/^ {0,3}> ?/gm, ""));
    lexer.state.top = top;
    return { type: "callout", raw, name, heading, tokens };
  },
  renderer({ name, heading, tokens = [] }) {
    const title = this.parser.parseInline(heading as Token[]);
    return `<blockquote class="callout" data-callout="${escapeValue(name as string)}">
<p class="callout-title">${title}</p>\n${this.parser.parse(tokens)}</blockquote>\n`;
  },
};

/** What Obsidian adds to GFM, or reads otherwise. A method that gives `false` leaves the job to marked. */
export function obsidianSyntax(): MarkedExtension {
  const literal = new RegExp(String.raw`\[\[[^[\]\n]+\]\]|\$\$[^]+?\$\$|${inlineMath.source}`, "g");
  return {
    breaks: true,
    extensions: [
      ...Object.entries(spans).map(spanExtension),
      highlight,
      mathBlock,
      loneBlockId,
      callout,
    ],
    hooks: {
      // The stars and underscores in a formula or a link's target close no emphasis.
      emStrongMask: (source) =>
        source.replace(literal, (text) => `[${"a".repeat(text.length - 2)}]`),
    },
    tokenizer: {
      del: (source) => (source.startsWith("~~") ? false : undefined),
    },
    renderer: {
      image({ href, title, tokens }) {
        const { alt, size } = readAlt(this.parser.parseInline(tokens, this.parser.textRenderer));
        const values = Object.entries({ src: href, alt, ...(title && { title }) });
        // Entities stay as they are, for the HTML parser to read.
        const attributes = values.map(
          ([name, value]) => `${name}="${value.replace(/"/g, "&quot;")}"`,
        );
        return `<img ${attributes.join(" ")}${size}>`;
      },
      listitem(item) {
        // Any character between the brackets marks a task as done.
        const [block] = item.tokens;
        const first = block && "tokens" in block ? block.tokens?.[0] : undefined;
        const box = !item.task && /^\[[^\]]\](?: |$)/u.exec(item.text)?.[0];
        if (box && first?.type === "text") {
          first.text = (first.text as string).slice(box.length);
          Object.assign(item, { task: true, checked: box[1] !== " " });
        }
        return false;
      },
    },
  };
}
