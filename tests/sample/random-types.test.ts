import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitrary, sample } from "../../src/sample/index.js";
import { itemSpecs, membersOf } from "../model/spec.js";
import { isMember, isValid, slotsOf } from "../model/valid.js";
import { batchNumbers, generateBatch } from "../property/batches.js";
import { valueSource } from "../support/random-values.js";

const VALUES = 40;
/** More are drawn only while something has not been reached. */
const MOST_VALUES = 8000;
const MOST_STEPS = 4;

/** Notes, by its path, each union member and optional key that the value has, as the model sees it. */
function noteReached(reached, spec, value, path = "", outer = []) {
  for (const [index, member] of membersOf(spec).entries()) {
    if (!isMember(member, value, {})) continue;
    const [{ base }, at] = [member, `${path}|${index}`];
    reached.add(at);
    // Recursion has no end of paths.
    if (outer.includes(base) || outer.length === MOST_STEPS) continue;
    const inner = (part, item, step) => noteReached(reached, part, item, `${at}.${step}`, [...outer, base]);
    if (base.kind === "array" || base.kind === "set") for (const item of value) inner(base.item, item, "item");
    if (base.kind === "map") for (const item of value.values()) inner(base.item, item, "item");
    if (base.kind === "tuple") {
      const specs = itemSpecs(base, value.length).slice(0, base.required.length + base.optional.length);
      for (const [place, part] of specs.entries()) if (value[place] !== undefined) inner(part, value[place], place);
    }
    if (base.kind !== "object type") continue;
    for (const { key, specs, declared } of slotsOf(base, value)) {
      if (!declared) continue;
      if (!Object.hasOwn(value, key)) reached.add(`${at} without ${key}`);
      else if (value[key] !== undefined) inner(specs[0], value[key], key);
    }
  }
}

test.each(batchNumbers(2))(
  "values fit, reach what the type's own sampler reaches, and shrink, batch %i",
  async (batch) => {
    const types = { tags: batch % 2 === 0, json: true, wide: true, hooks: true, open: true };
    const { cases, faults } = await generateBatch(500 + batch, { types });
    let compared = 0;
    for (const item of cases) {
      const { schema, spec } = item;
      const known = Array.from({ length: VALUES }, item.sample).filter((value) => isValid(spec, value));
      if (known.length === 0) continue;
      try {
        for (const it of Object.values(item.schemas)) {
          const values = fc.sample(arbitrary(it), { seed: batch, numRuns: VALUES });
          values.push(...[1, 2, 3].map((seed) => sample(it, { seed })));
          for (const value of values) if (!isValid(spec, value) || !it.is(value)) faults.add(item, value, "is invalid");
        }

        const [wanted, reached] = [new Set(), new Set()];
        for (const value of known) noteReached(wanted, spec, value);
        const missing = () => [...wanted].filter((path) => !reached.has(path));
        for (let drawn = 0; drawn < MOST_VALUES && missing().length > 0; drawn += VALUES) {
          for (const value of fc.sample(arbitrary(schema), { seed: drawn, numRuns: VALUES }))
            noteReached(reached, spec, value);
        }
        if (missing().length > 0) faults.add(item, undefined, `never reached ${missing()[0]}`);
        compared += wanted.size;

        // Wherever it starts, a property that always fails ends at one value.
        const seen = [];
        const fails = fc.property(arbitrary(schema), (value) => !seen.push(value));
        const ends = [1, 2, 3].map((seed) => valueSource(fc.check(fails, { seed, unbiased: true }).counterexample[0]));
        if (new Set(ends).size > 1) faults.add(item, undefined, `shrinks to ${ends.join(" and ")}`);
        for (const value of seen) if (!isValid(spec, value)) faults.add(item, value, "is invalid, after shrinking");
      } catch (error) {
        faults.add(item, known[0], String(error.stack));
      }
    }
    expect(faults.report()).toBe("");
    expect(compared).toBeGreaterThan(500);
  },
);
