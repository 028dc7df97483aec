// Retakes the README's picture of the rule editor, in the playground. Run it as `npm run picture`.
import path from "node:path";
import { launchHost } from "../playground/driver/launch.mjs";
import { root } from "../playground/server/serve.mjs";
import { playground } from "../playground/server/site.mjs";

const sample = "From 61F to 75F by noon.\nThe gauge printed `75F` too.";

const host = await launchHost({ routes: playground });
try {
  const page = await host.browser.newPage({
    viewport: { width: 1040, height: 760 },
    deviceScaleFactor: 1.5,
    colorScheme: "light",
  });
  await page.goto(host.origin);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByRole("button", { name: "Fahrenheit with Celsius" }).click();
  await page.getByLabel("Try it").fill(sample);
  await page.getByText("2 replacements, 1 left alone").waitFor();
  await page.locator(".live-replace-code-keyword").first().waitFor();
  await page.getByLabel("Try it").blur();
  const { x, y, width, height } = await page.getByRole("dialog").boundingBox();
  const clip = { x: x - 24, y: y - 24, width: width + 48, height: height + 48 };
  const style = ".modal-bg { background: #e9e7f2 !important; opacity: 1 !important }";
  await page.screenshot({ path: path.join(root, "docs/rule-editor.png"), clip, style });
} finally {
  await host.close();
}
