import type { Context } from "../context";
import { dialogOpener } from "../dialog-opener";
import { ClipDialog } from "./dialog";

export function addClipCommand(context: Context): void {
  context.plugin.addCommand({
    id: "clip-url",
    name: "Clip a web page",
    icon: "globe",
    callback: dialogOpener(context.plugin, () => new ClipDialog(context)),
  });
}
