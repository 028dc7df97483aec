import { textOf, walk, type HtmlElement, type Style } from "./tree";

const declaration = new RegExp(
  `(?:^|;)\\s*(${[
    "font(?:-weight|-style|-family|-size)?",
    "text-(?:decoration(?:-line)?|align)",
    "vertical-align",
    "background(?:-color)?",
    "white-space(?:-collapse)?",
    "display|visibility|flex-direction|float",
    "margin(?:-left|-right)?|text-indent|clip(?:-path)?",
    "mso-list",
    "orphans|-webkit-text-stroke-width",
  ].join("|")})\\s*:([^;!]*)`,
  "g",
);

/** Properties that mean the same to us, under the one name that the rest of the code reads. */
const synonyms: Partial<Record<string, string>> = {
  "text-decoration-line": "text-decoration",
  "background-color": "background",
  "white-space-collapse": "white-space",
  "clip-path": "clip",
  "-webkit-text-stroke-width": "orphans",
};

const blockTags = new Set(
  `address article aside blockquote body caption center dd details dialog div dl dt fieldset figcaption
  figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol p pre section
  summary table tbody td tfoot th thead tr ul`.split(/\s+/),
);

const monospace =
  /monospace|\bmono\b|mono["',-]|courier|consolas|menlo|monaco|lucida console|inconsolata|(source|fira|cascadia) code/;

/** Gives each element its `style`, from its attribute and from class rules such as Excel's. */
export function applyStyles(root: HtmlElement, sheets: HtmlElement[]): void {
  const rules = classRules(sheets.map(textOf).join("\n"));
  const parsed = new Map<string, Style>();

  walk(root, (element) => {
    const text = element.attributes.style;
    if (text) {
      element.style = parsed.get(text) ?? parseStyle(text);
      parsed.set(text, element.style);
    }
    if (rules.size === 0) return;
    for (const name of element.classes) {
      const rule = rules.get(`${element.tag}.${name}`) ?? rules.get(`.${name}`);
      if (rule) element.style = { ...rule, ...element.style };
    }
  });
}

function parseStyle(text: string): Style {
  const style: Record<string, string> = {};
  for (const [, name = "", value = ""] of text.toLowerCase().matchAll(declaration)) {
    if (name === "font") Object.assign(style, expandFont(value));
    else if (name === "margin") Object.assign(style, expandMargin(value));
    else style[synonyms[name] ?? name] = value.trim();
  }
  return style;
}

function expandFont(value: string): Style {
  const size = /\b[\d.]{1,8}(?:p[xt]|r?em)\b/.exec(value);
  if (!size) return {};
  const before = value.slice(0, size.index);
  return {
    "font-size": size[0],
    "font-family": value.slice(size.index + size[0].length),
    ...(/bold|[6-9]00/.test(before) && { "font-weight": "bold" }),
    ...(before.includes("italic") && { "font-style": "italic" }),
  };
}

function expandMargin(value: string): Style {
  const [top, right = top, , left = right] = value.trim().split(/\s+/);
  return { "margin-left": left, "margin-right": right };
}

/** Rules for `.name` and `tag.name`, outside any at-rule. */
function classRules(css: string): Map<string, Style> {
  const rules = new Map<string, Style>();
  let depth = 0;
  for (const rule of css.replace(/\/\*[^]*?(\*\/|$)|<!--|-->/g, "").split("}")) {
    const parts = rule.split("{");
    depth = Math.max(0, depth + parts.length - 2);
    const [selectors = "", body] = parts;
    if (depth > 0 || body === undefined) continue;
    // What one rule hides, a rule that we cannot read may show again.
    const style = { ...parseStyle(body), display: undefined, visibility: undefined };
    for (const name of selectors.split(",").map((text) => text.trim())) {
      if (/^\w*\.[\w-]+$/.test(name)) rules.set(name, { ...rules.get(name), ...style });
    }
  }
  return rules;
}

/** Whether a style is the computed one that a browser's copy gives each top-level element, and so not the author's. */
export function isInherited(style: Style): boolean {
  return style.orphans !== undefined;
}

export function isBlock({ tag, style }: HtmlElement): boolean {
  const { display } = style;
  if (display === undefined) return blockTags.has(tag);
  if (blockTags.has(tag)) return tag !== "div" || !display.startsWith("inline");
  return /^(block|flex|grid|list-item|table|table-row)$/.test(display);
}

const isPreWrapClass = (name: string): boolean => name.startsWith("whitespace-pre-");

/** Whether line ends in the text are shown. Undefined when the element leaves it to its parent. */
export function keepsLineEnds({ style, classes }: HtmlElement): boolean | undefined {
  // Firefox copies no styles, so Tailwind's class is all that tells of a chat message's lines.
  const value = style["white-space"] ?? (classes.some(isPreWrapClass) ? "pre" : undefined);
  return value === undefined || value === "inherit" ? undefined : /^(pre|break-spaces)/.test(value);
}

/** How far word processors indent each level: half an inch, in points. */
export const indentStep = 36;

/** The default indent of a list's text, by its level from 0. */
export function indentOf(level: number): number {
  return (level + 1) * indentStep;
}

/** The list level whose default indent is nearest to `indent`. At the margin it is -1. */
export function levelAt(indent: number): number {
  return Math.round(indent / indentStep) - 1;
}

const pointsPer: Partial<Record<string, number>> = { pt: 1, in: 72, cm: 28.35, mm: 2.835 };

/** A length in a word processor's units. Zero in a web page's, whose margins are only its layout. */
export function points(length: string | undefined): number {
  if (!length) return 0;
  return (parseFloat(length) || 0) * (pointsPer[length.slice(-2)] ?? 0);
}

/** Undefined when the element names no font. */
export function isMonospace({ style, attributes }: HtmlElement): boolean | undefined {
  const family = style["font-family"] ?? attributes.face?.toLowerCase();
  return family === undefined || family === "inherit" ? undefined : monospace.test(family);
}

/** In whatever unit the app uses. Zero when the element names none. */
export function fontSize({ style }: HtmlElement): number {
  return parseFloat(style["font-size"] ?? "") || 0;
}
