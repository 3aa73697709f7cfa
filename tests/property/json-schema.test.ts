import { expect, test } from "vitest";
import { compileDraft, compileOpenApi, DRAFTS, validateInDocument } from "../json-schema/judges.js";
import { jsonForm, randomJson, spoil } from "../support/random-values.js";
import { batchNumbers, generateBatch } from "./batches.js";

const SAMPLES = 10;

test.each(batchNumbers(3))("Ajv gives the verdict of safeParse, batch %i", async (batch) => {
  const types = { tags: batch % 3 > 0, json: true };
  const { cases, faults } = await generateBatch(2000 + batch, { types, generator: { strictKeys: batch % 2 === 1 } });
  const verdicts = [];
  for (const item of cases.filter(({ traits }) => !traits.has("tag-on-result"))) {
    const { schema, random, traits } = item;
    const samples = Array.from({ length: SAMPLES }, () => jsonForm(item.sample()));
    const values = samples.flatMap((json) => [json, ...random.list(3, 3, () => spoil(random, json, randomJson))]);
    const judges = [
      ...DRAFTS.map((target) => ({
        target,
        accepts: compileDraft(schema.jsonSchema({ target }), target),
        exact: !traits.has("trailing-items"),
      })),
      { target: "openapi-3.0", accepts: compileOpenApi(schema.jsonSchema({ target: "openapi-3.0" })), exact: false },
    ];
    for (const value of values) {
      const { success } = schema.safeParse(value);
      verdicts.push(success);
      // Where a dialect cannot say a rule, its schema may take more, but never less.
      const wrong = judges.find(({ accepts, exact }) => (success || exact) && accepts(value) !== success);
      if (wrong) faults.add(item, value, `safeParse gives ${success}, and ${wrong.target} ${!success}`);
    }
  }
  expect(faults.report()).toBe("");
  const validShare = verdicts.filter(Boolean).length / verdicts.length;
  expect(validShare).toBeGreaterThan(0.25);
  expect(validShare).toBeLessThan(0.75);
  await validateInDocument(cases.map(({ schema }) => schema.jsonSchema({ target: "openapi-3.0" })));
});
