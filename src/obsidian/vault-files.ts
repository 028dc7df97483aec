import { type App, normalizePath } from "obsidian";
import { type ImportFile, maxImportBytes } from "../rules/formats/imported";

/** A folder of snippets has a handful of files. With more, it is some other folder. */
const mostFiles = 500;

/** The bytes of a file of rules, or `undefined` if there is no such file. It throws for one that is too large. */
export async function readRuleBytes({ vault }: App, path: string): Promise<Uint8Array | undefined> {
  const stat = await vault.adapter.stat(normalizePath(path));
  if (stat?.type !== "file") return undefined;
  if (stat.size > maxImportBytes) throw new Error(`“${path}” is larger than 20 MB`);
  return new Uint8Array(await vault.adapter.readBinary(normalizePath(path)));
}

/** The file at a path, or the files under a folder in the order of their paths. */
export async function filesAt(app: App, path: string): Promise<ImportFile[]> {
  const { adapter } = app.vault;
  const isFolder = (await adapter.stat(normalizePath(path)))?.type === "folder";
  const paths = isFolder ? [] : [path];
  const folders = isFolder ? [normalizePath(path)] : [];
  for (const folder of folders) {
    const listed = await adapter.list(folder);
    paths.push(...listed.files.filter((file) => !/\/\.[^/]*$/.test(file)));
    folders.push(...listed.folders);
    if (paths.length + folders.length > mostFiles) {
      throw new Error(`“${path}” holds more than ${mostFiles} files`);
    }
  }
  const files: ImportFile[] = [];
  let size = 0;
  for (const fileName of paths.sort()) {
    const input = await readRuleBytes(app, fileName);
    size += input?.length ?? 0;
    if (size > maxImportBytes) throw new Error(`“${path}” holds more than 20 MB`);
    if (input) files.push({ input, fileName });
  }
  return files;
}
