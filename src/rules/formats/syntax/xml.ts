import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import type { Failure } from "../report";
import { lineCounter } from "./lines";

export type { XmlElement };

/** The root of an XML document, or its fault and line. No entity is fetched or expanded but XML's own. */
export function readXml(text: string): XmlElement | Failure {
  const start = Math.max(0, text.search(/\S/));
  try {
    const { root } = parseXml(text.slice(start));
    return root ?? { error: "It holds no XML element." };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const cause = error.message.replace(/ \(line \d+.*/s, "");
    const line = lineCounter(text)(start) + error.line - 1;
    return { error: `It is not valid XML: ${cause} on line ${line}.` };
  }
}

export function childrenOf({ children }: XmlElement): XmlElement[] {
  return children.filter((child) => child instanceof XmlElement);
}

/** What an Apple property list holds, as JSON would. Numbers and dates stay text. */
export function plistValue(element: XmlElement): unknown {
  const children = childrenOf(element);
  if (element.name === "plist") return children.map(plistValue)[0];
  if (element.name === "array") return children.map(plistValue);
  if (element.name !== "dict")
    return element.text || /^(true|false)$/.exec(element.name)?.[0] || "";
  return Object.fromEntries(
    children.flatMap((key, index) => {
      const value = children[index + 1];
      return key.name === "key" && value ? [[key.text, plistValue(value)]] : [];
    }),
  );
}
