import { type ContentChoice, readContent } from "../clip/content";
import type { HttpRequest } from "../clip/download";
import { fenced, withoutFrontmatter, writeFrontmatter } from "../clip/frontmatter";
import { fetchPage, type HtmlContent, type Page } from "../clip/page";
import { parsePage } from "../clip/parse-page";
import { describeSize } from "../clip/size";
import type { Converted, ConvertOptions } from "../convert/to-markdown/convert";
import { storeImages } from "./attachments";
import {
  applyMarkdownRules,
  applyPasteRules,
  type PasteContext,
  wholeText,
} from "./paste-pipeline";
import type { Runtime } from "./runtime";
import { messageOf } from "../text/error-message";
import type { Runner } from "../worker/runner";

/** Where a clipped page goes: to the caret in a note, or into a new note. */
export type ClipDestination = {
  /** The note, as paste rules see it. */
  pasteContext(title: string): PasteContext;
} & (
  | { insert(converted: Converted, convert: Convert): Promise<void> }
  | { create(title: string, text: string): Promise<void> }
);

export interface ClipRequest extends Omit<ContentChoice, "removeSelectors"> {
  url: URL;
  http: HttpRequest;
  destination: ClipDestination;
}

export interface ClipReport {
  message: string;
  /** Much of the page's prose is not in the article that was clipped. */
  partial: boolean;
}

export type Convert = (runner: Runner, options?: ConvertOptions) => Promise<Converted>;

/** The clipping of one page. Nothing is written until all of it is ready. */
export class Clipping {
  private readonly runner: Runner;
  private readonly warnings: string[] = [];
  private leftOut: number | undefined;
  private cancelled = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly clip: ClipRequest,
  ) {
    this.runner = runtime.newRunner();
  }

  cancel(): void {
    this.cancelled = true;
    this.runner.stop();
  }

  /** Gives what to tell the user. Rejects, worded for the user, if nothing was clipped. */
  async run(): Promise<ClipReport> {
    const { url, http, destination } = this.clip;
    try {
      const page = await this.unlessCancelled(fetchPage(http, url));
      const pasteContext = destination.pasteContext(page.metadata.title);
      const convert = await this.converterFor(page, pasteContext);
      const converted = await this.unlessCancelled(convert(this.runner));
      if (converted.warning) this.warnings.push(converted.warning);
      let text = converted.markdown;
      if ("insert" in destination) {
        await destination.insert(converted, convert);
      } else {
        const note = await this.unlessCancelled(this.noteOf(page, converted, pasteContext));
        await destination.create(page.metadata.title, note.text).catch((error: unknown) => {
          throw new Error(`The note could not be saved (${messageOf(error)}).`);
        });
        text = note.body;
      }

      const { content, metadata } = page;
      const size = await describeSize(text, "body" in content ? content.tokens : undefined);
      const origin = "body" in content ? ", as the site sent it" : "";
      const { leftOut, warnings } = this;
      if (leftOut)
        warnings.push(
          `About ${Math.round(leftOut * 20) * 5}% of the page’s text did not seem to be part of the article, and was left out.`,
        );
      const message = [`Clipped “${metadata.title}”${origin}: ${size}.`, ...warnings].join(" ");
      return { message, partial: leftOut !== undefined };
    } finally {
      this.runner.stop();
    }
  }

  private async unlessCancelled<T>(step: Promise<T>): Promise<T> {
    const result = await step;
    if (this.cancelled) throw new Error("Clipping was cancelled.");
    return result;
  }

  private async converterFor(
    { content, metadata }: Page,
    pasteContext: PasteContext,
  ): Promise<Convert> {
    const { settings } = this.runtime;
    const convert =
      "body" in content
        ? asItIs(content.body)
        : await this.htmlConverter(content, metadata.title, pasteContext);
    const data = settings.clip.jsonLd ? metadata.jsonLd.map((json) => fenced(json, "json")) : [];
    return async (runner, options) => {
      const converted = await convert(runner, options);
      if (!converted.markdown.trim()) {
        throw new Error(
          "There is no text to clip. The page may be one that its scripts fill in, and those are not run.",
        );
      }
      return {
        ...converted,
        markdown: withoutFrontmatter([converted.markdown, ...data].join("\n\n")),
        endsWithBlock: converted.endsWithBlock || data.length > 0,
      };
    };
  }

  private async htmlConverter(
    content: HtmlContent,
    title: string,
    pasteContext: PasteContext,
  ): Promise<Convert> {
    const { runtime } = this;
    const { paste } = runtime.settings;
    const ruled = await applyPasteRules(runtime, this.runner, "html", content.html, pasteContext);
    const document = ruled === content.html ? content.document : await parsePage(ruled);
    const html = await readContent(
      { document, base: content.base, title },
      { ...this.clip, removeSelectors: paste.removeSelectors },
      (outline) => this.runner.ask("article", outline, 0).catch(() => []),
    );
    this.warnings.push(...html.warnings);
    this.leftOut = html.leftOut;
    return (runner, options) =>
      runner.ask("convert", { html, options: { ...paste, ...options } }, html.tokens.length);
  }

  /** The text of a new note, and the part of it that follows its properties. */
  private async noteOf(
    page: Page,
    raw: Converted,
    pasteContext: PasteContext,
  ): Promise<{ text: string; body: string }> {
    const { runtime } = this;
    const markdown = await storeImages(raw.markdown, runtime.host, pasteContext.file?.path ?? null);
    const own = "body" in page.content ? page.content.properties : undefined;
    const frontmatter = writeFrontmatter(page.metadata, own, runtime.settings.clip);
    const yaml = frontmatter.trim().slice("---\n".length, -"---".length);
    const ruled = await applyMarkdownRules(
      runtime,
      this.runner,
      { ...raw, markdown },
      { ...pasteContext, yaml },
    );
    const body = `${wholeText(ruled)}\n`;
    return { text: frontmatter ? frontmatter + body : withoutFrontmatter(body), body };
  }
}

function asItIs(body: string): Convert {
  const markdown = body.trimEnd();
  return () =>
    Promise.resolve({ markdown, definitions: "", startsWithBlock: true, endsWithBlock: true });
}
