import { readFileSync } from "node:fs";
import path from "node:path";
import { isNotePath } from "../bulk/notes";
import { readProperties } from "../engine/facts";
import { aliasesIn, linkStyleOf, type VaultNames } from "../engine/vault-names";
import { findFrontmatter } from "../markdown/frontmatter";
import { filesOf } from "./listing";

/** A file's text, or nothing if it cannot be read. A note that is to be changed is reported then. */
function textAt(...parts: string[]): string {
  try {
    return readFileSync(path.join(...parts), "utf8").replace(/^\ufeff|\r/g, "");
  } catch {
    return "";
  }
}

/** The titles and aliases of a vault's notes, and the link style in its `app.json`. */
export function readVaultNames(vault: string, configDir: string): VaultNames {
  const notes = filesOf(vault)
    .filter(isNotePath)
    .map((note) => {
      const { yaml } = findFrontmatter(textAt(vault, note));
      return [note, ...(yaml.includes("alias") ? aliasesIn(readProperties(yaml)) : [])] as const;
    });
  // JSON is YAML, and a broken file gives the defaults, as it does in Obsidian.
  const config = readProperties(textAt(vault, configDir, "app.json"));
  return { notes, style: linkStyleOf(config.useMarkdownLinks, config.newLinkFormat) };
}
