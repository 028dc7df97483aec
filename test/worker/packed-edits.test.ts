import { expect, it } from "vitest";
import { pack, unpack } from "../../src/worker/packed-edits";

it("gives back the edits that were packed", () => {
  const edits = [
    { from: 0, to: 3, insert: "" },
    { from: 3, to: 3, insert: "🚢\n" },
    { from: 70_000, to: 5_000_000, insert: "quay" },
  ];
  expect(unpack(structuredClone(pack(edits)))).toEqual(edits);
  expect(unpack(pack([]))).toEqual([]);
});
