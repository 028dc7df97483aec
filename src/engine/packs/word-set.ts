/** A test for membership in a list of words parted by spaces. The list is read on first use. */
export function wordSet(words: string): (word: string) => boolean {
  let set: Set<string> | undefined;
  return (word) => (set ??= new Set(words.trim().split(/\s+/))).has(word.toLowerCase());
}
