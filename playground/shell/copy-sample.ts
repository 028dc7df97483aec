import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { Platform } from "../app/platform";
import { setIcon } from "../ui/icons";
import { Notice } from "../ui/notice";

async function copyArticle(url: string): Promise<void> {
  const source = await (await fetch(url, { mode: "same-origin" })).text();
  const article = new DOMParser().parseFromString(source, "text/html").querySelector("article");
  // Through a copy event, because the asynchronous clipboard API would rewrite the HTML.
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/html", article?.innerHTML ?? "");
    event.clipboardData?.setData("text/plain", article?.textContent ?? "");
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener("copy", fill, true);
  const copied = document.execCommand("copy");
  window.removeEventListener("copy", fill, true);
  const paste = Platform.isMobile ? "paste" : `press ${Platform.isMacOS ? "Cmd" : "Ctrl"}+V`;
  new Notice(copied ? `Copied. Now ${paste}.` : "The browser refused. Copy from the page itself.");
}

class CopyButton extends WidgetType {
  constructor(private readonly url: string) {
    super();
  }

  override eq(other: CopyButton): boolean {
    return other.url === this.url;
  }

  toDOM(): HTMLElement {
    const box = createDiv("copy-sample");
    const button = box.createEl("button", "mod-cta");
    setIcon(button, "copy");
    button.appendText("Copy a sample");
    button.addEventListener("mousedown", (event) => event.preventDefault());
    button.addEventListener("click", () => void copyArticle(this.url));
    box.createEl("a", {
      text: "See the page it comes from",
      href: this.url,
      attr: { target: "_blank" },
    });
    return box;
  }
}

/** Draws a `copy-sample` fence near the top of a note as a button that copies the page it names. */
export const copySample = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const found = /^```copy-sample\n(http\S+)\n```$/m.exec(doc.sliceString(0, 1000));
  if (!found?.[1]) return Decoration.none;
  const button = Decoration.replace({ widget: new CopyButton(found[1]), block: true });
  return Decoration.set(button.range(found.index, found.index + found[0].length));
});
