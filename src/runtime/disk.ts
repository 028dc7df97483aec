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
