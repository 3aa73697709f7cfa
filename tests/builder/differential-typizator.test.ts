import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as ours from "../../src/builder/index.js";

const real = createRequire(import.meta.url)("typizator");

const RUNS = 200 * Number(process.env.TYPEGEN_FUZZ_SCALE ?? 1);

/** For each primitive: a default, and input that means the same to both libraries, good or bad. */
const PRIMITIVES = {
  intS: [5, 0, -12, "34", " 5 ", "1e3", 2.25, "7.4", 9n, "null", "many", "12abc", 1e20],
  floatS: [0.5, 0, -1.25, "3.5", "-1e-3", 9n, "null", "many", "1,5"],
  bigintS: [5n, 0n, -12, "98765432109876543210", "null"],
  stringS: ["none", "", " a ", "undefined", 42, -0.5, 9n, true],
  dateS: [
    new Date(0),
    "2024-02-29",
    "2024-01-02T03:04:05.678Z",
    "2024-01-02 03:04+02:00",
    "null",
    "soon",
    "2024-13-01",
  ],
  boolS: [true, false, 1, 0, "true", "false", "1", "0", "null", 2, "maybe"],
};

const KEYS = fc.constantFrom("a", "b", "c d");

const isJson = (value) =>
  typeof value === "object" && value !== null
    ? !(value instanceof Date) && Object.values(value).every(isJson)
    : !["bigint", "undefined"].includes(typeof value) && value !== 1e20;

const alsoAsText = (values) =>
  fc.tuple(values, fc.boolean()).map(([value, asText]) => (asText && isJson(value) ? JSON.stringify(value) : value));

const mapValues = (object, convert) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value)]));

/** A recipe builds the same schema with either library, and has input for it. */
function withPresence({ build, values, fallback }, presence) {
  const rules = {
    nullable: (schema) => schema,
    notNull: (schema) => schema.notNull,
    optional: (schema) => schema.optional,
    byDefault: (schema) => (fallback === undefined ? schema : schema.byDefault(fallback)),
    byError: (schema) => schema.byDefault(new Error("no value")),
  };
  const absent = fc.constantFrom(null, undefined);
  return {
    build: (library) => rules[presence](build(library)),
    values: fc.oneof({ weight: 7, arbitrary: values }, { weight: 1, arbitrary: absent }),
  };
}

const { recipe } = fc.letrec((tie) => {
  const bare = fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...Object.entries(PRIMITIVES)).map(([name, values]) => ({
      build: (library) => library[name],
      values: fc.constantFrom(...values),
      fallback: values[0],
    })),
    tie("recipe").map(({ build, values }) => ({
      build: (library) => library.arrayS(build(library)),
      values: alsoAsText(fc.array(values, { maxLength: 3 })),
    })),
    tie("recipe").map(({ build, values }) => ({
      build: (library) => library.dictionaryS(build(library)),
      values: alsoAsText(fc.dictionary(KEYS, values, { noNullPrototype: true })),
    })),
    fc.dictionary(KEYS, tie("recipe")).map((fields) => ({
      build: (library) => library.objectS(mapValues(fields, ({ build }) => build(library))),
      values: alsoAsText(
        fc.record({ ...mapValues(fields, ({ values }) => values), other: fc.constant(1) }, { noNullPrototype: true }),
      ),
    })),
  );
  const presence = fc.constantFrom("nullable", "notNull", "optional", "byDefault", "byError");
  return { recipe: fc.tuple(bare, presence).map(([chosen, mode]) => withPresence(chosen, mode)) };
});

function outcome(schema, input) {
  try {
    return { value: schema.unbox(input) };
  } catch (error) {
    // Long values are cut short in our messages.
    return error.message.length > 200 ? { reason: error.message.split(": ").at(-1) } : { message: error.message };
  }
}

test("values, messages and signatures agree on random schemas and input", () => {
  let values = 0;
  let refusals = 0;
  const cases = recipe.chain(({ build, values }) =>
    fc.tuple(fc.constant(build), fc.array(values, { minLength: 8, maxLength: 8 })),
  );
  const property = fc.property(cases, ([build, inputs]) => {
    const [expected, schema] = [build(real), build(ours)];
    const signature = real.getSchemaSignature(expected);
    expect(ours.getSchemaSignature(schema)).toBe(signature);
    for (const input of inputs) {
      const result = outcome(expected, input);
      if ("value" in result) values++;
      else refusals++;
      expect(outcome(schema, input), signature).toEqual(result);
    }
  });
  fc.assert(property, { seed: 7, numRuns: RUNS });
  expect(Math.min(values, refusals)).toBeGreaterThan(RUNS);
});

test("apiS gives the same names and paths", () => {
  const outline = ({ dataType, name, path, args, implementation = {} }) => ({
    ...{ dataType, name, path, args: args?.length },
    members: mapValues(implementation, (member) => [member.path, outline(member.metadata)]),
  });
  const [expected, actual] = [real, ours].map(({ apiS, intS }) =>
    outline(
      apiS({ f: { args: [intS] }, a: { g: { args: [] }, b: { h: { args: [intS, intS], retVal: intS } } } }).metadata,
    ),
  );
  expect(actual).toEqual(expected);
});

const REFUSED = Symbol("refused");

test.each([
  ["a fraction", (S) => S.intS, 42.9, 42, 43],
  ["empty text", (S) => S.intS, "", 0, null],
  ["empty text, not null", (S) => S.intS.notNull, "", 0, REFUSED],
  ["a separator", (S) => S.bigintS, "1,000", 1n, REFUSED],
  ['the text "null"', (S) => S.stringS, "null", null, "null"],
  ["an object as a string", (S) => S.stringS, {}, "[object Object]", REFUSED],
  ["30 February", (S) => S.dateS, "2024-02-30", new Date("2024-03-01"), REFUSED],
  ["epoch milliseconds", (S) => S.dateS, 17e11, 17e11, new Date(17e11)],
  ["yes", (S) => S.boolS, "Yes", REFUSED, true],
  ["a lone item", (S) => S.arrayS(S.intS), "5", REFUSED, [5]],
  ["a number as an object", (S) => S.objectS({ a: S.intS.optional }), 5, {}, REFUSED],
  ["a missing optional default", (S) => S.intS.byDefault(1).optional, undefined, 1, undefined],
  ["a default that does not fit", (S) => S.intS.byDefault(NaN), null, NaN, REFUSED],
])("a documented difference: %s", (_, build, input, typizator, typegen) => {
  const results = [real, ours].map((library) => outcome(build(library), input));
  expect(results.map((result) => ("value" in result ? result.value : REFUSED))).toEqual([typizator, typegen]);
});
