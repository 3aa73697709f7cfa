import * as real from "dilswer";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as ours from "../../src/builder/index.js";

const RUNS = 200 * Number(process.env.TYPEGEN_FUZZ_SCALE ?? 1);

class Pen {}
const Level = { 0: "Low", 1: "High", Low: 0, High: 1, Text: "text" };
const isEven = (value) => typeof value === "number" && value % 2 === 0;

const TEXTS = [
  "",
  "a",
  "abc",
  "abcde",
  "text",
  "Low",
  "0",
  "-0",
  "12",
  "-7",
  "007",
  "0.0",
  ".5",
  "5.",
  "-1.5",
  "1e3",
  "1.2.3",
];
const SCALARS = [...TEXTS, 0, 1, -3, 2.5, 40, NaN, true, false, null, undefined, Symbol.iterator, 1n];
const KEYS = ["a", "b", "c d", "0"];

/** A recipe builds the same type with either library, and has values that fit it or nearly do. */
const leaf = (build, ...values) => ({ build, values: fc.constantFrom(...(values.length > 0 ? values : TEXTS)) });

const LEAVES = [
  leaf((Type) => Type.String),
  leaf((Type) => Type.String.len({ min: 1, max: 3 })),
  leaf((Type) => Type.String.matching(/^A/i)),
  ...["Int", "Float"].flatMap((name) => [
    leaf((Type) => Type.String[name]),
    leaf((Type) => Type.String[name].positive()),
    leaf((Type) => Type.String[name].negative().orZero()),
  ]),
  leaf((Type) => Type.Number, 0, 2.5),
  leaf((Type) => Type.Number.min(0).max(2.5), -3, 0, 2.5, 40),
  leaf((Type) => Type.Int, 1, -3, 2.5),
  leaf((Type) => Type.Int.min(0).max(1), -3, 0, 1, 40),
  leaf((Type) => Type.Boolean, true, false),
  leaf((Type) => Type.Null, null),
  leaf((Type) => Type.Undefined, undefined),
  leaf((Type) => Type.Unknown),
  leaf((Type) => Type.Symbol, Symbol.iterator),
  leaf((Type) => Type.Function, isEven),
  leaf((Type) => Type.Literal("a"), "a"),
  leaf((Type) => Type.Literal(1, true, "abc"), 1, true, "abc"),
  leaf((Type) => Type.Enum(Level), 0, "text", "Low"),
  leaf((Type) => Type.EnumMember(1), 1),
  leaf((Type) => Type.InstanceOf(Pen), new Pen()),
  leaf((Type) => Type.Custom(isEven), 0, 1, 40),
];

const near = ({ values }) =>
  fc.oneof({ weight: 9, arbitrary: values }, { weight: 1, arbitrary: fc.constantFrom(...SCALARS) });
const anyOf = (members) => fc.oneof(...members.map(near));
const listOf = (members) => fc.array(anyOf(members), { maxLength: 3 });
const over = (name, members, values) => ({
  build: (Type) => Type[name](...members.map(({ build }) => build(Type))),
  values,
  hasKeys: name === "Dict" || members.some(({ hasKeys }) => hasKeys),
});

function record(fields) {
  const fieldOf = (Type, { recipe, optional }) => (optional ? Type.Option(recipe.build(Type)) : recipe.build(Type));
  const each = (convert) => Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, convert(field)]));
  const model = each(({ recipe }) => near(recipe));
  return {
    build: (Type) => Type.Record(each((field) => fieldOf(Type, field))),
    hasKeys: true,
    fields,
    values: fc.oneof(fc.record(model), fc.record(model), fc.record(model, { requiredKeys: [] })),
  };
}

/** Where an object type meets a primitive or a Dict, we follow the compiler: a documented difference. */
const meetPlainly = (parts) => parts.length < 2 || !parts.some(({ hasKeys }) => hasKeys);

const { recipe } = fc.letrec((tie) => {
  const members = fc.array(tie("recipe"), { minLength: 1, maxLength: 3 });
  const field = fc.record({ recipe: tie("recipe"), optional: fc.boolean() });
  const records = fc.dictionary(fc.constantFrom(...KEYS), field, { minKeys: 1 }).map(record);
  return {
    recipe: fc.oneof(
      { maxDepth: 3 },
      { weight: 4, arbitrary: fc.constantFrom(...LEAVES) },
      { weight: 2, arbitrary: records },
      members.map((parts) => over("Array", parts, listOf(parts))),
      members.map((parts) =>
        over(
          "Set",
          parts,
          listOf(parts).map((items) => new Set(items)),
        ),
      ),
      members.map((parts) => over("Dict", parts, fc.dictionary(fc.constantFrom(...KEYS), anyOf(parts)))),
      members.map((parts) => over("Tuple", parts, fc.oneof(fc.tuple(...parts.map(near)), listOf(parts)))),
      members.map((parts) => over("OneOf", parts, anyOf(parts))),
      members.filter(meetPlainly).map((parts) => over("AllOf", parts, anyOf(parts))),
      fc
        .tuple(records, records)
        .filter(([a, b]) => KEYS.every((key) => meetPlainly([a, b].flatMap(({ fields }) => fields[key]?.recipe ?? []))))
        .map((parts) => {
          const values = fc.tuple(...parts.map(({ values }) => values)).map(([a, b]) => ({ ...a, ...b }));
          return over("AllOf", parts, values);
        }),
      tie("recipe").map((part) => ({
        hasKeys: true,
        build: (Type) => Type.Recursive((self) => Type.Record({ own: part.build(Type), next: Type.Option(self) })),
        values: fc
          .array(near(part), { minLength: 1, maxLength: 3 })
          .map((items) => items.reduce((next, own) => ({ own, next }), undefined)),
      })),
    ),
  };
});

/** Dilswer, with the documented difference that an array, a Set or a function is not what it says of them. */
function withOurObjects(Type) {
  const isNoList = (value) => !Array.isArray(value);
  const holdsKeys = (value) => isNoList(value) && !(value instanceof Set);
  return Object.assign(Object.create(Type), {
    Record: (fields) => Type.AllOf(Type.Record(fields), Type.Custom(isNoList)),
    Dict: (...members) => Type.AllOf(Type.Dict(...members), Type.Custom(holdsKeys)),
  });
}

const cases = recipe.chain((chosen) =>
  fc.tuple(fc.constant(chosen.build), fc.array(near(chosen), { minLength: 8, maxLength: 8 })),
);

test("verdicts agree on random types and values", () => {
  const seen = { true: 0, false: 0 };
  const property = fc.property(cases, ([build, values]) => {
    const type = build(ours.Type);
    for (const value of values) {
      // A new type each time: Dilswer's recursive types remember the values that they have met.
      const verdict = real.validator(build(withOurObjects(real.Type)))(value);
      seen[verdict]++;
      expect([ours.compile(type)(value), ours.validateWith(type, value).success], `${type}`).toEqual([
        verdict,
        verdict,
      ]);
    }
  });
  fc.assert(property, { seed: 7, numRuns: RUNS });
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(RUNS);
});

test("a lone fault gets the same path, message and label", () => {
  let compared = 0;
  const property = fc.property(cases, ([build, values]) => {
    for (const value of values) {
      const { error } = ours.validateWith(build(ours.Type), value);
      const expected = real.validateWith(build(real.Type), value).error;
      if (!error || !expected || error.issues.length > 1 || error.isAggregate || expected.isAggregate) continue;
      const isDifference = /SET_ELEMENT/.test(expected.fieldPath) || typeof error.receivedValue === "object";
      if (isDifference || /contained by|empty string/.test(expected.message)) continue;
      compared++;
      expect([error.fieldPath, error.message]).toEqual([expected.fieldPath, expected.message]);
      // Dilswer lists the fields of a record in an order of its own, and we cut long labels short.
      const sorted = ({ expectedValueType }) => [...String(expectedValueType)].sort().join("");
      if (sorted(expected).length <= 2000) expect(sorted(error)).toBe(sorted(expected));
    }
  });
  fc.assert(property, { seed: 8, numRuns: RUNS });
  expect(compared).toBeGreaterThan(RUNS / 2);
});

test("parse takes what is valid and keeps it valid", () => {
  const property = fc.property(cases, ([build, values]) => {
    const type = build(ours.Type);
    for (const value of values.filter(type.is)) {
      expect([type.is(type.parse(value)), type.is(type.unbox(value))], `${type}`).toEqual([true, true]);
    }
  });
  fc.assert(property, { seed: 10, numRuns: RUNS });
});

test("parseWith visits the same tree", () => {
  const visit = (type, children, depth) => {
    const parts = children?.map((part) =>
      part.propertyName ? `${part.propertyName} ${part.required} ${part.child}` : part,
    );
    return `${type.kind} ${type.simpleType} ${depth} [${type.kind === "record" ? parts.sort() : parts}]`;
  };
  const property = fc.property(recipe, ({ build }) => {
    expect(ours.parseWith({ visit }, build(ours.Type))).toBe(real.parseWith({ visit }, build(real.Type)));
  });
  fc.assert(property, { seed: 9, numRuns: RUNS });
});

test.each([
  ["Infinity", (Type) => Type.Number, Infinity, true],
  ["an unsafe integer", (Type) => Type.Int, 2 ** 53, true],
  ["an array for a record", (Type) => Type.Record({ length: Type.Int }), [], true],
  ["a function for a record", (Type) => Type.Record({ name: Type.String }), isEven, false],
  ["an inherited key of Object", (Type) => Type.Record({ toString: Type.Unknown }), {}, true],
  ["a Map for a Dict", (Type) => Type.Dict(Type.Int), new Map([["a", "b"]]), true],
  ["a branded string", (Type) => Type.AllOf(Type.String, Type.Record({ length: Type.Int })), "a", false],
  ["a key beside a Dict", (Type) => Type.AllOf(Type.Dict(Type.Int), Type.Record({ a: Type.Null })), { a: null }, false],
  ["length in code points", (Type) => Type.String.len({ max: 1 }), "😀", false],
  ["a lone minus", (Type) => Type.String.Int, "-", true],
  ["a lone point", (Type) => Type.String.Float, ".", true],
])("a documented difference: %s", (_, build, value, dilswer) => {
  expect([real, ours].map(({ Type, validator }) => validator(build(Type))(value))).toEqual([dilswer, !dilswer]);
});
