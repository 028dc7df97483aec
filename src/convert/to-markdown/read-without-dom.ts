import { compile } from "css-select";
import { parse } from "parse5";
import { adapter, type Htmlparser2TreeAdapterMap } from "parse5-htmlparser2-tree-adapter";
import { checkLimit } from "../limits";
import { prepare } from "./html/prepare";
import { longestComment } from "./html/tree";
import type { ParsedHtml, ReadOptions } from "./read-html";

type ParsedNode = Htmlparser2TreeAdapterMap["node"];

/**
 * Does what `readHtml` does, at once and with parse5 in place of the browser's parser. It is for
 * the library alone: the plugin always has a browser, and is smaller without a second parser.
 */
export function readWithoutDom(
  html: string,
  { removeSelectors, baseUrl }: ReadOptions,
): ParsedHtml {
  const warnings: string[] = [];
  const removed = removeSelectors.flatMap((selector) => {
    try {
      return selector.trim() ? [compile<ParsedNode, ParsedNode>(selector)] : [];
    } catch {
      warnings.push(`"${selector}" is not a valid CSS selector, so it was ignored.`);
      return [];
    }
  });

  const tokens = ["<html"];
  const add = (node: ParsedNode, depth: number): void => {
    if (adapter.isTextNode(node)) tokens.push(`"${node.data}`);
    else if (adapter.isCommentNode(node)) {
      if (node.data.length <= longestComment) tokens.push(`!${node.data}`);
    } else if (adapter.isElementNode(node) && !removed.some((matches) => matches(node))) {
      checkLimit("levels", depth);
      tokens.push(`<${node.name}`);
      for (const { prefix, name, value } of adapter.getAttrList(node))
        tokens.push(`@${prefix ? `${prefix}:` : ""}${name} ${value}`);
      for (const child of node.children) add(child, depth + 1);
      tokens.push(">");
    }
  };
  const page = parse(prepare(html), { treeAdapter: adapter, scriptingEnabled: false });
  // The limit counts the levels inside `<html>` and `<body>`.
  for (const node of page.children) add(node, -1);
  return { tokens: `${tokens.join("\0")}\0>`, baseUrl, warnings };
}
