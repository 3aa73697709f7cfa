import { expect, test } from "vitest";
import { wouldBeCut } from "../model/convert.js";
import { LOOSE } from "../model/parts.js";
import { frozen, jsonForm, looseForm, randomValue, spoil, valueSource } from "../support/random-values.js";
import { batchNumbers, generateBatch } from "./batches.js";

const SAMPLES = 8;

/** JSON cannot tell a key that holds undefined from an absent one. */
const content = (value) => valueSource(value, { undefinedKeys: false });

/** What goes wrong when this input is parsed and unboxed, if anything. */
function conversionFault({ schema, spec }, input, settings) {
  const before = valueSource(input);
  const parsed = schema.safeParse(input);
  const unboxed = schema.safeUnbox(input);
  if (valueSource(input) !== before) return "the input was changed";
  // Read loosely, the input may be meant for a member that parse passes over, and have a bad value for it.
  if (parsed.success && !unboxed.success && !wouldBeCut(spec, input, settings, LOOSE))
    return `unbox refuses what parse takes: ${JSON.stringify(unboxed.issues)}`;
  for (const [name, result] of Object.entries({ parse: parsed, unbox: unboxed })) {
    if (!result.success) {
      if (result.issues.length === 0) return `${name} fails with no issue`;
      continue;
    }
    const first = valueSource(result.value);
    if (!schema.is(result.value)) return `${name} gives ${first}, which is not valid`;
    const second = valueSource(schema[name](frozen(result.value)));
    if (second !== first) return `${name} gives ${first}, and of that ${second}`;
  }
  return undefined;
}

function roundTripFault({ schema, traits }, value) {
  const text = schema.stringify(frozen(value));
  const back = schema.parseJson(text);
  const membersMayShareForm = traits.has("open-union") && traits.has("converted");
  if (membersMayShareForm || content(back) === content(value)) return undefined;
  return `stringify gives ${text}, and parseJson of that ${valueSource(back)}`;
}

test.each(batchNumbers(3))("unbox and its kin keep their laws, batch %i", async (batch) => {
  const settings = { strictKeys: batch % 5 === 4 };
  const types = { tags: batch % 3 > 0, json: true };
  const { cases, faults } = await generateBatch(1000 + batch, { types, generator: settings });
  const check = (item, value, findFault) => {
    try {
      const fault = findFault();
      if (fault) faults.add(item, value, fault);
    } catch (error) {
      faults.add(item, value, `it throws ${error}`);
    }
  };

  let unboxedOnly = 0;
  let roundTrips = 0;
  for (const item of cases) {
    const { schema, random } = item;
    for (const sample of Array.from({ length: SAMPLES }, item.sample)) {
      const forms = [sample, jsonForm(sample), looseForm(random, sample)];
      for (const input of [...forms, ...forms.map((form) => spoil(random, form, randomValue))].map(frozen)) {
        check(item, input, () => {
          if (schema.safeUnbox(input).success && !schema.safeParse(input).success) unboxedOnly++;
          return conversionFault(item, input, settings);
        });
      }
      check(item, sample, () => {
        if (!schema.is(sample) || wouldBeCut(item.spec, sample, settings)) return undefined;
        roundTrips++;
        return roundTripFault(item, schema.parse(sample));
      });
    }
  }
  expect(faults.report()).toBe("");
  expect(unboxedOnly).toBeGreaterThan(cases.length * 2);
  expect(roundTrips).toBeGreaterThan(cases.length * SAMPLES * 0.6);
});
