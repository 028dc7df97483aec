import type { VaultNames } from "../engine/vault-names";
import type { Host } from "./host";

/** The most titles and aliases that a worker is given. */
const mostNames = 200_000;

/** Reads the host's vault names. Of a vault that has too many it gives none, and says so once. */
export function limitedVaultNames(host: Host): () => VaultNames | undefined {
  let read: VaultNames | undefined;
  let given: VaultNames | undefined;
  let warned = false;
  return () => {
    const names = host.vaultNames?.();
    if (!names || names === read) return given;
    read = names;
    const fits = names.notes.reduce((count, { length }) => count + length, 0) <= mostNames;
    if (!fits && !warned) {
      host.notify(
        `No names are linked: the vault has over ${mostNames.toLocaleString()} titles and aliases.`,
      );
      warned = true;
    }
    return (given = fits ? names : { ...names, notes: [] });
  };
}
