import { Unzip, UnzipInflate } from "fflate";
import type { Failure } from "../report";

/** Deflate shrinks data at most about a thousandfold, so this much unpacks to about 4 MB. */
const chunkSize = 4_096;
const mostEntries = 10_000;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

export interface Unpacked {
  /** The path of each file in the archive. */
  paths: string[];
  /** The first file that was wanted. */
  file?: { path: string; bytes: Uint8Array };
}

/**
 * Lists a zip archive, and unpacks the first file that is `wanted`. The sizes that an archive states
 * may be false, so it counts what comes out, and stops past `limit` bytes.
 */
export function unpack(
  archive: Uint8Array,
  wanted: (path: string) => boolean,
  limit: number,
): Unpacked | Failure {
  const paths: string[] = [];
  const chunks: Uint8Array[] = [];
  const found = { path: "", size: 0, complete: false };
  const unzip = new Unzip((entry) => {
    paths.push(entry.name);
    if (found.path || !wanted(entry.name)) return;
    found.path = entry.name;
    entry.ondata = (error, chunk, final) => {
      if (error) throw error;
      chunks.push(chunk);
      found.size += chunk.length;
      found.complete = final;
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < archive.length; at += chunkSize) {
      unzip.push(archive.subarray(at, at + chunkSize), at + chunkSize >= archive.length);
      if (found.size > limit) {
        return { error: `“${found.path}” in it unpacks to more than ${limit / 2 ** 20} MB.` };
      }
      if (paths.length > mostEntries) return { error: "It is an archive of over 10,000 files." };
    }
  } catch {
    // What matters is whether the wanted file came out whole.
  }
  if (!found.path) return { paths };
  if (!found.complete) return { error: `“${found.path}” in it is damaged or encrypted.` };
  const bytes = new Uint8Array(found.size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return { paths, file: { path: found.path, bytes } };
}
