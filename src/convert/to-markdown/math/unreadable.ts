/** Thrown for a formula whose structure is not known for sure. Its glyphs are pasted instead. */
export class UnreadableMath extends Error {}
