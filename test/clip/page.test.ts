// @vitest-environment jsdom
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readAddress } from "../../src/clip/address";
import { decodeText } from "../../src/clip/charset";
import { download } from "../../src/clip/download";
import { fetchPage } from "../../src/clip/page";
import { request, serve, type Served } from "./site";

async function fetched(page: string | Served, others: Record<string, string | Served> = {}) {
  const site = await serve({ "/docs/page": page, ...others });
  return { ...site, ...(await fetchPage(request, new URL(`${site.origin}/docs/page`))) };
}

const markdown = (body: string): Served => ({ type: "text/markdown", body });

describe("an address", () => {
  test.each([
    [" a.test/b#c ", "https://a.test/b"],
    ["a.test:8080/b", "https://a.test:8080/b"],
    ["<HTTP://a.test/ü>", "http://a.test/%C3%BC"],
  ])("%s is %s", (typed, href) => expect(readAddress(typed).href).toBe(href));

  test.each([
    ["", "Enter the address"],
    ["two words", "not a web address"],
    ["https://", "not a web address"],
    ["file:///note.md", "Only http and https"],
    ["javascript:void 0", "Only http and https"],
    ["data:text/html,a", "Only http and https"],
  ])("%j is refused", (typed, message) => expect(() => readAddress(typed)).toThrow(message));
});

describe("Markdown", () => {
  test.each(["text/markdown; charset=utf-8", "text/x-markdown", "text/plain", null])(
    "sent as %s is taken as it comes",
    async (type) => {
      const { content, metadata, requests } = await fetched({
        type,
        body: "# Tide\n\n_a_ <b>",
        headers: { "X-Markdown-Tokens": "12" },
      });
      expect(content).toEqual({ body: "# Tide\n\n_a_ <b>", tokens: 12 });
      expect(metadata.title).toBe("Tide");
      expect(requests[0].accept).toMatch(/^text\/markdown,.*text\/html;q=0\.9/);
    },
  );

  const tag = (href: string) =>
    `<title>T</title><link rel="alternate" type="text/markdown" href="${href}">`;
  test("is found by a tag, and the page still gives the metadata", async () => {
    const page = await fetched(tag("page.md"), { "/docs/page.md": markdown("own") });
    expect(page).toMatchObject({
      content: { body: "own" },
      metadata: { title: "T", url: `${page.origin}/docs/page` },
    });
  });
  test("is found by a header", async () => {
    const Link =
      '</feed>; rel="alternate"; type="text/xml", </a,b.md>; type="text/markdown"; rel=alternate';
    const { content } = await fetched(
      { body: "html", headers: { Link } },
      { "/a,b.md": markdown("own") },
    );
    expect(content).toMatchObject({ body: "own" });
  });
  test("is not asked of another origin", async () => {
    const other = await serve({ "/page.md": markdown("own") });
    expect((await fetched(tag(`${other.origin}/page.md`))).content).toHaveProperty("html");
    expect(other.requests).toEqual([]);
  });
  test.each([{ status: 404 }, { body: "<p>Log in" }, markdown(" ")])(
    "that turns out as %j gives way to the HTML",
    async (reply) => {
      expect((await fetched(tag("/a.md"), { "/a.md": reply })).content).toHaveProperty("html");
    },
  );
});

describe("a failure names its cause", () => {
  test.each<[string, Served]>([
    ["status 404: there is no such page", { status: 404, body: "<p>Sorry" }],
    ["status 503", { status: 503 }],
    ["leads to application/pdf", { type: "application/pdf", body: "%PDF" }],
    ["not text", { type: null, body: new Uint8Array([0x89, 0x50, 0, 0]) }],
    ["larger than 20 MB", markdown("a".repeat(20 * 2 ** 20 + 1))],
    ["500 levels", { body: "<div>".repeat(6_000) }],
  ])("%s", (message, page) => expect(fetched(page)).rejects.toThrow(message));

  const url = new URL("https://a.test");
  test("no connection", () =>
    expect(download(() => Promise.reject(new Error("offline")), url)).rejects.toThrow(
      "a.test could not be reached (offline).",
    ));
  test("no answer", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const waiting = download(() => new Promise(() => {}), url);
    vi.runAllTimers();
    await expect(waiting).rejects.toThrow("a.test did not answer within 30 seconds.");
  });
});

describe("the charset", () => {
  const [cyrillic, japanese, utf8] = ["\xcc\xe8\xf0", "\x93\xfa\x96\x7b", "\xc3\xa9"];
  test.each([
    ["of the header", cyrillic, 'text/html; charset="Windows-1251"', "Мир"],
    ["of a tag", `<meta charset=shift_jis>${japanese}`, "", "日本"],
    [
      "of an old tag",
      `<META content="text/html; charset=windows-1251" HTTP-EQUIV=Content-Type>${cyrillic}`,
      "",
      "Мир",
    ],
    [
      "of an XML declaration",
      `<?xml version="1.0" encoding="windows-1251"?>${cyrillic}`,
      "",
      "Мир",
    ],
    ["of the header, over a tag", `<meta charset=koi8-r>${utf8}`, "text/html;charset=utf-8", "é"],
    ["of a byte-order mark, over the header", "\xff\xfe\xe9\x00", "text/html;charset=utf-8", "é"],
    [
      "of a tag, if the header's is unknown",
      `<meta charset=cp1251>${cyrillic}`,
      "text/html;charset=none",
      "Мир",
    ],
    [
      "is not a comment's or a description's",
      `<!-- <meta charset=koi8-r> --><meta content="charset=koi8-r">${utf8}`,
      "",
      "é",
    ],
    ["is never UTF-16 by a tag", `<meta charset=utf-16>${utf8}`, "", "é"],
    ["is Western when it is not UTF-8", "caf\xe9", "", "café"],
  ])("%s", (_, bytes, type, ending) => {
    expect(decodeText(Buffer.from(bytes, "latin1"), type, true).split(">").pop()).toBe(ending);
  });
});

describe("metadata", () => {
  test("comes from the page's tags", async () => {
    const { metadata, origin } = await fetched(`<html lang=de><title>A | Site</title>
      <meta property=og:title content=" A\n b "><meta name=Description content=C><meta name=author content=D>
      <meta property=article:published_time content=2024-03-09T23:30:00-08:00><link rel=canonical href=../e>`);
    expect(metadata).toEqual({
      title: "A b",
      description: "C",
      author: "D",
      date: "2024-03-09",
      language: "de",
      url: `${origin}/e`,
      openGraph: new Map([["title", "A b"]]),
      jsonLd: [],
    });
  });
  test("or from JSON-LD, of which what is broken is left out", async () => {
    const graph = [
      null,
      { "@id": "#p", name: "A" },
      { headline: "H", datePublished: "2020-01-02", author: [{ "@id": "#p" }, "B", 7] },
    ];
    const json = JSON.stringify({ "@graph": graph });
    const { metadata } = await fetched(
      ["{", json].map((text) => `<script type="application/ld+json">${text}</script>`).join(""),
    );
    expect(metadata).toMatchObject({
      title: "H",
      date: "2020-01-02",
      author: "A, B",
      jsonLd: [json],
    });
  });
  test("falls back on the address, not on a drawing's title or a script's URL", async () => {
    const { metadata, origin } = await fetched(
      '<link rel=canonical href="javascript:a"><svg><title>Icon</title></svg>',
    );
    expect(metadata).toMatchObject({ title: "page", url: `${origin}/docs/page` });
  });
  test.each([
    ["<base href=/other/>", "/other/"],
    ["<link rel=canonical href=/docs/page/>", "/docs/page/"],
    ["<link rel=canonical href=/elsewhere/>", "/docs/page"],
  ])("with %s, links start from %s", async (html, path) => {
    const { content, origin } = await fetched(html);
    expect(content).toMatchObject({ base: origin + path });
  });
});

describe("a page that only forwards", () => {
  const forwarding = (to: string) => `<meta http-equiv="Refresh" content="0; URL='${to}'">Moved`;

  test("is followed on its own origin", async () => {
    const { metadata } = await fetched(forwarding("../new"), { "/new": "<title>New</title>Text" });
    expect(metadata.title).toBe("New");
  });

  test("is refused with the address if that is elsewhere, or leads in a circle", async () => {
    await expect(fetched(forwarding("https://a.test/b"))).rejects.toThrow(
      "forwards to https://a.test/b",
    );
    await expect(fetched(forwarding("/a"), { "/a": forwarding("/docs/page") })).rejects.toThrow(
      "forwards",
    );
  });

  test("is clipped as it is if it has text of its own", async () => {
    const { requests } = await fetched(forwarding("/new") + " word".repeat(200));
    expect(requests).toHaveLength(1);
  });
});
