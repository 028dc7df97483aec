import type { Place } from "../places";
import type { Rule } from "../rule";
import type { Pack } from "./pack";

const list = (words: string): string[] => words.trim().split(/\s+/);

/** Each letter is typed as `@` and the key before its name. A name alone has no key. */
const greek = list(`a:alpha b:beta g:gamma d:delta e:epsilon z:zeta h:eta q:theta i:iota k:kappa
  l:lambda m:mu n:nu x:xi p:pi r:rho s:sigma t:tau u:upsilon f:phi c:chi y:psi w:omega G:Gamma D:Delta
  Q:Theta L:Lambda X:Xi P:Pi S:Sigma U:Upsilon F:Phi Y:Psi W:Omega E:varepsilon j:varphi :vartheta
  :varrho :omicron`).map((entry) => entry.split(":") as [key: string, name: string]);

export const greekNames = greek.map(([, name]) => name);

const functionNames = "arcsin|arccos|arctan|sin|cos|tan|cot|sec|csc|log|ln|exp|det|gcd|max|min";
const symbolNames =
  "infty|partial|nabla|hbar|forall|exists|emptyset|times|sum|prod|oint|iint|int|lim";
/** The names after which a letter needs a space. A letter that goes on to a longer command does not. */
const spacedNames = `${greekNames.join("|")}|${functionNames}|${symbolNames}`;
const longerCommands = "sinh|cosh|tanh|coth|limi|lims|lno|mul|inte";

/** Where a name starts: not in a longer word, and not after the backslash of a command. */
const nameStart = String.raw`(^|[^A-Za-z\\])`;

const formulas: Place[] = ["inline-math", "block-math"];
const uprightText = [
  "\\mathrm",
  "\\operatorname",
  "\\mathit",
  "\\mathsf",
  "\\mathtt",
  "\\ce",
  "\\pu",
];

function inMath(fields: Partial<Rule>): Partial<Rule> {
  return {
    snippet: true,
    trigger: "instant",
    onlyIn: formulas,
    neverInside: uprightText,
    skips: ["frontmatter", "comment"],
    wholeWord: false,
    exactAccents: true,
    replaceAs: "template",
    ...fields,
  };
}

/** A word list from lines that each hold what is typed, a space, and the template. `␣` is a space. */
function pairs(lines: string): Partial<Rule> {
  const words = lines.split(/\n\s*/).map((line): [string, string] => {
    const gap = line.indexOf(" ");
    return [line.slice(0, gap).replace("␣", " "), line.slice(gap + 1).replace("␣", " ")];
  });
  return { findAs: "list", words };
}

function snippets(): Partial<Rule>[] {
  const environment = `${nameStart}([pbvBV]?matrix|cases|aligned)`;
  return [
    {
      id: "math-open",
      name: "Start a formula",
      sampleText: ";m",
      description: ";m and Tab starts an inline formula, and ;mm a block.",
      findAs: "list",
      words: [
        [";m", "$$<<cursor>>$$"],
        [";mm", "$$$$\n<<cursor>>\n$$$$"],
      ],
      trigger: "on-demand",
      onlyIn: ["text"],
      skips: ["frontmatter", "comment", "link"],
    },
    {
      id: "math-greek",
      name: "Greek letters",
      sampleText: "$@a + @W$",
      description: "@a gives \\alpha, and @W gives \\Omega.",
      findAs: "list",
      words: greek.filter(([key]) => key).map(([key, name]) => [`@${key}`, `\\${name}`]),
    },
    {
      id: "math-names",
      name: "Names without a backslash",
      sampleText: "$2pi + sin x$",
      description: "alpha, sin, infty and the like get their backslash.",
      findAs: "regex",
      find: `${nameStart}(${spacedNames})`,
      replace: "$1\\$2",
      priority: 1,
    },
    {
      id: "math-space",
      name: "A space after a name",
      sampleText: "$\\pir$",
      description: "A letter after \\alpha or \\sin is set off by a space.",
      findAs: "regex",
      find: String.raw`\\((?:sin|cos|tan|cot)h|(?!${longerCommands})(?:${spacedNames}|rvert|rVert|ldots))([A-Za-z])`,
      replace: "\\$1 $2",
      priority: 3,
    },
    {
      id: "math-commands",
      name: "Commands typed in full",
      sampleText: "$\\sqrt$",
      description: "Keeps the other snippets out of a command that is typed with its backslash.",
      findAs: "regex",
      find: String.raw`\\[A-Za-z]+`,
      replace: "$&",
      priority: 2,
    },
    {
      id: "math-structures",
      name: "Fractions, roots and scripts",
      sampleText: "$sqrt$",
      description: "Each leaves the caret in its first pair of braces, and Tab goes on.",
      ...pairs(String.raw`// \frac{<<1>>}{<<2>>}
        frac \frac{<<1>>}{<<2>>}
        binom \binom{<<1>>}{<<2>>}
        sqrt \sqrt{<<1>>}
        root \sqrt[<<1:n>>]{<<2>>}
        ^^ ^{<<1>>}
        __ _{<<1>>}
        text \text{<<1>>}
        abs \lvert <<1>> \rvert
        norm \lVert <<1>> \rVert
        hat \hat{<<1>>}
        bar \bar{<<1>>}
        vec \vec{<<1>>}
        dot \dot{<<1>>}
        tilde \tilde{<<1>>}
        bold \mathbf{<<1>>}
        cal \mathcal{<<1>>}`),
    },
    {
      id: "math-accents",
      name: "Accents after a letter",
      sampleText: "$xhat$",
      description: "xhat gives \\hat{x}. So with bar, vec, dot, ddot and tilde.",
      findAs: "regex",
      find: String.raw`(?:${nameStart}([A-Za-z])|(\\(?:${greekNames.join("|")})) )(hat|bar|vec|d?dot|tilde)`,
      replace: "$1\\$4{$2$3}",
    },
    {
      id: "math-operators",
      name: "Operators and relations",
      sampleText: "$a <=b$",
      description: "<= gives \\leq, -> gives \\to, and #R gives \\mathbb{R}.",
      priority: 1,
      ...pairs(String.raw`<= \leq␣
        >= \geq␣
        != \neq␣
        ~~ \approx␣
        -= \equiv␣
        +- \pm␣
        -> \to␣
        |-> \mapsto␣
        <-> \leftrightarrow␣
        => \implies␣
        \leq␣> \iff␣
        ** \cdot␣
        cdot \cdot␣
        ... \ldots
        @@ \in␣
        @0 \emptyset
        @8 \infty
        #N \mathbb{N}
        #Z \mathbb{Z}
        #Q \mathbb{Q}
        #R \mathbb{R}
        #C \mathbb{C}`),
    },
    {
      id: "math-limits",
      name: "Limits on Tab",
      sampleText: "$\\sum$",
      description: "Tab after \\sum, \\prod, \\int or \\lim adds its limits.",
      trigger: "on-demand",
      ...pairs(String.raw`\sum \sum_{<<1:k=1>>}^{<<2:n>>}
        \prod \prod_{<<1:k=1>>}^{<<2:n>>}
        \int \int_{<<1:a>>}^{<<2:b>>}
        \lim \lim_{<<1:x>> \to <<2:0>>}`),
    },
    {
      id: "math-block-environments",
      name: "Environments in a block",
      sampleText: "$$\ncases\n$$",
      description: "pmatrix, cases, aligned and the like get their \\begin and \\end.",
      findAs: "regex",
      find: environment,
      replace: "$1\\begin{$2}\n<<cursor>>\n\\end{$2}",
      onlyIn: ["block-math"],
    },
    {
      id: "math-inline-environments",
      name: "Environments in a line",
      sampleText: "$pmatrix$",
      findAs: "regex",
      find: environment,
      replace: "$1\\begin{$2}<<cursor>>\\end{$2}",
      onlyIn: ["inline-math"],
    },
    {
      id: "math-close-fraction",
      name: "A closer ends a fraction",
      description: "In f(1/x) the bracket goes after the fraction, and so does a closing $.",
      replaceAs: "text",
    },
  ];
}

/** Rules for the keys that edit a formula. Any snippet comes before them. */
export function formulaKeys(): Partial<Rule>[] {
  const matrices =
    list(`matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix smallmatrix array cases align
    align* aligned gather gathered split`);
  const anyMath: Place[] = [...formulas, "math-text"];
  const keys: Partial<Rule>[] = [
    {
      id: "math-auto-fraction",
      name: "A slash makes a fraction",
      description: "2x/ gives \\frac{2x}{}, with the caret in the denominator.",
      neverInside: ["^", "\\pu"],
    },
    {
      id: "math-selection-fraction",
      name: "A slash over a selection",
      description: "The selected text becomes a numerator.",
      trigger: "selection",
      find: "/",
    },
    {
      id: "math-next-cell",
      name: "Tab in a matrix",
      description: "Leaves the bracket that the caret is in, or starts the next cell.",
      trigger: "spare-tab",
      onlyInside: matrices,
      priority: -999,
    },
    {
      id: "math-next-row",
      name: "Enter in a matrix",
      description: "Starts the next row.",
      trigger: "enter",
      onlyInside: matrices,
    },
    {
      id: "math-tab-out",
      name: "Tab out of brackets",
      description: "Goes past the next closing bracket, or out of the formula at its end.",
      trigger: "spare-tab",
      onlyIn: anyMath,
    },
    ...Object.entries({ round: ")", square: "]", curly: "}" }).map(([shape, closer]) => ({
      id: `math-past-${shape}`,
      name: `Type past ${closer}`,
      description: `${closer} typed before another goes past it.`,
      find: closer,
      after: closer,
      replace: closer,
      onlyIn: anyMath,
    })),
    {
      id: "math-delete-dollars",
      name: "Delete an empty formula",
      description: "Backspace between two dollar signs deletes both.",
      trigger: "backspace",
      find: "$",
      after: "$",
      onlyIn: ["inline-math"],
    },
  ];
  return keys.map((fields) =>
    inMath({ priority: -1_000, neverInside: [], replaceAs: "text", ...fields }),
  );
}

export const math: Pack = {
  id: "math",
  name: "Math",
  description:
    "Snippets for LaTeX in formulas, with fractions on /, and Tab and Enter in matrices.",
  example: "$@a/2$ → $\\frac{\\alpha}{2}$",
  stage: "expansion",
  choices: [
    {
      key: "fraction",
      label: "A slash writes",
      kind: "menu",
      initial: "\\frac",
      labels: { "\\frac": "\\frac", "\\dfrac": "\\dfrac", "\\tfrac": "\\tfrac" },
    },
  ],
  rules: () => [...snippets().map(inMath), ...formulaKeys()],
};
