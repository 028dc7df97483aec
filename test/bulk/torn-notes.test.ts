import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { everyTear, tears } from "../memory-disk";
import { Device } from "./device";

const before = { a: "teh a, and more\r\n", b: "\ufeffteh bé 🚢🚢🚢 teh", c: "Calm. teh c\n" };
const after = { a: "the a, and more\r\n", b: "\ufeffthe bé 🚢🚢🚢 the", c: "Calm. the c\n" };
/** The journal's page and the originals come first. */
const writesBeforeB = 3;

describe("a note that a write tears", () => {
  it("is put back and reported, and the run goes on", async () => {
    const device = new Device(before);
    device.disk.tearAfter(writesBeforeB, tears["throws and leaves half"], "works again");
    const reason =
      "Saving it failed (disk full) and left it incomplete. It has been put back as it was.";
    expect(await device.apply()).toEqual({
      notes: 2,
      replacements: 2,
      problems: [{ path: "b", reason, damaged: true }],
    });
    expect(device.notes).toEqual({ ...after, b: before.b });
    expect(device.disk.under("plugin")).toEqual([]);
  });

  it("stops the run if it cannot be put back, says where its text is, and reverts", async () => {
    const device = new Device(before);
    device.disk.tearAfter(writesBeforeB, tears["throws and leaves the file empty"], "stays full");
    const { problems, fault } = await device.apply();
    expect([device.notes, fault]).toEqual([{ ...before, a: after.a, b: "" }, expect.any(String)]);
    expect(problems).toMatchObject([{ path: "b", damaged: true }]);
    expect(problems[0]!.reason).toContain("Its whole text is kept in plugin/originals.");
    expect((await device.revert())?.problems).toMatchObject([{ path: "b", damaged: true }]);
    device.disk.mend();
    expect(await device.revert()).toEqual({ notes: 2, problems: [] });
    expect(device.everything).toEqual(before);
  });

  it("is kept as a note of its own when only its file refuses", async () => {
    const device = new Device(before);
    device.afterWrite = (path) => void (path === "b" && device.files.set("b", ""));
    const { problems } = await device.apply();
    const [, copy = ""] = /kept in (.*?\.md)/.exec(problems[0]!.reason) ?? [];
    expect(device.files.get(copy)).toBe(before.b);
  });

  it("is not written over once the user has edited it", async () => {
    const device = new Device(before);
    device.disk.tearAfter(writesBeforeB, tears["throws and leaves half"], "loses power");
    await device.apply();
    device.disk.mend();
    device.files.set("b", "Written anew");
    const [rescue] = await device.restart();
    const [copy = ""] = device.disk.under("plugin");
    expect(rescue?.problem.reason).toContain(copy);
    expect([device.notes.b, device.files.get(copy)]).toEqual(["Written anew", before.b]);
    expect(await device.restart()).toEqual([]);
  });
});

describe.each(everyTear)("a write that %s, on a disk that then %s", (_, sequel, tear) => {
  /** Tears each write of `act` in turn, and gives the device after each, with its disk working again. */
  async function* torn<T>(applied: boolean, act: (device: Device) => Promise<T>) {
    for (let skip = 0; ; skip++) {
      const device = new Device(before);
      if (applied) await device.apply();
      device.disk.tearAfter(skip, tear, sequel);
      const result = await act(device);
      device.disk.mend();
      if (device.disk.torn.length === 0) return expect(skip).toBeGreaterThan(0);
      yield { device, result };
    }
  }
  const broken = ({ notes }: Device) =>
    (["a", "b", "c"] as const).filter((at) => ![before[at], after[at]].includes(notes[at]!));

  it("loses no note in a run, which says so and reverts", async () => {
    for await (const { device, result } of torn(false, (device) => device.apply())) {
      const reported = result.problems.filter(({ damaged }) => damaged).map(({ path }) => path);
      expect(reported).toEqual(expect.arrayContaining(broken(device)));
      if (result.notes < 3) expect(result.fault ?? result.problems[0]).toBeDefined();
      await device.revert();
      expect(device.notes).toEqual(before);
    }
  });

  it("loses no note in a run or a revert, with a restart straight after", async () => {
    for (const applied of [false, true]) {
      const act = (device: Device) => (applied ? device.revert() : device.apply());
      for await (const { device } of torn<unknown>(applied, act)) {
        await device.restart();
        expect([broken(device), device.disk.under("plugin/originals")]).toEqual([[], []]);
        await device.revert();
        expect(device.notes).toEqual(before);
      }
    }
  });

  it("loses no other note's record when a note is renamed", async () => {
    for await (const { device } of torn(true, (device) => device.move("b>x"))) {
      await device.revert();
      expect(device.notes).toMatchObject({ a: before.a, c: before.c });
    }
  });
});

it("reverts a run that version 0.1.0 recorded", async () => {
  const sample = new URL("samples/last-run-0.1.0.json", import.meta.url);
  const recorded = JSON.parse(readFileSync(sample, "utf8"));
  const device = new Device(recorded.after);
  for (const [name, text] of Object.entries<string>(recorded.pages))
    device.files.set(`journal/${name}`, text);
  expect(await device.revert()).toEqual({ notes: 4, problems: [] });
  expect(device.everything).toEqual(recorded.before);
});
