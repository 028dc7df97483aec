import { languageNames } from "../../rules/packs/languages";

export interface Language {
  /** The language alone, such as `de`. */
  code: string;
  /** The tags to look it up by, the most exact first, such as `de-CH` and then `de`. */
  tags: string[];
}

/** Codes of languages that, in a `language` property, far more often name a programming language. */
const programming = /^(?:ts|sh|ps|vb|rs|ml|awk|bat|css|ini|lua|sql|tex|ada|asm|nim|sas|tcl)$/i;

let englishNames: Intl.DisplayNames | undefined;

function englishName(tag: string): string | undefined {
  englishNames ??= new Intl.DisplayNames(["en"], { type: "language", fallback: "none" });
  return englishNames.of(tag);
}

/** The tag of a language that is given by its English name or its own. */
function tagNamed(name: string): string | undefined {
  const wanted = name.toLowerCase();
  return Object.entries(languageNames).find(([tag, ownName]) =>
    [ownName, englishName(tag)].some((known) => known?.toLowerCase() === wanted),
  )?.[0];
}

function parse(written: string): Language | undefined {
  try {
    const tag = /^[a-z]{2,3}(?:[-_]\w+)*$/i.test(written)
      ? written.replaceAll("_", "-")
      : tagNamed(written);
    if (!tag || programming.test(tag)) return undefined;
    const { language: code, script, region } = new Intl.Locale(tag);
    if (!(code in languageNames) && !englishName(code)) return undefined;
    const variants = [script, region].filter(Boolean).map((part) => `${code}-${part}`);
    return { code, tags: [...variants, code] };
  } catch {
    return undefined;
  }
}

/** Each pass asks for every rule, and nearly always about the same two values. */
const parsed = new Map<string, Language | undefined>();

/** The language that a value names: `de-CH`, `de_ch`, `German`, `[[Deutsch]]`, or a list's first. */
export function readLanguage(value: unknown): Language | undefined {
  const [first]: unknown[] = [value].flat(2);
  if (typeof first !== "string") return undefined;
  const written = first.replace(/^\[\[|\]\]$/g, "").trim();
  if (parsed.size > 100) parsed.clear();
  if (!parsed.has(written)) parsed.set(written, parse(written));
  return parsed.get(written);
}

/** A note's language: its `lang` or `language` property if that names one, else the one chosen. */
export function languageOf(properties: Record<string, unknown>, chosen: unknown): Language {
  const stated = Object.keys(properties)
    .filter((key) => /^lang(?:uage)?$/i.test(key))
    .sort((a, b) => a.length - b.length)
    .map((key) => properties[key]);
  return [...stated, chosen].map(readLanguage).find(Boolean) ?? { code: "en", tags: ["en"] };
}
