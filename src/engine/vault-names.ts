/** How a vault writes its links. */
export interface LinkStyle {
  markdown: boolean;
  format: "shortest" | "relative" | "absolute";
}

/** A vault's notes, by the names that they can be linked under. A change makes a new object. */
export interface VaultNames {
  notes: readonly (readonly [path: string, ...aliases: string[]])[];
  style: LinkStyle;
}

/** The aliases in a note's properties. */
export function aliasesIn(properties: Record<string, unknown> | undefined): string[] {
  const value = properties?.aliases ?? properties?.alias;
  const listed: unknown[] = typeof value === "string" ? value.split(",") : [value].flat();
  return listed.flatMap((alias) => (typeof alias === "string" && alias.trim()) || []);
}

/** The link style that Obsidian's two settings for it stand for. */
export function linkStyleOf(useMarkdownLinks: unknown, newLinkFormat: unknown): LinkStyle {
  const format =
    newLinkFormat === "relative" || newLinkFormat === "absolute" ? newLinkFormat : "shortest";
  return { markdown: useMarkdownLinks === true, format };
}
