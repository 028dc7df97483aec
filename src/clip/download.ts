import { messageOf } from "../text/error-message";
import { decodeText } from "./charset";

export interface HttpResponse {
  status: number;
  headers: Record<string, string>;
  arrayBuffer: ArrayBuffer;
}

/** Makes a GET request, follows redirects, and gives the reply whatever its status. */
export type HttpRequest = (url: string, headers: Record<string, string>) => Promise<HttpResponse>;

export interface Download {
  kind: "markdown" | "html" | "plain";
  text: string;
  /** By names in lower case, which only the desktop app gives them in. */
  headers: Map<string, string>;
}

const accept =
  "text/markdown, text/x-markdown, text/html;q=0.9, application/xhtml+xml;q=0.8, */*;q=0.1";
const patienceSeconds = 30;
const mostMegabytes = 20;

const kinds = new Map<string, Download["kind"]>([
  ["text/markdown", "markdown"],
  ["text/x-markdown", "markdown"],
  ["text/html", "html"],
  ["application/xhtml+xml", "html"],
]);

const statusMeanings: Record<number, string> = {
  401: "the page needs a login",
  403: "it refused access",
  404: "there is no such page",
  410: "the page is gone",
  429: "it has had too many requests",
};

/** Fetches a text, Markdown by preference. Rejects with an error that is worded for the user. */
export async function download(request: HttpRequest, url: URL): Promise<Download> {
  const { status, headers: given, arrayBuffer } = await inTime(request, url);
  if (status < 200 || status >= 300) {
    const meaning = statusMeanings[status] ?? "it could not serve the page";
    throw new Error(`${url.host} answered with status ${status}: ${meaning}.`);
  }
  const headers = new Map(
    Object.entries(given).map(([name, value]) => [name.toLowerCase(), String(value)]),
  );
  const contentType = headers.get("content-type") ?? "";
  const type = contentType.split(/[;,]/)[0]?.trim().toLowerCase() ?? "";
  if (type && !kinds.has(type) && !/^text\/(?!xml)/.test(type)) {
    throw new Error(`The address leads to ${type}, not to a page of text.`);
  }
  if (arrayBuffer.byteLength > mostMegabytes * 2 ** 20) {
    throw new Error(`The page is larger than ${mostMegabytes} MB.`);
  }

  const bytes = new Uint8Array(arrayBuffer);
  const kind = kinds.get(type) ?? (!type && looksLikeHtml(bytes) ? "html" : "plain");
  const text = decodeText(bytes, contentType, kind === "html");
  if (text.slice(0, 1_024).includes("\0"))
    throw new Error("The address leads to a file that is not text.");
  return { kind, text, headers };
}

function looksLikeHtml(bytes: Uint8Array): boolean {
  return /^\s*<[a-z!?]/i.test(new TextDecoder().decode(bytes.subarray(0, 512)));
}

/** The host's requests can be neither timed nor ended, so a late one is only abandoned. */
async function inTime(request: HttpRequest, url: URL): Promise<HttpResponse> {
  let timer: number | undefined;
  const late = new Promise<never>((_, reject) => {
    const error = new Error(`${url.host} did not answer within ${patienceSeconds} seconds.`);
    timer = window.setTimeout(() => reject(error), patienceSeconds * 1_000);
  });
  const reply = request(url.href, { Accept: accept }).catch((error: unknown) => {
    throw new Error(`${url.host} could not be reached (${messageOf(error)}).`);
  });
  try {
    return await Promise.race([reply, late]);
  } finally {
    window.clearTimeout(timer);
  }
}
