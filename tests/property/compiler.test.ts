import { expect, test } from "vitest";
import { writeFiles } from "../support/generate.js";
import { JUDGE_PRELUDE, randomValue, spoil, valueType } from "../support/random-values.js";
import { typeErrors } from "../support/tsc.js";
import { batchNumbers, generateBatch } from "./batches.js";

const SAMPLES = 8;
const SPOILED_FROM_EACH = 3;

/** Asks the compiler about every value at once, one to a line. Returns those that it refuses, and any other error. */
function judge(folder, cases, trials, compilerOptions) {
  const lines = trials.map(({ item, value }) => `accept<types.${item.name}>(given<${valueType(value)}>());`);
  const declarations = "declare function accept<T>(value: T): void; declare function given<T>(): T;";
  writeFiles(folder, {
    "judge/prelude.d.ts": JUDGE_PRELUDE + declarations,
    "judge/types.ts": cases.map(({ judgeSource }) => judgeSource).join("\n"),
    "judge/values.ts": `${lines.join("\n")}\nimport type * as types from "./types.js";`,
  });
  const errors = typeErrors(folder, { include: ["gen", "judge"], compilerOptions });
  const refusal = /^judge\/values\.ts\((\d+),\d+\): error TS(?:2345|2379|2739|2740|2741):/;
  return {
    refused: new Set(errors.map((error) => trials[Number(refusal.exec(error)?.[1]) - 1])),
    otherErrors: errors.filter(
      (error) => !refusal.test(error) && !/^(src|judge)\/types\.ts.* TS(6133|6196)/.test(error),
    ),
  };
}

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
  const { refused, otherErrors } = judge(folder, cases, trials, compilerOptions);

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
