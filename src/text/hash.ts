/** Two unrelated 32-bit hashes of a text. */
export function hashesOf(text: string): [number, number] {
  let [first, second] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    first = Math.imul(first ^ code, 0x01000193);
    second = Math.imul(second, 65_599) + code;
  }
  return [first >>> 0, second >>> 0];
}

/** A short text that is the same for equal texts, and all but surely differs for others. */
export function hashOf(text: string): string {
  const [first, second] = hashesOf(text);
  return (first * 0x100000 + (second >>> 12)).toString(36);
}
