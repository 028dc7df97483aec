// The build supplies these.

declare module "embedded:worker" {
  /** `entry.ts`, bundled, gzipped and in base64. */
  const source: string;
  export default source;
}

declare module "embedded:wasm" {
  /** QuickJS, gzipped and in base64. */
  const wasm: string;
  export default wasm;
}
