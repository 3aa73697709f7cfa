import { lazy, literalSpec, objectSpec } from "../model/spec.js";
import { constant, enumMembers, leaf } from "./random-leaves.js";
import { fields, merged, objectOf, objectType } from "./random-objects.js";
import { alias, declare, outside, type RandomType, type Scope, unionOf, withMembers } from "./random-scope.js";
import { KEYS } from "./random-values.js";

const OTHER_KEYS = KEYS.filter((key) => key !== "kind");

export function nullable(scope: Scope, size: number): RandomType {
  const absent = scope.random.pick([[null], [null], [undefined], [null, undefined]]);
  if (absent.includes(undefined)) scope.traits.add("converted").add("open-union");
  return unionOf(scope, [...absent.map(constant), scope.type(scope, size)]);
}

export function mixedUnion(scope: Scope, size: number): RandomType {
  scope.traits.add("open-union");
  const members = scope.random.list(2, 4, () => scope.type(scope, size));
  return unionOf(scope, members);
}

/** Objects with no tag, whose keys overlap. */
export function overlappingUnion(scope: Scope, size: number): RandomType {
  scope.traits.add("open-union");
  const keys = scope.random.some(KEYS, 3, 3);
  const members = scope.random.list(2, 4, () => objectOf(scope, fields(scope, size, scope.random.some(keys, 1, 3))));
  return unionOf(scope, members);
}

/** Objects told apart by `kind`: of any literal type, and maybe optional, shared, or one of several. */
export function taggedUnion(outer: Scope, size: number): RandomType {
  const { random } = outer;
  const scope = outside(outer);
  const pool = random.pick<unknown[]>([
    ["a", "b", "on", "B"],
    [0, 1, 2, 7],
    [true, false],
    ["a", 1, true, null],
  ]);
  const tags = random.chance(0.2) ? enumMembers(scope, 3).members : random.some(pool, 2, 4).map(constant);
  if (random.chance(0.25)) {
    scope.traits.add("open-union");
    tags.push(random.chance(0.5) ? tags[0] : unionOf(scope, [tags[1], constant("x-1")]));
  }
  const members = tags.map((type, index) => {
    const tag = { key: "kind", type, optional: index === 0 && random.chance(0.2) };
    const member = objectOf(scope, [tag, ...fields(scope, size, random.some(OTHER_KEYS, 0, 2))]);
    return random.chance(0.3) ? alias(scope, member) : member;
  });
  return unionOf(scope, members);
}

export function intersection(outer: Scope, size: number): RandomType {
  const { random } = outer;
  const scope = { ...outside(outer), enclosing: [] };
  const part = (keys) => {
    const object = objectOf(scope, fields(scope, size, keys));
    return random.chance(0.4) ? alias(scope, object) : object;
  };
  const joined = (parts) => merged(`(${parts.map(({ source }) => source).join(" & ")})`, parts);
  const form = random.int(0, 3);
  if (form === 0) return joined([taggedUnion(scope, size), part(["extra"])]);
  const keys = random.some(KEYS, 4, 4);
  const parts = [part(keys.slice(0, 2)), part(keys.slice(2, random.int(3, 4)))];
  if (form > 1) return joined(parts);
  // Both sides declare one key, so its types intersect in turn.
  const under = (type) => objectOf(scope, [{ key: "a", type }]);
  return { ...under(joined(parts)), source: joined(parts.map(under)).source };
}

/** An alias that refers to itself through arrays, tuples and records, like the type of JSON. */
export function recursiveUnion(outer: Scope): RandomType {
  const { random } = outer;
  const scope = { ...outside(outer), enclosing: [] };
  scope.traits.add("open-union");
  let union: RandomType;
  const next = (depth) => union.sample(depth - 1);
  const self = lazy(() => union.spec);
  const source = declare(scope, (name) => {
    const ways: RandomType[] = [
      {
        source: `${name}[]`,
        spec: { kind: "array", item: self, holdsItself: true },
        sample: (depth) => random.list(0, 2, () => next(depth)),
      },
      {
        source: `["on", ${name}, ${name}]`,
        spec: { kind: "tuple", required: [literalSpec("on"), self, self], optional: [], trailing: [] },
        sample: (depth) => ["on", next(depth), next(depth)],
      },
      {
        source: withMembers(`{ [key: string]: ${name} }`),
        spec: objectSpec([], [{ key: { kind: "string" }, item: self }]),
        sample: (depth) => ({ b: next(depth) }),
      },
      {
        source: withMembers(`{ kind: "a"; d: ${name} }`),
        spec: objectSpec([
          { key: "kind", spec: literalSpec("a") },
          { key: "d", spec: self },
        ]),
        sample: (depth) => ({ kind: "a", d: next(depth) }),
      },
    ];
    union = unionOf(scope, [random.chance(0.8) ? leaf(scope) : objectType(scope, 0), ...random.some(ways, 1, 3)]);
    return `type ${name} = ${union.source};`;
  });
  return { source, spec: self, sample: (depth) => union.sample(depth) };
}
