// `npm run test:webkit`: the specs in WebKit, on the stand-in host.
import { deepEqual } from "node:assert/strict";
import { after, it } from "node:test";
import { serveHost } from "../../playground/server/serve.mjs";
import { App } from "./app.mjs";
import { dataOf, declareSpecs } from "./specs.mjs";
import { launchWebKit } from "./webkit.mjs";

const webKit = await launchWebKit();
const server = await serveHost();
const app = new App(webKit.session);

after(() => {
  webKit.close();
  return server.close();
});

async function open(rules, note = "") {
  await webKit.session.navigateTo(`${server.origin}/host.html`);
  const start = (_, setup) => {
    localStorage.clear();
    window.uncaught = [];
    addEventListener("error", ({ message }) => window.uncaught.push(message));
    addEventListener("unhandledrejection", ({ reason }) => window.uncaught.push(String(reason)));
    return window.startHost(setup);
  };
  // The paste order of the oldest Obsidian that the manifest allows.
  await app.run(start, { data: dataOf(rules), note, config: { pasteOrder: "host-first" } });
  await app.focusIsIn(".cm-content");
  return app;
}

declareSpecs({
  open,
  rests: webKit.rests,
  it: (name, spec) =>
    it(name, async () => {
      await spec();
      deepEqual(await app.run(() => window.uncaught), []);
    }),
});
