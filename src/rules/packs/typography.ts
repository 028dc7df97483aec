import type { Rule } from "../rule";
import { inProse, readingItsLine } from "./prose";

const doubleQuotes = String.raw`  // An escaped quote, or a height such as 5'10".
  if (/\\$|\d['′] ?[\d.]+$/.test(before)) return;
  const isOpen = /“[^”]*$|(^|[\s([*_])"[^\s"”][^"”]*$/.test(before);
  // Inches or seconds, unless there is a quotation to close.
  if (/[\d¼½¾]$/.test(before)) return isOpen ? "”" : undefined;
  if (/(^|[\s([{<|‘])['*_~=]*$|^[\s>]+$|<br>$/.test(before)) return "“";
  // After a dash, a slash or a colon it can go either way.
  return /[-–—/:][*_]*$/.test(before) && !isOpen ? "“" : "”";`;

const singleQuotes = String.raw`  if (/\\$/.test(before)) return;
  const isOpen = /(‘|(^|[\s([*_“])')[^\s'’]([^'’]|['’]\p{L})*$/u.test(before);
  // Feet or minutes, unless there is a quotation to close.
  if (/[\d¼½¾]$/.test(before)) return isOpen || /^s\b/.test(after) ? "’" : undefined;
  if (/(^|[\s([{<|“])["*_~=]*$|^[\s>]+$|<br>$/.test(before)) return "‘";
  return /[-–—/:][*_]*$/.test(before) && !isOpen ? "‘" : "’";`;

export function typographyRules(): Partial<Rule>[] {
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
      id: "en-dash",
      name: "En dash",
      description: "Two hyphens between spaces or between numbers.",
      find: String.raw`( )--(?= )|(\d)--(?=\d)`,
      replace: "$1$2–",
      sampleText: "Pages 10--12 -- but not --help.",
    },
    {
      id: "em-dash",
      name: "Em dash",
      description: "Two hyphens straight after a word, or three anywhere in a sentence.",
      find: String.raw`(?:([\p{L}\p{M}.,!?)”’*])---?|([ \d])---)(?![->|:])`,
      replace: "$1$2—",
      sampleText: "Wait--no --- yes.\n\n---\n\nA --> B",
    },
    {
      id: "ellipsis",
      name: "Ellipsis",
      description: "Exactly three dots. Longer rows of dots and paths stay.",
      find: String.raw`(^|[^.\n/\\])\.\.\.(?![./\\\d])`,
      replace: "$1…",
      sampleText: "Well... see ../../notes.",
    },
  ];
  return rules.map(inProse);
}
