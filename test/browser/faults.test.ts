import { expect, test } from "vitest";
import { coded, regex, word } from "../engine/running";
import { open } from "./harness";

const teh = word("teh", "the");
const run = "a".repeat(40);

test.each([
  ["an endless function", coded(/a+!/, "() => { for(;;); }"), /time/],
  [
    "a function that eats memory",
    coded(/a+!/, "() => { const all = []; for (;;) all.push(new Uint8Array(1e7)); }"),
    /memory|time/,
  ],
  ["a function stuck in a built-in", coded(/a+!/, "() => Array(2 ** 32 - 1).indexOf(1)"), /time/],
  ["a runaway pattern", regex(/(a+)+$/, "x"), /time/],
  ["a function that throws", coded(/a+!/, "() => missing"), /missing/],
  ["a function that cannot be read", coded(/a+!/, "() => {"), /cannot be read/],
  ["an invalid pattern", word("(", "x", { findAs: "regex" }), /not a valid regex/],
])("%s costs only its rule, and is named once", async (_, bad, cause) => {
  const shout = coded(/\bho\b/, "(o) => o.original.toUpperCase()");
  const app = await open({ rules: [teh, { ...bad, name: "Bad one" }, shout] });
  await app.type(`teh ${run}! teh ho ${run}! ho `);
  await app.shows(`the ${run}! the HO ${run}! HO ‸`);
  const [notice, ...more] = await app.notices();
  expect(notice).toContain("Bad one");
  expect(notice).toMatch(cause);
  expect(more).toEqual([]);
});

test("a paused rule runs again once it is edited", async () => {
  const app = await open({ rules: [coded(/x/, "() => { for(;;); }")] });
  await app.type("x ");
  await expect.poll(() => app.notices()).toHaveLength(1);
  await app.sync({ rules: [coded(/x/, "() => 'y'")] });
  await app.type("\nx ");
  await expect.poll(() => app.text()).toMatch(/\ny ‸$/);
});

test("a page that was held up, as by sleep, pauses no rule", async () => {
  const app = await open({ rules: [teh] });
  await app.type("teh ");
  await app.shows("the ‸");
  await app.workers.delay(50);
  await app.type("teh ");
  await app.page.evaluate(() => {
    for (const end = Date.now() + 1_000; Date.now() < end;);
  });
  await app.shows("the the ‸");
  expect(await app.notices()).toEqual([]);
});

test.each([true, false])(
  "a worker that dies (with an error: %s) is replaced in silence",
  async (error) => {
    const app = await open({ rules: [teh] });
    await app.type("teh ");
    await app.shows("the ‸");
    await app.workers.kill({ error });
    await app.type("teh ");
    await app.shows("the the ‸");
    expect(await app.notices()).toEqual([]);
  },
);

test("without workers the rules are off, pastes go to the host, and the user is told", async () => {
  const beforeLoad = `window.Worker = function () { throw new Error("not here"); };`;
  const app = await open({ rules: [teh], beforeLoad });
  await app.type("teh ");
  await app.paste({ html: "<b>a</b>", text: "a" });
  await app.shows("teh **a**‸");
  expect(await app.notices()).toEqual([expect.stringMatching(/Rules are off.*not here/)]);
});

test("without wasm only functions are off, and the user is told", async () => {
  const beforeLoad = `{
    const Real = Blob;
    window.Blob = class extends Real {
      constructor(parts, options) { super(["delete self.WebAssembly;", ...parts], options); }
    };
  }`;
  const app = await open({ rules: [coded(/x/, "() => 'y'"), teh], beforeLoad });
  await app.type("x teh ");
  await app.shows("x the ‸");
  expect(await app.notices()).toEqual([expect.stringContaining("use a function are off")]);
});

test("disabling the plugin leaves no worker, timer or listener", async () => {
  const app = await open({
    rules: [teh, coded(/x/, "() => 'y'")],
    settings: { typing: { idleSeconds: 60 } },
    enabled: false,
  });
  await app.page.evaluate(() => {
    const left = new Map<unknown, string>();
    const ours = () => new Error().stack?.split("\n")[3]?.includes("plugin:live-replace");
    for (const [start, stop] of [
      ["setTimeout", "clearTimeout"],
      ["setInterval", "clearInterval"],
    ] as const) {
      const [begin, end] = [window[start].bind(window), window[stop].bind(window)];
      Object.assign(window, {
        [start](action: () => void, delay: number) {
          const id = begin(() => (start === "setTimeout" && left.delete(id), action()), delay);
          if (ours()) left.set(id, `${start} ${delay}`);
          return id;
        },
        [stop]: (id: number) => (left.delete(id), end(id)),
      });
    }
    for (const target of [window, document]) {
      const [add, remove] = [
        target.addEventListener.bind(target),
        target.removeEventListener.bind(target),
      ];
      Object.assign(target, {
        addEventListener(...args: Parameters<typeof add>) {
          if (ours()) left.set(args[1], args[0]);
          add(...args);
        },
        removeEventListener: (...args: Parameters<typeof add>) => (
          left.delete(args[1]),
          remove(...args)
        ),
      });
    }
    Object.assign(window, { left });
  });
  const left = () => app.page.evaluate("[...left.values()]");
  await app.enable();
  await app.type("teh x ");
  await app.paste({ html: "<b>a</b>", text: "a" });
  await app.shows("the y **a**‸");
  expect(await left()).not.toEqual([]);
  await app.workers.hold();
  await app.type(" teh ");
  await app.disable();
  await app.workers.release();
  await app.type("teh ");
  await app.stays("the y **a** teh teh ‸");
  expect([await app.workers.live(), await left()]).toEqual([0, []]);
});

test("switched off while it is still loading, the plugin leaves nothing behind", async () => {
  const app = await open({ rules: [teh], enabled: false });
  await app.page.evaluate(() => {
    const loading = window.host.plugin.enable();
    window.host.plugin.disable();
    return loading;
  });
  await app.type("teh ");
  await app.stays("teh ‸");
  expect(await app.commands()).not.toContainEqual(expect.stringContaining("clip-url"));
});
