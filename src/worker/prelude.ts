export const editorMethods = [
  "getValue",
  "getLine",
  "lineCount",
  "lastLine",
  "getRange",
  "getCursor",
  "getSelection",
  "somethingSelected",
  "posToOffset",
  "offsetToPos",
] as const;

/** QuickJS has no `Intl`, so the host answers these. */
export const localeMethods = {
  Number: ["toLocaleString"],
  BigInt: ["toLocaleString"],
  Date: ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"],
  String: ["localeCompare", "toLocaleLowerCase", "toLocaleUpperCase"],
};

/**
 * Runs inside the sandbox, once for each rule. Given `hostBridge`, which carries only
 * JSON, it gives `run(transform, input, starts)`: the outputs for a batch of matches, as JSON.
 */
export const prelude = `(function (hostBridge) {
  const { parse, stringify } = JSON;
  const finite = (key, value) => (value === Infinity ? Number.MAX_SAFE_INTEGER : value);
  const ask = (...call) => {
    const { value, error } = parse(hostBridge(stringify(call, finite)));
    if (error) throw new Error(error);
    return value;
  };

  const editor = {};
  for (const name of ${JSON.stringify(editorMethods)}) {
    editor[name] = (...args) => ask("editor", name, args);
  }
  // Each call of the host costs tens of microseconds, which a loop over a long note's lines cannot afford.
  let cache = {};
  for (const name of ["getValue", "lineCount", "lastLine"]) {
    editor[name] = () => (cache[name] ??= ask("editor", name, []));
  }
  editor.getLine = (line) => {
    cache.reads = (cache.reads ?? 0) + 1;
    if (cache.reads < 10 || !Number.isInteger(line) || line < 0) return ask("editor", "getLine", [line]);
    const first = line - (line % 128);
    if (cache.first !== first) {
      cache.lines = editor.getRange({ line: first, ch: 0 }, { line: first + 127, ch: Infinity }).split("\\n");
      cache.first = first;
    }
    return cache.lines[line - first] ?? "";
  };
  const writers = "replaceRange replaceSelection setValue setLine setCursor setSelection " +
    "setSelections transaction exec undo redo focus blur scrollTo scrollIntoView processLines refresh";
  for (const name of writers.split(" ")) {
    editor[name] = () => {
      throw new Error("editor." + name + " is not available: a function only reads the note, and returns its replacement");
    };
  }

  for (const [type, names] of Object.entries(${JSON.stringify(localeMethods)})) {
    for (const name of names) {
      globalThis[type].prototype[name] = function (...args) {
        const given = args.map((value) => (value === undefined ? [] : [value]));
        return ask("locale", type, name, String(this.valueOf()), given);
      };
    }
  }
  Array.prototype.toLocaleString = function (...args) {
    return this.map((item) => (item == null ? "" : item.toLocaleString(...args))).join();
  };

  const show = (value) => {
    try {
      return (typeof value === "object" && !(value instanceof Error) && stringify(value)) || String(value);
    } catch {
      return String(value);
    }
  };
  const log = (...values) => void ask("log", values.map(show).join(" ").slice(0, 2000));
  globalThis.console = { log, info: log, debug: log, warn: log, error: log };

  const textOf = (value) => {
    if (value == null || value === false) return null;
    if (Array.isArray(value) || typeof value.template === "string") return value;
    if (typeof value === "number" || typeof value === "bigint") return String(value);
    const kind = value instanceof Promise ? "a promise (it cannot be async)" : value === true ? "true" : "a value of type " + typeof value;
    throw new TypeError("it returned " + kind + ", not text");
  };
  const blanks = (groups) => {
    for (const key in groups) groups[key] ??= undefined;
    return groups;
  };

  const occurrence = (original, normalized, match, index, groups) => {
    match.index = index;
    match.groups = groups;
    return { original, normalized, match };
  };
  const withGroups = ([match, normalized, named], index) =>
    occurrence(match[0], normalized, match.includes(null) ? blanks(match) : match, index, named ? blanks(named) : undefined);
  // QuickJS forgets an object's layout with its last user, and would work it out again at each match.
  occurrence.layouts = [
    occurrence("", "", []),
    Object.assign([], { index: 0 }),
    { original: "" },
    { original: "", normalized: "" },
  ];

  return (transform, input, buffer) => {
    const [file, rows, place] = parse(input);
    const starts = new Uint32Array(buffer);
    cache = {};
    let frontmatter;
    if (file) Object.defineProperty(file, "frontmatter", { get: () => (frontmatter ??= ask("frontmatter")) });
    const outputs = [];
    for (let at = 0, count = rows.length; at < count; at++) {
      const row = rows[at];
      const found = typeof row === "string" ? occurrence(row, row, [row], starts[at]) : withGroups(row, starts[at]);
      if (place) found.place = place;
      const output = transform(found, editor, file);
      outputs[at] = typeof output === "string" ? output : textOf(output);
    }
    return stringify(outputs);
  };
})`;
