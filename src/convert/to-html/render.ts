import { Marked, type Token } from "marked";
import { Note, type ParseMode } from "../../markdown/note";
import type { Range } from "../../text/ranges";
import { excerpt, openFence } from "./excerpt";
import { Footnotes } from "./footnotes";
import { obsidianSyntax } from "./syntax";

export interface RenderJob {
  text: string;
  parseMode: ParseMode;
  /** The parts to render. Left out, the whole text. */
  ranges?: Range[];
}

export interface Rendered {
  /** Holds whatever HTML the note does, so it must pass through `sanitize`. */
  html: string;
  /** The Markdown that was rendered, which has no frontmatter and no comments. */
  markdown: string;
}

/** Renders GFM with Obsidian's additions. Needs no DOM, and some texts are slow: run it in a worker. */
export function toHtml({ text, parseMode, ranges }: RenderJob): Rendered {
  const note = Note.of(text, parseMode);
  const whole = excerpt(note, [{ from: 0, to: text.length }]);
  const markdown = ranges ? excerpt(note, ranges) : whole;
  const source = openFence(note, ranges?.[0]?.from ?? 0) + markdown;

  const footnotes = new Footnotes();
  const marked = new Marked(obsidianSyntax(), { extensions: footnotes.extensions() });
  const lexer = new marked.Lexer(marked.defaults);
  if (ranges) {
    // A selection's links and footnotes may be defined anywhere in the note.
    lexer.lex(whole);
    lexer.tokens.length = 0;
  }

  const render = (tokens: Token[]): string => marked.parser(tokens);
  const body =
    parseMode === "cell"
      ? marked.Parser.parseInline(lexer.inlineTokens(source), marked.defaults)
      : render(lexer.lex(source));
  return { html: body + footnotes.section(render), markdown };
}
