import type { Token, TokenizerAndRendererExtension } from "marked";
import { lineInParagraph } from "./syntax";

/** The footnotes of one note. They are numbered in the order in which they are first referred to. */
export class Footnotes {
  private readonly bodies = new Map<string, Token[]>();
  private readonly numbers = new Map<Token[], number>();

  extensions(): TokenizerAndRendererExtension[] {
    const { bodies } = this;
    const definition: TokenizerAndRendererExtension = {
      name: "footnoteBody",
      level: "block",
      start: (source) => lineInParagraph(source, /\n\[\^[^\s\]]+\]:/),
      tokenizer(source) {
        const [raw, label = "", body = ""] =
          /^ {0,3}\[\^([^\s\]]+)\]:[ \t]*(.*(?:\n+(?: {2}|\t).*)*)/.exec(source) ?? [];
        if (!raw) return undefined;
        const tokens = this.lexer.blockTokens(body.replace(/^(?: {1,4}|\t)/gm, ""));
        if (!bodies.has(label.toLowerCase())) bodies.set(label.toLowerCase(), tokens);
        return { type: "space", raw };
      },
    };
    const reference: TokenizerAndRendererExtension = {
      name: "footnote",
      level: "inline",
      start: (source) => source.search(/\[\^|\^\[/),
      tokenizer(source) {
        const [raw, label, text = ""] =
          /^(?:\[\^([^\s\]]+)\]|\^\[((?:[^[\]]|\[\[?[^[\]]*\]\]?)+)\](?!\())/.exec(source) ?? [];
        if (!raw) return undefined;
        const tokens: Token[] | undefined = label
          ? bodies.get(label.toLowerCase())
          : [{ type: "paragraph", raw, text, tokens: this.lexer.inlineTokens(text) }];
        return tokens && { type: "footnote", raw, tokens };
      },
      renderer: ({ tokens = [] }) => {
        const number = this.numbers.get(tokens) ?? this.numbers.size + 1;
        this.numbers.set(tokens, number);
        return `<sup class="footnote-ref"><a href="#fn-${number}">${number}</a></sup>`;
      },
    };
    return [definition, reference];
  }

  /** The list of the footnotes that were referred to. Rendering one may refer to more, which then follow. */
  section(render: (tokens: Token[]) => string): string {
    let items = "";
    for (const [tokens, number] of this.numbers) {
      items += `<li id="fn-${number}">${render(tokens).trimEnd()}</li>\n`;
    }
    return items && `<section class="footnotes">\n<hr>\n<ol>\n${items}</ol>\n</section>\n`;
  }
}
