import { literalSpec, objectSpec, type Spec, unionSpec } from "../model/spec.js";
import { constant } from "./random-leaves.js";
import { objectType } from "./random-objects.js";
import { alias, oneOf, outside, type RandomType, type Scope, unionOf } from "./random-scope.js";
import { intersection, taggedUnion } from "./random-unions.js";
import { DATES, NUMBERS, STRINGS } from "./random-values.js";

type Tagged = [source: string, tags: string[], values: unknown[]];

const SCALARS: Tagged[] = [
  ["number", ["@minimum 1", "@maximum 12"], [1, 1.5, 7, 12]],
  ["number", ["@exclusiveMinimum 0", "@exclusiveMaximum 3 Too many"], [0.5, 1, 2, 2.5]],
  ["number", ["@integer"], [0, -1, 12, 2 ** 53 - 1, 1 - 2 ** 53]],
  ["number", ["@integer", "@round", "@minimum 0"], [0, 1, 255]],
  ["number", ["@multipleOf 0.25", "@maximum 1000", "@minimum -1000"], [0, 1.5, -0.25]],
  ["string", ["@minLength 1", "@maxLength 2"], ["a", "on", "é😀"]],
  ["string", ["@pattern ^[a-z]+\\d?$"], ["a", "on", "b2"]],
  ["string", ["@pattern \\p{Lu}", "@maxLength 5"], ["Hello", "aB"]],
  ["string", ["@format uuid"], ["3f2b8c1e-9d4a-4b6f-8a7c-0e1d2c3b4a59"]],
  ["string", ["@format date"], ["2024-02-29", "1999-12-31"]],
  ["string", ["@format ipv4"], ["192.0.2.1", "203.0.113.255"]],
  ["bigint", ["@minimum -5", "@exclusiveMaximum 100"], [-5n, 0n, 12n, 99n]],
  ["bigint", ["@minimum 18446744073709551616"], [2n ** 64n, 10n ** 30n]],
  ["(string | number)", ["@minLength 2", "@minimum 2"], ["on", "12", 2, 7]],
  ["(string | Date)", ["@maxLength 2"], ["a", "on", DATES[0]]],
  ['("a" | "on" | "Hello")', ["@minLength 2"], ["on", "Hello", "a"]],
];

function scalarType(scope: Scope, source: string, values: unknown[]): RandomType {
  const members = source.replace(/[()]/g, "").split(" | ");
  const specs = members.map((name) =>
    name.startsWith('"') ? literalSpec(JSON.parse(name)) : ({ kind: name } as Spec),
  );
  return oneOf(scope, source, values, unionSpec(specs));
}

/** A type with the tags that the property or alias that holds it must carry. */
export function tagged(scope: Scope, size: number): RandomType {
  const type = scope.random.weighted([
    [6, scalar],
    [2, stacked],
    [size > 0 ? 2 : 0, list],
    [size > 0 ? 1 : 0, record],
    [size > 0 ? 3 : 0, strict],
  ])(outside(scope), size - 1);
  if (scope.random.chance(0.8)) return type;
  return { ...unionOf(scope, [type, constant(null)]), tags: type.tags };
}

function scalar(scope: Scope): RandomType {
  const [source, tags, values] = scope.random.pick(SCALARS);
  if (/bigint|Date/.test(source)) scope.traits.add("converted");
  if (source.includes("Date")) scope.traits.add("open-union");
  return { ...scalarType(scope, source, values), tags };
}

/** Tags on a use of an alias that has tags of its own. */
function stacked(scope: Scope): RandomType {
  const kind = scope.random.pick(["number", "string"]);
  const choices = SCALARS.filter(([source]) => source.includes(kind) && !source.includes("Date"));
  const [[source, tags, values], [, more, others]] = scope.random.some(choices, 2, 2);
  const fitting = more.filter((tag) => source.includes(/Length|pattern|format/.test(tag) ? "string" : "number"));
  return { ...alias(scope, { ...scalarType(scope, source, [...values, ...others]), tags }), tags: fitting };
}

function list(scope: Scope, size: number): RandomType {
  const { random } = scope;
  if (random.chance(0.3)) {
    const [source, values] = random.pick<[string, unknown[]]>([
      ["string[]", STRINGS],
      ["number[]", NUMBERS],
    ]);
    const spec = { kind: "array", item: { kind: source.slice(0, -2) } } as Spec;
    return { source, spec, tags: ["@uniqueItems"], sample: () => random.some(values, 0, 3) };
  }
  const item = scope.type({ ...scope, enclosing: [] }, size);
  const sample = (depth) => random.list(1, 2, () => item.sample(depth - 1));
  const tags = random.some(["@minItems 1", "@maxItems 2"], 1, 2);
  if (random.chance(0.15)) {
    scope.traits.add("converted").add("tag-on-result");
    return {
      source: `Set<${item.source}>`,
      spec: { kind: "set", item: item.spec },
      tags,
      sample: (depth) => new Set(sample(depth)),
    };
  }
  const array: RandomType = { source: `${item.source}[]`, spec: { kind: "array", item: item.spec }, sample };
  return { ...(random.chance(0.3) ? alias(scope, array) : array), tags };
}

function record(scope: Scope, size: number): RandomType {
  const { random } = scope;
  const tags = random.some(["@minProperties 1", "@maxProperties 2"], 1, 2);
  if (random.chance(0.3)) {
    scope.traits.add("tag-on-result");
    return { ...objectType(scope, size), tags };
  }
  const [source, keyTags, keys] = random.pick(SCALARS.filter(([name]) => name === "string"));
  const key = alias(scope, { ...oneOf(scope, source, keys), tags: keyTags });
  const sample = () => Object.fromEntries(random.some(keys, 1, 2).map((name) => [name, random.pick(NUMBERS)]));
  const spec = objectSpec([], [{ key: key.spec, item: { kind: "number" } }]);
  return { source: `Record<${key.source}, number>`, spec, tags, sample };
}

function strict(scope: Scope, size: number): RandomType {
  const type = scope.random.pick([objectType, objectType, taggedUnion, intersection])(scope, size);
  return { ...(scope.random.chance(0.5) ? alias(scope, type) : type), tags: ["@strict"] };
}
