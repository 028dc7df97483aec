import { describe, expect, it } from "vitest";
import { canTurnOn, switchEdit } from "../../src/engine/note-switch";

function turned(on: boolean, note: string): string {
  const { from, to, insert } = switchEdit(note, on);
  return note.slice(0, from) + insert + note.slice(to);
}

const noteWith = (yaml: string) => `---\n${yaml}\n---\nText`;

describe("turning rules off in a note, and back on", () => {
  it.each([
    ["", "---\nlive-replace: false\n---\n"],
    ["Text", "---\nlive-replace: false\n---\nText"],
    ["\ufeffText", "\ufeff---\nlive-replace: false\n---\nText"],
    ["---\n\nA divider first", "---\nlive-replace: false\n---\n---\n\nA divider first"],
  ])("gives %j frontmatter, and takes it away again", (before, after) => {
    expect(turned(false, before)).toBe(after);
    expect(turned(true, after)).toBe(before);
  });

  it.each([
    ["tags:   [a,b]  # mine\nn: 007", "tags:   [a,b]  # mine\nn: 007\nlive-replace: false"],
    ["live-replace.units: false", "live-replace.units: false\nlive-replace: false"],
    ["auto-replacer:\n  a: [b]", "auto-replacer:\n  a: [b]\nlive-replace: false"],
    ["a:\n  live-replace: x", "a:\n  live-replace: x\nlive-replace: false"],
    ["poem: |\n  $& $1", "poem: |\n  $& $1\nlive-replace: false"],
    ["title: [half typed", "title: [half typed\nlive-replace: false"],
    ['{ "a": 1 }', '{"live-replace": false, "a": 1 }'],
    ["{}", '{"live-replace": false}'],
    [
      "live-replace: # why\n  units: false\n\n  names:\n    - Mara\nz: 1",
      "live-replace: false\nlive-replace-kept: # why\n  units: false\n\n  names:\n    - Mara\nz: 1",
    ],
    ['"live-replace": {a: off}', 'live-replace: false\n"live-replace-kept": {a: off}'],
    ["live-replace:\n- a: off", "live-replace: false\nlive-replace-kept:\n- a: off"],
    ["live-replace:\n\ta: off", "live-replace: false\nlive-replace-kept:\n\ta: off"],
  ])("leaves %j as it was written", (before, after) => {
    expect(turned(false, noteWith(before))).toBe(noteWith(after));
    expect(turned(true, noteWith(after))).toBe(noteWith(before));
  });

  it.each([
    ["live-replace: true # for now\na: 1", "live-replace: false # for now\na: 1"],
    ["live-replace:\na: 1", "live-replace: false\na: 1"],
  ])("reuses the key in %j", (before, after) => {
    expect(turned(false, noteWith(before))).toBe(noteWith(after));
  });

  it.each([
    ['a: 1\nauto-replacer: "false"\nlive-replace: []', "a: 1"],
    ["live-replace:\n  - no\n# about a\na: 1", "# about a\na: 1"],
    ["live-replace: false # a poem\n\na: 1", "# a poem\n\na: 1"],
    ['{"a": 1, "live-replace": false}', '{"a": 1}'],
    ["live-replace: true\nlive-replace-kept:\n  a: off", "live-replace:\n  a: off"],
  ])("turns on %j, which was written by hand", (before, after) => {
    expect(canTurnOn(`${before}\n`)).toBe(true);
    expect(turned(true, noteWith(before))).toBe(noteWith(after));
    expect(canTurnOn(`${after}\n`)).toBe(false);
  });

  it.each([
    ["---\ntitle: a\n", "no closing ---"],
    [noteWith("  indented: 1"), "would break"],
    [noteWith("- a list"), "would break"],
    [noteWith('{"live-replace": {"a": false}}'), "would break"],
    [noteWith("live-replace: {a: off}\nlive-replace-kept: {b: off}"), "would break"],
  ])("refuses %j", (note, cause) => {
    expect(() => switchEdit(note, false)).toThrow(cause);
  });
});
