import fc from "fast-check";

const longer = Number(process.env.FUZZ ?? 0);

/** A property's settings: the same cases each time. `FUZZ=50` tries fifty times as many new ones. */
export function seeded(numRuns: number) {
  return longer ? { numRuns: numRuns * longer } : { numRuns, seed: 1 };
}

/** Text made of these pieces. */
export function textOf(pieces: Iterable<string>, maxLength: number) {
  return fc
    .array(fc.constantFrom(...pieces), { maxLength, size: "max" })
    .map((all) => all.join(""));
}
