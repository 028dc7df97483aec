import { beforeEach, describe, expect, it, vi } from "vitest";
import { sample } from "../rules/importing";
import { dataPath, Device, deviceWith, fileWith, notices } from "./device";

beforeEach(() => void notices.splice(0));

describe("loading", () => {
  it.each([
    ["null", async () => null],
    ["{}", async () => ({})],
    ["undefined", async () => undefined],
    ["a throw", () => Promise.reject(new Error("ENOENT"))],
  ])("takes %s with no file for a first run, and saves only on an edit", async (_, answer) => {
    const device = new Device();
    device.loadData.mockImplementationOnce(answer);
    await device.store.load();
    expect([device.store.problem, device.files.size, notices]).toEqual([null, 0, []]);
    await device.add("a");
    expect(device.stored).toEqual(["a"]);
  });

  it.each(["utf8", "utf16le"] as const)("reads %s with a byte-order mark", async (encoding) => {
    const device = await deviceWith(Buffer.from(`\uFEFF${fileWith("a")}`, encoding));
    expect([device.running, device.store.problem]).toEqual([["a"], null]);
  });

  it("takes in a change from Sync, tells its listeners, and does not save in response", async () => {
    const device = await deviceWith(fileWith("a"));
    const listener = vi.fn();
    const stop = device.store.subscribe(listener);
    await device.receive(fileWith("b"));
    await device.store.load();
    stop();
    await device.receive(fileWith("c"));
    expect(listener.mock.calls).toMatchObject([[{ rules: [{ id: "b" }] }]]);
    expect(device.saveData).not.toHaveBeenCalled();
  });
});

describe("a file that must not be written over", () => {
  it.each([
    ["cut off", Buffer.from('{"version": 1, "rules": [{')],
    ["not text", Buffer.from([0xff, 0x00, 0xc3, 0x28, 0x00])],
    ["of the wrong shape", Buffer.from('{"rules": "a"}')],
    ["newer", Buffer.from('{"version": 3, "rules": []}')],
  ])("is copied once and left alone when it is %s", async (_, content) => {
    const device = await deviceWith(content);
    await device.store.load();
    expect(notices).toEqual([expect.stringContaining("A copy is at plugin/data.backup-")]);
    await device.add("a");
    expect(device.running).toEqual(["a"]);
    expect([device.files.get(dataPath), device.copies]).toEqual([content, [content]]);
  });

  it("is known as unreadable when the host gives undefined for it", async () => {
    const device = new Device();
    device.loadData.mockResolvedValue(undefined);
    expect((await device.receive("{")).store.problem).toContain("not valid JSON");
  });

  it("still runs the rules of a newer version", async () => {
    const device = await deviceWith('{"version": 3, "rules": [{"id": "a", "find": "a"}]}');
    expect([device.running, device.store.readOnly]).toEqual([["a"], true]);
  });

  it("keeps the rules in memory, and a copy of each content", async () => {
    const device = await deviceWith(fileWith("a"));
    device.adapter.write.mockClear();
    for (const content of ["{,}", "{}}", "{,}"]) await device.receive(content);
    expect([device.running, device.copies.map(String)]).toEqual([["a"], ["{,}", "{}}"]]);
    expect(device.adapter.write).toHaveBeenCalledTimes(2);
  });

  it("is noticed before a save, though the host has not announced it", async () => {
    const device = await deviceWith(fileWith("a"));
    device.put("{,}");
    await device.add("b");
    expect(device.text).toBe("{,}");
  });

  it("gives way to a good file, and the edits made meanwhile wait for a save", async () => {
    const device = await deviceWith("{");
    await device.add("b");
    await device.receive(fileWith("a"));
    expect([device.running, device.stored]).toEqual([["a", "b"], ["a"]]);
    expect(device.store.problem).toContain("not saved");
    await device.store.save();
    expect([device.stored, device.store.problem]).toEqual([["a", "b"], null]);
  });

  it("is replaced by starting over, but only once a copy is safe", async () => {
    const device = await deviceWith(fileWith("a"));
    device.adapter.write.mockRejectedValue(new Error("disk full"));
    await device.receive("{,}");
    await device.store.startOver();
    expect([device.store.canStartOver, device.text]).toEqual([false, "{,}"]);

    device.adapter.write.mockReset();
    await device.store.load();
    await device.store.startOver();
    expect([device.stored, device.copies.map(String), device.store.problem]).toEqual([
      ["a"],
      ["{,}"],
      null,
    ]);
  });

  it("is not replaced if it changed after the user chose to start over", async () => {
    const device = await deviceWith("{");
    device.put('{"version": 3}');
    await device.store.startOver();
    expect(device.text).toBe('{"version": 3}');
  });
});

describe("saving", () => {
  it("applies edits at once, and saves those made during a save together after it", async () => {
    const device = await deviceWith(fileWith());
    let finish = (): void => {};
    device.saveData.mockImplementationOnce(async (data) => {
      await new Promise<void>((resolve) => (finish = resolve));
      device.put(JSON.stringify(data));
    });
    for (const id of ["a", "b", "c"]) await device.add(id);
    const reload = device.store.load();
    expect([device.running, device.saveData.mock.calls.length]).toEqual([["a", "b", "c"], 1]);
    finish();
    await reload;
    expect([device.running, device.stored]).toEqual([
      ["a", "b", "c"],
      ["a", "b", "c"],
    ]);
    expect(device.saveData).toHaveBeenCalledTimes(2);
  });

  it("keeps both an edit and a change from Sync that cross", async () => {
    const device = await deviceWith(fileWith("a"));
    await Promise.all([device.receive(fileWith("a", "theirs")), device.add("mine")]);
    expect(device.stored).toEqual(["a", "theirs", "mine"]);
  });

  it("keeps both when Sync arrives while the copy is being written", async () => {
    const device = await deviceWith(fileWith("a"));
    device.adapter.write.mockImplementationOnce((path, text) => {
      device.put(fileWith("a", "theirs"));
      return device.disk.write(path, text);
    });
    await device.add("mine");
    expect([device.stored, notices]).toEqual([["a", "theirs", "mine"], []]);
  });

  it("says so when Sync replaces the file as it is written, and keeps both at the next save", async () => {
    const device = await deviceWith(fileWith("a"));
    device.saveData.mockImplementationOnce(async () => device.put(fileWith("a", "theirs")));
    await device.add("mine");
    expect(notices).toEqual([expect.stringContaining("could not save")]);
    await device.store.save();
    expect([device.stored, device.store.problem]).toEqual([["a", "theirs", "mine"], null]);
  });

  it("leaves alone a newer file that arrives while the copy is being written", async () => {
    const device = await deviceWith(fileWith("a"));
    device.adapter.write.mockImplementationOnce((path, text) => {
      device.put('{"version": 3}');
      return device.disk.write(path, text);
    });
    await device.add("mine");
    expect([device.text, device.store.readOnly]).toEqual(['{"version": 3}', true]);
  });

  it("keeps as an earlier version what arrives while another is being restored", async () => {
    const device = await deviceWith(fileWith("old"));
    await device.receive(fileWith("new"));
    device.adapter.write.mockImplementationOnce((path, text) => {
      device.put(fileWith("theirs"));
      return device.disk.write(path, text);
    });
    device.store.restore((await device.store.earlierVersions())[0]!);
    expect([await device.earlier(), device.stored]).toEqual([["theirs", "new"], ["old"]]);
  });

  it.each([
    ["throws", () => Promise.reject(new Error("disk full"))],
    ["does nothing", async () => {}],
  ])("reports a save that %s, and makes it good with the next", async (_, save) => {
    const device = await deviceWith(fileWith());
    device.saveData.mockImplementationOnce(save);
    await device.add("a");
    expect(notices).toEqual([expect.stringContaining("could not save")]);
    await device.add("b");
    expect([device.stored, device.store.problem]).toEqual([["a", "b"], null]);
  });

  it("does not apply an edit twice when a save fails after writing", async () => {
    const device = await deviceWith(fileWith());
    device.saveData.mockImplementationOnce(async (data) => {
      device.put(JSON.stringify(data));
      throw new Error("timed out");
    });
    await device.add("a");
    await device.add("b");
    expect(device.stored).toEqual(["a", "b"]);
  });
});

describe("another plugin's file", () => {
  const foreign = sample("auto-replacer.json");

  it("runs as it is, and is copied before the first save converts it", async () => {
    const device = await deviceWith(foreign);
    expect([device.store.report?.format, device.copies]).toEqual(["Auto Replacer", []]);
    await device.add("a");
    await device.add("b");
    expect(device.stored).toEqual(["distances", "bold_title", "a", "b"]);
    expect(device.copies.map(String)).toEqual([foreign]);
  });

  it("is not converted while no copy can be made", async () => {
    const device = await deviceWith(foreign);
    device.adapter.write.mockRejectedValue(new Error("disk full"));
    await device.add("a");
    expect([device.text, notices]).toEqual([foreign, [expect.stringContaining("disk full")]]);
  });

  it("is copied from what the host gave when the adapter lacks it", async () => {
    const device = new Device();
    device.loadData.mockImplementation(async () => JSON.parse(device.text ?? foreign));
    await device.store.load();
    await device.add("a");
    expect(device.copies.map((copy) => JSON.parse(String(copy)))).toEqual([JSON.parse(foreign)]);
  });
});
