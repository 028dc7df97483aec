import { expect, test } from "vitest";
import { open } from "./harness";

test("converting loads nothing and runs nothing", async () => {
  const app = await open({ note: "", mode: "source" });
  const requested: string[] = [];
  app.page.context().on("request", (request) => requested.push(request.url()));
  const bait = new URL("/bait", app.page.url()).href;
  await app.paste({
    html: `<link rel="stylesheet" href="${bait}"><style>@import "${bait}";</style>
      <script>window.ran = true</script><script src="${bait}"></script>
      <p style="background:url(${bait})">a</p><object data="${bait}"></object>
      <video poster="${bait}"></video><iframe srcdoc="<img src=${bait}>"></iframe>
      <svg onload="window.ran = true"><image href="${bait}"/></svg>
      <img src="${bait}" onerror="window.ran = true" onload="window.ran = true">`,
  });
  await expect.poll(() => app.text()).toBe(`a\n\n![](${bait})‸`);
  expect(requested.filter((url) => !url.startsWith("blob:"))).toEqual([]);
  expect(await app.page.evaluate(() => "ran" in window)).toBe(false);
});

test("a form's fields cannot hide its content by their names", async () => {
  const app = await open({ note: "", mode: "source" });
  const names = ["localName", "nodeType", "firstChild", "getAttributeNames", "matches"];
  const fields = names.map((name) => `<input name="${name}">`).join("");
  await app.paste({ html: `<form>${fields}<p><b>a</b></p></form>` });
  await expect.poll(() => app.text()).toBe("**a**‸");
});

test("lists as deep as the limit allows fit the worker's stack", async () => {
  const app = await open({ note: "", mode: "source" });
  await app.paste({ html: "<ul><li>a".repeat(250), text: "plain" });
  await expect.poll(async () => (await app.text()).match(/- a/g)?.length).toBe(250);
});
