// `npm version` runs this once package.json has the new version, and before it commits.
import { readFileSync, writeFileSync } from "node:fs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const write = (file, value) => writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);

const { version } = read("package.json");
if (!/^\d+\.\d+\.\d+$/.test(version)) {
  console.error(`Obsidian takes only versions of the form x.y.z, and ${version} is not one.`);
  process.exit(1);
}
const manifest = read("manifest.json");
write("manifest.json", { ...manifest, version });
write("versions.json", { ...read("versions.json"), [version]: manifest.minAppVersion });
