/**
 * TeX with its bars written as commands, for a table's cell. A pipe would end the cell, and an
 * escaped one means a double bar to TeX.
 */
export function barsAsCommands(tex: string): string {
  return tex.replace(/\\?\|/g, (bar) => (bar === "|" ? "\\vert " : "\\Vert "));
}
