import type { PluginContext } from "../context";
import { dialogOpener } from "../dialog-opener";
import { ClipDialog } from "./dialog";

export function addClipCommand(context: PluginContext): void {
  context.plugin.addCommand({
    id: "clip-url",
    name: "Clip a web page",
    icon: "globe",
    callback: dialogOpener(context.plugin, () => new ClipDialog(context)),
  });
}
