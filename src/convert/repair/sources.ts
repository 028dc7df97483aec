import { selector } from "../html/selector";
import {
  become,
  closest,
  contentOf,
  find,
  isElement,
  remove,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { renameTo, unwrap, type Repairs } from "./repair";
import { breakLines, restoreCallouts, restoreImage, restoreTask } from "./notion";
import { rebuildListItem } from "./word";

export interface Source {
  /** A selector that finds the app's signature. Left out where the repairs' own selectors say it. */
  signature?: string;
  repairs: Repairs;
}

const isCheckbox = selector("input[type=checkbox]");

/** What single apps need beyond the general repairs. */
export const sources: Record<string, Source> = {
  "Google Docs": {
    signature: "[id^=docs-internal-guid]",
    repairs: {
      "b[id^=docs-internal-guid]": unwrap,
      "li[role=checkbox] > img": remove,
      p: (paragraph) => {
        const spans = contentOf(paragraph);
        if (spans.length > 0 && spans.every((span) => isElement(span) && fontSize(span) >= 26)) {
          become(paragraph, "h1");
        }
      },
    },
  },
  Word: {
    repairs: {
      "p[style*=mso-list], p[class^=MsoList]": rebuildListItem,
      ".MsoTitle, .MsoTitleCxSpFirst": renameTo("h1"),
      "p[class^=MsoQuote], p[class^=MsoIntenseQuote], p[class^=MsoBlockText]":
        renameTo("blockquote"),
      "a[href^=#_Toc], a[href^=#_Ref], a[href^=#_Hlk]": unwrap,
      ".MsoCommentReference, .msocomanchor, [style*=mso-element:comment-list], del[cite^=mailto]":
        remove,
      "ins[cite^=mailto], .msoIns, .MsoHyperlink": unwrap,
    },
  },
  "Word Online": {
    repairs: {
      ".EOP, .ListMarker": remove,
      ".LineBreakBlob": (blob) => become(blob, "br", {}, []),
      ".NormalTextRun.Superscript": renameTo("sup"),
      ".NormalTextRun.Subscript": renameTo("sub"),
      "p.Paragraph": (paragraph) => {
        const style = find(paragraph, ({ attributes }) => !!attributes["data-ccp-parastyle"]);
        const name = style?.attributes["data-ccp-parastyle"]?.toLowerCase() ?? "";
        const tag = name.replace(/^heading ([1-6])$/, "h$1").replace(/^title$/, "h1");
        if (/^h\d$/.test(tag)) become(paragraph, tag);
        else if (name.endsWith("quote")) become(paragraph, "blockquote");
      },
    },
  },
  "Apple's apps": {
    signature: "meta[content^=Cocoa], p.p1",
    repairs: {
      p: (paragraph) => {
        const size = fontSize(paragraph);
        const isBold = find(paragraph, ({ tag }) => tag === "b");
        if (size >= 17 && isBold && textOf(isBold).trim() === textOf(paragraph).trim()) {
          become(paragraph, size >= 20 ? "h1" : "h2");
        }
      },
    },
  },
  Evernote: {
    repairs: {
      "div[style*=-en-codeblock]": renameTo("pre"),
      "li[style*=--en-checked]": (item) =>
        markTask(item, /--en-checked: ?true/.test(item.attributes.style ?? "")),
    },
  },
  Notion: {
    signature: "#comment[text^=notionvc]",
    repairs: {
      p: restoreImage,
      li: restoreTask,
      body: restoreCallouts,
      "p, li": breakLines,
    },
  },
  "Confluence and Jira": {
    repairs: {
      "[data-inline-card], [data-block-card]": (card) => {
        const href = card.attributes["data-card-url"];
        if (href && !textOf(card).trim()) become(card, "a", { href }, [href]);
      },
      "div[data-task-list-local-id], div[data-node-type=actionList]": renameTo("ul"),
      "div[data-task-local-id], .inline-task-list > li": (task) => {
        const isDone =
          task.attributes["data-task-state"] === "DONE" ||
          task.classes.includes("checked") ||
          find(task, isCheckbox)?.attributes.checked !== undefined;
        markTask(task, isDone);
      },
      ".heading-anchor-wrapper, .ak-renderer-tableHeader-sorting-icon__wrapper": remove,
      "span.code[data-renderer-mark], span.code[spellcheck]": renameTo("code"),
    },
  },
  Slack: {
    repairs: {
      "[data-stringify-type=paragraph-break], .c-mrkdwn__br": renameTo("p"),
      ".c-message__edited_label": remove,
    },
  },
  "Quill editors": {
    repairs: {
      ".ql-code-block-container": renameTo("pre"),
    },
  },
  ChatGPT: {
    repairs: {
      "[data-testid=webpage-citation-pill]": (pill) =>
        become(pill, "span", {}, ["(", ...pill.children, ")"]),
    },
  },
  Gemini: {
    repairs: {
      "source-footnote, sources-carousel-inline, source-inline-chip, .table-footer": remove,
      ".code-block-decoration": moveLabelToCode,
    },
  },
  GitHub: {
    repairs: {
      "a.anchor[href*=#], clipboard-copy, .zeroclipboard-container": remove,
      "a[target=_blank]": (link) => {
        const [image, ...others] = contentOf(link);
        if (
          isElement(image) &&
          others.length === 0 &&
          image.attributes.src === link.attributes.href
        )
          unwrap(link);
      },
    },
  },
  Wikipedia: {
    repairs: {
      ".mw-editsection, .mw-jump-link, .mw-empty-elt, .mw-collapsible-toggle, .navbar.plainlinks":
        remove,
      "a.mw-file-description, a.mw-selflink": unwrap,
    },
  },
};

function fontSize({ style }: HtmlElement): number {
  return parseFloat(style["font-size"] ?? "");
}

function markTask(item: HtmlElement, checked: boolean): void {
  become(item, "li", { "aria-checked": String(checked) });
}

/** The label is a language whatever it says, even one that the general repair does not know. */
function moveLabelToCode(label: HtmlElement): void {
  const widget = closest(label, ({ tag }) => tag === "code-block");
  const pre = widget && find(widget, ({ tag }) => tag === "pre");
  if (!pre) return;
  pre.attributes["data-language"] = textOf(label).trim();
  remove(label);
}
