import type { Rule } from "../rule";
import type { Pack } from "./pack";
import { inProse, readingItsLine } from "./prose";

const doubleQuotes = String.raw`  // An escaped quote, or a height such as 5'10".
  if (/\\$|\d['′] ?[\d.]+$/.test(before)) return;
  const isOpen = /“[^”]*$/.test(before) || before.replace(/[\d\\]"|"[^"”]*["”]/g, "").includes('"');
  // Inches or seconds, unless there is a quotation to close.
  if (/[\d¼½¾]$/.test(before)) return isOpen ? "”" : undefined;
  if (/(^|[\s\p{Ps}<|‘¿¡])['*_~=]*$|^[\s>]+$|<br>$/u.test(before)) return "“";
  // After a dash, a colon or the like, and in Chinese or Japanese, it can go either way.
  const eitherWay = /([-–—/:=«：，；、。！？ー\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|\p{L}['’])[*_]*$/u;
  return eitherWay.test(before) && !isOpen ? "“" : "”";`;

const singleQuotes = String.raw`  // An escaped quote, or a height such as 5'10".
  if (/\\$/.test(before) || (/\d$/.test(before) && /^\d/.test(after))) return;
  const isOpen = /(‘|(^|[\s([*_“«：，；、。！？])')[^\s'’]([^'’]|['’]\p{L})*$/u.test(before);
  // Feet or minutes, unless there is a quotation to close.
  if (/[\d¼½¾]$/.test(before)) return isOpen || /^s\b/.test(after) ? "’" : undefined;
  if (/(^|[\s\p{Ps}<|“¿¡])["*_~=]*$|^[\s>]+$|<br>$/u.test(before)) return "‘";
  return /[-–—/:=«：，；、。！？][*_]*$/.test(before) && !isOpen ? "‘" : "’";`;

const dashes = String.raw`  // A divider, a table, an arrow or a comment.
  if (original.length > 3 || /^[\s>]*$|\|\s*$|[<:+=]$|<!$/.test(before)) return;
  if (/^(\s*\||[>:+=])/.test(after)) return;
  if (original === "---") return "—";
  if (/\d$/.test(before) && /^\d/.test(after)) return "–";
  // An option such as --help stays.
  if (/[\s([/"'“‘]$/.test(before)) return /^(\s|$)/.test(after) ? "–" : undefined;
  return "—";`;

const ellipsis = String.raw`  // With the caret straight after them, more dots may be on their way.
  if (editor.posToOffset(editor.getCursor()) === match.index + 3) return;
  if (original.length > 3 || /[/\\]$/.test(before) || /^[/\\\d]/.test(after)) return;
  return "…";`;

function typographyRules(): Partial<Rule>[] {
  const rules: Partial<Rule>[] = [
    {
      id: "double-quotes",
      name: "Double quotes",
      description: `Curls " as it is typed. Inches stay straight.`,
      find: '"',
      trigger: "instant",
      ...readingItsLine(doubleQuotes),
      sampleText: `"Fetch the *long* one," she said. It was a 12" nail.`,
    },
    {
      id: "single-quotes",
      name: "Single quotes and apostrophes",
      description: "Curls ' as it is typed. Feet stay straight.",
      find: "'",
      trigger: "instant",
      ...readingItsLine(singleQuotes),
      sampleText: "It's the 'small' boat, with a 6' oar.",
    },
    {
      id: "leading-apostrophe",
      name: "Apostrophe that starts a word",
      description: "Turns the opening quote round in ’90s, ’tis and rock ’n’ roll.",
      find: String.raw`‘((?:\d0s|[Tt]is|[Tt]was|til)\b|n’(?= ))`,
      replace: "’$1",
      sampleText: "‘Twas rock ‘n’ roll in the ‘50s.",
    },
    {
      id: "dashes",
      name: "Dashes",
      description:
        "-- is an en dash between spaces or numbers, and an em dash after a word, as --- is.",
      find: "-{2,}",
      ...readingItsLine(dashes),
      sampleText: "Wait--see pages 10--12 -- but not --help.\n\n---\n\nA --> B",
    },
    {
      id: "ellipsis",
      name: "Ellipsis",
      description: "Exactly three dots. Longer rows of dots, paths and ranges stay.",
      find: String.raw`\.{3,}`,
      ...readingItsLine(ellipsis),
      sampleText: "Well... see ../../notes.",
    },
  ];
  return rules.map(inProse);
}

export const typography: Pack = {
  id: "typography",
  name: "Smart typography",
  description: "Curly quotes, apostrophes, dashes and the ellipsis, as English sets them.",
  example: `"Wait--it's..." → “Wait—it’s…”`,
  stage: "punctuation",
  rules: typographyRules,
};
