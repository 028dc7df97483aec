import { selector } from "../html/selector";
import { fontSize } from "../html/style";
import {
  become,
  closest,
  contentOf,
  createElement,
  find,
  isElement,
  remove,
  replaceInText,
  textOf,
  type HtmlElement,
} from "../html/tree";
import { restoreHeadings } from "./apple";
import { breakLines, restoreCallouts, restoreImage, restoreMath, restoreTask } from "./notion";
import { renameTo, unwrap, type Repairs } from "./repair";
import { joinCodeLines, rebuildListItem, rebuildSlideItem } from "./word";

export interface SourceApp {
  /** A selector that finds the app's signature. Left out where the repairs' own selectors say it. */
  signature?: string;
  repairs: Repairs;
}

const isCheckbox = selector("input[type=checkbox]");

/** What single apps need beyond the general repairs. */
export const sources: Record<string, SourceApp> = {
  "Google Docs": {
    signature: "[id^=docs-internal-guid]",
    repairs: {
      "b[id^=docs-internal-guid]": unwrap,
      "li[role=checkbox] > img": remove,
      // An item's own style is that of its marker.
      li: (item) => {
        item.style = { "margin-left": item.style["margin-left"] };
      },
      p: (paragraph) => {
        const spans = contentOf(paragraph);
        const isLarge = spans.every((span) => isElement(span) && fontSize(span) >= 26);
        if (spans.length > 0 && isLarge && paragraph.parent?.tag !== "li") become(paragraph, "h1");
      },
    },
  },
  Word: {
    repairs: {
      "p[style*=mso-list], p[class*=MsoList]": rebuildListItem,
      ".MsoTitle, .MsoTitleCxSpFirst": renameTo("h1"),
      ".MsoHeading7, .MsoHeading8, .MsoHeading9": renameTo("h6"),
      "p[class^=MsoQuote], p[class^=MsoIntenseQuote], p[class^=MsoBlockText]": renameTo(":quoted"),
      "p[class^=MsoToc]": renameTo("p"),
      "a[href^=#_Toc], a[href^=#_Ref], a[href^=#_Hlk]": unwrap,
      ".MsoCommentReference, .msocomanchor, [style*=mso-element:comment-list], del[cite^=mailto]":
        remove,
      "ins[cite^=mailto], .msoIns, .MsoHyperlink": unwrap,
      // A last row that only holds the columns' widths.
      "tr[height=0]": (row) => {
        if (!textOf(row).trim()) remove(row);
      },
    },
  },
  "Word's and LibreOffice's code": {
    signature: "pre o:p, meta[content^=LibreOffice]",
    repairs: { "body, div, td": joinCodeLines },
  },
  PowerPoint: {
    signature: "span[style*=mso-special-format]",
    repairs: { "div, p": rebuildSlideItem },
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
        else if (name.endsWith("quote")) become(paragraph, ":quoted");
      },
    },
  },
  "Apple's apps": {
    signature: "meta[content^=Cocoa], p.p1",
    repairs: {
      body: restoreHeadings,
      "p, li, span, b, i": (text) => replaceInText(text, /\u2028/g, () => createElement("br")),
    },
  },
  LibreOffice: {
    signature: "meta[content^=LibreOffice]",
    repairs: {
      "comment, a.comment-indicator": remove,
      // A footnote holds a control character in place of its number.
      sup: (raised) => {
        if (textOf(raised) === "\u0002") remove(raised);
      },
    },
  },
  OneNote: {
    repairs: {
      "[data-tag*=to-do]": (tagged) => {
        const isDone = /to-do[\w-]*:completed/.test(tagged.attributes["data-tag"] ?? "");
        const line =
          closest(tagged, ({ tag }) => tag === "li") ??
          closest(tagged, ({ tag }) => tag === "p" || tag === "div");
        if (line) markTask(line, isDone);
      },
    },
  },
  Evernote: {
    repairs: {
      "div[style*=-en-codeblock]": (block) => {
        const language = /-en-syntaxLanguage: ?([\w+#-]+)/.exec(block.attributes.style ?? "")?.[1];
        become(block, "pre", { "data-language": language });
      },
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
      "p, li, td, th": restoreMath,
      "p, li, strong, em, s, a": breakLines,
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
      "[data-node-type=expand], [data-node-type=nestedExpand]": (box) => {
        const title = createElement("summary", {}, [box.attributes["data-title"] ?? ""]);
        become(box, "details", {}, [title, ...box.children]);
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
      "[data-testid=webpage-citation-pill]": nameFirstSource,
    },
  },
  Gemini: {
    repairs: {
      "source-footnote, sources-carousel-inline, source-inline-chip, .table-footer": remove,
      "code-block": moveLabelToCode,
    },
  },
  GitHub: {
    repairs: {
      "a.anchor[href*=#], clipboard-copy, .zeroclipboard-container": remove,
    },
  },
  Wikipedia: {
    repairs: {
      ".mw-editsection, .mw-jump-link, .mw-empty-elt, .mw-collapsible-toggle, .navbar.plainlinks":
        remove,
      "a.mw-file-description, a.image[href*=/wiki/], a.mw-selflink": unwrap,
      "sup.Inline-Template": (remark) => become(remark, "sup", {}, [textOf(remark)]),
    },
  },
};

/** A citation scrolls through the names of its sources, but links only to the first. */
function nameFirstSource(pill: HtmlElement): void {
  const link = find(pill, ({ tag }) => tag === "a");
  if (!link) return remove(pill);
  const name = find(link, ({ children }) => children.some((child) => !isElement(child))) ?? link;
  become(link, "a", { href: link.attributes.href }, [textOf(name)]);
  become(pill, "span", {}, ["(", link, ")"]);
}

function markTask(item: HtmlElement, checked: boolean): void {
  become(item, "li", { "aria-checked": String(checked) });
}

/** The label is a language whatever it says, even one that the general repair does not know. */
function moveLabelToCode(widget: HtmlElement): void {
  const label = find(widget, ({ classes }) => classes.includes("code-block-decoration"));
  const pre = find(widget, ({ tag }) => tag === "pre");
  if (!label || !pre) return;
  pre.attributes["data-language"] = textOf(label);
  remove(label);
}
