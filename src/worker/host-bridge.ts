import type { Facts } from "../engine/facts";
import { messageOf } from "../text/error-message";
import { editorMethods, localeMethods } from "./prelude";

/** What the running function may read, and where its log goes. */
export interface Caller {
  facts: Facts;
  log: (line: string) => void;
}

type LocaleType = keyof typeof localeMethods;

type BridgeCall =
  | ["editor", name: string, args: unknown[]]
  | ["locale", type: LocaleType, name: string, value: string, args: unknown[][]]
  | ["frontmatter"]
  | ["log", line: string];

const revive: Record<LocaleType, (value: string) => unknown> = {
  Number,
  BigInt,
  String,
  Date: (value) => new Date(Number(value)),
};

function callAllowed(
  on: unknown,
  allowed: readonly string[],
  name: string,
  args: unknown[],
): unknown {
  const method = allowed.includes(name) && (on as Record<string, unknown>)[name];
  if (typeof method !== "function") throw new Error(`${name} is not available`);
  return Reflect.apply(method, on, args);
}

function perform(call: BridgeCall, caller: Caller | undefined): unknown {
  switch (call[0]) {
    case "editor":
      return callAllowed(caller?.facts.editor, editorMethods, call[1], call[2]);
    case "locale": {
      const [, type, name, value, args] = call;
      const given = args.map(([argument]) => argument);
      return callAllowed(revive[type](value), localeMethods[type], name, given);
    }
    case "frontmatter":
      return caller?.facts.properties();
    case "log":
      return caller?.log(String(call[1]));
  }
}

/** Answers a call from inside the sandbox, its only access to the host. Both are JSON. */
export function answer(call: string, caller: Caller | undefined): string {
  try {
    return JSON.stringify({ value: perform(JSON.parse(call) as BridgeCall, caller) });
  } catch (error) {
    return JSON.stringify({ error: messageOf(error) });
  }
}
