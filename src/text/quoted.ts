const longest = 40;

/** The user's text inside a message. A lone quote mark is named, since quotes around it would hide it. */
export function quoted(text: string): string {
  if (/^["'\p{Pi}\p{Pf}„‚]$/u.test(text)) return `the mark ${text}`;
  const letters = [...text.slice(0, longest * 2 + 1)];
  const short = letters.length > longest ? `${letters.slice(0, longest).join("")}…` : text;
  return `“${short.replace(/\r?\n/g, "↵")}”`;
}
