// Copies formulas in Chromium from pages that KaTeX and MathJax have set, converts each copy, and
// checks that the TeX renders as the original does.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join, resolve } from "node:path";
import esbuild from "esbuild";
import { chromium } from "playwright-core";
import { findBrowser } from "../playground/driver/find-browser.mjs";
import { formulas, renderers } from "./formulas-pages.mjs";

const usage = `Usage: node scripts/formulas.mjs DIR [RENDERER…]
In DIR, first run: npm install katex mj2@npm:mathjax@2 mj3@npm:mathjax@3 mj4@npm:mathjax@4
Renderers: ${Object.keys(renderers).join(", ")}`;

const [folder, ...chosen] = process.argv.slice(2);
if (!folder || chosen.some((name) => !Object.hasOwn(renderers, name))) {
  console.error(usage);
  process.exit(2);
}
const packages = resolve(folder, "node_modules");

async function loadConverter() {
  const entryPoints = [join(import.meta.dirname, "../src/html-to-markdown.ts")];
  const { outputFiles } = await esbuild.build({
    entryPoints,
    bundle: true,
    format: "esm",
    write: false,
  });
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
}

/** Gives a function from TeX to its glyphs and rules in MathJax 3's SVG, each with its height and size. */
async function loadTypesetter() {
  const mathjax = await createRequire(`${packages}/`)("mj3/es5/node-main.js").init({
    loader: { load: ["input/tex-full", "output/svg"] },
    svg: { fontCache: "none" },
  });
  const { adaptor } = mathjax.startup;
  const marksIn = (node, y, scale) => {
    const kind = adaptor.kind(node);
    if (kind === "#text") return [];
    const attribute = (name) => adaptor.getAttribute(node, name) ?? "";
    const steps = attribute("transform").matchAll(/(translate|scale)\(([-\d.]+)[, ]*([-\d.]*)/g);
    for (const [, step, first, second] of kind === "g" ? steps : []) {
      if (step === "translate") y += scale * Number(second);
      else if (!second && first < 5) scale *= first;
    }
    if (attribute("data-mjx-error")) return [{ shape: "error", y, scale }];
    if (kind === "rect" || attribute("d")) return [{ shape: attribute("d"), y, scale }];
    return adaptor.childNodes(node).flatMap((child) => marksIn(child, y, scale));
  };
  return (tex, display) => {
    try {
      return marksIn(mathjax.tex2svg(tex, { display }), 0, 1);
    } catch {
      return [{ shape: "error", y: 0, scale: 1 }];
    }
  };
}

/** Heights are in thousandths of an em. Spacing along the line is not compared. */
const looksSame = (marks, others) =>
  marks.length === others.length &&
  marks.every(
    ({ shape, y, scale }, index) =>
      shape === others[index].shape &&
      Math.abs(y - others[index].y) < 130 &&
      Math.abs(scale - others[index].scale) < 0.05,
  );

/** Runs in the page. Gives the clipboard's HTML for each way of selecting one paragraph's formula. */
async function copyFormula(index) {
  const paragraph = document.getElementById(`p${index}`);
  const texts = [];
  for (
    const walker = document.createTreeWalker(paragraph, NodeFilter.SHOW_TEXT);
    walker.nextNode();
  )
    texts.push(walker.currentNode);
  const [first, last] = [texts[0], texts.at(-1)];
  const drawing =
    paragraph.querySelector(".katex-html") ??
    paragraph.querySelector(".katex, mjx-container, [id$=-Frame]");
  const unseen = ".MJX_Assistive_MathML, mjx-assistive-mml, annotation, mjx-speech";
  const glyphs = texts.filter(
    (text) =>
      drawing.contains(text) &&
      /[^\s\u200b]/.test(text.data) &&
      !text.parentElement.closest(unseen),
  );
  if (glyphs.length === 0) glyphs.push(...drawing.querySelectorAll("mjx-c, use"));
  const selections = {
    paragraph: [first, 0, last, last.length],
    alone: [first, first.length, last, 0],
    inside: [glyphs[glyphs.length >> 1], 0, last, last.length],
  };
  const copies = {};
  for (const [name, ends] of Object.entries(selections)) {
    await navigator.clipboard.writeText("-");
    getSelection().setBaseAndExtent(...ends);
    if (!document.execCommand("copy")) throw new Error("The browser refused to copy.");
    const [item] = await navigator.clipboard.read({ unsanitized: ["text/html"] });
    copies[name] = item.types.includes("text/html")
      ? await (await item.getType("text/html")).text()
      : "";
  }
  return copies;
}

/** A selection that starts inside a formula has only part of it, so that only has to be valid TeX. */
function judge(html, selection, { tex, display }) {
  let notice = false;
  const markdown = htmlToMarkdown(html, { onNotice: () => (notice = true) }).trim();
  if (notice) return ["notice"];
  if (!/class="[^"]*(katex|mord|MathJax|mjx-|MJXp)|<mjx-|<math|MathJax-Span/.test(html))
    return ["not copied"];
  const [, dollars, pasted] =
    /^(?:Before\s+)?(\$\$?)([^$]+)\1(?:\s+after\.)?$/.exec(markdown) ?? [];
  if (!pasted)
    return selection === "inside" && markdown === "after." && !/<(svg|mi|mjx-c)\b|mord/.test(html)
      ? ["not copied"]
      : ["wrong", markdown];
  const marks = typeset(pasted, display);
  const isRight =
    selection === "inside"
      ? marks.every(({ shape }) => shape !== "error")
      : (dollars === "$$") === display && looksSame(marks, typeset(tex, display));
  return [isRight ? "right" : "wrong", markdown];
}

const server = createServer(({ url }, response) => {
  const { pathname } = new URL(url, "http://localhost");
  const type = { ".css": "text/css", ".js": "text/javascript", "": "text/html" }[extname(pathname)];
  try {
    const body =
      renderers[decodeURIComponent(pathname.slice(1))] ?? readFileSync(join(packages, pathname));
    response.writeHead(200, type ? { "content-type": `${type}; charset=utf-8` } : {}).end(body);
  } catch {
    response.writeHead(404).end();
  }
});

const [{ htmlToMarkdown }, typeset] = await Promise.all([loadConverter(), loadTypesetter()]);
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
const browser = await chromium.launch({
  executablePath: findBrowser(),
  args: ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
try {
  const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  console.log(
    `${formulas.length} formulas\n\n| Renderer | Paragraph | Alone | From inside |\n|---|---|---|---|`,
  );
  for (const name of chosen.length > 0 ? chosen : Object.keys(renderers)) {
    await page.goto(`http://127.0.0.1:${server.address().port}/${name}`);
    await page.waitForFunction(() => window.isSet, null, { timeout: 120_000, polling: 250 });
    const counts = { paragraph: {}, alone: {}, inside: {} };
    for (const [index, formula] of formulas.entries()) {
      for (const [selection, html] of Object.entries(await page.evaluate(copyFormula, index))) {
        const [result, markdown] = judge(html, selection, formula);
        counts[selection][result] = (counts[selection][result] ?? 0) + 1;
        if (result === "wrong")
          console.error(`${name}, ${selection}: ${formula.tex} gave ${JSON.stringify(markdown)}`);
      }
    }
    const cells = Object.values(counts).map((results) =>
      Object.entries(results)
        .map(([result, count]) => `${count} ${result}`)
        .join(", "),
    );
    console.log(`| ${[name, ...cells].join(" | ")} |`);
  }
} finally {
  await browser.close();
  server.close();
}
