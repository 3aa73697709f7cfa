import { expect, test } from "vitest";
import { compileSchema } from "../../src/compile/index.js";
import { include } from "../../templates/graph/description.js";
import { compileDraft, compileOpenApi, DRAFTS, validateInDocument } from "../json-schema/judges.js";
import { wouldBeCut } from "../model/convert.js";
import { isPlain, jsonForm, randomJson, spoil } from "../support/random-values.js";
import { batchNumbers, generateBatch } from "./batches.js";

const SAMPLES = 10;

/** The compiler merges the intersections in a source. The builder leaves that to the back ends, as this does. */
function intersectionOf(first, second) {
  const host = { graph: {}, values: {} };
  const items = [first, second].map(({ schema }) => include(host, schema["~describe"]()));
  const name = `${first.name}_and_${second.name}`;
  host.graph[name] = { typeName: "Intersection", items, id: name, name, fileName: "", declare: "type", exportedAs: [] };
  return {
    name,
    source: `${first.source}\n${second.source}\n// ${first.name} & ${second.name}, put together at run time`,
    traits: new Set([...first.traits, ...second.traits]),
    // An index signature may end up attached to a string or an array, which no keyword can say.
    // And the model cannot tell where parse refuses to cut a value down to a poorer member of such a type.
    wider:
      /Record<|\[key:/.test(first.source + second.source) ||
      [first, second].some(({ traits }) => traits.has("open-union")),
    random: first.random,
    schema: compileSchema(name, () => ({ id: name, ...host })),
    sample: () => ({ ...first.sample(), ...second.sample() }),
  };
}

/** Adds the differences to the faults, and returns the verdicts of safeParse. */
function compare(item, faults, settings) {
  const { schema, random, traits } = item;
  const samples = Array.from({ length: SAMPLES }, () => jsonForm(item.sample()));
  const values = samples.flatMap((json) => [json, ...random.list(3, 3, () => spoil(random, json, randomJson))]);
  const judges = [
    ...DRAFTS.map((target) => ({
      target,
      accepts: compileDraft(schema.jsonSchema({ target }), target),
      exact: !traits.has("trailing-items") && !item.wider,
    })),
    { target: "openapi-3.0", accepts: compileOpenApi(schema.jsonSchema({ target: "openapi-3.0" })), exact: false },
  ];
  return values.map((value) => {
    const { success } = schema.safeParse(value);
    // Where a dialect cannot say a rule, its schema may take more, but never less.
    const wrong = judges.find(({ accepts, exact }) => (success || exact) && accepts(value) !== success);
    if (wrong && (success || !item.spec || !wouldBeCut(item.spec, value, settings)))
      faults.add(item, value, `safeParse gives ${success}, and ${wrong.target} ${!success}`);
    return success;
  });
}

test.each(batchNumbers(3))("Ajv gives the verdict of safeParse, batch %i", async (batch) => {
  const settings = { strictKeys: batch % 2 === 1 };
  const types = { tags: batch % 3 > 0, json: true };
  const { cases, faults } = await generateBatch(2000 + batch, { types, generator: settings });
  // At the root, `{}` is described as an object.
  const isEmpty = ({ jsonSchema }) =>
    JSON.stringify(jsonSchema().properties) === "{}" && !jsonSchema().patternProperties;
  const comparable = cases.filter(({ traits, schema }) => !traits.has("tag-on-result") && !isEmpty(schema));
  // The default of one part need not fit the other.
  const objects = comparable.filter(({ sample, source }) => isPlain(sample()) && !source.includes("@default"));
  const intersections = objects.slice(1, 21).map((item, index) => intersectionOf(objects[index], item));
  const all = [...comparable, ...intersections];
  const verdicts = all.flatMap((item) => compare(item, faults, settings));

  expect(faults.report()).toBe("");
  const validShare = verdicts.filter(Boolean).length / verdicts.length;
  expect(validShare).toBeGreaterThan(0.25);
  expect(validShare).toBeLessThan(0.75);
  await validateInDocument(all.map(({ schema }) => schema.jsonSchema({ target: "openapi-3.0" })));
});
