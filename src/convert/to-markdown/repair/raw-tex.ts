// TeX that is in a page's prose between delimiters, because no script has rendered it.
import { isMonospace } from "../html/style";
import { createElement, isElement, textOf, type HtmlElement, type HtmlNode } from "../html/tree";
import { displayEnvironment, hasTexCommand } from "../math/tex";

/** An escaped sign is matched so as to be passed over. No formula holds its own opener, so the search is linear. */
const delimited = new RegExp(
  [
    String.raw`\\[\\$]`,
    String.raw`\\\((?<round>(?:[^\\]|\\[^()])+)\\\)`,
    String.raw`\\\[(?<square>(?:[^\\]|\\[^[\]])+)\\\]`,
    String.raw`\$\$(?<double>(?:[^\\$]|\\[^])+)\$\$`,
    String.raw`\$(?<single>(?!\s)(?:[^\\$]|\\[^]){0,999}?(?:[^\s\\$]|\\\S))\$(?!\d)`,
    String.raw`\\begin\{(?<name>${displayEnvironment})\}(?:(?!\\begin\{\k<name>\})[^])+?\\end\{\k<name>\}`,
  ].join("|"),
  "g",
);
const verbatimTags = new Set(["pre", "code", "kbd", "samp", "tt", ":source", ":glyphs"]);
const longestText = 100_000;

/** Turns such TeX into `:math`. Gives every `:math` of the tree, those that it had already too. */
export function readRawTex(root: HtmlElement): HtmlElement[] {
  const formulas: HtmlElement[] = [];
  const holders: HtmlElement[] = [];
  const visit = (element: HtmlElement): void => {
    if (element.tag === ":math") formulas.push(element);
    let hasDelimiter = false;
    for (const child of element.children) {
      if (!isElement(child)) hasDelimiter ||= child.includes("\\") || child.includes("$");
      else if (!verbatimTags.has(child.tag) && !isMonospace(child)) visit(child);
    }
    if (hasDelimiter) holders.push(element);
  };
  visit(root);
  const pageHasTex = holders.some(({ children }) =>
    children.some((child) => !isElement(child) && hasTexCommand(child)),
  );
  for (const holder of holders) {
    holder.children = stretchesOf(holder.children).flatMap((nodes) =>
      withFormulas(nodes, pageHasTex || isFormulaCell(holder)),
    );
    for (const child of holder.children.filter(isElement)) {
      if (!child.parent && child.tag === ":math") formulas.push(child);
      child.parent = holder;
    }
  }
  return formulas;
}

/** Whether this is a table's cell that starts and ends with a dollar sign, which no price does. */
function isFormulaCell({ tag, children }: HtmlElement): boolean {
  const [text = ""] = children;
  const isPlainCell = (tag === "td" || tag === "th") && children.length === 1 && !isElement(text);
  return isPlainCell && /^\$[^$]+\$$/.test(text.trim());
}

const isText = (node: HtmlNode | undefined): boolean =>
  !isElement(node) || node.tag === "br" || node.tag === "#comment";

/** Groups the nodes that one formula could run across: text, line breaks and comments. */
function stretchesOf(nodes: HtmlNode[]): HtmlNode[][] {
  const stretches: HtmlNode[][] = [];
  nodes.forEach((node, index) => {
    const last = stretches[stretches.length - 1];
    if (last && isText(node) && isText(nodes[index - 1])) last.push(node);
    else stretches.push([node]);
  });
  return stretches;
}

/** In the text that is searched, NUL stands for a `<br>`. */
function withFormulas(nodes: HtmlNode[], pageHasTex: boolean): HtmlNode[] {
  if (!isText(nodes[0])) return nodes;
  const text = nodes
    .map((node) => (isElement(node) && node.tag === "br" ? "\0" : textOf(node)))
    .join("");
  if (text.length > longestText) return nodes;
  const result: HtmlNode[] = [];
  let from = 0;
  const addProse = (to: number): void =>
    text
      .slice(from, to)
      .split("\0")
      .forEach((line, index) => result.push(...(index > 0 ? [createElement("br"), line] : [line])));
  delimited.lastIndex = 0;
  for (let match = delimited.exec(text); match; match = delimited.exec(text)) {
    const { round, square, double, single, name } = match.groups ?? {};
    const source = name ? match[0] : (round ?? square ?? double ?? single);
    if (source === undefined) continue;
    const tex = source
      .replace(/\0/g, "\n")
      .replace(/\u00a0/g, " ")
      .trim();
    if (!name && !isTex(tex, pageHasTex || round !== undefined, single !== undefined)) {
      // What closed this may open a formula, as in "$5, or $x^2$".
      delimited.lastIndex = match.index + 1;
      continue;
    }
    addProse(match.index);
    result.push(createElement(":math", { tex, display: (round ?? single) ? undefined : "block" }));
    from = delimited.lastIndex;
  }
  if (from === 0) return nodes;
  addProse(text.length);
  return result;
}

/**
 * Prices, shell variables, regexes and escaped Markdown have the same delimiters. TeX has a known
 * command, or is letters and signs with no words. Where TeX is `likely`, a lone `x` is enough.
 */
function isTex(tex: string, likely: boolean, inDollars: boolean): boolean {
  if (tex.split("{").length !== tex.split("}").length && !/\\[{}]/.test(tex)) return false;
  const bare = tex.replace(/\\[a-z]+(\{[^{}]*\})?|[_^]\{[^{}]*\}/gi, " ");
  if (hasTexCommand(tex)) return !inDollars || !/\p{L}{3,}\s+\p{L}{3,}\s+\p{L}{2,}/u.test(bare);
  const isSigns =
    /^[\w\s+*/=<>^{}()[\]|.,:;!'\u0391-\u03c9\u2200-\u22ff-]+$/.test(tex) &&
    !/[a-z]{4}|[*+.]{2}|\]\+|\^\[|\[\^/i.test(bare);
  const isWhole =
    /^[\w([{|\u0391-\u03c9-]/.test(tex) && /([\w)\]}|!'.,\u0391-\u03c9]|\^[*+-])$/.test(tex);
  if (!isSigns || !isWhole || /^_|_$/.test(tex)) return false;
  const hasOperator = /[a-z\d)}] ?[_^=<>] ?[a-z\d({-]/i.test(tex) && /[a-z^]/i.test(tex);
  return hasOperator || (likely && !/[a-z]{2,}\s+[a-z]{2,}|^\d+,$/i.test(tex));
}
