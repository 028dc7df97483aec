// Retakes the manual's pictures in the playground. Run it as `npm run pictures`.
import { writeFileSync } from "node:fs";
import path from "node:path";
import UPNG from "upng-js";
import * as input from "../playground/driver/input.mjs";
import { launchHost } from "../playground/driver/launch.mjs";
import { root } from "../playground/server/serve.mjs";
import { playground } from "../playground/server/site.mjs";
import { starterPacks } from "../dist/index.js";

const keyTime = 90;

/** The README's animation: a frame for each key, as an animated PNG. */
async function typing(host) {
  const packs = ["typography", "capitals", "typos", "symbols", "math"];
  const rules = starterPacks.filter(({ id }) => packs.includes(id)).flatMap((pack) => pack.rules());
  const data = JSON.stringify({ rules, typing: { highlight: true } });
  const setup = { theme: "light", path: "Logbook.md", note: "‸", data, watchWorkers: true };
  const { page } = await host.open(setup, {
    viewport: { width: 780, height: 400 },
    deviceScaleFactor: 1.5,
  });
  await page.addStyleTag({
    content: ".cm-content { font-size: 20px } .cm-cursorLayer { animation: none !important }",
  });
  const { x, y, width } = await page.locator(".cm-content").boundingBox();
  const clip = { x: x - 8, y: y - 6, width: width + 8, height: 200 };

  const frames = [];
  const shoot = async (delay) => {
    await page.waitForTimeout(150);
    frames.push({ image: UPNG.decode(await page.screenshot({ clip, caret: "initial" })), delay });
  };
  const type = async (text) => {
    for (const key of text) {
      await input.type(page, key);
      await shoot(key === " " || key === "\t" ? 3 * keyTime : keyTime);
    }
  };

  await type(`"teh tide's turning," she said--twice.\n`);
  await type("details at wierd.com -> left alone.\n");
  await type("the depth is $@a + 2pi/3\t$.\n");
  await input.setClipboard(page, {
    html: "<ul><li>Pasted <b>from the web</b> as <i>Markdown</i></li></ul>",
    text: "Pasted from the web as Markdown",
  });
  await input.press(page, "Control+v");
  await page.getByText("from the web").waitFor();
  await shoot(3_000);

  const [{ image }] = frames;
  const pixels = frames.map((frame) => UPNG.toRGBA8(frame.image)[0]);
  const delays = frames.map(({ delay }) => delay);
  writeFileSync(
    path.join(root, "docs/typing.png"),
    Buffer.from(UPNG.encode(pixels, image.width, image.height, 64, delays)),
  );
}

async function ruleEditor(host) {
  const page = await host.browser.newPage({
    viewport: { width: 1040, height: 760 },
    deviceScaleFactor: 1.5,
    colorScheme: "light",
  });
  await page.goto(host.origin);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByText("Fahrenheit with Celsius").first().click();
  await page.getByLabel("Try it").fill("From 61F to 75F by noon.\nThe gauge printed `75F` too.");
  await page.getByText("2 replacements, 1 left alone").waitFor();
  await page.locator(".live-replace-code-keyword").first().waitFor();
  await page.getByLabel("Try it").blur();
  const { x, y, width, height } = await page.getByRole("dialog").boundingBox();
  const clip = { x: x - 24, y: y - 24, width: width + 48, height: height + 48 };
  const style = ".modal-bg { background: #e9e7f2 !important; opacity: 1 !important }";
  await page.screenshot({ path: path.join(root, "docs/rule-editor.png"), clip, style });
}

const host = await launchHost({ routes: playground });
try {
  await typing(host);
  await ruleEditor(host);
} finally {
  await host.close();
}
