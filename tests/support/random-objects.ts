import { lazy, membersOf, NEVER, objectSpec, type Spec, substitute, unionSpec } from "../model/spec.js";
import { constant, primitive, templateSpec } from "./random-leaves.js";
import {
  comment,
  declare,
  either,
  outside,
  type RandomType,
  type Scope,
  unionOf,
  withMembers,
  withTags,
} from "./random-scope.js";
import { CLASHING_KEYS, jsonForm, KEYS } from "./random-values.js";

export interface Field {
  key: string;
  type: RandomType;
  optional?: boolean;
  readonly?: boolean;
  withoutDefault?: boolean;
}

function keysOf({ wide, random }: Scope): string[] {
  return wide && random.chance(0.25) ? CLASHING_KEYS : KEYS;
}

export function fields(scope: Scope, size: number, keys = scope.random.some(keysOf(scope), 1, 4)): Field[] {
  const { random } = scope;
  return keys.map((key) => {
    if (scope.enclosing.length > 0 && random.chance(0.35)) return backReference(scope, key);
    if (random.chance(0.02))
      return { key, type: { source: "never", spec: NEVER, sample: () => undefined }, optional: true };
    const type = scope.tags && random.chance(0.25) ? scope.tagged(scope, size) : scope.type(scope, size);
    return { key, type: withDefault(scope, type), optional: random.chance(0.3), readonly: random.chance(0.1) };
  });
}

function withDefault(scope: Scope, type: RandomType): RandomType {
  const closed = scope.enclosing.length + scope.parameters.length === 0;
  if (!scope.tags || !closed || scope.random.chance(0.9)) return type;
  return { ...type, tags: [...(type.tags ?? []), `@default ${JSON.stringify(jsonForm(type.sample(1)))}`] };
}

/** A way back to an enclosing declaration that a finite value can leave untaken. */
function backReference(scope: Scope, key: string): Field {
  const self = scope.random.pick(scope.enclosing);
  const way = scope.random.int(0, 3);
  if (way === 0) return { key, type: self, optional: true };
  if (way === 1) return { key, type: unionOf(scope, [constant(null), self]) };
  if (way === 2) return { key, type: recordOf(scope, self) };
  const sample = (depth) => scope.random.list(0, depth > 0 ? 2 : 0, () => self.sample(depth - 1));
  return { key, type: { source: `${self.source}[]`, spec: { kind: "array", item: self.spec }, sample } };
}

export function body(list: Field[], { more = "", inClass = false } = {}): string {
  const members = list.map(({ key, type, optional, readonly }) => {
    const name = /^([a-z]+|\d)$/.test(key) ? key : JSON.stringify(key);
    const mark = optional ? "?" : inClass ? "!" : "";
    return `${comment(type.tags)}${readonly ? "readonly " : ""}${name}${mark}: ${type.source}; `;
  });
  return `{ ${members.join("")}${more}}`;
}

export function objectOf({ random }: Scope, list: Field[], source = body(list)): RandomType {
  const sample = (depth) => {
    const present = list.filter(({ optional }) => !optional || (depth > 0 && random.chance(0.6)));
    return Object.fromEntries(present.map(({ key, type }) => [key, type.sample(depth - 1)]));
  };
  const spec = objectSpec(list.map(({ type, ...field }) => ({ ...field, spec: withTags(type) })));
  return { source: withMembers(source), spec, sample };
}

export function objectType(scope: Scope, size: number): RandomType {
  return objectOf(scope, fields(scope, size));
}

/** An interface, alias or class, which may be recursive or extend another. */
export function namedObject(outer: Scope, size: number): RandomType {
  const { random } = outer;
  let object: RandomType;
  const named = (name) => ({
    source: withMembers(name),
    spec: lazy(() => object.spec),
    sample: (depth) => object.sample(depth),
  });
  const name = declare(outer, (own) => {
    const scope = { ...outside(outer), enclosing: [...outside(outer).enclosing, named(own)] };
    const list = fields(scope, size);
    object = objectOf(scope, list);
    const form = random.int(0, 5);
    if (form === 0) return `class ${own} ${body(list, { inClass: true })}`;
    if (form === 1) return `type ${own} = ${body(list)};`;
    if (form > 2) return `interface ${own} ${body(list)}`;
    const base = declare(scope, (parent) => `interface ${parent} ${body(list.slice(0, 1))}`);
    return `interface ${own} extends ${base} ${body(list.slice(1))}`;
  });
  return named(name);
}

const KEY_TYPES: [source: string, keys: string[], spec: Spec][] = [
  ["string", KEYS, { kind: "string" }],
  ["number", ["0", "7", "-1", "1.5"], { kind: "number" }],
  ["`x-${string}`", ["x-1", "x-y", "x-"], templateSpec(["x-", ""], ["string"])],
  ["`x-${number}`", ["x-1", "x-2.5"], templateSpec(["x-", ""], ["number"])],
];

function recordOf(scope: Scope, items: RandomType, [keyType, keys, key] = KEY_TYPES[0]): RandomType {
  const { random } = scope;
  const source = random.chance(0.5) ? `Record<${keyType}, ${items.source}>` : `{ [key: ${keyType}]: ${items.source} }`;
  const entry = (key, depth) => [key, items.sample(depth - 1)];
  const sample = (depth) => Object.fromEntries(random.some(keys, 0, depth > 0 ? 3 : 0).map((key) => entry(key, depth)));
  return { source: withMembers(source), spec: objectSpec([], [{ key, item: items.spec }]), sample };
}

export function merged(source: string, parts: RandomType[]): RandomType {
  const sample = (depth) => Object.fromEntries(parts.flatMap((part) => Object.entries(part.sample(depth))));
  return { source, spec: { kind: "intersection", parts: parts.map(({ spec }) => spec) }, sample };
}

export function indexed(scope: Scope, size: number): RandomType {
  const { random } = scope;
  const items = scope.type(scope, size);
  const form = random.int(0, 6);
  if (form <= 2) return recordOf(scope, items, form === 2 ? random.pick(KEY_TYPES) : undefined);
  if (form === 3) {
    const other = primitive(scope);
    const source = `{ [key: number]: ${items.source}; [key: \`x-\${string}\`]: ${other.source} }`;
    return merged(withMembers(source), [recordOf(scope, items, KEY_TYPES[1]), recordOf(scope, other, KEY_TYPES[2])]);
  }
  if (form === 4) {
    const keyType = random.pick(KEY_TYPES.slice(1));
    const list = fields(scope, size, random.some(["a", "b", "id"], 1, 2));
    const source = body(list, { more: `[key: ${keyType[0]}]: ${items.source} ` });
    return merged(withMembers(source), [recordOf(scope, items, keyType), objectOf(scope, list)]);
  }
  const meta = { key: "meta", type: primitive(scope), optional: random.chance(0.5) };
  const parts = [recordOf(scope, items), objectOf(scope, [meta])];
  if (form === 5) {
    scope.traits.add("open-union");
    const more = `[key: string]: ${items.source} | ${meta.type.source}${meta.optional ? " | undefined" : ""} `;
    const item = unionSpec([items.spec, meta.type.spec, ...(meta.optional ? [constant(undefined).spec] : [])]);
    const spec = objectSpec(parts[1].spec.fields, [{ key: { kind: "string" }, item }]);
    return { ...merged(withMembers(body([meta], { more })), parts), spec };
  }
  // A declared key follows its own type alone. No other key of a random value begins with its letter.
  const otherKeys = either("string", '`${"a"|"b"|"c"|"d"|"e"|"i"|"k"|"t"|"x"|"_"|"-"|0|1|7}${string}` | number');
  return merged(withMembers(`({ [key: ${otherKeys}]: ${items.source} } & ${body([meta])})`), parts);
}

export function mapped(outer: Scope, size: number): RandomType {
  const { random } = outer;
  const scope = outside(outer);
  const list = fields({ ...scope, enclosing: [] }, size, random.some(KEYS.slice(0, 8), 2, 4));
  const base = random.chance(0.5) ? body(list) : declare(scope, (name) => `interface ${name} ${body(list)}`);
  const [first, ...others] = list;
  const key = JSON.stringify(first.key);
  const each = (change) => list.map((field) => ({ ...field, ...change(field) }));
  // Making a key required takes undefined out of its type.
  const required = ({ type, optional }) => ({
    type: optional ? { ...type, spec: defined(type.spec) } : type,
    optional: false,
  });
  const inArray = (field) => {
    const spec = { kind: "array", item: withTags(required(field).type) };
    return { type: { source: "", spec, sample: (depth) => [field.type.sample(depth)] } };
  };
  const keys = list.map((field) => JSON.stringify(field.key)).join(" | ");
  const forms: [string, Field[]][] = [
    [`Partial<${base}>`, each(() => ({ optional: true, withoutDefault: true }))],
    [`Required<${base}>`, each(required)],
    [`Readonly<${base}>`, list],
    [`Pick<${base}, ${key}>`, [first]],
    [`Omit<${base}, ${key}>`, others],
    [
      `Record<${keys}, ${first.type.source}>`,
      each(() => ({ type: { ...first.type, tags: undefined }, optional: false })),
    ],
    [`{ [K in keyof ${base}]-?: Required<${base}>[K][] }`, each((field) => ({ ...inArray(field), optional: false }))],
    [`{ [K in keyof ${base} as \`x-\${K}\`]: ${base}[K] }`, each((field) => ({ key: `x-${field.key}` }))],
  ];
  const form = random.int(0, forms.length + 1);
  if (form === forms.length)
    return {
      ...unionOf(
        scope,
        list.map((field) => constant(field.key)),
      ),
      source: `(keyof ${base})`,
    };
  if (form > forms.length)
    return { source: `Required<${base}>[${key}]`, spec: withTags(required(first).type), sample: first.type.sample };
  return objectOf(scope, forms[form][1], forms[form][0]);
}

function defined(spec: Spec): Spec {
  const tagged = ({ base, comments }) => comments.reduce((inner, tags) => ({ kind: "tagged", inner, tags }), base);
  return lazy(() =>
    unionSpec(
      membersOf(spec)
        .filter(({ base }) => base.kind !== "literal" || base.value !== undefined)
        .map(tagged),
    ),
  );
}

/** A generic, maybe recursive, used with two different arguments. */
export function generic(outer: Scope, size: number): RandomType {
  const { random } = outer;
  let argument: RandomType;
  let object: RandomType;
  const fallback = primitive(outer);
  const parameter = { source: "P", spec: { kind: "parameter" }, sample: (depth) => argument.sample(depth) };
  const name = declare(outer, (own) => {
    const self = {
      source: withMembers(`${own}<P>`),
      spec: lazy(() => object.spec),
      sample: (depth) => object.sample(depth),
    };
    const scope = { ...outer, parameters: [parameter], enclosing: [self] };
    const list = [{ key: "item", type: parameter }, ...fields(scope, size, random.some(KEYS, 0, 2))];
    object = objectOf(scope, list);
    const head = `${own}<P = ${fallback.source}>`;
    return random.chance(0.5) ? `interface ${head} ${body(list)}` : `type ${head} = ${body(list)};`;
  });
  const instance = (given: RandomType): RandomType => ({
    source: withMembers(given === fallback ? name : `${name}<${given.source}>`),
    spec: substitute(object.spec, parameter.spec, given.spec),
    sample(depth) {
      const before = argument;
      argument = given;
      const value = object.sample(depth);
      argument = before;
      return value;
    },
  });
  const first = instance(outer.type(outer, size));
  if (random.chance(0.6)) return first;
  const second = instance(random.chance(0.5) ? fallback : outer.type(outer, 0));
  return objectOf(outer, [
    { key: "a", type: first },
    { key: "b", type: second },
  ]);
}
