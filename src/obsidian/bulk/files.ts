import { Journal } from "../../bulk/journal";
import { VaultLinks } from "../../bulk/link-index";
import { Originals } from "../../bulk/originals";
import type { BulkRun } from "../../bulk/run";
import type { PluginContext } from "../context";
import { pluginFolder } from "../storage-host";
import { VaultNotes } from "./notes";

/** What all bulk runs share: the vault's notes and links, and the files that make a run safe. */
export interface BulkFiles extends Pick<BulkRun, "notes" | "journal" | "originals"> {
  links: VaultLinks;
}

export function bulkFiles(context: PluginContext): BulkFiles {
  const { adapter } = context.plugin.app.vault;
  const folder = pluginFolder(context.plugin);
  const notes = new VaultNotes(context);
  return {
    notes,
    links: new VaultLinks(() => notes.list(), notes),
    journal: new Journal(adapter, `${folder}/last-run`),
    originals: new Originals(adapter, folder),
  };
}
