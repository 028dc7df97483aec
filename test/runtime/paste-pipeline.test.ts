// @vitest-environment jsdom
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { starterPacks } from "../../src/rules/packs/catalog";
import { defaultSettings } from "../../src/rules/settings";
import { applyMarkdownRules, convertPasted, wholeText } from "../../src/runtime/paste-pipeline";
import { warmUpPasting } from "../../src/runtime/paste-warm-up";
import { Runtime } from "../../src/runtime/runtime";
import { type Fields, rulesOf } from "../engine/running";
import { InProcess } from "../worker/in-process";

async function pasted(rules: Fields[], html: string): Promise<string> {
  const host = { notify() {}, noteInfo: () => ({ file: null, parseMode: "note" as const }) };
  const worker = new InProcess();
  const runtime = new Runtime(host, worker);
  onTestFinished(() => runtime.stop());
  const paste = { ...defaultSettings.paste, links: "reference" as const };
  runtime.configure({ ...defaultSettings, rules: rulesOf(rules), paste });
  const context = { source: "selection" as const, file: null };
  const result = runtime.withBackgroundRunner(async (runner) => {
    const converted = await convertPasted(runtime, runner, html, context);
    return wholeText(await applyMarkdownRules(runtime, runner, converted, context));
  });
  await worker.answer();
  return result;
}

const rule = (find: string, replace: string, flags = ""): Fields => ({
  findAs: "regex",
  find,
  flags,
  replaceAs: "template",
  replace,
  runsOn: ["markdown"],
  skips: [],
});

describe("Markdown rules and definitions", () => {
  const links =
    '<a href="http://a.example/?utm_source=x">a</a> <a href="http://b.example/" title="t">b</a>.';
  const defined = '\n\n[1]: http://a.example/?utm_source=x\n[2]: http://b.example/ "t"';
  const footnote = 'teh<sup><a href="#fn1">1</a></sup><ol><li id="fn1">teh end</li></ol>';

  test.each([
    ["$", " #clipped", "", "[a][1] [b][2]. #clipped"],
    ["$", " #clipped", "m", "[a][1] [b][2]. #clipped"],
    ["\\s*$", "!", "m", "[a][1] [b][2].!"],
    ["^", "> ", "m", "> [a][1] [b][2]."],
    ["[^]+", "«$&»", "", "«[a][1] [b][2].»"],
  ])(
    "/%s/ → %j with flags %j leaves links' definitions alone",
    async (find, replace, flags, text) => {
      expect(await pasted([rule(find, replace, flags)], links)).toBe(text + defined);
    },
  );

  test("a rule for addresses reaches them", async () => {
    expect(await pasted([rule("http:(\\S+)", "https:$1")], links)).toBe(
      `[a][1] [b][2].${defined.replaceAll("http:", "https:")}`,
    );
  });

  test("the tracking pack reaches them beside a rule for the end", async () => {
    const tracking = starterPacks.find(({ id }) => id === "tracking")!.rules();
    expect(await pasted([rule("$", " #clipped"), ...tracking], links)).toBe(
      `[a][1] [b][2]. #clipped${defined.replace("?utm_source=x", "")}`,
    );
  });

  test("a footnote's words are ruled, but it is not the paste's end", async () => {
    expect(await pasted([rule("teh", "the"), rule("$", " #clipped")], footnote)).toBe(
      "the[^1] #clipped\n\n[^1]: the end",
    );
  });
});

test("a minute after a paste, its worker is replaced by a ready one, until the runtime stops", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const worker = new InProcess();
  const spawn = vi.spyOn(worker, "spawn");
  const runtime = new Runtime({ notify() {} }, worker);
  const spawnsAfterAMinute = async (): Promise<number> => {
    await worker.answer();
    await vi.advanceTimersByTimeAsync(60_000);
    await worker.answer();
    return spawn.mock.calls.length;
  };
  await warmUpPasting(runtime, () => true);
  expect(await spawnsAfterAMinute()).toBe(1);
  await runtime.withBackgroundRunner(async () => {});
  expect(await spawnsAfterAMinute()).toBe(2);
  expect(await spawnsAfterAMinute()).toBe(2);
  runtime.stop();
  await runtime.withBackgroundRunner(async () => {});
  expect(await spawnsAfterAMinute()).toBe(2);
});
