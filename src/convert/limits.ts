/** How much HTML is converted, and what a user is told past that. */
const limits = {
  characters: { most: 20 * 2 ** 20, cause: "The HTML is larger than 20 MB." },
  levels: { most: 500, cause: "The HTML is nested more than 500 levels deep." },
  cells: { most: 1_000_000, cause: "The HTML has more than 1 million table cells." },
};

/** Throws an error, worded for the user, when `amount` is past the limit. */
export function checkLimit(limit: keyof typeof limits, amount: number): void {
  if (amount > limits[limit].most) throw new Error(limits[limit].cause);
}
