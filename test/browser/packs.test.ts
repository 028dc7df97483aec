import { describe, expect, it } from "vitest";
import { starterPacks } from "../../src/rules/packs/catalog";
import { open } from "./harness";

/** The samples here are fragments, which would each get a capital. */
const allRules = starterPacks
  .flatMap((pack) => pack.rules())
  .filter(({ id }) => id !== "sentence-capitals");

describe("with every pack on", () => {
  it("curls a pair of quotes and leaves no spare one", async () => {
    const app = await open({ rules: allRules });
    await app.type('"hi');
    await app.shows('“hi‸"');
    await app.type('"');
    await app.stays("“hi”‸");
  });

  it("curls the closer that the caret steps over, and deletes a quote on Backspace", async () => {
    const app = await open({ rules: allRules });
    await app.type('"hi');
    await app.press("End");
    await app.type(" it'");
    await app.shows("“hi” it’‸");
    await app.type("\bs ");
    await app.stays("“hi” its ‸");
  });

  it("waits for the end of dots and dashes above other text", async () => {
    const app = await open({ rules: allRules, note: "‸\nEnd" });
    await app.type("a..... b --> c...\nd--\n");
    await app.stays("a..... b --> c…\nd—\n‸\nEnd");
  });

  it("lets frontmatter be typed by hand", async () => {
    const app = await open({ rules: allRules, mode: "source" });
    await app.type('---\ntitle: "teh" -- x\n---\nteh ');
    await app.stays('---\ntitle: "teh" -- x\n---\nthe ‸');
  });

  it("grows an arrow that is already there, and expands a fraction on Tab", async () => {
    const app = await open({ rules: allRules });
    await app.type("a <- ");
    await app.shows("a ← ‸");
    await app.press("ArrowLeft");
    await app.type("> 1/2\t");
    await app.shows("a ↔ ½‸ ");
  });

  it("works in a table cell", async () => {
    const app = await open({ rules: allRules, note: "| a |\n| -- |\n|  |\n\n‸" });
    await app.clickCell(1, 0);
    await app.type('"teh" -> 5 km ');
    await expect.poll(() => app.cellText()).toBe("“the” → *5 km* ‸");
  });

  it("dates by the device's own time zone", async () => {
    for (const timezoneId of ["Pacific/Kiritimati", "Pacific/Pago_Pago"]) {
      const app = await open({ rules: allRules, context: { timezoneId } });
      await app.type(";today ;tomorrow ");
      await expect.poll(() => app.text()).toMatch(/^[\d-]{10} [\d-]{10} ‸$/);
      const [today, tomorrow] = (await app.text()).split(" ").map(Date.parse);
      expect(tomorrow - today).toBe(86_400_000);
    }
  });

  it("cleans pasted links, and nothing else in the paste", async () => {
    const app = await open({ rules: allRules });
    await app.paste("https://example.com/?id=7&utm_source=a");
    await app.shows("https://example.com/?id=7‸");
    await app.type("\n");
    await app.paste({
      html: '<p>"teh" <a href="https://example.com/?fbclid=1">a</a></p>',
      text: "a",
    });
    await app.shows('https://example.com/?id=7\n"teh" [a](https://example.com/)‸');
  });
});
