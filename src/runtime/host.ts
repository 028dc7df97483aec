/** What the app around the rules provides. */
export interface Host {
  /** Shows the user a message. */
  notify(message: string): void;
  /** Stores a pasted image, and gives the Markdown that shows it. Without this, images stay inline. */
  saveImage?(image: Blob, alt: string, path: string | null): Promise<string>;
}
