/** Reads `αalpha βbeta` as α → `\alpha`, β → `\beta`. */
function commands(list: string): Map<string, string> {
  return new Map(list.split(/[ \n]+/).map((entry) => [entry.charAt(0), `\\${entry.slice(1)}`]));
}

/** Characters that TeX spells as a command. Others are left as they are, which MathJax accepts. */
export const symbols = new Map([
  ...commands(`αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa
    λlambda μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi
    ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
    ±pm ∓mp ×times ÷div ⋅cdot ·cdot ∘circ ∙bullet ⋆star ⊕oplus ⊖ominus ⊗otimes ⊙odot †dagger
    ∩cap ∪cup ∧wedge ∨vee ∖setminus ¬neg ≤leq ≥geq ⩽leqslant ⩾geqslant ≠neq ≈approx ≡equiv ∼sim ≃simeq
    ≅cong ∝propto ≪ll ≫gg ≺prec ≻succ ⪯preceq ⪰succeq ∈in ∉notin ∋ni ⊂subset ⊃supset ⊆subseteq
    ⊇supseteq ⊥perp ⊤top ∥parallel ∣mid ⊢vdash ⊨models →to ←leftarrow ↔leftrightarrow ⇒Rightarrow
    ⇐Leftarrow ⇔Leftrightarrow ⟹implies ⟺iff ⟶longrightarrow ⟵longleftarrow ↦mapsto ↑uparrow
    ↓downarrow ⇌rightleftharpoons ∑sum ∏prod ∐coprod ∫int ∬iint ∭iiint ∮oint ⋃bigcup ⋂bigcap
    ⨁bigoplus ⨂bigotimes ⋀bigwedge ⋁bigvee ∞infty ∂partial ∇nabla ∀forall ∃exists ∄nexists ∅emptyset
    ℏhbar ℓell ℜRe ℑIm ℵaleph ∠angle △triangle □square ∴therefore ∵because …ldots ⋯cdots ⋮vdots ⋱ddots
    ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ‖Vert ′prime
    ⊊subsetneq ⊈nsubseteq ≰nleq ≱ngeq ∤nmid ≲lesssim ≳gtrsim ≜triangleq ≐doteq ≍asymp ⊣dashv ⊔sqcup ⊓sqcap
    ⊑sqsubseteq ⊎uplus ⨆bigsqcup ⋄diamond ‡ddagger ↪hookrightarrow ⟼longmapsto ⟷longleftrightarrow
    ⟸impliedby ↗nearrow ↘searrow ℘wp ıimath ȷjmath ■blacksquare ◻square \u0338not
    {{ }} %% ## && $$ __ \\backslash ~sim \u2009, \u2005: \u2004; \u2003quad`),
  ["−", "-"],
  ["″", "''"],
  ["‴", "'''"],
  ["\u200a", ""],
  ["∗", "*"],
  ["\u00a0", "\\ "],
]);

export const accentsOver =
  commands(`^hat ˆhat ~tilde ˜tilde ¯bar ˉbar ‾overline ―overline →vec \u20d7vec ←overleftarrow
  ˙dot ¨ddot ˇcheck ˘breve ´acute ˊacute ˋgrave ⏞overbrace ︷overbrace ˚mathring –overline
  \u0302hat \u0303tilde \u0304bar \u0305bar \u0307dot \u0308ddot`);

export const accentsUnder = commands(
  "_underline ‾underline ―underline –underline ¯underline \u0332underline ⏟underbrace ︸underbrace",
);

export const wideAccents = new Map([
  ["\\hat", "\\widehat"],
  ["\\tilde", "\\widetilde"],
  ["\\bar", "\\overline"],
  ["\\vec", "\\overrightarrow"],
]);

export const textFonts = new Map([
  ["bold", "\\textbf"],
  ["italic", "\\textit"],
  ["monospace", "\\texttt"],
]);

export const fonts = new Map([
  ["bold", "\\mathbf"],
  ["bold-italic", "\\boldsymbol"],
  ["double-struck", "\\mathbb"],
  ["script", "\\mathcal"],
  ["fraktur", "\\mathfrak"],
  ["sans-serif", "\\mathsf"],
  ["monospace", "\\mathtt"],
  ["normal", "\\mathrm"],
]);

export const functions = new Set(
  `sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp log ln lg lim liminf limsup max
  min sup inf det dim ker deg gcd arg hom Pr`.split(/\s+/),
);

/** A table's environment, by the fences around it. */
export const matrices = new Map([
  ["()", "pmatrix"],
  ["[]", "bmatrix"],
  ["{}", "Bmatrix"],
  ["||", "vmatrix"],
  ["∣∣", "vmatrix"],
  ["∥∥", "Vmatrix"],
  ["‖‖", "Vmatrix"],
  ["{", "cases"],
]);
