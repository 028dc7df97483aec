/**
 * Regex source for "preceded by", or with `!` "not preceded by". Lookbehind needs iOS 16.4, and one
 * literal would stop the plugin loading before that, so it is only ever assembled here, as text
 * that is compiled where a failure costs a single rule.
 */
export function behind(sign: "=" | "!", source: string): string {
  return `(?<${sign}${source})`;
}

/** Whether this JavaScript engine can compile what `behind` writes. */
export const hasLookbehind = ((): boolean => {
  try {
    return new RegExp(`${behind("=", "a")}b`).test("ab");
  } catch {
    return false;
  }
})();
