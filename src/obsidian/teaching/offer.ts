import { Notice } from "obsidian";

const duration = 10_000;

/** Shows a notice with a button. It leaves the focus in the note, so that typing goes on. */
export function showOffer(message: string, button: string, run: () => void): void {
  const content = createFragment();
  const row = content.createDiv("live-replace-notice-action");
  row.createSpan({ text: message });
  const buttonEl = row.createEl("button", { text: button });
  const notice = new Notice(content, duration);
  buttonEl.addEventListener("mousedown", (event) => event.preventDefault());
  const accept = (): void => {
    notice.hide();
    run();
  };
  buttonEl.addEventListener("click", accept, { once: true });
}
