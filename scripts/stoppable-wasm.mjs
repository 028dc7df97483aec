// WebKit ends a worker only while it runs JavaScript, so `terminate()` does not stop a loop in wasm.
// QuickJS calls out between a script's instructions, but not inside a built-in such as `indexOf`,
// which can run for hours. This makes every loop of the module call out now and then.

/** How many iterations of any loops pass between two calls: a few milliseconds' worth. */
const interval = 1 << 20;

const sections = { type: 1, import: 2, global: 6, code: 10 };
const [i32, f64] = [0x7f, 0x7c];
const op = {
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  call: 0x10,
  drop: 0x1a,
  getGlobal: 0x23,
  setGlobal: 0x24,
  constant: 0x41,
  isZero: 0x45,
  subtract: 0x6b,
};

/** Ranges of opcodes, and how many LEB128 numbers follow each. `0xfc00` is the prefix `0xfc`. */
const operands = [
  [0x00, 0x01, 0], // unreachable, nop
  [0x02, 0x04, 1], // block, loop, if
  [0x05, 0x05, 0], // else
  [0x0b, 0x0b, 0], // end
  [0x0c, 0x0d, 1], // br, br_if
  [0x0f, 0x0f, 0], // return
  [0x10, 0x10, 1], // call
  [0x11, 0x11, 2], // call_indirect
  [0x1a, 0x1b, 0], // drop, select
  [0x20, 0x24, 1], // locals and globals
  [0x28, 0x3e, 2], // loads and stores
  [0x3f, 0x42, 1], // memory.size, memory.grow, integer constants
  [0x45, 0xc4, 0], // arithmetic
  [0xfc00, 0xfc07, 0], // saturating conversions
  [0xfc0a, 0xfc0a, 2], // memory.copy
  [0xfc0b, 0xfc0b, 1], // memory.fill
];

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  get done() {
    return this.at >= this.bytes.length;
  }

  byte() {
    return this.bytes[this.at++];
  }

  number() {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  take(length = this.bytes.length - this.at) {
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Bytes that follow their own length. */
  sized() {
    return this.take(this.number());
  }

  vector(item) {
    return Array.from({ length: this.number() }, item);
  }
}

/** LEB128 of a number that is not negative. It reads the same signed and unsigned. */
function encode(value) {
  return value < 0x40 ? [value] : [0x80 | (value & 0x7f), ...encode(value >> 7)];
}

function join(...parts) {
  return Buffer.concat(parts.map((part) => (Array.isArray(part) ? Uint8Array.from(part) : part)));
}

function sized(bytes) {
  return join(encode(bytes.length), bytes);
}

/** The index of the imported clock, `Date.now`: the one import that takes nothing and gives a float. */
function findClock(types, imports) {
  const isClock = types.vector(() => {
    types.byte();
    const [parameters, results] = [types.sized(), types.sized()];
    return parameters.length === 0 && results.length === 1 && results[0] === f64;
  });
  const functions = imports.vector(() => {
    imports.sized();
    imports.sized();
    const kind = imports.byte();
    if (kind === 0) return [isClock[imports.number()]];
    if (kind !== 2) throw new Error("The wasm imports a table or a global, which is not handled.");
    const hasMaximum = imports.byte() & 1;
    imports.number();
    if (hasMaximum) imports.number();
    return [];
  });
  const clocks = functions.flat().flatMap((clock, index) => (clock ? [index] : []));
  if (clocks.length !== 1) throw new Error(`The wasm imports ${clocks.length} clocks, not one.`);
  return clocks[0];
}

/** Reads past one instruction, and gives its opcode. */
function skipInstruction(code) {
  const first = code.byte();
  const opcode = first === 0xfc ? 0xfc00 + code.number() : first;
  if (opcode === 0x43 || opcode === 0x44) code.take(opcode === 0x43 ? 4 : 8);
  else {
    const isBranchTable = opcode === 0x0e;
    const count = isBranchTable
      ? code.number() + 1
      : operands.find(([from, to]) => from <= opcode && opcode <= to)?.[2];
    if (count === undefined) throw new Error(`The wasm has an unknown opcode, ${opcode}.`);
    for (let left = count; left > 0; left--) code.number();
  }
  return opcode;
}

function withLoopsStarting(body, instructions) {
  const code = new Reader(body);
  code.vector(() => [code.number(), code.byte()]);
  const parts = [];
  let copied = 0;
  while (!code.done) {
    if (skipInstruction(code) !== op.loop) continue;
    parts.push(body.subarray(copied, code.at), instructions);
    copied = code.at;
  }
  return join(...parts, body.subarray(copied));
}

/** The same module, with a countdown in each loop that reads the clock when it reaches zero. */
export function stoppable(wasm) {
  const reader = new Reader(wasm);
  const header = reader.take(8);
  const contents = new Map();
  while (!reader.done) contents.set(reader.byte(), reader.sized());
  const read = (name) => new Reader(contents.get(sections[name]));

  const clock = findClock(read("type"), read("import"));
  const globals = read("global");
  const counter = globals.number();
  const restart = [op.constant, ...encode(interval)];
  const declaration = [i32, 1, ...restart, op.end];
  contents.set(sections.global, join(encode(counter + 1), globals.take(), declaration));

  const [get, set] = [op.getGlobal, op.setGlobal].map((opcode) => [opcode, ...encode(counter)]);
  const countDown = join(
    [...get, op.constant, 1, op.subtract, ...set],
    [...get, op.isZero, op.if, 0x40],
    [...restart, ...set, op.call, ...encode(clock), op.drop, op.end],
  );
  const code = read("code");
  const bodies = code.vector(() => code.sized());
  // The longest function is the interpreter, which calls out already and would be slowed most.
  const longest = Math.max(...bodies.map(({ length }) => length));
  const changed = bodies.map((body) =>
    sized(body.length === longest ? body : withLoopsStarting(body, countDown)),
  );
  contents.set(sections.code, join(encode(bodies.length), ...changed));
  return join(header, ...[...contents].map(([id, content]) => join([id], sized(content))));
}
