import { become, type HtmlElement } from "../to-markdown/html/tree";

/** Makes a preview load nothing and open no link: addresses become tooltips, and pictures their names. */
export function forPreview(element: HtmlElement): void {
  const { href, src = "", alt } = element.attributes;
  if (element.tag === "a") {
    become(element, "a", { title: href });
  } else if (element.tag === "img" && !/^data:image\//i.test(src)) {
    become(element, "abbr", { title: src }, [alt ? `Image: ${alt}` : "Image"]);
  } else if (element.tag === "input") {
    element.attributes.disabled = "";
  }
}
