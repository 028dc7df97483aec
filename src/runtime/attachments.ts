import { decodeBase64 } from "../text/base64";
import { forCell, lineMarks } from "../markdown/line";
import { messageOf } from "../text/error-message";
import type { Host } from "./host";

const embeddedImage = /!\[((?:\\.|[^\\\]\n]){0,999})\]\(<?data:(image\/[\w.+-]+)([^,\s]*),/g;

function decode(type: string, parameters: string, data: string): Blob {
  const text = decodeURIComponent(data.replace(/\\([()])/g, "$1"));
  return new Blob([parameters.includes(";base64") ? decodeBase64(text) : text], { type });
}

/** Has the host store each `data:` image, one at a time. An image that it cannot store stays inline. */
export async function storeImages(
  markdown: string,
  host: Host,
  path: string | null,
): Promise<string> {
  if (!host.saveImage) return markdown;
  const stored = new Map<string, string>();
  let result = "";
  let done = 0;
  for (const {
    0: opening,
    1: alt = "",
    2: type = "",
    3: parameters = "",
    index,
  } of markdown.matchAll(embeddedImage)) {
    const start = index + opening.length;
    const closing = opening.includes("](<") ? />(?: "[^\n]*?")?\)/g : /\\.|(?: "[^\n]*?")?\)/g;
    closing.lastIndex = start;
    let end = closing.exec(markdown);
    while (end?.[0].startsWith("\\")) end = closing.exec(markdown);
    if (!end || index < done) continue;

    const image = markdown.slice(index, end.index);
    try {
      const link =
        stored.get(image) ??
        (await host.saveImage(
          decode(type, parameters, markdown.slice(start, end.index)),
          alt,
          path,
        ));
      stored.set(image, link);
      // An embed's alias follows a pipe, which would split a table's cell.
      const line = markdown.slice(markdown.lastIndexOf("\n", index) + 1, index);
      const inTable = line.startsWith("|", lineMarks(line).length);
      result += markdown.slice(done, index) + (inTable ? forCell(link) : link);
      done = closing.lastIndex;
    } catch (error) {
      host.notify(
        `An image could not be saved as an attachment, and stays in the text (${messageOf(error)}).`,
      );
      break;
    }
  }
  return result + markdown.slice(done);
}
