import { inWorkers } from "./rig.mjs";
import { functionRules, notes } from "./samples.mjs";

/** Has each worker remember the wasm memory that it makes, which is the sandbox's. */
const exposeSandbox = inWorkers(() => {
  const Real = WebAssembly.Memory;
  WebAssembly.Memory = function (options) {
    return (self.sandbox = new Real(options));
  };
});

/** Wasm memory starts as zeros, so the pages that hold anything are those that have been used. */
function sandboxInUse() {
  const bytes = new Uint8Array(self.sandbox.buffer);
  let used = 0;
  for (let at = 0; at < bytes.length; at += 4_096) {
    if (bytes.subarray(at, at + 4_096).some(Boolean)) used += 4_096;
  }
  return used;
}

async function heapOf(send) {
  await send("HeapProfiler.collectGarbage");
  await send("HeapProfiler.collectGarbage");
  return (await send("Runtime.getHeapUsage")).usedSize;
}

/** Playwright has no DevTools line to a worker, so its messages go through the page's. */
async function lineToWorker(devTools) {
  const { targetInfos } = await devTools.send("Target.getTargets");
  const { targetId } = targetInfos.find(({ type }) => type === "worker");
  const { sessionId } = await devTools.send("Target.attachToTarget", { targetId, flatten: false });
  return (method) =>
    new Promise((resolve) => {
      devTools.once("Target.receivedMessageFromTarget", ({ message }) =>
        resolve(JSON.parse(message).result),
      );
      devTools.send("Target.sendMessageToTarget", {
        sessionId,
        message: JSON.stringify({ id: 1, method }),
      });
    });
}

/** Types `teh ` at a hundred carets a time, and clears the note now and then so that it does not grow. */
async function replace(count) {
  const { view } = window.host;
  for (let round = 0; round < count / 100; round++) {
    if (round % 5 === 0) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: "\n".repeat(99) } });
      window.host.select("‸\n".repeat(99) + "‸");
    }
    const replaced = window.probes.nextChange();
    view.dispatch(view.state.replaceSelection("teh "), { userEvent: "input.type" });
    await replaced;
  }
}

async function visit(count) {
  const { host, probes } = window;
  for (let n = 0; n < count; n++) {
    await host.openNote(`${n}.md`, { split: true });
    const replaced = probes.nextChange();
    host.view.dispatch(host.view.state.replaceSelection("teh "), { userEvent: "input.type" });
    await replaced;
    host.closePane(1);
  }
}

export async function memory(rig) {
  const files = Object.fromEntries(
    Array.from({ length: 1_000 }, (_, n) => [`${n}.md`, notes.prose(20_000)]),
  );
  const workloads = [
    ["100,000 replacements", replace, 100_000, {}],
    ["1,000 notes opened and closed", visit, 1_000, { files }],
  ];
  // With no conversion, no worker waits for pastes, so the only one is that for typing.
  const rules = functionRules(10);
  const data = { version: 2, rules, paste: { convert: false } };
  for (const [name, workload, count, setup] of workloads) {
    await rig.inPage({ rules, data, beforeLoad: exposeSandbox, ...setup }, async (page) => {
      await page.evaluate(workload, count / 5);
      const devTools = await page.context().newCDPSession(page);
      const toWorker = await lineToWorker(devTools);
      const levels = async () => {
        await page.waitForTimeout(3_000);
        return {
          page: await heapOf((method) => devTools.send(method)),
          worker: await heapOf(toWorker),
          sandbox: await page.workers()[0].evaluate(sandboxInUse),
        };
      };
      const before = await levels();
      await page.evaluate(workload, count);
      for (const [part, level] of Object.entries(await levels())) {
        rig.row(
          `Memory after ${name}: ${part}`,
          level / 1_000,
          "before",
          before[part] / 1_000,
          1.15,
          "KB",
        );
      }
    });
  }
}
