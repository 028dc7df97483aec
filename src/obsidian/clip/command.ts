import type { Context } from "../context";
import { ClipDialog } from "./dialog";

export function addClipCommand(context: Context): void {
  let dialog: ClipDialog | undefined;
  context.plugin.register(() => dialog?.close());
  context.plugin.addCommand({
    id: "clip-url",
    name: "Clip a web page",
    icon: "globe",
    callback: () => {
      dialog?.close();
      dialog = new ClipDialog(context);
      dialog.open();
    },
  });
}
