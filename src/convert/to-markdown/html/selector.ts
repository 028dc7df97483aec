import { closest, type HtmlElement } from "./tree";

type Test = (element: HtmlElement) => boolean;

const attributeTests: Record<string, (actual: string, wanted: string) => boolean> = {
  "": () => true,
  "=": (actual, wanted) => actual === wanted,
  "^=": (actual, wanted) => actual.startsWith(wanted),
  "*=": (actual, wanted) => actual.includes(wanted),
};

interface Selector {
  test: Test;
  /** A class, attribute or tag that every match has. */
  kind: "tag" | "class" | "attribute";
  name: string;
}

/** A tag, which may have one of Office's prefixes, then any classes and attribute tests. */
const compoundSyntax =
  /^(?:#comment|(?:[mo]:)?[a-z][a-z\d-]*)?(?:\.[a-z_][\w-]*|\[[a-z][a-z\d:-]*(?:[*^]?=[^\]"']+)?\])*$/i;

/**
 * Compiles the part of CSS that repairs need: tags, classes, `[a]`, `[a=b]`, `[a^=b]`, `[a*=b]`,
 * descendants, `>` and lists. Values are unquoted, so they hold no space or comma. `#comment` is
 * the tag of a comment. Throws on any other syntax, which would otherwise never match.
 */
export function selector(list: string): Test {
  const selectors = parseList(list);
  if (selectors.length === 1 && selectors[0]) return selectors[0].test;
  return (element) => {
    for (const { test } of selectors) if (test(element)) return true;
    return false;
  };
}

export type SelectorTable<Value> = (
  element: HtmlElement,
  visit: (value: Value, element: HtmlElement) => void,
) => void;

/**
 * Calls `visit` with the value of each entry that matches, in the entries' order. An element is
 * tested only against entries that name its tag, classes or attributes, so a long table is as fast
 * as a short one, and is tested just before each visit, so a visit may change it.
 * One that is given another tag goes on to the later entries for that tag.
 */
export function selectorTable<Value>(
  entries: (readonly [list: string, value: Value])[],
): SelectorTable<Value> {
  type Table = Map<string, { test: Test; order: number; value: Value }[]>;
  const tables: Record<Selector["kind"], Table> = {
    tag: new Map(),
    class: new Map(),
    attribute: new Map(),
  };
  entries.forEach(([list, value], order) => {
    for (const { kind, name, test } of parseList(list)) {
      tables[kind].set(name, [...(tables[kind].get(name) ?? []), { test, order, value }]);
    }
  });

  const visitFrom = (
    first: number,
    element: HtmlElement,
    visit: Parameters<SelectorTable<Value>>[1],
  ): void => {
    const { tag } = element;
    let candidates = tables.tag.get(tag);
    if (element.classes.length > 0)
      for (const name of element.classes) candidates = merged(candidates, tables.class.get(name));
    for (const name in element.attributes)
      candidates = merged(candidates, tables.attribute.get(name));
    if (!candidates) return;
    let next = first;
    for (const { test, order, value } of candidates) {
      if (order < next || !test(element)) continue;
      next = order + 1;
      visit(value, element);
      if (element.tag !== tag) return visitFrom(next, element, visit);
    }
  };
  return (element, visit) => visitFrom(0, element, visit);
}

function merged<Entry extends { order: number }>(
  some: Entry[] | undefined,
  others: Entry[] | undefined,
): Entry[] | undefined {
  return some && others ? some.concat(others).sort((a, b) => a.order - b.order) : (some ?? others);
}

function parseList(list: string): Selector[] {
  return list.split(",").map((text) => parseSteps(text.trim().split(/\s+/)));
}

function parseSteps(steps: string[]): Selector {
  const own = parseCompound(steps[steps.length - 1] ?? "");
  if (steps.length === 1) return own;
  const isChild = steps[steps.length - 2] === ">";
  const outer = parseSteps(steps.slice(0, isChild ? -2 : -1)).test;
  const inside: Test = ({ parent }) =>
    !!parent && (isChild ? outer(parent) : !!closest(parent, outer));
  return { ...own, test: (element) => own.test(element) && inside(element) };
}

function parseCompound(text: string): Selector {
  if (!text || !compoundSyntax.test(text))
    throw new SyntaxError(`The converter's selectors do not support "${text}".`);
  const [first = parsePart(""), ...others] = (text.match(/\[[^\]]+\]|\.?[^.[]+/g) ?? []).map(
    parsePart,
  );
  if (others.length === 0) return first;
  const parts = [first, ...others];
  // The rarest part makes the best key.
  const rare = others.find(({ name }) => name !== "class" && name !== "style");
  return { ...(rare ?? first), test: (element) => parts.every(({ test }) => test(element)) };
}

function parsePart(part: string): Selector {
  if (part.startsWith(".")) {
    const name = part.slice(1);
    return { kind: "class", name, test: ({ classes }) => classes.includes(name) };
  }
  const [, name, operator = "", wanted = ""] = /^\[([\w:-]+)([*^]?=)?(.*)\]$/.exec(part) ?? [];
  const passes = attributeTests[operator];
  if (!name || !passes) return { kind: "tag", name: part, test: ({ tag }) => tag === part };
  return {
    kind: "attribute",
    name,
    test: ({ attributes }) => attributes[name] !== undefined && passes(attributes[name], wanted),
  };
}
