import type { HtmlElement } from "../html/tree";
import { hasTexCommand, withoutDelimiters, type Formula } from "./tex";

const formulaClass = /(^|[\s_-])((la)?tex|math|formula|equation)(center)?($|[\s_-])/i;
/** The parameter that holds the TeX, or a service that takes it as its whole query or last folder. */
const texInAddress =
  /[?&](?:(?:la)?tex|math|formula|cht=tx&(?:[^#]*&)?chl)=([^&#]+)|(?:[./]latex|codecogs\.com\/[\w.]+|(?:mime|math)tex\.cgi)\?([^#]+)|\/([^/?#]*%5C[^/?#]*)$/i;
/** What such services add to say how the picture should look. */
const pictureSettings = /\\(?:dpi\{\d+\}|bg(?:_\w+|\{\w+\})|fn_\w+|inline\b)/g;

/** The formula that a picture shows, where its description or its address is the TeX. */
export function formulaOfImage({ attributes }: HtmlElement): Formula | undefined {
  const { alt = "", src = "", class: classes = "" } = attributes;
  const displayed = /center|display|block/.test(classes);
  const addressed = src.startsWith("data:") ? undefined : texIn(src);
  const isMarked = formulaClass.test(classes) || addressed !== undefined;
  const delimited = withoutDelimiters(alt);
  if (delimited) return { tex: delimited.tex, displayed: displayed || delimited.displayed };
  // A description in words, such as "[formula]", is no TeX.
  const isTex =
    (hasTexCommand(alt) &&
      (isMarked || /[{}=_^]/.test(alt)) &&
      !/[a-z]:\\|\.(png|jpe?g|gif|svg)$/i.test(alt)) ||
    (isMarked && !addressed && !/\p{L}{5}|[^\0-\u22ff]/u.test(alt));
  const tex = (isTex && alt.trim()) || addressed;
  return tex ? { tex: tex.replace(pictureSettings, ""), displayed } : undefined;
}

function texIn(address: string): string | undefined {
  const [, parameter, query, folder] = texInAddress.exec(address) ?? [];
  const encoded = parameter?.replace(/\+/g, " ") ?? query ?? folder;
  if (!encoded) return undefined;
  try {
    const tex = decodeURIComponent(encoded)
      .replace(/&space;/g, " ")
      .replace(/&plus;/g, "+");
    return folder && !hasTexCommand(tex) ? undefined : tex;
  } catch {
    return undefined;
  }
}
