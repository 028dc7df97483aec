import type { RequestUrlParam } from "obsidian";
import { Platform } from "./platform";

export interface Outgoing {
  url: string;
  method: string;
  headers: Record<string, string>;
  body: string | undefined;
}

interface Reply {
  status: number;
  headers: Record<string, string>;
  bytes: ArrayBuffer;
}

declare global {
  interface Window {
    /** Set by a script that drives the page. Obsidian's requests know no CORS, and nor do Node's. */
    requestFromNode?(request: Outgoing): Promise<Omit<Reply, "bytes"> & { base64: string }>;
  }
}

async function send(request: Outgoing): Promise<Reply> {
  if (window.requestFromNode) {
    const { base64, ...reply } = await window.requestFromNode(request);
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return { ...reply, bytes: bytes.buffer };
  }
  if (new URL(request.url).origin !== location.origin) {
    throw new Error(`The playground only reaches its own server, ${location.origin}`);
  }
  const response = await fetch(request.url, { ...request, mode: "same-origin" });
  const headers = Object.fromEntries(response.headers);
  return { status: response.status, headers, bytes: await response.arrayBuffer() };
}

/** Phones keep the server's spelling of header names. The usual spelling stands in for it. */
function spell(name: string): string {
  return Platform.isMobile ? name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()) : name;
}

async function respond(param: RequestUrlParam) {
  const { url, method = "GET", contentType, body } = param;
  const { status, headers, bytes } = await send({
    url,
    method,
    headers: { ...(contentType && { "Content-Type": contentType }), ...param.headers },
    body: body instanceof ArrayBuffer ? new TextDecoder().decode(body) : body,
  });
  if (status >= 400 && param.throw !== false) {
    throw Object.assign(new Error(`Request failed, status ${status}`), { status, headers });
  }
  return {
    status,
    headers: Object.fromEntries(Object.entries(headers).map(([name, to]) => [spell(name), to])),
    arrayBuffer: bytes,
    /** Always UTF-8, whatever the page declares. */
    get text(): string {
      return new TextDecoder().decode(bytes);
    },
    get json(): unknown {
      return JSON.parse(this.text);
    },
  };
}

export function requestUrl(param: RequestUrlParam | string): ReturnType<typeof respond> {
  const response = respond(typeof param === "string" ? { url: param } : param);
  for (const key of ["arrayBuffer", "text", "json"] as const) {
    Object.defineProperty(response, key, { get: () => response.then((reply) => reply[key]) });
  }
  return response;
}

export async function request(param: RequestUrlParam | string): Promise<string> {
  return (await requestUrl(param)).text;
}
