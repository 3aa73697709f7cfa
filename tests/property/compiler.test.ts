import { expect, test } from "vitest";
import { randomValue, spoil } from "../support/random-values.js";
import { batchNumbers, generateBatch } from "./batches.js";
import { askCompiler } from "./compiler-judge.js";

const SAMPLES = 8;
const SPOILED_FROM_EACH = 3;

/** An issue points at a part of the value, or at a key that is missing from one. */
function isPlaced({ path }, value) {
  let parent = value;
  for (const key of path.slice(0, -1)) {
    if (parent instanceof Set || parent instanceof Map) return true;
    parent = parent?.[key];
  }
  return path.length === 0 || Object(parent) === parent;
}

test.each(batchNumbers(3))("is and validate give the compiler's verdict, batch %i", async (batch) => {
  const compilerOptions = { exactOptionalPropertyTypes: batch % 3 === 2, erasableSyntaxOnly: false };
  const { folder, cases, faults } = await generateBatch(batch, { compilerOptions });
  const trials = cases.flatMap((item) => {
    const samples = Array.from({ length: SAMPLES }, item.sample);
    const spoiled = (value) => Array.from({ length: SPOILED_FROM_EACH }, () => spoil(item.random, value, randomValue));
    return [...samples, ...samples.flatMap(spoiled)].map((value) => ({ item, value }));
  });
  const { refused, otherErrors } = askCompiler(folder, cases, trials, compilerOptions);

  for (const trial of trials) {
    const { item, value } = trial;
    const valid = !refused.has(trial);
    const result = item.schema.validate(value);
    if (item.schema.is(value) !== valid) faults.add(item, value, `is gives ${!valid}, the compiler ${valid}`);
    else if (result.success !== valid) faults.add(item, value, `validate gives ${!valid}, the compiler ${valid}`);
    else if (valid && !Object.is(result.value, value)) faults.add(item, value, "validate gives another value back");
    else if (!valid && !(result.issues.length > 0 && result.issues.every((issue) => isPlaced(issue, value)))) {
      faults.add(item, value, `the issues are ${JSON.stringify(result.issues)}`);
    }
  }
  expect(faults.report()).toBe("");
  expect(otherErrors).toEqual([]);
  expect(refused.size / trials.length).toBeGreaterThan(0.3);
  expect(refused.size / trials.length).toBeLessThan(0.7);
});
