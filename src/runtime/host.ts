import type { VaultNames } from "../engine/vault-names";

/** What the app around the rules provides. */
export interface Host {
  /** Shows the user a message. */
  notify(message: string): void;
  /** The names of the notes that can be linked to: the same object until they change. */
  vaultNames?(): VaultNames;
  /** Stores a pasted image, and gives the Markdown that shows it. Without this, images stay inline. */
  saveImage?(image: Blob, alt: string, path: string | null): Promise<string>;
}
