import { describe, expect, it } from "vitest";
import { refusals } from "../../src/bulk/run";
import { Device } from "./device";

const three = { a: "teh a\r\n", b: "\ufeffteh b teh", c: "teh c\r" };
const many = Object.fromEntries(Array.from({ length: 205 }, (_, n) => [`n${n}`, `teh ${n}\r\n`]));

function failing(test: (path: string) => boolean): (path: string) => void {
  return (path) => {
    if (test(path)) throw new Error("disk full");
  };
}

describe("applying", () => {
  it("changes each note, and counts", async () => {
    const device = new Device(three);
    expect(await device.apply()).toEqual({ notes: 3, replacements: 4, problems: [] });
    expect(device.notes).toEqual({ a: "the a\r\n", b: "\ufeffthe b the", c: "the c\r" });
  });

  it("leaves alone what changed or went since the preview", async () => {
    const device = new Device(three);
    const proposals = device.propose();
    device.files.set("a", "teh A\r\n");
    device.files.delete("b");
    expect((await device.apply(proposals)).problems).toEqual([
      { path: "a", reason: refusals.changed },
      { path: "b", reason: refusals.gone },
    ]);
    expect(device.notes).toEqual({ a: "teh A\r\n", c: "the c\r" });
  });

  it("goes on after a note that fails, and records only the others", async () => {
    const device = new Device(three);
    device.beforeWrite = failing((path) => path === "b");
    const { notes, problems } = await device.apply();
    expect(notes).toBe(2);
    expect(problems).toEqual([{ path: "b", reason: "It could not be changed (disk full)." }]);
    expect((await device.lastRun())?.paths).toEqual(["a", "c"]);
  });

  it("can revert a note whose write failed after changing it", async () => {
    const device = new Device(three);
    device.afterWrite = failing((path) => path === "b");
    await device.apply();
    device.afterWrite = () => {};
    await device.revert();
    expect(device.notes).toEqual(three);
  });

  it("writes no note when the journal cannot be written, or is not kept whole", async () => {
    const [refusing, losing] = [new Device(three), new Device(three)];
    refusing.beforeWrite = failing((path) => path.startsWith("journal/"));
    losing.afterWrite = (path) => losing.files.has(path) && losing.files.set(path, "{");
    for (const device of [refusing, losing]) {
      expect((await device.apply()).fault).toContain("could not be saved");
      expect(device.everything).toEqual(three);
    }
  });

  it("refuses to write half a character", async () => {
    const device = new Device({ a: "🚢" });
    const { problems } = await device.apply(device.propose("\ud83d", ""));
    expect(problems).toEqual([{ path: "a", reason: refusals.broken }]);
    expect(device.notes).toEqual({ a: "🚢" });
  });

  it("stops when cancelled", async () => {
    const device = new Device(many);
    device.beforeWrite = (path, cancel) => path === "n149" && cancel();
    expect((await device.apply()).notes).toBe(150);
    expect((await device.lastRun())?.paths).toHaveLength(150);
  });

  it("records what was replaced, and not the notes", async () => {
    const device = new Device({ a: `${"Calm sea. ".repeat(10_000)}teh` });
    await device.apply();
    expect(device.files.get(device.pages[0]!)!.length).toBeLessThan(200);
  });
});

describe("reverting", () => {
  it("puts the notes back, once", async () => {
    const device = new Device(many);
    await device.apply();
    expect(await device.revert()).toEqual({ notes: 205, problems: [] });
    expect(device.everything).toEqual(many);
    expect(await device.revert()).toBeNull();
  });

  it("reverts only the last run that changed something", async () => {
    const device = new Device(three);
    await device.apply();
    const between = device.notes;
    await device.apply(device.propose("the", "THE"));
    const proposals = device.propose("THE", "x");
    await device.apply(proposals.map((proposal) => ({ ...proposal, print: "outdated" })));
    await device.revert();
    expect(device.everything).toEqual(between);
  });

  it("skips a note edited since, and can try it again", async () => {
    const device = new Device(three);
    await device.apply();
    device.files.set("a", "the a, edited");
    expect(await device.revert()).toEqual({
      notes: 2,
      problems: [{ path: "a", reason: refusals.edited }],
    });
    expect(device.notes).toEqual({ ...three, a: "the a, edited" });
    device.files.set("a", "the a\r\n");
    await device.revert();
    expect(device.notes).toEqual(three);
  });

  it("follows notes through renames and swaps, and not to a twin at the old path", async () => {
    const device = new Device(three);
    await device.apply();
    await device.move("a>x", "b>a", "x>b");
    await device.move("c>d");
    device.files.set("c", "the c\r");
    expect(await device.revert()).toEqual({ notes: 3, problems: [] });
    expect(device.notes).toEqual({ a: three.b, b: three.a, c: "the c\r", d: three.c });
  });

  it("skips a renamed note that was edited, under its new name", async () => {
    const device = new Device({ a: "teh" });
    await device.apply();
    await device.move("a>b");
    device.files.set("b", "the end");
    expect((await device.revert())?.problems).toEqual([{ path: "b", reason: refusals.edited }]);
  });

  it("rewrites only the page of a renamed note, and keeps it if that fails", async () => {
    const device = new Device(many);
    await device.apply();
    const [first, ...others] = device.pages;
    device.beforeWrite = failing((path) => path !== first);
    await device.move("n1>x");
    expect(device.pages).toEqual([first, ...others]);
    device.beforeWrite = () => {};
    await device.move("n2>y");
    expect(device.pages).toEqual([...others, expect.any(String)]);
    expect((await device.revert())?.problems).toEqual([{ path: "n1", reason: refusals.gone }]);
  });

  it("does not take new line endings for an edit", async () => {
    const device = new Device({ a: "a\r\nteh\r\n" });
    await device.apply();
    device.files.set("a", "a\nthe\n");
    await device.revert();
    expect(device.notes).toEqual({ a: "a\nteh\n" });
  });

  it("goes on where a cancelled revert stopped", async () => {
    const device = new Device(many);
    await device.apply();
    device.beforeWrite = (path, cancel) => path === "n119" && cancel();
    expect((await device.revert())?.notes).toBe(120);
    expect((await device.revert())?.notes).toBe(85);
    expect(device.notes).toEqual(many);
  });

  it("works whichever write the power failed at", async () => {
    for (const survived of [1, 2, 50, 101, 102, 103, 207, 208]) {
      const device = new Device(many);
      let writes = 0;
      device.beforeWrite = failing(() => ++writes > survived);
      await device.apply();
      device.beforeWrite = () => {};
      expect((await device.revert())?.problems).toEqual([]);
      expect(device.everything).toEqual(many);
    }
  });

  it.each(['{"version":1,"notes":[{"pa', '{"version":2,"notes":[]}', '{"version":1,"notes":[7]}'])(
    "reverts the other pages when one holds %s",
    async (text) => {
      const device = new Device(many);
      await device.apply();
      device.files.set(device.pages.at(-1)!, text);
      expect((await device.lastRun())?.damaged).toBe(true);
      expect((await device.revert())?.notes).toBe(200);
    },
  );

  it("writes nothing from a record that does not lead back", async () => {
    const device = new Device({ a: "teh" });
    await device.apply();
    const page = device.pages[0]!;
    device.files.set(page, device.files.get(page)!.replace('"teh"', '"tea"'));
    expect((await device.revert())?.problems).toEqual([{ path: "a", reason: refusals.record }]);
    expect(device.notes).toEqual({ a: "the" });
  });
});
