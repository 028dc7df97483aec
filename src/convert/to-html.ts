import { Marked, type Token } from "marked";
import { Note, type Reading } from "../markdown/note";
import type { Range } from "../markdown/text";
import { excerpt, openFence } from "./to-html-excerpt";
import { Footnotes } from "./to-html-footnotes";
import { obsidianSyntax } from "./to-html-syntax";

export interface RenderJob {
  text: string;
  reading: Reading;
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
export function toHtml({ text, reading, ranges }: RenderJob): Rendered {
  const note = Note.of(text, reading);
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
    reading === "cell"
      ? marked.Parser.parseInline(lexer.inlineTokens(source), marked.defaults)
      : render(lexer.lex(source));
  return { html: body + footnotes.section(render), markdown };
}
