import { afterEach, expect, test, vi } from "vitest";
import { stoppable } from "../../scripts/stoppable-wasm.mjs";
import { Sandbox } from "../../src/worker/sandbox";
import { TimeLimit } from "../../src/worker/time-limit";
import { coded, pass, wasm, word } from "../engine/running";

const shipped = stoppable(wasm);
afterEach(() => void vi.restoreAllMocks());

async function run(code: string, timeLimit = 30) {
  const functions = await Sandbox.start(new Uint8Array(shipped).buffer);
  functions.timeLimit = timeLimit;
  return () => pass([coded(/x/, code), word("teh", "the")], "x teh", { functions });
}

test.each([
  "() => { for (;;); }",
  "() => { for (;;) try { for (;;); } catch {} finally { continue; } }",
  "() => { const f = (n) => n && f(n - 1) + f(n - 1); return f(60); }",
  "() => /(a+)+$/.test('a'.repeat(60) + '!')",
  "(() => { for (;;); })()",
  "() => { throw { get message() { for (;;); } }; }",
  "() => { Array.prototype.toJSON = () => { for (;;); }; return 'y'; }",
])("%s is stopped from inside, and costs only its rule", async (code) => {
  expect((await run(code))()).toMatchObject({
    text: "x the",
    faults: [{ rule: "rule-1", cause: "It ran out of time (30 ms).", pause: true }],
  });
});

test.each([
  "Array.prototype.indexOf.call({ length: 2 ** 53 - 1 }, 1)",
  "Array.prototype.reverse.call({ length: 2 ** 53 - 1 })",
  "'a'.repeat(4e6).indexOf('a'.repeat(2e6) + 'b')",
])("the built-in %s calls out to JavaScript, where WebKit can end a worker", async (call) => {
  const start = await run(`() => ${call}`, 60_000);
  let calls = 0;
  vi.spyOn(Date, "now").mockImplementation(() => {
    if (++calls === 10) throw new Error("ended from outside");
    return 0;
  });
  expect(start().faults[0].cause).toContain("ended from outside");
});

test("the time that a device sleeps is not the function's", () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const limit = new TimeLimit(250);
  now.mockReturnValue(3_600_000);
  expect(limit.check()).toBe(false);
});
