// Compares how a note renders before and after. The parser is micromark, which the plugin does not use.
import { micromark } from "micromark";
import { gfm, gfmHtml } from "micromark-extension-gfm";

/** Obsidian's own syntax, which a CommonMark parser takes for text. */
const obsidianSyntax = {
  math: /\$\$[^]*?\$\$|(?<![\\$])\$(?![\s$])(?:\\.|[^$\n\\])+(?<!\s)\$(?!\d)/g,
  wikilinks: /!?\[\[.+?\]\]/g,
  tags: /(?<=^|\s)#[\p{L}\p{N}_/-]+/gu,
  "comment and highlight marks": /%%|==/g,
  callouts: /(?<=> ?)\[![^\]\n]*\]/g,
  "block ids": /(?<=^|\s)\^[\w-]+$/gm,
};

function partsOf(note) {
  const [, properties = "", body] = /^(\ufeff?---\r?\n[^]*?^---[ \t]*$)?([^]*)/my.exec(note);
  const options = { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] };
  const html = micromark(body, options).replace(/ (alt|title)="[^"]*"/g, "");
  const code = /<(code|script|style)\b[^]*?<\/\1>/g;
  const prose = html.replace(code, "");
  const emphasis = /^<\/?(em|strong)>$/;
  const elements = html.match(/<[/!]?[a-z][^<>]*>/gi) ?? [];
  const source = body.replace(/^[ >\t]*(`{3,}|~{3,})[^]*?^[ >\t]*\1|(`+).*?\2/gm, "");
  const syntax = Object.entries(obsidianSyntax).map(([name, find]) => [
    name,
    source.match(find) ?? [],
  ]);
  return {
    properties: [properties],
    elements: elements.filter((element) => !emphasis.test(element)),
    code: html.match(code) ?? [],
    // Emphasis that fails to render leaves its marks in the text.
    "stray marks": [`${prose.split("*").length - 1} asterisks`],
    emphasis: elements.filter((element) => emphasis.test(element) && !element.includes("/")).sort(),
    ...Object.fromEntries(syntax),
  };
}

/** Packs add these on purpose, so they may only not be lost. */
const mayGrow = new Set(["emphasis", "wikilinks"]);

function firstLost(before, after) {
  let at = 0;
  return before.find((part) => (at = after.indexOf(part, at) + 1) === 0);
}

/** Two texts from shortly before the place where they differ. */
function difference(before = "", after = "") {
  let at = 0;
  while (at < before.length && before[at] === after[at]) at++;
  const shown = (text) => JSON.stringify(text.slice(Math.max(0, at - 40), at + 40));
  return `${shown(before)} → ${shown(after)}`;
}

/** The first way in which the structure differs, beyond added emphasis and links, or `null`. */
export function structureChange(before, after) {
  const [was, is] = [partsOf(before), partsOf(after)];
  for (const [name, parts] of Object.entries(was)) {
    if (mayGrow.has(name)) {
      const lost = firstLost(parts, is[name]);
      if (lost) return `${name}: lost ${lost}`;
      continue;
    }
    for (let at = 0; at < Math.max(parts.length, is[name].length); at++)
      if (parts[at] !== is[name][at]) return `${name}: ${difference(parts[at], is[name][at])}`;
  }
  return null;
}
