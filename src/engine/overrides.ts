import { isMap, isNode, isScalar, isSeq, parseDocument, type Pair } from "yaml";

/** A note's word on one rule: off, on, or on with these entries in place of its pattern. */
export type Override = boolean | string[];

export interface Overrides {
  allOff: boolean;
  /** By the name that the note uses. */
  rules: Map<string, Override>;
}

const ourKey = /^(?:live-replace|auto-replacer)(?:\.(.+))?$/;

/** One of our top-level keys, and the lines that belong to it. To YAML, only `\n` ends a line. */
const ourSection = /(?:^|\n)["']?(?:live-replace|auto-replacer)[^\n]*(?:\n+[ \t#-][^\n]*)*/g;

/** Reads what it can. Each of our keys is parsed alone, so a slip elsewhere in the YAML costs nothing. */
export function readOverrides(yaml: string): Overrides {
  const overrides: Overrides = { allOff: false, rules: new Map() };
  const text = yaml.replace(/\r/g, "");
  const sections = text.trimStart().startsWith("{") ? [text] : (text.match(ourSection) ?? []);
  for (const section of sections) readSection(section, overrides);
  return overrides;
}

function readSection(section: string, overrides: Overrides): void {
  const source = section
    .replace(/^[ \t]+/gm, (indent) => indent.replace(/\t/g, "  "))
    .replace(/:(true|false)[ \t]*$/gm, ": $1")
    // To YAML, an unquoted `{{name}}` is a map inside a map.
    .replace(
      /\{\{([\s!]*(?:mainRule|file\.|editor\.|frontmatter|date|time)[^{}\n]*)\}\}/g,
      "<<$1>>",
    );
  // The failsafe schema keeps `1.10` and `007` as they were typed.
  const { contents, errors } = parseDocument(source, { schema: "failsafe", uniqueKeys: false });

  const textOf = (node: unknown): string => {
    if (isScalar(node)) return typeof node.value === "string" ? node.value.trim() : "";
    return isNode(node) && node.range ? source.slice(node.range[0], node.range[1]).trim() : "";
  };
  const overrideOf = (node: unknown): Override | undefined => {
    const entries = (isSeq(node) ? node.items : [node]).map(textOf).filter(Boolean);
    if (isSeq(node) && node.items.length === 0) return false;
    if (entries.length === 0) return undefined;
    // The Properties panel writes a list once the property has that type anywhere in the vault.
    const lone = entries.length === 1 ? switches.get(entries.join().toLowerCase()) : undefined;
    return lone ?? entries;
  };
  const set = (name: string, node: unknown): void => {
    const override = overrideOf(node);
    if (override !== undefined) overrides.rules.set(name, override);
  };

  for (const { key, value } of pairsOf(contents)) {
    const ours = ourKey.exec(textOf(key));
    if (!ours) continue;
    if (ours[1]) set(ours[1], value);
    else if (overrideOf(value) === false) overrides.allOff = true;
    else for (const rule of pairsOf(value)) set(textOf(rule.key), rule.value);
  }
  // A half-typed line can swallow its neighbours, and must not turn a rule back on.
  if (errors.length === 0 || !/^\s*["']?[\w-]+-replacer?["']?:/.test(source)) return;
  for (const [, name = ""] of source.matchAll(switchedOff)) overrides.rules.set(name, false);
}

const switchedOff = /^ +([\w-]+): *["']?(?:false|no|off|\[\])["']? *$/gim;

const switches = new Map([
  ...["true", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "no", "off"].map((word) => [word, false] as const),
]);

/** The pairs of a map, or of a list of maps. */
function pairsOf(node: unknown): Pair[] {
  if (isSeq(node)) return node.items.flatMap(pairsOf);
  return isMap(node) ? node.items : [];
}
