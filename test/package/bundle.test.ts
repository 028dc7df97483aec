import { gunzipSync } from "node:zlib";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { installed } from "./consumer";

/** What Obsidian supplies on every device. */
const provided =
  /^(obsidian|@codemirror\/(autocomplete|collab|commands|language|lint|search|state|view)|@lezer\/(common|highlight|lr))$/;

function nodesOf(code: string): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile("main.js", code, ts.ScriptTarget.Latest, true));
  return nodes;
}

const main = installed("main.js");
const outer = nodesOf(main);
const [worker, ...otherWorkers] = outer
  .filter(ts.isStringLiteralLike)
  // Gzip's signature, in base64.
  .filter(({ text }) => text.length > 10_000 && text.startsWith("H4sI"))
  .map(({ text }) => gunzipSync(Buffer.from(text, "base64")).toString())
  .filter((text) => text.includes("postMessage"));
const nodes = [...outer, ...nodesOf(worker)];

/** The calls, with or without `new`, of a global such as `eval`, `window.eval` or `(0, eval)`. */
function callsOf(name: string): (ts.CallExpression | ts.NewExpression)[] {
  const callee = new RegExp(String.raw`^(\(0,|(window|self|globalThis)\.)?${name}\)?$`);
  return nodes
    .filter(ts.isCallOrNewExpression)
    .filter(({ expression }) => expression.getWidth() < 40 && callee.test(expression.getText()));
}

describe("main.js, with the worker inside it", () => {
  it("is at most 1.5 MB, and holds the worker once", () => {
    expect(Buffer.byteLength(main)).toBeLessThanOrEqual(1_500_000);
    expect(otherWorkers).toHaveLength(0);
  });

  it("has no lookbehind literal, which would stop it loading before iOS 16.4", () => {
    const literals = nodes.filter(ts.isRegularExpressionLiteral).map(({ text }) => text);
    expect(literals.length).toBeGreaterThan(100);
    expect(literals.filter((literal) => /\(\?<[=!]/.test(literal))).toEqual([]);
  });

  it("compiles a lookbehind from a string only where it catches the failure", () => {
    const unguarded = callsOf("RegExp")
      .filter((call) => !ts.findAncestor(call, ts.isTryStatement))
      .map((call) => call.getText());
    expect(unguarded.filter((call) => /\(\?<[=!]/.test(call))).toEqual([]);
  });

  it("evaluates no text as code", () => {
    expect([...callsOf("eval"), ...callsOf("Function")].map((call) => call.getText())).toEqual([]);
  });

  it("requires only what Obsidian provides on every device", () => {
    const names = [...callsOf("require"), ...callsOf("import")].map((call) =>
      call.arguments?.[0].getText().slice(1, -1),
    );
    expect(names).toContain("obsidian");
    expect(names.filter((name) => !provided.test(name ?? ""))).toEqual([]);
  });
});
