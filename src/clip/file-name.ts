/** File systems allow 255 bytes, and the name may yet get a number and its extension. */
const mostBytes = 200;
const windowsDevice = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=\s*(?:\.|$))/i;

/** A note's name from a title. Every file system takes it, and a wikilink can point to it. */
export function noteName(title: string): string {
  const name = title
    .normalize()
    .replace(/[\p{Cs}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff"?*]/gu, "")
    .replace(/:\s|\s[|/\\]\s/g, " - ")
    .replace(/[:|/\\]/g, "-")
    .replace(/\[/g, "(")
    .replace(/\]/g, ")")
    .replace(/%%+/g, "%")
    .replace(/[\s\p{Cc}<>#^]+/gu, " ")
    .replace(/^[\s.-]+/, "");
  const cut = cutToFit(name).replace(/[\s.-]+$/, "");
  return cut.replace(windowsDevice, "$&_") || "Clipped page";
}

/** Between words, if there is a space near the end. */
function cutToFit(name: string): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(mostBytes));
  return read < name.length ? name.slice(0, read).replace(/ \S{0,20}$/, "") : name;
}

/** The name with `.md`, numbered if need be. Most file systems take `a` and `A` for the same name. */
export function freeFileName(name: string, taken: readonly string[]): string {
  const fold = (text: string): string => text.normalize().toLowerCase();
  const folded = new Set(taken.map(fold));
  for (let number = 0; ; number++) {
    const fileName = number ? `${name} ${number}.md` : `${name}.md`;
    if (!folded.has(fold(fileName))) return fileName;
  }
}
