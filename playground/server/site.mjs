import { readFile } from "node:fs/promises";
import path from "node:path";
import { hostPage, root } from "./serve.mjs";

/** In the order that the file list shows them. */
const notes = [
  "Welcome.md",
  "Grey Harbour.md",
  "Overrides.md",
  "Math.md",
  "Paste something.md",
  "Clip a page.md",
  "Voyages/Zürich.md",
  "Voyages/Москва.md",
  "Voyages/Old logbook.md",
];

async function sample(name, origin) {
  const text = await readFile(path.join(root, "playground/samples", name), "utf8");
  return text.replaceAll("{{origin}}", origin);
}

async function startScript(origin) {
  const files = {};
  for (const note of notes) files[note] = await sample(`vault/${note}`, origin);
  const [path] = notes;
  const data = await sample("data.json", origin);
  const setup = { playground: true, files, path, note: files[path], data };
  return `startHost({ ...${JSON.stringify(setup)}, mobile: innerWidth <= 700 }).catch((error) => {
    document.body.textContent = "The playground could not start. " + error.message;
    throw error;
  });`;
}

/** The playground's pages, as routes for `serveHost`. */
export const playground = {
  "/": hostPage('<script src="/playground.js"></script>'),
  "/playground.js": startScript,
  "/lighthouse.html": (origin) => sample("lighthouse.html", origin),
};
