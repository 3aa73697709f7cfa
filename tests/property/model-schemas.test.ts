import { expect, test } from "vitest";
import { forModel } from "../../templates/index.js";
import { compileDraft } from "../json-schema/judges.js";
import { brokenRules, PROVIDERS, SDKS } from "../providers/judges.js";
import { frozen, randomJson, spoil, valueSource } from "../support/random-values.js";
import { batchNumbers, generateBatch } from "./batches.js";

const SAMPLES = 6;

/** JSON cannot tell a key that holds undefined from an absent one. */
const content = (value) => valueSource(value, { undefinedKeys: false });

/** Values of the type that its own JSON form carries whole: members of a union may share one, as in `string | Date`. */
function valuesOf({ schema, sample }) {
  const parsed = Array.from({ length: SAMPLES }, sample).flatMap((value) => {
    const result = schema.is(value) && schema.safeParse(value);
    return result.success ? [result.value] : [];
  });
  const isEmptyRoot = JSON.stringify(schema.jsonSchema().properties) === "{}" && !schema.jsonSchema().patternProperties;
  if (isEmptyRoot) return [schema.parse({})];
  return parsed.filter((value) => {
    const { value: json, issues } = schema.encoder["~standard"].validate(value);
    const back = !issues && schema.safeParse(json);
    return back.success && content(back.value) === content(value);
  });
}

async function judge(item, values, provider, faults) {
  const model = forModel(item.schema, provider);
  const schema = model.jsonSchema();
  const report = (value, what) => faults.add(item, value, `${provider}: ${what}\nschema: ${JSON.stringify(schema)}`);
  const drafts = [schema, model.jsonSchema({ target: "draft-07" })];
  for (const rule of drafts.flatMap((draft) => brokenRules(provider, draft)))
    report(undefined, `it breaks the rule "${rule}"`);
  const accepts = compileDraft(schema);
  for (const [index, value] of values.entries()) {
    const answer = frozen(JSON.parse(JSON.stringify(model.encode(value))));
    if (!accepts(answer)) report(value, `Ajv refuses ${JSON.stringify(answer)}: ${JSON.stringify(accepts.errors)}`);
    const back = index === 0 ? (await SDKS[provider](model, answer)).value : model.parse(answer);
    if (content(back) !== content(value)) report(value, `${JSON.stringify(answer)} is read as ${valueSource(back)}`);

    const spoiled = spoil(item.random, answer, randomJson);
    const result = model.safeParse(spoiled);
    const isSound = result.success ? item.schema.is(result.value) : result.issues.length > 0;
    if (!isSound) report(spoiled, "a spoiled answer gives neither a valid value nor an issue");
  }
}

test.each(batchNumbers(2))("each provider takes the schema, and a value comes back whole, batch %i", async (batch) => {
  const types = { tags: batch % 2 === 1, json: true, wide: batch % 4 > 0 };
  const { cases, faults } = await generateBatch(7000 + batch, { types, generator: { strictKeys: batch % 5 === 4 } });
  let trips = 0;
  let tooLarge = 0;
  for (const item of cases) {
    const values = valuesOf(item);
    for (const provider of values.length > 0 ? PROVIDERS : []) {
      try {
        await judge(item, values, provider, faults);
        trips += values.length;
      } catch (error) {
        if (/is too large for/.test(error.message)) tooLarge++;
        else faults.add(item, values, `${provider}: it throws ${error}`);
      }
    }
  }
  expect(faults.report()).toBe("");
  expect(trips).toBeGreaterThan(0.8 * cases.length * SAMPLES * PROVIDERS.length);
  expect(tooLarge).toBeLessThan(5);
});
