import { gunzipSync } from "fflate";
import { decodeBase64 } from "../text/base64";

/** The bytes of a file that the build has embedded. `DecompressionStream` would need iOS 16.4. */
export function unpack(embedded: string): Uint8Array<ArrayBuffer> {
  return gunzipSync(decodeBase64(embedded));
}
