import type { App } from "obsidian";

/** For one copy. In base64 they take a third more. */
const mostBytes = 10 * 2 ** 20;

const imageTypes = new Map([
  ...["avif", "bmp", "gif", "jpeg", "png", "webp"].map((name) => [name, `image/${name}`] as const),
  ["jpg", "image/jpeg"],
  ["svg", "image/svg+xml"],
]);

interface ImageReader {
  /** Gives the image that a link points to as a `data:` URL. */
  read: (link: string) => Promise<string | undefined>;
  /** The links for which it gave nothing. */
  missing: Set<string>;
}

/** Reads the vault's images for a copy of the note at `sourcePath`. */
export function imageReader({ metadataCache, vault }: App, sourcePath: string): ImageReader {
  const missing = new Set<string>();
  let room = mostBytes;
  const load = async (link: string): Promise<string | undefined> => {
    const file = metadataCache.getFirstLinkpathDest(decodeURIComponent(link), sourcePath);
    const type = imageTypes.get(file?.extension.toLowerCase() ?? "");
    if (!file || !type || file.stat.size > room) return undefined;
    room -= file.stat.size;
    return dataUrl(new Blob([await vault.readBinary(file)], { type }));
  };
  return {
    missing,
    async read(link) {
      const data = await load(link).catch(() => undefined);
      if (!data) missing.add(link);
      return data;
    },
  };
}

function dataUrl(blob: Blob): Promise<string | undefined> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(typeof reader.result === "string" ? reader.result : undefined);
    reader.readAsDataURL(blob);
  });
}
