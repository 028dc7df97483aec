import type { Modal, Plugin } from "obsidian";

/** Gives a function that opens a new dialog in place of its last one. Unloading the plugin closes that too. */
export function dialogOpener(plugin: Plugin, create: () => Modal): () => void {
  let dialog: Modal | undefined;
  const close = (): void => {
    if (dialog?.modalEl.isConnected) dialog.close();
  };
  plugin.register(close);
  return () => {
    close();
    dialog = create();
    dialog.open();
  };
}
