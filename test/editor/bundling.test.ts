import { ChangeSet, Text } from "@codemirror/state";
import { expect, it } from "vitest";
import { applyEdits } from "../../src/text/edits";
import { bundled } from "../../src/editor/bundling";

function bundle(text: string, seams: number[] = []) {
  const doc = Text.of(text.split("\n"));
  const edits = [...text.matchAll(/foo/g)].map(({ index }) => ({
    from: index,
    to: index + 3,
    insert: "quay",
  }));
  const bundles = bundled(edits, doc, seams);
  expect(applyEdits(text, bundles)).toBe(text.replaceAll("foo", "quay"));
  return { edits, bundles, changes: ChangeSet.of(bundles, doc.length) };
}

it("leaves a usual number of edits as they are", () => {
  const { edits, bundles } = bundle("a foo foo\n".repeat(500));
  expect(bundles).toEqual(edits);
});

it("joins very many edits, but never across a seam", () => {
  const { bundles, changes } = bundle(
    "a foo foo\n".repeat(10_000),
    [50_000, 50_010, 50_020, 50_029],
  );
  expect(bundles).toHaveLength(5);
  expect(changes.mapPos(50_010)).toBe(5_001 * "a quay quay\n".length);
});

it("joins a few edits in one huge line", () => {
  expect(bundle(`foo${" ".repeat(100_000)}`.repeat(40)).bundles).toHaveLength(1);
});
