// @vitest-environment jsdom
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import type { Platform } from "../../src/worker/handle";
import type { Reply } from "../../src/worker/protocol";
import { Runner } from "../../src/worker/runner";
import { serve } from "../../src/worker/serve";
import { rulesOf, word } from "../engine/running";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Workers whose passes take these times on the fake clock, one each. */
function taking(times: number[]): Platform {
  return {
    wasm: "",
    spawn(onReply) {
      let timer: number | undefined;
      const take = serve((reply: Reply) => {
        if (!("output" in reply && (reply.output as { edits?: unknown }).edits)) onReply(reply);
        else timer = window.setTimeout(() => onReply(reply), times.shift() ?? 0);
      });
      return {
        post: (request) => void Promise.resolve(request).then(take),
        terminate: () => window.clearTimeout(timer),
      };
    },
  };
}

/** What becomes of a rule over a text of that length. */
async function fate(length: number, times: number[], meanwhile = () => {}) {
  const text = "teh".padEnd(length);
  const outcome = new Runner(taking(times)).run(
    rulesOf(word("teh", "the")),
    { text, parseMode: "note" },
    {
      target: { kind: "stretch", ranges: [{ from: 0, to: length }], alone: true },
      phase: null,
      file: null,
    },
  );
  await vi.advanceTimersByTimeAsync(0);
  meanwhile();
  await vi.runAllTimersAsync();
  const { edits, faults } = await outcome;
  return faults[0]?.cause ?? `${edits.length} replaced`;
}

it.each([
  ["just within its time", 10, [245, 245], "1 replaced"],
  ["that overruns once", 10, [5_000, 245], "1 replaced"],
  ["that overruns twice", 10, [280, 280], "It ran out of time (250 ms)."],
  ["that a new worker is slow with", 50_000, [1_300, 1_300], "1 replaced"],
  ["with much to search", 1_000_000, [4_700], "1 replaced"],
  ["that overruns even so", 1_000_000, [4_900], "It ran out of time (5 s)."],
])("a rule %s", async (_, length, times, expected) => {
  expect(await fate(length, times)).toBe(expected);
});

it("a device that sleeps through a pass does not cost the rule", async () => {
  const sleep = () => vi.setSystemTime(Date.now() + 3_600_000);
  expect(await fate(1_000_000, [6_000], sleep)).toBe("1 replaced");
});
