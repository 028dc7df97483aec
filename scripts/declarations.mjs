import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import ts from "typescript";

const relativeImport = /(from |import\()"(\.[^"]*)"/g;

/** Writes the declarations of src/index.ts and of what they refer to. The rest of src stays private. */
export async function writeDeclarations(folder) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(["src/index.ts"], { ...options, ...emitting });

  const modules = new Set(["index"]);
  for (const module of modules) {
    let declarations = "";
    program.emit(program.getSourceFile(`src/${module}.ts`), (_, text) => (declarations = text));
    if (!declarations) throw new Error(`TypeScript gave no declarations for src/${module}.ts.`);
    // A project that resolves modules as Node does needs the extensions.
    const text = declarations.replace(relativeImport, (_, lead, target) => {
      modules.add(path.posix.join(path.posix.dirname(module), target));
      return `${lead}"${target}.js"`;
    });
    const file = path.join(folder, `${module}.d.ts`);
    await mkdir(path.dirname(file), { recursive: true });
    await writeFile(file, text);
  }
}
