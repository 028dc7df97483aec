import { expect, test } from "vitest";
import { open } from "./harness";

const wrapped = "The ferry leaves at noon from the old har-\nbour, in all weathers.";
const joined = "The ferry leaves at noon from the old harbour, in all weathers.";

test("text from a PDF is pasted with its lines joined, and a selection is joined in place", async () => {
  const app = await open({ note: `«${wrapped}»\n` });
  await app.setClipboard({ text: wrapped });
  await app.command("paste-pdf-text");
  await app.shows(`«${joined}»\n`);
  await app.press("Control+End");
  await app.command("paste-pdf-text");
  await app.shows(`${joined}\n${joined}‸`);
});

test("CSV is pasted as a table, and other text is refused with the cause", async () => {
  const app = await open({ note: "Boats‸" });
  await app.setClipboard({ text: "no columns here" });
  await app.command("paste-as-table");
  await expect
    .poll(() => app.notices())
    .toEqual([expect.stringMatching(/Nothing was pasted.*no columns/)]);
  await app.setClipboard({ text: 'Name,Crew\n"Heron, II",3\n' });
  await app.command("paste-as-table");
  await expect
    .poll(() => app.text())
    .toMatch(/^Boats\n\n\| Name +\| Crew +\|\n.*\n\| Heron, II \| 3 +\|/);
});
