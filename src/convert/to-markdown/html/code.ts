import { isBlock } from "./style";
import { find, isElement, type HtmlElement, type HtmlNode } from "./tree";

const languages = new Map([
  ...`apache asm astro awk bash bat batch c clojure cmake cmd console cpp csharp css csv dart diff dockerfile
  elixir elm erlang fish fortran fsharp go gradle graphql groovy haskell hcl html http ini java javascript
  js json json5 jsonc jsx julia kotlin latex less lisp lua makefile markdown matlab md mermaid nginx nix
  objectivec ocaml perl php powershell protobuf py python r regex ruby rust sass scala scheme scss sh
  shell solidity sql svelte swift terraform tex toml ts tsx typescript vb vba vim vue xml yaml yml zig zsh`
    .split(/\s+/)
    .map((name) => [name, name] as const),
  ["c++", "cpp"],
  ["c#", "csharp"],
  ["f#", "fsharp"],
  ["objective-c", "objectivec"],
  ["python3", "python"],
  ["pycon", "python"],
  ["cs", "csharp"],
  ["golang", "go"],
  ["objc", "objectivec"],
  ["rb", "ruby"],
  // Dataview runs a fence of this language, and a script must never arrive.
  ["dataviewjs", "js"],
  ...[
    "text",
    "txt",
    "plain",
    "plaintext",
    "plain text",
    "none",
    "default",
    "code snippet",
    "undefined",
  ].map((name) => [name, ""] as const),
]);

const languageAttributes = [
  "data-language",
  "data-lang",
  "data-code-lang",
  "data-code-language",
  "data-tagsearch-lang",
  "data-highlight-language",
];
const languageClass = /(?:^|\s)lang(?:uage)?-([^\s`]+)/;
const ancestorsSearched = 3;

/** The fence's word for a label such as "C++": empty for plain text, undefined if it is no language. */
export function languageNamed(label: string): string | undefined {
  return languages.get(label.trim().toLowerCase());
}

/** The fence's word for what is known to be a language, whether or not we have heard of it. */
export function languageFrom(name: string): string {
  const word = name
    .trim()
    .toLowerCase()
    .replace(/[\s`<>\\].*/s, "");
  return languageNamed(name) ?? languageNamed(word) ?? word;
}

/** Highlighters name the language on the `code`, on the block or on a wrapper just outside it. */
export function languageOf(block: HtmlElement): string {
  const code = find(block, ({ tag }) => tag === "code");
  for (const { attributes } of code ? [code, block] : [block]) {
    const stated =
      languageAttributes.map((name) => attributes[name]).find(Boolean) ??
      languageClass.exec(attributes.class ?? "")?.[1];
    if (stated) return languageFrom(stated);
  }
  let element: HtmlElement | undefined = code ?? block;
  for (let step = 0; element && step <= ancestorsSearched; step++, element = element.parent) {
    const hinted = hintedLanguage(element);
    if (hinted) return hinted;
  }
  return "";
}

/** Names that could mean something else count only when they are a language we know. */
function hintedLanguage({ tag, attributes, classes }: HtmlElement): string | undefined {
  const isHighlighter = /highlight|hljs|sourceCode|brush|lang|\bsrc\b/.test(attributes.class ?? "");
  const prefixed =
    /^(?:highlight-(?:source-|text-)?|mw-highlight-lang-|lang(?:uage)?-|src-|brush:)([^-;]+)/;
  const names = [
    ...[...languageAttributes, "lang"].map((name) => attributes[name]),
    /brush: *(\w+)/.exec(attributes["data-syntaxhighlighter-params"] ?? "")?.[1],
    ...(isHighlighter || tag === "pre"
      ? classes.map((name) => prefixed.exec(name)?.[1] ?? name.replace(/;$/, ""))
      : []),
  ];
  return names.map((name) => languageNamed(name ?? "")).find(Boolean);
}

/** The text of preformatted HTML, whose lines may be newlines, `<br>` or a block each. */
export function codeText(block: HtmlElement): string {
  const parts: string[] = [];
  let afterBlock = false;
  const endLine = (): void => {
    if (parts.length > 0 && !parts[parts.length - 1]?.endsWith("\n")) parts.push("\n");
    afterBlock = false;
  };
  const add = (node: HtmlNode): void => {
    if (!isElement(node)) {
      if (afterBlock && !node.startsWith("\n")) endLine();
      afterBlock = false;
      if (node) parts.push(node);
    } else if (node.tag === "br") {
      if (afterBlock) endLine();
      parts.push("\n");
    } else if (isLine(node)) {
      endLine();
      // An empty line is a line too, where no newline is left to say so.
      if (isNamedLine(node)) parts.push("");
      node.children.forEach(add);
      afterBlock = true;
    } else node.children.forEach(add);
  };
  block.children.forEach(add);
  return plainCode(parts.join("")).replace(/\n$/, "");
}

/** A highlighter's line may be a block only by a style that was not copied. */
function isLine(element: HtmlElement): boolean {
  return isNamedLine(element) || (isBlock(element) && element.tag !== "td");
}

/** A browser's copy drops the newlines between the rows of a grid. */
function isNamedLine({ tag, classes, parent }: HtmlElement): boolean {
  return (
    tag === "li" ||
    classes.includes("line") ||
    (parent?.tag === "code" && parent.style.display === "grid")
  );
}

/**
 * Rich text indents with no-break spaces, and props up empty lines with zero-width ones. Google Docs
 * marks the ends of a block with private characters.
 */
export function plainCode(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/\u00a0/g, " ")
    .replace(/^\u200b$|[\uec02\uec03]/gm, "");
}
