import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";
import type { HttpRequest } from "../../src/clip/download";

export interface Served {
  body?: string | Uint8Array;
  /** `null` sends no `Content-Type`. The default is HTML's. */
  type?: string | null;
  status?: number;
  headers?: Record<string, string>;
  /** The reply is held back until this settles. */
  after?: Promise<unknown>;
}

/** Serves pages on loopback until the test ends. A text is an HTML page. */
export async function serve(pages: Record<string, string | Served>) {
  const requests: { path: string; accept?: string }[] = [];
  const server = createServer(async ({ url: path = "", headers: { accept } }, response) => {
    requests.push({ path, accept });
    const page = pages[path] ?? { status: 404 };
    const {
      body,
      type = "text/html",
      status = 200,
      headers,
      after,
    }: Served = typeof page === "string" ? { body: page } : page;
    await after;
    response.writeHead(status, { ...(type && { "Content-Type": type }), ...headers }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

export const request: HttpRequest = async (url, headers) => {
  const response = await fetch(url, { headers });
  const arrayBuffer = await response.arrayBuffer();
  return { status: response.status, headers: Object.fromEntries(response.headers), arrayBuffer };
};

/** A paragraph that is long enough to count as an article's. */
export function prose(start: string): string {
  return `<p>${start}${", and then the tide came in over the flats, as it does twice a day".repeat(5)}.</p>`;
}
