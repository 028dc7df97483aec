/** A label with a checkbox in it. The caller adds the words. */
export function tickBox(
  parent: HTMLElement,
  onChange: (checked: boolean) => void,
): { label: HTMLElement; box: HTMLInputElement } {
  const label = parent.createEl("label", "live-replace-bulk-tick");
  const box = label.createEl("input", { type: "checkbox" });
  box.addEventListener("change", () => onChange(box.checked));
  return { label, box };
}

/** Makes a checkbox stand for many, of which `ticked` are. */
export function showShare(box: HTMLInputElement, ticked: number, all: number): void {
  box.checked = ticked > 0 && ticked === all;
  box.indeterminate = ticked > 0 && ticked < all;
  // Obsidian draws its own checkboxes, and reads this.
  box.dataset.indeterminate = String(box.indeterminate);
}
