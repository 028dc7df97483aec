import { brief } from "../../rules/labels";

/** Line breaks and spaces at the ends are often all that a rule changed. */
function visible(text: string): string {
  const marked = text
    .replace(/^ +| +$/g, (spaces) => "␣".repeat(spaces.length))
    .replace(/\n/g, "⏎")
    .replace(/\t/g, "⇥");
  return brief(marked, 200);
}

/** Shows a text and its replacement. */
export function addChange(parent: HTMLElement, before: string, after: string): void {
  const side = (tag: "del" | "ins", text: string): void => {
    if (text) parent.createEl(tag, { text: visible(text), attr: { dir: "auto" } });
    else parent.createEl("em", { text: "Nothing" });
  };
  parent.addClass("live-replace-change");
  side("del", before);
  parent.appendText(" → ");
  side("ins", after);
}
