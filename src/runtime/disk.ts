import { parseJson } from "../rules/formats/decode";

/** The file operations that the plugin's own files need. Obsidian's `DataAdapter` is one. */
export interface Disk {
  exists(path: string): Promise<boolean>;
  /** Gives the whole path of each file in a folder. */
  list(folder: string): Promise<{ files: string[] }>;
  mkdir(folder: string): Promise<void>;
  read(path: string): Promise<string>;
  write(path: string, text: string): Promise<void>;
  remove(path: string): Promise<void>;
}

/** Writes a file that is not there yet. Unless it reads back whole, it is removed and this throws. */
export async function writeNewFile(disk: Disk, path: string, text: string): Promise<void> {
  const folder = path.slice(0, path.lastIndexOf("/"));
  if (!(await disk.exists(folder))) await disk.mkdir(folder);
  try {
    await disk.write(path, text);
    if ((await disk.read(path)) !== text) throw new Error("the disk lost a part of it");
  } catch (error) {
    await disk.remove(path).catch(() => {});
    throw error;
  }
}

/** The paths of the files in a folder, which need not exist. */
export async function filesIn(disk: Disk, folder: string): Promise<string[]> {
  return (await disk.exists(folder)) ? (await disk.list(folder)).files : [];
}

/** The value in a JSON file, or `undefined` if the file is torn. Throws if it cannot be opened. */
export async function readJson(disk: Disk, path: string): Promise<unknown> {
  const json = parseJson(await disk.read(path));
  return "value" in json ? json.value : undefined;
}

/** What is left of a torn file's text, without the half character or the zero bytes that may end it. */
export function beforeTear(text: string): string {
  let end = text.length;
  while (end > 0 && "\0\ufffd".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
