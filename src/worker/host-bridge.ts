import type { Facts } from "../engine/facts";
import { messageOf } from "../text/error-message";
import { editorMethods, localeMethods } from "./prelude";

/** The pass that a function is running in. */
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

function reply(question: BridgeCall, caller: Caller | undefined): unknown {
  switch (question[0]) {
    case "editor":
      return callAllowed(caller?.facts.editor, editorMethods, question[1], question[2]);
    case "locale": {
      const [, type, name, value, args] = question;
      const given = args.map(([argument]) => argument);
      return callAllowed(revive[type](value), localeMethods[type], name, given);
    }
    case "frontmatter":
      return caller?.facts.properties();
    case "log":
      return caller?.log(String(question[1]));
  }
}

/** All that a function can ask of the world outside its sandbox. JSON comes in, and JSON goes back. */
export function answer(question: string, caller: Caller | undefined): string {
  try {
    return JSON.stringify({ value: reply(JSON.parse(question) as BridgeCall, caller) });
  } catch (error) {
    return JSON.stringify({ error: messageOf(error) });
  }
}
