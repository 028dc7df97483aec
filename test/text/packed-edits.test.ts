import { expect, it } from "vitest";
import { PackedEdits } from "../../src/text/packed-edits";

const crossed = (edits) => new PackedEdits(structuredClone(PackedEdits.of(edits).packed));

it("gives back the edits that were packed", () => {
  const edits = [
    { from: 0, to: 3, insert: "" },
    { from: 3, to: 3, insert: "🚢\n" },
    { from: 70_000, to: 5_000_000, insert: "quay" },
  ];
  expect([...crossed(edits)]).toEqual(edits);
  expect([...crossed([])]).toEqual([]);
});

it("holds any number of them", () => {
  const edits = Array.from({ length: 5_000 }, (_, n) => ({ from: n, to: n, insert: `${n}` }));
  expect(crossed(edits)).toHaveLength(5_000);
  expect([...crossed(edits)]).toEqual(edits);
});
