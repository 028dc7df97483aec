import type { EditorView } from "@codemirror/view";
import { normalizePath, requestUrl } from "obsidian";
import { type ContentChoice, readContent } from "../../clip/content";
import type { HttpRequest } from "../../clip/download";
import { freeFileName, noteName } from "../../clip/file-name";
import { fenced, withoutFrontmatter, writeFrontmatter } from "../../clip/frontmatter";
import { fetchPage, type HtmlContent, type Page } from "../../clip/page";
import { parsePage } from "../../clip/parse-page";
import { describeSize } from "../../clip/size";
import type { Converted, ConvertOptions } from "../../convert/to-markdown/convert";
import { storeImages } from "../../runtime/attachments";
import {
  applyMarkdownRules,
  applyPasteRules,
  type PasteContext,
  wholeText,
} from "../../runtime/paste-pipeline";
import { fileFactsOf } from "../../engine/facts";
import { messageOf } from "../../text/error-message";
import type { Runner } from "../../worker/runner";
import type { PluginContext } from "../context";
import { createFile } from "../create-file";

export interface ClipRequest extends Omit<ContentChoice, "removeSelectors"> {
  url: URL;
  /** The editor whose caret gets the page. Without one, it becomes a new note. */
  view?: EditorView;
}

export interface ClipReport {
  message: string;
  /** Much of the page's prose is not in the article that was clipped. */
  partial: boolean;
}

type Convert = (runner: Runner, options?: ConvertOptions) => Promise<Converted>;

const request: HttpRequest = (url, headers) => requestUrl({ url, headers, throw: false });

/** The clipping of one page. Nothing is written until all of it is ready. */
export class Clipping {
  private readonly runner: Runner;
  private readonly warnings: string[] = [];
  private leftOut: number | undefined;
  private cancelled = false;

  constructor(
    private readonly context: PluginContext,
    private readonly clip: ClipRequest,
  ) {
    this.runner = context.runtime.newRunner();
  }

  cancel(): void {
    this.cancelled = true;
    this.runner.stop();
  }

  /** Gives what to tell the user. Rejects, worded for the user, if nothing was clipped. */
  async run(): Promise<ClipReport> {
    const { url, view } = this.clip;
    try {
      const page = await this.unlessCancelled(fetchPage(request, url));
      const pasteContext = this.pasteContextOf(page);
      const convert = await this.converterFor(page, pasteContext);
      const converted = await this.unlessCancelled(convert(this.runner));
      if (converted.warning) this.warnings.push(converted.warning);
      const text = view
        ? await this.insert(view, converted, convert)
        : await this.create(page, converted, pasteContext);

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

  private pasteContextOf(page: Page): PasteContext {
    const { view } = this.clip;
    if (!view) return { source: "page", file: fileFactsOf(this.freePath(page)) };
    const { file, parseMode, yaml } = this.context.runtime.host.noteInfo(view);
    return { source: "page", file, yaml, home: { text: view.state.doc.toString(), parseMode } };
  }

  private freePath({ metadata }: Page): string {
    const { fileManager, workspace } = this.context.plugin.app;
    const folder = fileManager.getNewFileParent(workspace.getActiveFile()?.path ?? "");
    const taken = folder.children.map(({ name }) => name);
    return normalizePath(`${folder.path}/${freeFileName(noteName(metadata.title), taken)}`);
  }

  private async converterFor(
    { content, metadata }: Page,
    pasteContext: PasteContext,
  ): Promise<Convert> {
    const { settings } = this.context.runtime;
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
    const { runtime } = this.context;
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

  private async insert(view: EditorView, converted: Converted, convert: Convert): Promise<string> {
    const { doc } = view.state;
    await this.context.editing.deliver(view, {
      source: "page",
      text: () => wholeText(converted),
      // Again, because the place decides which labels are free and whether it must fit a table's cell.
      convert: (runner, _, options) => convert(runner, options),
    });
    if (view.state.doc === doc) throw new Error("The note could not be changed.");
    return converted.markdown;
  }

  private async create(page: Page, raw: Converted, pasteContext: PasteContext): Promise<string> {
    const { runtime, plugin } = this.context;
    const { vault, workspace } = plugin.app;
    const markdown = await storeImages(raw.markdown, runtime.host, pasteContext.file?.path ?? null);
    const own = "body" in page.content ? page.content.properties : undefined;
    const frontmatter = writeFrontmatter(page.metadata, own, runtime.settings.clip);
    const yaml = frontmatter.trim().slice("---\n".length, -"---".length);
    const ruled = await this.unlessCancelled(
      applyMarkdownRules(runtime, this.runner, { ...raw, markdown }, { ...pasteContext, yaml }),
    );
    const body = `${wholeText(ruled)}\n`;
    // The name is chosen again, as another note may have taken it meanwhile.
    const file = await createFile(
      vault,
      this.freePath(page),
      frontmatter ? frontmatter + body : withoutFrontmatter(body),
    ).catch((error: unknown) => {
      throw new Error(`The note could not be saved (${messageOf(error)}).`);
    });
    await workspace.getLeaf().openFile(file);
    return body;
  }
}

function asItIs(body: string): Convert {
  const markdown = body.trimEnd();
  return () =>
    Promise.resolve({ markdown, definitions: "", startsWithBlock: true, endsWithBlock: true });
}
