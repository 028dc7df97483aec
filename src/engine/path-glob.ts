function tidy(path: string): string[] {
  return path
    .trim()
    .normalize("NFC")
    .toLowerCase()
    .split(/[/\\]/)
    .filter((part) => part && part !== ".");
}

/** Wildcard matching that never backtracks further than the last star, so no glob can run away. */
function wildcard<T>(
  glob: readonly T[],
  subject: readonly T[],
  star: T,
  same: (glob: T, subject: T) => boolean,
): boolean {
  let at = 0;
  let afterStar = -1;
  let resume = 0;
  for (let index = 0; index < subject.length;) {
    if (glob[at] === star) {
      [afterStar, resume] = [++at, index];
    } else if (at < glob.length && same(glob[at] as T, subject[index] as T)) {
      [at, index] = [at + 1, index + 1];
    } else if (afterStar >= 0) {
      [at, index] = [afterStar, ++resume];
    } else {
      return false;
    }
  }
  return glob.slice(at).every((part) => part === star);
}

/** Whether `path` is what `glob` names, or lies in it. A glob with a star and no slash looks in every folder. */
export function matchesGlob(path: string, glob: string): boolean {
  const anywhere = glob.includes("*") && !/[/\\]/.test(glob) ? ["**"] : [];
  return wildcard([...anywhere, ...tidy(glob), "**"], tidy(path), "**", (part, name) =>
    [name, name.replace(/\.md$/, "")].some((spelling) =>
      wildcard([...part], [...spelling], "*", (a, b) => a === "?" || a === b),
    ),
  );
}
