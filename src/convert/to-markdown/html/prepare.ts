import { checkLimit } from "../../limits";

/** Makes HTML ready for the browser's parser. Throws past a limit that shows before parsing. */
export function prepare(html: string): string {
  checkLimit("characters", html.length);
  refuseRunawayNesting(html);
  return withEquations(withTable(withoutEdgeBreaks(html)));
}

/** Chromium and Safari mark a selection's edge with a `br`. The parser would end a formula at it. */
function withoutEdgeBreaks(html: string): string {
  return html.replaceAll('<br class="Apple-interchange-newline">', "");
}

/** The parser drops the tags of rows that have no table, which would run their cells together. */
function withTable(html: string): string {
  const first = /<(?!meta|html|head>|body)([a-z]+)/i.exec(html)?.[1] ?? "";
  return /^(t[rdh]|tbody|thead|col|colgroup)$/i.test(first) ? `<table>${html}` : html;
}

/**
 * Word keeps each equation in a comment, and follows it with a picture that only Word can see. The
 * equation is XML, whose empty tags the HTML parser would leave open.
 */
function withEquations(html: string): string {
  const [start = "", ...rests] = html.split("<!--[if gte msEquation 12]>");
  const opened = rests.map((rest) =>
    rest.replace(
      /^([^]*?)<!\[endif\]-->(?:\s*<!\[if !msEquation\]>[^]*?<!\[endif\]>(?:\s*<\/span>\s*<!\[endif\]>)?)?/,
      (_, equation: string) => equation.replace(/<(m:\w+)\b([^<>]*)\/>/g, "<$1$2></$1>"),
    ),
  );
  return start + opened.join("");
}

/**
 * The parser cannot be interrupted, and its time grows with the square of the depth. Counting tags
 * overestimates the depth of sloppy HTML, so only ten times the limit is refused unparsed.
 */
function refuseRunawayNesting(html: string): void {
  const tag =
    /<\/?(?:div|span|blockquote|section|article|aside|center|details|figure|[uod]l|[biu]|em|strong)[\s>]/gi;
  let depth = 0;
  for (let match = tag.exec(html); match; match = tag.exec(html)) {
    depth = Math.max(0, depth + (match[0][1] === "/" ? -1 : 1));
    checkLimit("levels", depth / 10);
  }
}
