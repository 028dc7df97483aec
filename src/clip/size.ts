import { Pace } from "../convert/pace";
import { counted } from "../text/counted";

const linkTarget = /\]\([^\s)]*/g;
const partLength = 50_000;
const bytesPerToken = 4;

/** Chinese and Japanese count by the character, as word processors count them. */
function countWords(text: string): number {
  const word =
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}][\p{M}'’.,-]?\p{M}*){1,200}/gu;
  return text.replace(linkTarget, " ").match(word)?.length ?? 0;
}

/** Such as "1,204 words, about 1,900 tokens". `tokens` is the server's own count, if it gave one. */
export async function describeSize(markdown: string, tokens?: number): Promise<string> {
  const pace = new Pace();
  let words = 0;
  let bytes = 0;
  for (let from = 0; from < markdown.length;) {
    const gap = markdown.slice(from + partLength, from + partLength * 2).search(/\s/);
    const part = markdown.slice(from, from + partLength + Math.max(0, gap));
    words += countWords(part);
    bytes += new TextEncoder().encode(part).length;
    from += part.length;
    if (pace.due) await pace.rest();
  }
  const estimate = `about ${counted(Math.ceil(bytes / bytesPerToken), "token")}`;
  return `${counted(words, "word")}, ${tokens === undefined ? estimate : counted(tokens, "token")}`;
}
