import { selectorTable, type SelectorTable } from "../html/selector";
import { walk, type HtmlElement } from "../html/tree";
import { buttons } from "./buttons";
import { callouts } from "./callouts";
import { code } from "./code";
import { repairEquations } from "./equations";
import { glyphs } from "./glyphs";
import { gutters } from "./gutters";
import { headings } from "./headings";
import { images } from "./images";
import { layout } from "./layout";
import { lines } from "./lines";
import { markers } from "./markers";
import { math } from "./math";
import { readRawTex } from "./raw-tex";
import type { Repair, Repairs } from "./repair";
import { sidenotes } from "./sidenotes";
import { sources, type SourceApp } from "./sources";
import { structure } from "./structure";
import { unseen } from "./unseen";

/** A repair, and the signature that the HTML must have for it to run, if any. */
interface TableEntry {
  repair: Repair;
  signature?: string;
}

interface CompiledRepairs {
  signatures: SelectorTable<string>;
  passes: SelectorTable<TableEntry>[];
}

let compiled: CompiledRepairs | undefined;

/** Rewrites what apps put on the clipboard as plain HTML. */
export function repairTree(root: HtmlElement): void {
  const { signatures, passes } = (compiled ??= compile());
  const found = new Set<string>();
  const note = (signature: string): void => void found.add(signature);
  const apply = ({ repair, signature }: TableEntry, element: HtmlElement): void => {
    if (!signature || found.has(signature)) repair(element);
  };
  walk(root, (element) => signatures(element, note));
  for (const pass of passes) walk(root, (element) => pass(element, apply));
  repairEquations(readRawTex(root));
}

/**
 * What is unseen is removed in the first pass, so that a later repair that looks at an element's
 * descendants sees only what the user saw.
 */
function compile(): CompiledRepairs {
  const apps = Object.values(sources);
  const general = (...tables: Repairs[]): SourceApp[] => tables.map((repairs) => ({ repairs }));
  const passes = [
    general(math, images, sidenotes, unseen, buttons, gutters),
    [...apps, ...general(code, callouts, headings, structure, markers, layout, glyphs, lines)],
  ];
  return {
    signatures: selectorTable(
      apps.flatMap(({ signature }) => (signature ? [[signature, signature] as const] : [])),
    ),
    passes: passes.map((pass) => selectorTable(pass.flatMap(entriesOf))),
  };
}

function entriesOf({ repairs, signature }: SourceApp): [string, TableEntry][] {
  return Object.entries(repairs).map(([list, repair]) => [list, { repair, signature }]);
}
