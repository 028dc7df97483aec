import type { Vault } from "./vault";

export function normalizePath(path: string): string {
  const tidy = path.replace(/[\\/]+/g, "/").replace(/^\/|\/$/g, "");
  return (tidy || "/").replace(/[\u00a0\u202f]/g, " ").normalize();
}

/** The root is `/`, and no other path starts with a slash. */
export function parentPath(path: string): string {
  return path.includes("/") ? path.slice(0, path.lastIndexOf("/")) : "/";
}

export abstract class TAbstractFile {
  parent: TFolder | null = null;
  path = "";
  name = "";

  constructor(readonly vault: Vault) {}

  setPath(path: string): this {
    this.path = path;
    this.name = path.slice(path.lastIndexOf("/") + 1);
    return this;
  }
}

export class TFile extends TAbstractFile {
  basename = "";
  extension = "";
  stat = { ctime: 0, mtime: 0, size: 0 };

  override setPath(path: string): this {
    super.setPath(path);
    const dot = this.name.lastIndexOf(".");
    this.basename = dot > 0 ? this.name.slice(0, dot) : this.name;
    this.extension = dot > 0 ? this.name.slice(dot + 1).toLowerCase() : "";
    return this;
  }
}

export class TFolder extends TAbstractFile {
  children: TAbstractFile[] = [];

  isRoot(): boolean {
    return this.path === "/";
  }
}
