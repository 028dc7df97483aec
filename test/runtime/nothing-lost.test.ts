import { beforeEach, describe, expect, it } from "vitest";
import { everyTear, tears } from "../memory-disk";
import { sample } from "../rules/importing";
import { dataPath, Device, deviceWith, fileWith, notices } from "./device";

beforeEach(() => void notices.splice(0));

const cutOff = '{"version": 1, "rules": [{"id": "theirs", "find": "é';

describe("the last good copy", () => {
  it.each([
    ["empty", ""],
    ["blank", " \n"],
    ["all zero bytes", "\0".repeat(64)],
    ["an empty object", "{}"],
    ["cut off", cutOff],
    ["cut off inside a character", Buffer.from(cutOff).subarray(0, -1)],
    ["cut off and padded with zero bytes", `${cutOff}\0\0\0`],
  ])("runs, and can be saved, when data.json is %s", async (_, content) => {
    for (const atStart of [true, false]) {
      const device = await deviceWith(fileWith("a"));
      device.put(content);
      await (atStart ? device.restart() : device.store.load());
      expect([device.running, device.store.readOnly]).toEqual([["a"], false]);
      expect(notices.splice(0)).toEqual([expect.stringContaining("last good copy")]);
      expect(device.saveData).not.toHaveBeenCalled();
      await device.add("b");
      expect([device.stored, device.store.problem]).toEqual([["a", "b"], null]);
      const holdsRules = String(content).includes("theirs");
      expect(device.copies).toEqual(holdsRules ? [Buffer.from(content)] : []);
    }
  });

  it("runs when data.json has gone, and is saved on request", async () => {
    const device = await deviceWith(fileWith("a"));
    device.files.delete(dataPath);
    await device.restart();
    await device.store.save();
    expect([device.stored, device.store.problem]).toEqual([["a"], null]);
  });

  it("runs beside a file with a slip in it, which is left for the user to mend", async () => {
    const device = await deviceWith(fileWith("a"));
    const slip = '{\n  "rules": [{ "id": "b" ]\n}';
    device.put(slip);
    await device.restart();
    await device.add("c");
    expect([device.running, device.text]).toEqual([["a", "c"], slip]);
    expect(device.store.problem).toContain("last good copy");
  });

  it("gives way when Sync brings the whole file", async () => {
    const device = await deviceWith(fileWith("a"));
    await device.receive("");
    await device.receive(fileWith("a", "b"));
    expect([device.running, device.store.problem]).toEqual([["a", "b"], null]);
  });

  it("is not needed to save over an empty file", async () => {
    const device = await deviceWith("");
    expect(notices).toEqual([expect.stringContaining("There is no copy")]);
    await device.add("a");
    expect([device.stored, device.copies]).toEqual([["a"], []]);
  });

  it("is one file, however many edits are saved", async () => {
    const device = await deviceWith(fileWith("a"));
    for (const id of ["b", "c", "d"]) await device.add(id);
    expect(device.disk.under("plugin/versions")).toHaveLength(1);
  });

  it("holds the edit whose save tore data.json", async () => {
    const device = await deviceWith(fileWith("a"));
    device.disk.tearAfter(1, tears["throws and leaves half"], "loses power");
    await device.add("b");
    device.disk.mend();
    await device.restart();
    expect([device.disk.torn, device.running]).toEqual([[dataPath], ["a", "b"]]);
  });
});

describe("earlier versions", () => {
  it.each([
    ["drops a rule", fileWith("a"), ["a b"]],
    ["drops all", fileWith(), ["a b"]],
    ["changes a rule", fileWith("a", "b").replace('"find":"b"', '"find":"c"'), ["a b"]],
    ["reorders rules", fileWith("b", "a"), ["a b"]],
    ["only adds a rule", fileWith("a", "c", "b"), []],
    ["only changes a setting", fileWith("a", "b").replace("{", '{"paste":{"bullet":"+"},'), []],
  ])("after a file that %s, running or not", async (_, file, earlier) => {
    for (const atStart of [true, false]) {
      const device = await deviceWith(fileWith("a", "b"));
      device.put(file);
      await (atStart ? device.restart() : device.store.load());
      await device.add("mine");
      await device.restart();
      expect(await device.earlier()).toEqual(earlier);
    }
  });

  it("restores rules alone, and keeps those that it replaces", async () => {
    const device = await deviceWith(fileWith("a", "b"));
    await device.receive(fileWith("c").replace("{", '{"paste":{"bullet":"+"},'));
    device.store.restore((await device.store.earlierVersions())[0]!);
    expect([await device.earlier(), device.stored]).toEqual([["c"], ["a", "b"]]);
    expect(device.store.settings.paste.bullet).toBe("+");
  });

  it("are the last ten, and the one with the most rules", async () => {
    const device = await deviceWith(fileWith("a", "b", "c"));
    for (let n = 0; n < 30; n++) await device.receive(fileWith(`r${n}`));
    const lastTen = Array.from({ length: 10 }, (_, n) => `r${28 - n}`);
    expect(await device.earlier()).toEqual([...lastTen, "a b c"]);
  });
});

describe.each(everyTear)("a write that %s, on a disk that then %s", (_, sequel, tear) => {
  /** Tears each write of `act` in turn, and gives the device after each, with its disk working again. */
  async function* torn(start: () => Promise<Device>, act: (device: Device) => Promise<unknown>) {
    for (let skip = 0; ; skip++) {
      const device = await start();
      device.disk.tearAfter(skip, tear, sequel);
      await act(device);
      device.disk.mend();
      if (device.disk.torn.length === 0) return expect(skip).toBeGreaterThan(0);
      yield device;
    }
  }
  const unopened = async (file: string) => {
    const device = new Device();
    device.put(file);
    return device;
  };
  const openAndEdit = async (device: Device) => {
    await device.store.load();
    await device.add("b");
    await device.add("c");
  };

  it("loses no edit, and does not stop the next save", async () => {
    for await (const device of torn(() => unopened(fileWith("a")), openAndEdit)) {
      expect(device.store.readOnly).toBe(false);
      await device.add("d");
      expect([device.stored, device.store.problem]).toEqual([["a", "b", "c", "d"], null]);
    }
  });

  it("loses no saved rule in a restart straight after", async () => {
    for await (const device of torn(() => unopened(fileWith("a")), openAndEdit)) {
      const saved = device.store.problem ? ["a"] : ["a", "b", "c"];
      await device.restart();
      await device.add("d");
      expect(device.stored).toEqual(expect.arrayContaining([...saved, "d"]));
    }
  });

  it("loses no rule that Sync drops", async () => {
    const syncAndEdit = async (device: Device) => {
      await device.receive(fileWith("theirs"));
      await device.add("mine");
    };
    for await (const device of torn(() => deviceWith(fileWith("a")), syncAndEdit)) {
      await device.restart();
      expect(device.running).toContain("theirs");
      expect(await device.earlier()).toContain("a");
    }
  });

  it("loses neither side of a restore", async () => {
    const start = async () => (await deviceWith(fileWith("a"))).receive(fileWith("b"));
    const restore = async ({ store }: Device) => {
      store.restore((await store.earlierVersions())[0]!);
      await store.save();
    };
    for await (const device of torn(start, restore)) {
      await device.restart();
      expect([...device.running, ...(await device.earlier())].sort()).toEqual(["a", "b"]);
    }
  });

  it("loses no rule of another plugin's file that is being converted", async () => {
    for await (const device of torn(() => unopened(sample("auto-replacer.json")), openAndEdit)) {
      await device.restart();
      expect(device.running.slice(0, 2)).toEqual(["distances", "bold_title"]);
    }
  });
});
