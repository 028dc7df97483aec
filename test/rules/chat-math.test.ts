import { describe, expect, it } from "vitest";
import { rewrite } from "../engine/running";
import { packRules } from "./pack-cases";

const { raw } = String;
const pasted = (text: string, converted = false) =>
  rewrite(packRules("chat-math"), text, { phase: "markdown", converted });

describe("chat-math", () => {
  it.each([
    [raw`Let \( x \) be \(\alpha + 1\), so \(f(x)\).`, raw`Let $x$ be $\alpha + 1$, so $f(x)$.`],
    [raw`\[ E = mc^2 \]`, "$$E = mc^2$$"],
    [
      "- So\n  \\[\n  a \\\\[2pt]\n  \\frac{b}{c}\n  \\]",
      "- So\n  $$\n  a \\\\[2pt]\n  \\frac{b}{c}\n  $$",
    ],
    [raw`\(n = 2\) gives \(4\) in \(ABC\)`, "$n = 2$ gives $4$ in $ABC$"],
    [
      raw`\(\left(a\right)\) and \[ [0, 1] \subset R \]`,
      raw`$\left(a\right)$ and $$[0, 1] \subset R$$`,
    ],
    [raw`| \( |x| + 1 \) | \(a^2\)3 |`, raw`| $\vert x\vert + 1$ | $a^2$ 3 |`],
    ["设\\(x_1\\)为", "设$x_1$为"],
    [raw`\(x^2\), see \[1\] \(or the like\)`, raw`$x^2$, see \[1\] \(or the like\)`],
  ])("%s gives %s", (text, result) => expect(pasted(text)).toBe(result));

  it.each([
    raw`file\(s\) \(1\) \[x\] \[citation needed\] \[\[Note\]\]`,
    raw`sed 's/\(.*\)/\1/' and \(\d+\) and \(foo\|bar\)`,
    "`\\(x^2\\)`\n\n```tex\n\\[x^2\\]\n```",
    raw`\\(x^2\\) and \(a $b$ c^2\)`,
    "\\(a^2\n\nb\\)",
  ])("leaves %s", (text) => expect(pasted(text)).toBe(text));

  it("leaves the brackets that the converter escaped", () => {
    expect(pasted(raw`\[a = b\]`, true)).toBe(raw`\[a = b\]`);
  });
});
