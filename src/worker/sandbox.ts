import variant from "@jitl/quickjs-wasmfile-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSRuntime,
  Scope,
} from "quickjs-emscripten-core";
import type { Facts } from "../engine/facts";
import { type FunctionResult, readResult } from "../engine/function-result";
import type { Match } from "../engine/match";
import { FatalFault } from "../engine/pass";
import type { Functions } from "../engine/replacer";
import type { Rule } from "../rules/rule";
import { messageOf } from "../text/error-message";
import { answer, type Caller } from "./host-bridge";
import { prelude } from "./prelude";
import { outOfTime, TimeLimit } from "./time-limit";

const pagesPerMegabyte = 16;
const memoryLimit = 64;
/** A realm takes about 100 KB of the memory that all functions share. The least recently used are dropped. */
const mostRealms = 100;
/** How long an imported file's script may run, in milliseconds. */
const scriptTimeout = 5_000;

/** One rule's own globals. */
interface Realm {
  context: QuickJSContext;
  run: QuickJSHandle;
  transform: QuickJSHandle;
}

/** An error that the function raised, as against one that broke the interpreter. */
class ScriptError extends Error {}

/** As the value of a constant, a function may have comments before it and a semicolon after. */
function asExpression(source: string): string {
  return `(function () { const $transform = ${source}\n; return $transform; })()`;
}

/** Runs users' functions in QuickJS, where nothing of the host is in reach. */
export class Sandbox implements Functions {
  /** How long a rule's function may run over all its matches in a pass, in milliseconds. */
  timeLimit = Infinity;
  private readonly realms = new Map<string, Realm>();
  private readonly scratch: QuickJSContext;
  private caller: Caller | undefined;

  private constructor(
    private readonly runtime: QuickJSRuntime,
    private readonly memory: WebAssembly.Memory,
  ) {
    this.scratch = runtime.newContext();
  }

  static async start(wasmBinary: ArrayBuffer): Promise<Sandbox> {
    // QuickJS's own memory limit does not hold. The wasm memory's maximum does.
    const wasmMemory = new WebAssembly.Memory({
      initial: 16 * pagesPerMegabyte,
      maximum: memoryLimit * pagesPerMegabyte,
    });
    const module = await newQuickJSWASMModuleFromVariant(
      // Nothing is fetched from the location. Without one, the loader asks a base URL that a blob lacks.
      newVariant(variant, { wasmBinary, wasmMemory, wasmLocation: "embedded" }),
    );
    const sandbox = new Sandbox(module.newRuntime({ maxStackSizeBytes: 128 * 1024 }), wasmMemory);
    // The first run compiles much of the wasm, and that time is no rule's fault.
    dispose(sandbox.newRealm("() => {}"));
    return sandbox;
  }

  /** Why a function cannot be read, if it cannot. It is not run. */
  syntaxProblem(source: string): string | null {
    try {
      const compiled = this.scratch.evalCode(asExpression(source), "function", {
        compileOnly: true,
      });
      this.unwrap(this.scratch, compiled).dispose();
      return null;
    } catch (error) {
      // What is left open is noticed only on the line that `asExpression` adds.
      const cause = messageOf(error).replace(
        `, line ${source.split("\n").length + 1}`,
        " at its end",
      );
      return `The function cannot be read (${cause}).`;
    }
  }

  call(rule: Rule, matches: readonly Match[], facts: Facts, log: Caller["log"]): FunctionResult[] {
    // QuickJS is slow to parse JSON's numbers and arrays, so the usual match needs neither.
    const starts = Uint32Array.from(matches.map(({ from }) => from));
    const rows = matches.map(({ groups, normalized, named }) =>
      groups.length === 1 && normalized === groups[0] ? normalized : [groups, normalized, named],
    );
    this.caller = { facts, log };
    const limit = this.interruptAfter(this.timeLimit);
    try {
      const { context, run, transform } = this.realmOf(rule);
      const result = Scope.withScope((scope) => {
        const input = scope.manage(
          context.newString(JSON.stringify([facts.file, rows, facts.place])),
        );
        const buffer = scope.manage(context.newArrayBuffer(starts.buffer));
        return context.callFunction(run, context.undefined, transform, input, buffer);
      });
      return readOutputs(
        this.unwrap(context, result).consume((json) => context.getString(json)),
        matches.length,
      );
    } catch (error) {
      throw limit.exceeded ? new FatalFault(outOfTime(limit.milliseconds)) : this.explain(error);
    } finally {
      this.runtime.removeInterruptHandler();
      this.caller = undefined;
    }
  }

  /** The text that a script evaluates to, in a realm of its own. Throws if it fails or takes too long. */
  evaluate(script: string): string {
    const context = this.runtime.newContext();
    const limit = this.interruptAfter(scriptTimeout);
    try {
      const result = this.unwrap(context, context.evalCode(script, "function"));
      return result.consume((text) => context.getString(text));
    } catch (error) {
      throw limit.exceeded ? new Error(`it ran for over ${scriptTimeout / 1000} s`) : error;
    } finally {
      this.runtime.removeInterruptHandler();
      context.dispose();
    }
  }

  /** Drops the realms of all rules, as when the rules have changed. */
  forget(): void {
    this.realms.forEach(dispose);
    this.realms.clear();
  }

  /**
   * Has QuickJS end the script with an error that it cannot catch. That reaches its own code and its
   * regexes. A long call of a built-in, or a loop of promises that each swallow the error, ends
   * only with the worker: see scripts/stoppable-wasm.mjs.
   */
  private interruptAfter(milliseconds: number): TimeLimit {
    const limit = new TimeLimit(milliseconds);
    this.runtime.setInterruptHandler(() => limit.check());
    return limit;
  }

  private explain(error: unknown): Error {
    const message = messageOf(error);
    // With no memory left, QuickJS may be unable to make the error that says so.
    const full = this.memory.buffer.byteLength > (memoryLimit - 8) * 2 ** 20;
    const unexplained = !(error instanceof ScriptError) || /^(?:null|undefined|)$/.test(message);
    if (/out of memory|string too long/.test(message) || (full && unexplained)) {
      return new FatalFault(
        `Its function used up the ${memoryLimit} MB of memory that it may have.`,
      );
    }
    const Fault = error instanceof ScriptError ? Error : FatalFault;
    return new Fault(`Its function failed (${message.slice(0, 300)}).`);
  }

  private realmOf({ id, replace }: Rule): Realm {
    const key = `${id} ${replace}`;
    const realm = this.realms.get(key) ?? this.newRealm(replace);
    this.realms.delete(key);
    this.realms.set(key, realm);
    for (const [oldest, unused] of this.realms) {
      if (this.realms.size <= mostRealms) break;
      dispose(unused);
      this.realms.delete(oldest);
    }
    return realm;
  }

  private newRealm(source: string): Realm {
    const context = this.runtime.newContext();
    const run = context
      .newFunction("hostBridge", (question) =>
        context.newString(answer(context.getString(question), this.caller)),
      )
      .consume((hostBridge) =>
        this.unwrap(context, context.evalCode(prelude, "prelude")).consume((setUp) =>
          this.unwrap(context, context.callFunction(setUp, context.undefined, hostBridge)),
        ),
      );
    const realm = { context, run, transform: context.undefined };
    try {
      realm.transform = this.unwrap(context, context.evalCode(asExpression(source), "function"));
      if (context.typeof(realm.transform) === "function") return realm;
      throw new ScriptError("it is not a function; write it as (occurrence, editor, file) => …");
    } catch (error) {
      if (error instanceof ScriptError) dispose(realm);
      throw error;
    }
  }

  private unwrap(
    context: QuickJSContext,
    result: ReturnType<QuickJSContext["evalCode"]>,
  ): QuickJSHandle {
    if (!result.error) return result.value;
    const thrown: unknown = context.dump(result.error);
    if (result.error.alive) result.error.dispose();
    const { name, message, stack } = (thrown ?? {}) as Partial<Error>;
    if (typeof message !== "string") {
      throw new ScriptError(typeof thrown === "string" ? thrown : String(JSON.stringify(thrown)));
    }
    const line = /\bfunction:(\d+)/.exec(String(stack))?.[1];
    const kind = name && name !== "Error" ? `${name}: ` : "";
    throw new ScriptError(kind + message + (line ? `, line ${line}` : ""));
  }
}

function dispose({ context, run, transform }: Realm): void {
  run.dispose();
  transform.dispose();
  context.dispose();
}

/** A function can tamper with its own realm, so what comes out is checked. */
function readOutputs(json: string, count: number): FunctionResult[] {
  const outputs: unknown = JSON.parse(json);
  if (!Array.isArray(outputs) || outputs.length !== count)
    throw new ScriptError("it did not return text");
  return outputs.map((output) => {
    const result = readResult(output);
    if (result !== undefined) return result;
    throw new ScriptError("it returned a list that is not of texts and stops, such as { stop: 1 }");
  });
}
