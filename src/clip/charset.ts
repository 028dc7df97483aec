const byteOrderMarks: [charset: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The standard asks for 1,024 bytes, but browsers also honour a tag that comes after long scripts. */
const searchedForTag = 65_536;
const charsetParameter = /charset\s*=\s*["']?\s*([\w:.-]+)/i;

/**
 * Decodes as a browser does: by a byte-order mark, the `Content-Type`, or for HTML its own tag. With
 * none of those, by UTF-8 if the bytes are valid in it, and otherwise by Windows-1252.
 */
export function decodeText(bytes: Uint8Array, contentType: string, isHtml: boolean): string {
  const marked = byteOrderMarks.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
  const decoder =
    decoderFor(marked?.[0]) ??
    decoderFor(charsetParameter.exec(contentType)?.[1]) ??
    decoderFor(isHtml ? declaredCharset(bytes) : undefined);
  if (decoder) return decoder.decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function declaredCharset(bytes: Uint8Array): string | undefined {
  const head = new TextDecoder("windows-1252")
    .decode(bytes.subarray(0, searchedForTag))
    .replace(/<!--[^]*?(?:-->|$)/g, "");
  const tag = head
    .match(/<meta\s[^<>]*/gi)
    ?.find(
      (meta) =>
        charsetParameter.test(meta) && (/http-equiv/i.test(meta) || !/content\s*=/i.test(meta)),
    );
  const label = (charsetParameter.exec(tag ?? "") ??
    /^<\?xml[^>]*encoding=["']([\w.-]+)/.exec(head))?.[1];
  // A tag that could be read one byte at a time is not in UTF-16, whatever it says.
  return label?.replace(/^utf-16.*/i, "utf-8");
}

function decoderFor(label: string | undefined): TextDecoder | undefined {
  try {
    return label ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}
