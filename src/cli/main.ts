#!/usr/bin/env node
/// <reference types="node" />
import { parseArgs } from "node:util";
import { starterPacks } from "../rules/packs/catalog";
import { messageOf } from "../text/error-message";
import { apply } from "./apply";
import { codeOf, UsageError } from "./errors";
import { importRules } from "./import";
import { install, packagedManifest } from "./install";
import { Terminal } from "./terminal";

const usage = `Usage: live-replace install VAULT [--config-dir NAME]
       live-replace apply PATH... [--rules FILE] [--pack ID]... [--write]
       live-replace import FILE...

install  Puts the Live Replace plugin into an Obsidian vault, or updates it there.
         Your rules and settings (data.json) are kept.
apply    Prints what rules would change in notes and folders, as a unified diff.
         With neither --rules nor --pack, it uses the vault's own rules.
import   Prints the rules of other tools' files in Live Replace's format.

  --rules FILE       Use the rules of a file, in any format that import reads
  --pack ID          Use a pack
  --write            Save the changes too
  --config-dir NAME  The vault's config folder, if it is not .obsidian
  -h, --help         Show this help
  -v, --version      Show the version

Packs: ${starterPacks.map(({ id }) => id).join(", ")}`;

const flags = {
  "config-dir": { type: "string" },
  rules: { type: "string", multiple: true },
  pack: { type: "string", multiple: true },
  write: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof flags }>>["values"];

interface Command {
  flags: (keyof Flags)[];
  run(operands: string[], flags: Flags, terminal: Terminal): Promise<void>;
}

function configDirOf({ "config-dir": name = ".obsidian" }: Flags): string {
  if (!/^\.*$|[\\/]/.test(name)) return name;
  throw new UsageError(
    "--config-dir takes the name of a folder in the vault, such as .obsidian-mobile.",
  );
}

const commands: Record<string, Command> = {
  install: {
    flags: ["config-dir"],
    run: (operands, given, terminal) => terminal.print(install(operands, configDirOf(given))),
  },
  apply: {
    flags: ["rules", "pack", "write", "config-dir"],
    run(paths, given, terminal) {
      const { rules: files = [], pack: packs = [], write = false } = given;
      return apply({ paths, files, packs, write, configDir: configDirOf(given) }, terminal);
    },
  },
  import: { flags: [], run: (files, _, terminal) => importRules(files, terminal) },
};

function run(terminal: Terminal): Promise<void> {
  const { values, positionals } = parseArgs({ options: flags, allowPositionals: true });
  const [name, ...operands] = positionals;
  if (values.help) return terminal.print(`${usage}\n`);
  if (values.version) return terminal.print(`${packagedManifest().version}\n`);
  if (!name) throw new UsageError("Say what to do.");
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (!command) throw new UsageError(`There is no command "${name}".`);
  const stray = Object.keys(values).find((flag) => !command.flags.some((own) => own === flag));
  if (stray) throw new UsageError(`${name} does not take --${stray}.`);
  return command.run(operands, values, terminal);
}

const terminal = new Terminal(process.stdout, process.stderr);
try {
  await run(terminal);
  process.exitCode ??= terminal.failed ? 1 : 0;
} catch (error) {
  const misused = error instanceof UsageError || codeOf(error)?.startsWith("ERR_PARSE_ARGS");
  // Node's advice on positional arguments is about its own parser, and no help here.
  terminal.fault(messageOf(error).replace(/ To specify a positional argument.*/s, ""));
  if (misused) terminal.inform(`\n${usage}`);
  process.exitCode = misused ? 2 : 1;
}
