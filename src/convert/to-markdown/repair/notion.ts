// Notion's HTML is its Markdown put through a renderer that knows only part of it.
import {
  become,
  contentOf,
  createElement,
  isElement,
  replaceInText,
  textOf,
  type HtmlElement,
  type HtmlNode,
} from "../html/tree";

export function restoreImage(paragraph: HtmlElement): void {
  const [bang, link, ...others] = paragraph.children;
  if (bang !== "!" || !isElement(link) || link.tag !== "a" || others.length > 0) return;
  const src = link.attributes.href;
  const alt = textOf(link) === src ? "" : textOf(link);
  become(paragraph, "p", {}, [createElement("img", { src, alt })]);
}

export function restoreTask(item: HtmlElement): void {
  const [first] = contentOf(item);
  const { children } = isElement(first) && first.tag === "p" ? first : item;
  const [text] = children;
  const box = typeof text === "string" && /^\s*\[([ x])\] /.exec(text);
  if (!box) return;
  children[0] = text.slice(box[0].length);
  item.attributes["aria-checked"] = String(box[1] === "x");
}

/** A callout is an `<aside>`, or the blocks between two paragraphs that spell its tags out. */
export function restoreCallouts(body: HtmlElement): void {
  const callout = (children: HtmlNode[]): HtmlElement =>
    createElement("div", { "data-callout": "note" }, children);
  const blocks: HtmlNode[] = [];
  let start: number | undefined;
  for (const block of body.children) {
    const first = isElement(block) && block.tag === "p" ? block.children[0] : undefined;
    if (isElement(block) && block.tag === "aside") blocks.push(callout(block.children));
    else if (start !== undefined && first === "</aside>") {
      blocks.push(callout(blocks.splice(start)));
      start = undefined;
    } else if (isElement(block) && typeof first === "string" && first.startsWith("<aside>")) {
      block.children[0] = first.slice("<aside>".length);
      start = blocks.push(block) - 1;
    } else blocks.push(block);
  }
  become(body, "body", {}, blocks);
}

/** An equation is its TeX between dollar signs. */
export function restoreMath(block: HtmlElement): void {
  replaceInText(
    block,
    /\$\$([^$]+)\$\$|\$([^\s$](?:[^$\n]*[^\s$])?)\$(?!\d)/g,
    ([, shown, inline]) =>
      createElement(":math", { tex: shown ?? inline, display: shown && "block" }),
  );
}

/** A line break within a block is a bare newline. */
export function breakLines(block: HtmlElement): void {
  const isLoose = contentOf(block).some((child) => isElement(child) && child.tag === "p");
  if (!isLoose) replaceInText(block, /\n/g, () => createElement("br"));
}
