import { selectorTable } from "../html/selector";
import { walk, type HtmlElement } from "../html/tree";
import { callouts } from "./callouts";
import { code } from "./code";
import { glyphs } from "./glyphs";
import { gutters } from "./gutters";
import { headings } from "./headings";
import { layout } from "./layout";
import { lines } from "./lines";
import { math } from "./math";
import { rendered } from "./rendered";
import type { Repairs } from "./repair";
import { sources, type SourceApp } from "./sources";
import { structure } from "./structure";
import { unseen } from "./unseen";

/**
 * Rewrites what apps put on the clipboard as plain HTML. What is unseen goes in a pass of its own,
 * so that a repair that looks at an element's descendants sees only what the user saw.
 */
export function repairTree(root: HtmlElement, isRendered: boolean): void {
  if (isRendered) return run(root, [rendered]);
  const ownRepairs = sourcesOf(root).map(({ repairs }) => repairs);
  run(root, [math, unseen, gutters]);
  run(root, [...ownRepairs, code, callouts, headings, structure, layout, glyphs, lines]);
}

function sourcesOf(root: HtmlElement): SourceApp[] {
  const all = Object.values(sources);
  const signed = selectorTable(
    all.flatMap((source): [string, SourceApp][] =>
      source.signature ? [[source.signature, source]] : [],
    ),
  );
  const found = new Set<SourceApp>();
  walk(root, (element) => signed(element, (source) => found.add(source)));
  return all.filter((source) => !source.signature || found.has(source));
}

function run(root: HtmlElement, tables: Repairs[]): void {
  const matching = selectorTable(tables.flatMap((repairs) => Object.entries(repairs)));
  walk(root, (element) => matching(element, (repair) => repair(element)));
}
