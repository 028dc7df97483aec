import type { TFile, Vault } from "obsidian";

/**
 * Creates a file in the vault and reads it back. If the write is torn, what it left is removed and
 * this throws, so that no half file is taken for a whole one.
 */
export async function createFile(
  vault: Vault,
  path: string,
  content: string | ArrayBuffer,
): Promise<TFile> {
  const { adapter } = vault;
  if (await adapter.exists(path)) throw new Error("a file of that name is already there");
  let file: TFile | undefined;
  let failure: unknown;
  try {
    const isText = typeof content === "string";
    file = await (isText ? vault.create(path, content) : vault.createBinary(path, content));
  } catch (error) {
    failure = error;
  }
  const wanted =
    typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
  const saved = await adapter.readBinary(path).then(
    (bytes) => new Uint8Array(bytes),
    () => null,
  );
  const isOurs = saved?.every((byte, index) => byte === wanted[index]) ?? false;
  const isTorn = isOurs && saved?.length !== wanted.length;
  if (file && !isTorn) return file;
  if (isOurs) await adapter.remove(path).catch(() => {});
  throw failure instanceof Error ? failure : new Error("the disk lost a part of it");
}
