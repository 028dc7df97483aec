import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";

/** Apache 2.0 asks for its whole text, which some packages only link to. TypeScript has a copy. */
const apacheLicence = createRequire(import.meta.url).resolve("typescript/LICENSE.txt");

/** The folder of the installed package that holds `file`, if one does. */
function packageFolder(file) {
  const folder = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
  return folder && path.resolve(folder);
}

async function noticeOf(folder) {
  const read = (name) => readFile(path.join(folder, name), "utf8");
  const { name, version, license } = JSON.parse(await read("package.json"));
  const files = (await readdir(folder)).filter((file) =>
    /^(licen[cs]e|copying|notice)/i.test(file),
  );
  if (files.length === 0)
    throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  const texts = await Promise.all(files.sort().map(read));
  if (license === "Apache-2.0" && !texts.join().includes("TERMS AND CONDITIONS")) {
    texts.push(await readFile(apacheLicence, "utf8"));
  }
  return `${name} ${version} (${license})\n\n${texts.map((text) => text.trim()).join("\n\n")}`;
}

/** A comment with our licence, and that of each package that one of the `bundled` files is from. */
export async function licenceComment(bundled) {
  const folders = new Set(bundled.map(packageFolder).filter(Boolean));
  const theirs = await Promise.all([...folders].map(noticeOf));
  // Data of ours that is derived from others' has a NOTICE beside it.
  const beside = bundled
    .filter((file) => !packageFolder(file))
    .map((file) => path.join(path.dirname(file), "NOTICE"));
  const derived = await Promise.all(
    [...new Set(beside)].filter(existsSync).map((file) => readFile(file, "utf8")),
  );
  const text = [await noticeOf("."), ...theirs.sort(), ...derived].join(
    `\n\n${"-".repeat(80)}\n\n`,
  );
  return `\n/*! Licences\n\n${text.replaceAll("\r", "").replaceAll("*/", "* /")}\n*/\n`;
}
