import fc from "fast-check";
import { renderToString } from "katex";
import type { ConvertOptions } from "../../src/convert/to-markdown/convert";
import { escapeHtml } from "./convert";

const signs = [
  ..."*_~=`#>-+|[]()!<&\\$%^:.\"'",
  "**",
  "~~",
  "==",
  "```",
  "%%",
  "<%",
  "[[",
  "]]",
  "](",
  "[^",
  "1.",
  "2)",
  "---",
  "&amp;",
  "<b>",
  "[x]",
];
const letters = ["a", "b", "word", "7", "é", "я", "字", "。", "ש", "😀", " ", " ", " ", " "];

/** Text that is thick with what Markdown could misread. */
export const prose = fc
  .array(fc.oneof(fc.constantFrom(...signs), fc.constantFrom(...letters)), {
    minLength: 1,
    maxLength: 10,
  })
  .map((parts) => parts.join(""));

export const options: fc.Arbitrary<ConvertOptions> = fc.record({
  headingStyle: fc.constantFrom("atx", "setext"),
  bullet: fc.constantFrom("-", "*", "+"),
  emphasis: fc.constantFrom("*", "_"),
  codeBlocks: fc.constantFrom("fenced", "indented"),
  links: fc.constantFrom("inline", "reference"),
});

function wrapped(tags: string[], content: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc
    .tuple(fc.constantFrom(...tags), fc.array(content, { maxLength: 3 }))
    .map(([tag, parts]) => `<${tag}>${parts.join("")}</${tag.split(" ")[0]}>`);
}

const inlineTags = [
  "b",
  "i",
  "em",
  "strong",
  "s",
  "u",
  "sup",
  "code",
  "span",
  'a href="/a"',
  'a href="/b_(c" title="*t*"',
  'span style="font-weight:700"',
  'span style="font-style:normal"',
  'span style="font-family:monospace"',
];

const { inline, block } = fc.letrec<{ inline: string; block: string }>((tie) => {
  const content = fc.oneof(tie("inline"), tie("block"));
  const lineBlock = wrapped(["p", "h3", "pre", "blockquote"], tie("inline"));
  const cell = wrapped(
    ["td", "th", 'td colspan="2"', 'td rowspan="2"'],
    fc.oneof(tie("inline"), lineBlock),
  );
  const item = fc.oneof(wrapped(["li"], content), wrapped(["ul"], wrapped(["li"], tie("inline"))));
  return {
    inline: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: prose.map(escapeHtml), weight: 4 },
      { arbitrary: wrapped(inlineTags, tie("inline")), weight: 4 },
      fc.constantFrom("<br>", '<img src="/i.png">', "&nbsp;"),
    ),
    block: fc.oneof(
      { maxDepth: 3 },
      wrapped(["p", "div", "h1", "h3", "pre", 'p style="margin-left:72pt"'], tie("inline")),
      wrapped(["blockquote", "div", "b", 'a href="/a"'], content),
      wrapped(["ul", "ol", 'ol start="99"'], item),
      wrapped(["table"], wrapped(["tr"], cell)),
      fc.constantFrom("<hr>", "<div><br></div>"),
    ),
  };
});

export const line = fc.array(inline, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));

export const page = fc.array(block, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(""));

const { tex } = fc.letrec<{ tex: string }>((tie) => {
  const letter = fc.constantFrom("x", "y", "2", "\\alpha ");
  const pair = fc.tuple(tie("tex"), tie("tex"));
  return {
    tex: fc.oneof(
      { maxDepth: 2 },
      letter,
      pair.map(([a, b]) => `${a}+${b}`),
      pair.map(([a, b]) => `\\frac{${a}}{${b}}`),
      tie("tex").map((a) => `\\sqrt{${a}}`),
      fc
        .tuple(fc.constantFrom("x", "y"), fc.constantFrom("^", "_"), tie("tex"))
        .map(([a, mark, b]) => `${a}${mark}{${b}}`),
    ),
  };
});

/** A browser's copy has no annotations. */
const mathmlOf = (source: string): string =>
  /<math.*<\/math>/.exec(renderToString(source))![0].replace(/<annotation.*<\/annotation>/, "");

const formulaForms: ((source: string) => string)[] = [
  (source) => renderToString(source),
  (source) => renderToString(source, { output: "html" }),
  mathmlOf,
  (source) =>
    `<span class="MathJax_SVG" data-mathml="${escapeHtml(mathmlOf(source))}"><svg></svg></span>`,
  (source) => `<span data-tex="${source}"></span>`,
  (source) => `<img class="latex" src="/f.png" alt="${source}">`,
  (source) => `\\(${source}\\)`,
];

const buttonForms = [
  "<button>@</button>",
  "<button><em>@</em><svg></svg></button>",
  '<span><button aria-haspopup="dialog"><span>@</span></button></span>',
  "<b><button>@</button></b>",
];

const word = fc.constantFrom("tide", "Oban", "closed walk", "élève", "прилив", "潮汐");
const sentencePart = fc.oneof(
  word.map((text) => ({ html: text, shown: text })),
  fc
    .tuple(word, fc.constantFrom(...buttonForms))
    .map(([text, form]) => ({ html: form.replace("@", text), shown: text })),
  fc
    .tuple(tex, fc.constantFrom(...formulaForms))
    .map(([source, form]) => ({ html: form(source), shown: `$${source}$` })),
);

/** A sentence with terms in buttons and formulas in it, and the text that a reader sees. */
export const sentence = fc
  .tuple(
    fc.constantFrom("p", "li", "div", "blockquote", "h2"),
    fc.array(sentencePart, { minLength: 1, maxLength: 4 }),
  )
  .map(([tag, parts]) => ({
    html: `<${tag}>Take the ${parts.map(({ html }) => html).join(" or ")} there.</${tag}>`,
    shown: `Take the ${parts.map(({ shown }) => shown).join(" or ")} there.`,
  }));

const soupTags =
  `p div span b a li ul ol table tr td th caption pre code h2 blockquote sup details summary dl dd
  math mi mfrac msup mtable m:oMath m:f m:r form label button figure img br hr input`.split(/\s+/);
const soupAttributes =
  `class=katex class=math class=MsoQuote class=admonition class=callout-title class=gutter
  class=blob-code class=p1 class=cm-content class=footnote id=fn1 id=fn2 href=#fn1 href=#fn2 href=javascript:s()
  role=heading role=table role=row role=cell role=list role=checkbox type=checkbox colspan=3 rowspan=0 start=-1
  data-aria-level=3 data-math=$ data-code-lang=x src=/a alt=[ title=&quot; onclick=s() __proto__=a constructor=a
  style=white-space:pre;font-family:monospace style=display:flex style=margin-left:1in
  id=docs-internal-guid-1`.split(/\s+/);

/** Tags in any order, with the attributes that set repairs off. */
export const soup = fc
  .array(
    fc.oneof(
      fc
        .tuple(fc.constantFrom(...soupTags), fc.subarray(soupAttributes, { maxLength: 2 }))
        .map(([tag, attributes]) => `<${[tag, ...attributes].join(" ")}>`),
      fc.constantFrom(...soupTags).map((tag) => `</${tag}>`),
      prose.map(escapeHtml),
      fc.constantFrom("1", "\n", "• ", "<!-- notionvc -->", '<p style="mso-list:l0 level2">'),
    ),
    { maxLength: 30, size: "max" },
  )
  .map((parts) => parts.join(""));
