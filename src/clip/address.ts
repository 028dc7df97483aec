/** Reads an address as people give one, where `https://` may be left out. Throws, worded for the user. */
export function readAddress(typed: string): URL {
  const text = typed.trim().replace(/^<(.*)>$/, "$1");
  if (!text) throw new Error("Enter the address of a web page.");
  // In `example.com:8080` the colon starts a port, and ends no scheme.
  const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i.test(text);
  const url = parseUrl(hasScheme ? text : `https://${text}`);
  if (url && !isWeb(url))
    throw new Error(`Only http and https pages can be clipped, not ${url.protocol}`);
  // Some browsers escape a space in a host's name, where others refuse it.
  if (!url || url.host.includes("%")) throw new Error("That is not a web address.");
  url.hash = "";
  return url;
}

/** An http or https address that a page gives, made absolute. A password in it is left out. */
export function webUrl(href: string | null | undefined, base?: string): string | undefined {
  const url = href?.trim() ? parseUrl(href, base) : undefined;
  if (!url || !isWeb(url)) return undefined;
  url.username = url.password = "";
  return url.href;
}

function isWeb({ protocol }: URL): boolean {
  return protocol === "http:" || protocol === "https:";
}

function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}
