import type { Vault } from "obsidian";
import { expect, it } from "vitest";
import { createFile } from "../../src/obsidian/create-file";
import { MemoryDisk, tears } from "../memory-disk";

function vaultOn(disk: MemoryDisk): Vault {
  const create = async (path: string, content: string | ArrayBuffer) => {
    await (typeof content === "string"
      ? disk.write(path, content)
      : disk.writeBinary(path, content));
    return disk.files.has(path) ? { path } : null;
  };
  return { adapter: disk, create, createBinary: create } as unknown as Vault;
}

it.each(Object.entries(tears))("a clip or image whose write %s fails whole", async (_, tear) => {
  for (const content of ["A clipped page 🚢", new Uint8Array([137, 80, 78, 71]).buffer]) {
    const disk = new MemoryDisk();
    disk.tearAfter(0, tear, "stays full");
    await expect(createFile(vaultOn(disk), "New", content)).rejects.toThrow("disk");
    expect(disk.files.size).toBe(0);
  }
});

it("creates a file, and leaves one that is there", async () => {
  const disk = new MemoryDisk();
  expect(await createFile(vaultOn(disk), "New", "A page")).toEqual({ path: "New" });
  await expect(createFile(vaultOn(disk), "New", "A page, longer")).rejects.toThrow("already");
  expect(await disk.read("New")).toBe("A page");
});
