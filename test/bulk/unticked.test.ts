import { expect, it } from "vitest";
import { Unticked } from "../../src/bulk/unticked";
import { Device } from "./device";

function preview() {
  const device = new Device({ a: "teh teh teh" });
  const proposal = device.propose()[0]!;
  return { device, proposal, unticked: new Unticked(), second: proposal.edits[1]! };
}

it("leaves out one change, and the run reverts", async () => {
  const { device, proposal, unticked, second } = preview();
  unticked.tickChange(proposal, second, false);
  expect((await device.apply([unticked.tickedPart(proposal)!])).replacements).toBe(2);
  expect(device.notes).toEqual({ a: "the teh the" });
  await device.revert();
  expect(device.notes).toEqual({ a: "teh teh teh" });
});

it("leaves out a note whose changes are all unticked, until it is ticked", () => {
  const { proposal, unticked } = preview();
  for (const edit of proposal.edits) unticked.tickChange(proposal, edit, false);
  expect(unticked.tickedPart(proposal)).toBeNull();
  unticked.tickNote(proposal, true);
  expect(unticked.tickedPart(proposal)).toBe(proposal);
});

it("ticks one change alone in an unticked note", () => {
  const { proposal, unticked, second } = preview();
  unticked.tickNote(proposal, false);
  unticked.tickChange(proposal, second, true);
  expect(unticked.tickedPart(proposal)?.edits).toEqual([second]);
});

it("holds in a new preview of the same text", () => {
  const { device, proposal, unticked, second } = preview();
  unticked.tickChange(proposal, second, false);
  expect(unticked.countTicked(device.propose()[0]!)).toBe(2);
});
