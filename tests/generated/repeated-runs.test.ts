import { expect, test } from "vitest";
import { repeatedRuns } from "../../src/common/repeated-runs.js";

const COSTS = { ofItem: () => 1, ofRun: 1, ofUse: 1 };

function runsOf(texts, longest) {
  const lists = texts.map((text) => [...text]);
  return repeatedRuns(lists, COSTS, longest).map((runs, at) =>
    runs.map(({ start, end }) => texts[at].slice(start, end)),
  );
}

test("a stretch is shared only where that saves more than it costs", () => {
  expect(runsOf(["xabcdefy", "abcdefz", "qr", "qr"])).toEqual([["abcdef"], ["abcdef"], [], []]);
});

test("a list that differs in the middle shares both ends", () => {
  expect(runsOf(["abcdeXfghij", "abcdeYfghij", "abcdeZfghij"])).toEqual(Array(3).fill(["abcde", "fghij"]));
});

test("no stretch is longer than allowed, and none overlap", () => {
  for (const runs of runsOf(Array(4).fill("abcdefghij"), 5)) expect(runs).toEqual(["abcde", "fghij"]);
});
