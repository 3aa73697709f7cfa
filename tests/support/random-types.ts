import type { Spec } from "../model/spec.js";
import { leaf, primitive } from "./random-leaves.js";
import { type Random, seeded } from "./random-numbers.js";
import { generic, indexed, mapped, namedObject, objectType } from "./random-objects.js";
import { openGeneric, rare, rareTagged } from "./random-rare.js";
import { alias, outside, type RandomType, type Scope, spelling, type Trait } from "./random-scope.js";
import { tagged } from "./random-tags.js";
import { intersection, mixedUnion, nullable, overlappingUnion, recursiveUnion, taggedUnion } from "./random-unions.js";

export interface RandomCase {
  /** The exported type. It holds the seed, and every other name in the source begins with it. */
  name: string;
  source: string;
  /** The same type, spelled so that the compiler applies typegen's deliberate differences. */
  judgeSource: string;
  /** With `open`, the name of a generic and of its argument, which together mean the same type. */
  open?: [generic: string, argument: string];
  spec: Spec;
  traits: Set<Trait>;
  random: Random;
  sample(): unknown;
}

/**
 * One exported type with the declarations that it needs. `json` keeps to types that have a JSON form, and `wide`
 * adds rarer kinds, among them (with `tags` and `hooks`) functions of the source, and (with `open`) open generics.
 */
export function randomCase(
  seed: number,
  { tags = false, json = false, wide = false, hooks = false, open = false } = {},
): RandomCase {
  const random = seeded(seed);
  const name = `T${seed}`;
  const scope: Scope = {
    ...{ random, tags, json, wide, hooks, prefix: name, type: randomType, tagged: anyTagged },
    ...{ declarations: [], traits: new Set(), enclosing: [], parameters: [] },
  };
  const type = (open && random.chance(0.1) ? openGeneric : randomType)(scope, random.pick([1, 1, 2, 2, 3]));
  const source = [...scope.declarations, `export type ${name} = ${type.source};`].join("\n");
  return {
    name,
    source: spelling(source, "subject"),
    judgeSource: spelling(source, "judge"),
    ...(type.open && { open: type.open }),
    spec: type.spec,
    traits: scope.traits,
    random,
    sample: () => type.sample(random.int(2, 5)),
  };
}

function anyTagged(scope: Scope, size: number): RandomType {
  return (scope.wide && scope.random.chance(0.35) ? rareTagged : tagged)(scope, size);
}

function randomType(scope: Scope, size: number): RandomType {
  const { random, parameters } = scope;
  if (parameters.length > 0 && random.chance(0.3)) return random.pick(parameters);
  if (scope.tags && random.chance(0.15)) return alias(scope, anyTagged(scope, size));
  if (size <= 0) return leaf(scope);
  return random.weighted<(scope: Scope, size: number) => RandomType>([
    [3, leaf],
    [3, objectType],
    [3, namedObject],
    [2, indexed],
    [2, mapped],
    [1.5, generic],
    [scope.wide ? 10 : 0, rare],
    [2, array],
    [2, tuple],
    [1.5, collection],
    [1.5, nullable],
    [2, mixedUnion],
    [2, taggedUnion],
    [1.5, overlappingUnion],
    [1.5, intersection],
    [0.7, recursiveUnion],
    [1, (_, inner) => alias(scope, randomType(outside(scope), inner))],
  ])(scope, size - 1);
}

function several({ random }: Scope, item: RandomType, depth: number): unknown[] {
  return random.list(0, depth > 0 ? 3 : 0, () => item.sample(depth - 1));
}

function array(scope: Scope, size: number): RandomType {
  const item = randomType(scope, size);
  const source = scope.random.pick([`${item.source}[]`, `Array<${item.source}>`, `(readonly ${item.source}[])`]);
  return { source, spec: { kind: "array", item: item.spec }, sample: (depth) => several(scope, item, depth) };
}

function tuple(scope: Scope, size: number): RandomType {
  const { random } = scope;
  const items = (max) => random.list(0, max, () => randomType(scope, size));
  const required = items(3);
  const optional = random.chance(0.3) ? items(2) : [];
  const rest = random.chance(0.4) ? [randomType(scope, size)] : [];
  const trailing = rest.length > 0 && optional.length === 0 ? items(random.int(0, 2)) : [];
  if (trailing.length > 0) scope.traits.add("trailing-items");
  const sources = [
    ...required.map(({ source }) => source),
    ...optional.map(({ source }) => `${source}?`),
    ...rest.map(({ source }) => `...${source}[]`),
    ...trailing.map(({ source }) => source),
  ];
  const sample = (depth) => {
    const given = optional.slice(0, random.int(0, optional.length));
    const repeated = given.length < optional.length ? [] : rest.flatMap((item) => random.list(0, 2, () => item));
    return [...required, ...given, ...repeated, ...trailing].map((item) => item.sample(depth - 1));
  };
  const specs = (types) => types.map(({ spec }) => spec);
  return {
    source: random.chance(0.2) ? `(readonly [${sources.join(", ")}])` : `[${sources.join(", ")}]`,
    spec: {
      kind: "tuple",
      required: specs(required),
      optional: specs(optional),
      rest: rest[0]?.spec,
      trailing: specs(trailing),
    },
    sample,
  };
}

function collection(scope: Scope, size: number): RandomType {
  const { random } = scope;
  scope.traits.add("converted");
  const item = randomType(scope, size);
  const prefix = random.chance(0.2) ? "Readonly" : "";
  if (random.chance(0.5)) {
    const spec: Spec = { kind: "set", item: item.spec };
    return { source: `${prefix}Set<${item.source}>`, spec, sample: (depth) => new Set(several(scope, item, depth)) };
  }
  const key = random.chance(0.7) ? primitive(scope) : randomType(scope, 0);
  const sample = (depth) => new Map(several(scope, item, depth).map((value) => [key.sample(0), value]));
  return {
    source: `${prefix}Map<${key.source}, ${item.source}>`,
    spec: { kind: "map", key: key.spec, item: item.spec },
    sample,
  };
}
