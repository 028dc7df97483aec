import type { App } from "../app/app";

export function buildShell(app: App, theme = "light"): void {
  document.body.addClass(`theme-${theme}`);
  document.body.append(app.workspace.containerEl, app.statusBarEl);
}
