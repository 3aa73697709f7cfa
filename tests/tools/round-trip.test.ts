import fc from "fast-check";
import { expect, test } from "vitest";
import { Type, toTsType } from "../../src/builder/index.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { FUZZ_SCALE } from "../support/random-numbers.js";
import { typeErrors } from "../support/tsc.js";

/** Text that would end a string, a template or a comment, or start a tag. */
const AWKWARD = [
  '"',
  "`${x}",
  "*/",
  "\\",
  "a\nb",
  "\u2028",
  "@minimum 99",
  "*@integer",
  "{@link",
  "```",
  "Array",
  "string",
  "a b",
  "é",
  "1",
];
const KEYS = [...AWKWARD, "a", "b", "c", "__proto__", "new", ""];
const PATTERNS = [/^a+$/, /^A/i, /^.$/, /^.$/u, /^b$/m, /a.b/s, /[*/] @x/, /^ a $/, /-|p/, /`/, /b/y, /"a"/, /`a`/];
const STRINGS = [...AWKWARD, "", "a", "aa", "b", "😀", "/ @x", '"a"', " a ", "-", "p", "-12", "0", "1.5"];
const LOOSE_VALUES = [
  ...STRINGS,
  0,
  1,
  -1,
  1.5,
  3,
  7,
  2 ** 53,
  Number.NaN,
  1n,
  true,
  false,
  null,
  undefined,
  new Date(0),
  [],
  {},
  new Set(),
  new Map(),
  () => {},
  Symbol.iterator,
];

const of = (values) => fc.constantFrom(...values);
const anyValue = of(LOOSE_VALUES);
const few = (item) => fc.array(item, { maxLength: 2 });

/** A plan makes a schema, and values that are likely to be near it. */
const plan = (build, likely) => ({
  build,
  values: fc.oneof({ weight: 12, arbitrary: likely }, { weight: 1, arbitrary: anyValue }),
});
const numbers = of([0, 1, -1, 1.5, 3, 7]);
const leaf = fc.oneof(
  of(["String", "StringInt", "StringNumeral"]).map((name) => plan(() => Type[name], of(STRINGS))),
  of(["Unknown", "Boolean", "BigInt", "Date", "Null", "Undefined", "Symbol", "Function"]).map((name) =>
    plan(() => Type[name], of(LOOSE_VALUES.filter((value) => Type[name].is(value)))),
  ),
  fc
    .tuple(of(["Number", "Int"]), of([-Infinity, -1, 1]), of([Infinity, 1.5, 3]))
    .map(([name, min, max]) => plan(() => Type[name].min(min).max(max), numbers)),
  fc.tuple(of([null, 1]), of([1, 2])).map(([min, max]) => plan(() => Type.String.len({ min, max }), of(STRINGS))),
  of(PATTERNS).map((pattern) => plan(() => Type.String.matching(pattern), of(STRINGS))),
  of([...AWKWARD, -1, 1.5, true, 1n]).map((value) => plan(() => Type.Literal(value), fc.constant(value))),
  fc.constant(plan(() => Type.Enum({ One: 1, Bee: "b" }), of([1, "b", "One"]))),
);

const built = (plans) => plans.map(({ build }) => build());
const either = (plans) => fc.oneof(...plans.map(({ values }) => values));

function record(fields) {
  const build = () =>
    Type.Record(
      Object.fromEntries(
        fields.map(([key, type, isOptional]) => [key, isOptional ? Type.Option(type.build()) : type.build()]),
      ),
    );
  const entries = fields.map(([key, { values }, isOptional]) =>
    fc.option(
      values.map((value) => [key, value]),
      { freq: isOptional ? 2 : 20 },
    ),
  );
  return plan(
    build,
    fc.tuple(...entries).map((list) => Object.fromEntries(list.filter(Boolean))),
  );
}

function recursive(item, container) {
  const wrap = { Array: (value) => [value], Dict: (k) => ({ k }), Set: (value) => new Set([value]) }[container];
  const values = fc.tuple(item.values, fc.nat(3)).map(([value, depth]) => Array(depth).fill(0).reduce(wrap, value));
  return plan(() => Type.Recursive((self) => Type.OneOf(item.build(), Type[container](self))), values);
}

function planAt(depth) {
  if (depth === 0) return leaf;
  const inner = planAt(depth - 1);
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const fields = (keys, types = inner) =>
    fc.uniqueArray(fc.tuple(of(keys), types, fc.boolean()), { maxLength: 3, selector: ([key]) => key });
  const plain = fc.oneof(
    leaf,
    fields(KEYS).map(record),
    fields(KEYS).map(record),
    several.map((items) => plan(() => Type.Array(...built(items)), few(either(items)))),
    several.map((items) =>
      plan(
        () => Type.Set(...built(items)),
        few(either(items)).map((list) => new Set(list)),
      ),
    ),
    several.map((items) =>
      plan(
        () => Type.Dict(...built(items)),
        either(items).map((k) => ({ k })),
      ),
    ),
    several.map((items) => plan(() => Type.Tuple(...built(items)), fc.tuple(...items.map(({ values }) => values)))),
    several.map((items) => plan(() => Type.OneOf(...built(items)), either(items))),
    fc.tuple(leaf, inner).map((pair) =>
      plan(
        () => Type.Map(...built(pair)),
        few(fc.tuple(pair[0].values, pair[1].values)).map((list) => new Map(list)),
      ),
    ),
    // Only leaves meet in an intersection: to the generator, an object beside a primitive is a brand.
    fc.tuple(leaf, leaf).map((pair) => plan(() => Type.AllOf(...built(pair)), either(pair))),
    fc.tuple(fields(["a", "b"], leaf).map(record), fields(["b", "c"], leaf).map(record)).map((pair) =>
      plan(
        () => Type.AllOf(...built(pair)),
        fc.tuple(pair[0].values, pair[1].values).map(([a, b]) => ({ ...a, ...b })),
      ),
    ),
    fc.tuple(inner, of(["Array", "Dict", "Set"])).map(([item, container]) => recursive(item, container)),
  );
  const note = fc.option(of(AWKWARD), { freq: 2 });
  return fc.tuple(plain, note, note).map(([{ build, values }, title, description]) => ({
    values,
    build() {
      const schema = build();
      if (title) schema.meta.title(title);
      return description ? schema.meta.description(description) : schema;
    },
  }));
}

const MODES = ["compact", "named-expanded", "fully-expanded"];
const batches = Array.from({ length: Math.ceil(FUZZ_SCALE) }, (_, seed) => seed);

test.each(batches)("random built schemas, printed and generated, keep their verdicts (seed %i)", async (seed) => {
  const cases = fc.sample(planAt(3), { seed, numRuns: 150 }).map(({ build, values }, index) => {
    const schema = build().meta.title(`Main${index}`);
    return { schema, values, text: toTsType(schema, { mode: MODES[index % 3], onDuplicateName: "rename" }) };
  });
  const folder = temporaryProject(Object.fromEntries(cases.map(({ text }, index) => [`src/case${index}.ts`, text])));
  expect(typeErrors(folder, { include: ["src"] })).toEqual([]);
  await generateIn(folder, { only: ["is"] });
  const guards = await load(folder, ...cases.map((_, index) => `gen/case${index}.schema.ts`));

  const verdicts = { true: 0, false: 0 };
  const differences = cases.flatMap(({ schema, values, text }, index) => {
    const wrong = [...fc.sample(values, { seed, numRuns: 40 }), ...LOOSE_VALUES].filter((value) => {
      verdicts[schema.is(value)]++;
      return schema.is(value) !== guards[`isMain${index}`](value);
    });
    return wrong.length > 0 ? [`${text}\n${fc.stringify(wrong[0])} is ${schema.is(wrong[0])} when built`] : [];
  });
  expect(differences.sort((a, b) => a.length - b.length).slice(0, 3)).toEqual([]);
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(1500);
});
