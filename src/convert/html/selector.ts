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
  key: string;
}

/**
 * Compiles the part of CSS that repairs need: tags, classes, `[a]`, `[a=b]`, `[a^=b]`, `[a*=b]`,
 * descendants, `>` and lists. Values are unquoted, so they hold no space or comma.
 */
export function selector(list: string): Test {
  const selectors = parseList(list);
  return (element) => selectors.some(({ test }) => test(element));
}

/**
 * Calls `visit` with the value of each entry that matches, in the entries' order. An element is
 * tested only against entries that name its tag, classes or attributes, so a long table is as fast
 * as a short one, and is tested just before each visit, so a visit may change it.
 */
export function selectorTable<Value>(
  entries: [list: string, value: Value][],
): (element: HtmlElement, visit: (value: Value) => void) => void {
  const byKey = new Map<string, { test: Test; order: number; value: Value }[]>();
  entries.forEach(([list, value], order) => {
    for (const { key, test } of parseList(list)) {
      byKey.set(key, [...(byKey.get(key) ?? []), { test, order, value }]);
    }
  });

  return (element, visit) => {
    const candidates = [...(byKey.get(element.tag) ?? [])];
    for (const name of element.classes) candidates.push(...(byKey.get(`.${name}`) ?? []));
    for (const name in element.attributes) candidates.push(...(byKey.get(`[${name}`) ?? []));
    let visited = -1;
    for (const { test, order, value } of candidates.sort((a, b) => a.order - b.order)) {
      if (order === visited || !test(element)) continue;
      visited = order;
      visit(value);
    }
  };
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
  return { key: own.key, test: (element) => own.test(element) && inside(element) };
}

function parseCompound(text: string): Selector {
  const parts = (text.match(/\[[^\]]+\]|\.?[^.[]+/g) ?? []).map(parsePart);
  const named = parts.find(({ key }) => key !== "[class" && key !== "[style");
  return {
    key: (named ?? parts[0])?.key ?? "",
    test: (element) => parts.every(({ test }) => test(element)),
  };
}

function parsePart(part: string): Selector {
  if (part.startsWith(".")) {
    const name = part.slice(1);
    return { key: part, test: ({ classes }) => classes.includes(name) };
  }
  const [, name, operator = "", wanted = ""] = /^\[([\w:-]+)([*^]?=)?(.*)\]$/.exec(part) ?? [];
  const passes = attributeTests[operator];
  if (!name || !passes) return { key: part, test: ({ tag }) => tag === part };
  return {
    key: `[${name}`,
    test: ({ attributes }) => attributes[name] !== undefined && passes(attributes[name], wanted),
  };
}
