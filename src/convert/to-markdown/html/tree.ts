/** The CSS declarations of an element that bear on its meaning. Shared, so never changed. */
export type Style = Readonly<Partial<Record<string, string>>>;

/** An element of the converter's own tree. A worker has no DOM. */
export interface HtmlElement {
  tag: string;
  attributes: Partial<Record<string, string>>;
  classes: readonly string[];
  style: Style;
  children: HtmlNode[];
  parent?: HtmlElement;
}

export type HtmlNode = HtmlElement | string;

/** Longer comments are Office's embedded XML. Short ones can name the app or mark a list's bullet. */
export const longestComment = 80;

const noClasses: readonly string[] = [];
export const noStyle: Style = {};

export function createElement(
  tag: string,
  attributes: HtmlElement["attributes"] = {},
  children: HtmlNode[] = [],
): HtmlElement {
  const element = {
    tag,
    attributes,
    classes: noClasses,
    style: noStyle,
    children,
    parent: undefined,
  };
  for (const child of children) if (isElement(child)) child.parent = element;
  return element;
}

export interface HtmlTree {
  root: HtmlElement;
  /** The elements that had this tag before any repair, in document order. It saves a walk. */
  tagged: (tag: string) => HtmlElement[];
}

/**
 * Builds the tree from `ParsedHtml.tokens`. A comment is a `#comment` with a `text` attribute.
 * Collecting garbage is the largest cost of a long paste, so tags are shared, and children wait on one
 * stack until their list can be made at its exact size.
 */
export function buildTree(tokens: string): HtmlTree {
  const root = createElement("#root");
  const byTag = new Map<string, HtmlElement[]>();
  const waiting: HtmlNode[] = [];
  const starts: number[] = [];
  let open = root;
  for (let from = 0, to; from < tokens.length; from = to + 1) {
    to = tokens.indexOf("\0", from);
    if (to < 0) to = tokens.length;
    const rest = tokens.slice(from + 1, to);
    switch (tokens[from]) {
      case '"':
        waiting.push(rest);
        break;
      case "!":
        waiting.push(childOf(open, createElement("#comment", { text: rest.trim() })));
        break;
      case "<": {
        const others = byTag.get(rest);
        open = childOf(open, createElement(others?.[0]?.tag ?? internalised(rest)));
        if (others) others.push(open);
        else byTag.set(rest, [open]);
        starts.push(waiting.push(open));
        break;
      }
      case "@":
        addAttribute(open, rest);
        break;
      case ">":
        open.children = waiting.splice(starts.pop() ?? 0);
        open = open.parent ?? root;
    }
  }
  root.children = waiting;
  return { root, tagged: (tag) => byTag.get(tag) ?? [] };
}

/** The engine's one copy of a property name, which it compares with a literal by address alone. */
function internalised(name: string): string {
  return Object.keys({ [name]: true })[0] ?? name;
}

function childOf(parent: HtmlElement, child: HtmlElement): HtmlElement {
  child.parent = parent;
  return child;
}

function addAttribute(element: HtmlElement, token: string): void {
  const gap = token.indexOf(" ");
  const name = token.slice(0, gap);
  const value = token.slice(gap + 1);
  element.attributes[name] = value;
  if (name === "class") element.classes = value.match(/\S+/g) ?? noClasses;
}

export function isElement(node: HtmlNode | undefined): node is HtmlElement {
  return typeof node === "object";
}

/** Replaces an element's tag, attributes and children in place, so that no sibling has to move. */
export function become(
  element: HtmlElement,
  tag: string,
  attributes: HtmlElement["attributes"] = {},
  children: HtmlNode[] = element.children,
): void {
  element.tag = tag;
  element.attributes = attributes;
  element.children = children;
  element.classes = noClasses;
  element.style = noStyle;
  for (const child of children) if (isElement(child)) child.parent = element;
}

/** Turns an element into an empty `#removed`, so that no sibling has to move. */
export function remove(element: HtmlElement): void {
  become(element, "#removed", {}, []);
}

/** The children other than white space, comments and removed elements. */
export function contentOf(element: HtmlElement): HtmlNode[] {
  return element.children.filter(isContent);
}

export function isContent(node: HtmlNode): boolean {
  return isElement(node) ? !node.tag.startsWith("#") : /\S/.test(node);
}

/** The only such child, if there is just one. */
export function onlyContentOf(element: HtmlElement): HtmlNode | undefined {
  const content = contentOf(element);
  return content.length === 1 ? content[0] : undefined;
}

const positions = new WeakMap<HtmlElement, number>();

/** The nearest node before (-1) or after (1) an element, of those that `contentOf` gives. */
export function siblingOf(element: HtmlElement, step: 1 | -1): HtmlNode | undefined {
  const siblings = element.parent?.children ?? [];
  let index = indexOf(element);
  if (index < 0) return undefined;
  do index += step;
  while (siblings[index] !== undefined && !isContent(siblings[index] ?? ""));
  return siblings[index];
}

/** An element's place among its parent's children. Places are cached, so a long list is scanned once. */
export function indexOf(element: HtmlElement): number {
  const siblings = element.parent?.children ?? [];
  if (siblings.length < 16) return siblings.indexOf(element);
  if (siblings[positions.get(element) ?? 0] !== element) {
    positions.set(element, -1);
    siblings.forEach((sibling, index) => isElement(sibling) && positions.set(sibling, index));
  }
  return positions.get(element) ?? 0;
}

export function textOf(node: HtmlNode): string {
  if (!isElement(node)) return node;
  let text = "";
  for (const child of node.children) text += textOf(child);
  return text;
}

type Test = (element: HtmlElement) => boolean;

/** Visits the descendants in document order, each before its children are looked at. */
export function walk(root: HtmlElement, visit: (element: HtmlElement) => void): void {
  const { children } = root;
  // Until the engine has optimised it, an indexed loop is much faster than `for…of`.
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (typeof child !== "object") continue;
    visit(child);
    walk(child, visit);
  }
}

/** The first descendant that passes. */
export function find(root: HtmlElement, test: Test): HtmlElement | undefined {
  for (const child of root.children) {
    if (!isElement(child)) continue;
    const found = test(child) ? child : find(child, test);
    if (found) return found;
  }
  return undefined;
}

export function findAll(root: HtmlElement, test: Test): HtmlElement[] {
  const found: HtmlElement[] = [];
  walk(root, (element) => {
    if (test(element)) found.push(element);
  });
  return found;
}

/** The element itself or its nearest ancestor that passes. */
export function closest(start: HtmlElement | undefined, test: Test): HtmlElement | undefined {
  let element = start;
  while (element && !test(element)) element = element.parent;
  return element;
}

/** Puts an element in place of each match in the element's own text. The pattern must be global. */
export function replaceInText(
  element: HtmlElement,
  pattern: RegExp,
  replace: (match: RegExpMatchArray) => HtmlElement,
): void {
  element.children = element.children.flatMap((child) => {
    if (isElement(child) || child.search(pattern) < 0) return child;
    const nodes: HtmlNode[] = [];
    let from = 0;
    for (const match of child.matchAll(pattern)) {
      nodes.push(child.slice(from, match.index), childOf(element, replace(match)));
      from = match.index + match[0].length;
    }
    return [...nodes, child.slice(from)];
  });
}
