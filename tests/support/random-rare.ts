/** Kinds of type in which a value is easily lost: defaults, hooks, brands and unions whose members overlap. */
import { CODECS } from "../model/codecs.js";
import { HOOKS } from "../model/hooks.js";
import { literalSpec, membersOf, objectSpec, type Spec, substitute, unionSpec } from "../model/spec.js";
import { constant, primitive } from "./random-leaves.js";
import { body, type Field, fields, merged, objectOf } from "./random-objects.js";
import { alias, declare, either, oneOf, outside, type RandomType, type Scope, unionOf } from "./random-scope.js";
import { CLASHING_KEYS, DATES, instanceWith, jsonForm, KEYS, NUMBERS, STRINGS } from "./random-values.js";

export function rare(scope: Scope, size: number): RandomType {
  return scope.random.weighted([
    [3, richerMembers],
    [2, atLeastOne],
    [2, overlapInside],
    [2, twoDiscriminants],
    [scope.tags ? 2 : 0, meetingAliases],
    [scope.tags ? 2 : 0, update],
    [1, brandedObject],
    [1, narrowed],
    [0.7, flags],
    [0.7, iterable],
    [scope.hooks ? 1.5 : 0, constructed],
    [scope.hooks && scope.tags ? 1.5 : 0, coded],
  ])({ ...outside(scope), enclosing: [] }, size);
}

export function rareTagged(outer: Scope, size: number): RandomType {
  const scope = { ...outside(outer), enclosing: [] };
  return scope.random.weighted([
    [scope.hooks ? 6 : 0, hooked],
    [1, uniqueObjects],
    [1, keyUnion],
  ])(scope, size - 1);
}

const someKeys = ({ random }: Scope, count: number) => random.some([...KEYS, ...CLASHING_KEYS], count, count);
const both = (parts: RandomType[]) => merged(`(${parts.map(({ source }) => source).join(" & ")})`, parts);

/** A union whose samples often have the keys of several members. */
function overlapping(scope: Scope, members: RandomType[]): RandomType {
  scope.traits.add("open-union");
  const union = unionOf(scope, scope.random.some(members, members.length, members.length));
  const blend = (a, b) => {
    if (Array.isArray(a) && Array.isArray(b)) return a.map((item, index) => blend(item, b[index]));
    if (a?.constructor !== Object || b?.constructor !== Object) return a;
    return { ...b, ...Object.fromEntries(Object.entries(a).map(([key, item]) => [key, blend(item, b[key])])) };
  };
  const sample = (depth) =>
    scope.random.chance(0.5) ? union.sample(depth) : blend(union.sample(depth), union.sample(depth));
  return { ...union, sample };
}

/** `Guest | Member`, where one extends the other. */
function richerMembers(scope: Scope, size: number): RandomType {
  const list = fields(scope, size, someKeys(scope, 3));
  const members: RandomType[] = [];
  let parent = "";
  for (const [index, field] of list.slice(0, scope.random.int(2, 3)).entries()) {
    parent = declare(scope, (name) => `interface ${name} ${parent && `extends ${parent} `}${body([field])}`);
    members.push(objectOf(scope, list.slice(0, index + 1), parent));
  }
  return overlapping(scope, members);
}

/** `{ name } & ({ email } | { phone })` */
function atLeastOne(scope: Scope, size: number): RandomType {
  const [common, ...others] = fields(scope, size, someKeys(scope, scope.random.int(3, 4))).map((it) =>
    objectOf(scope, [it]),
  );
  return scope.random.chance(0.5) ? both([common, overlapping(scope, others)]) : overlapping(scope, others);
}

/** Members that differ only further in: under a key, or in the items of a list. */
function overlapInside(scope: Scope, size: number): RandomType {
  const [key, ...keys] = someKeys(scope, 4);
  const [a, b, c] = fields(scope, size, keys);
  const inList = (item: RandomType): RandomType => ({
    source: `${item.source}[]`,
    spec: { kind: "array", item: item.spec },
    sample: (depth) => scope.random.list(1, 2, () => item.sample(depth)),
  });
  const underKey = (type) => objectOf(scope, [{ key, type }]);
  const wrap = scope.random.pick([inList, underKey, (type) => underKey(inList(type))]);
  const lists = scope.random.pick<Field[][]>([
    [[a], [b]],
    [[a], [a, b]],
    [
      [a, b],
      [a, c],
    ],
    [[a], [a, b, c]],
  ]);
  return overlapping(
    scope,
    lists.map((list) => wrap(objectOf(scope, list))),
  );
}

function twoDiscriminants(scope: Scope, size: number): RandomType {
  const tag = (key, value) => (value === undefined ? [] : [{ key, type: constant(value) }]);
  const pairs = scope.random.some([["a"], ["b", 1], ["b", 2], ["b", "on"], ["c", 1], ["c", true]], 3, 5);
  const keys = KEYS.filter((key) => key !== "kind" && key !== "id");
  const member = ([kind, id]) =>
    objectOf(scope, [...tag("kind", kind), ...tag("id", id), ...fields(scope, size, scope.random.some(keys, 0, 2))]);
  return unionOf(scope, pairs.map(member));
}

/** Both sides of an intersection declare a key, by aliases that share a tagged one. */
function meetingAliases(scope: Scope): RandomType {
  const { random } = scope;
  const [source, values, [first, second, third]] = random.pick([
    ["number", NUMBERS, random.some(["@minimum 1", "@maximum 255", "@integer"], 3, 3)],
    ["string", STRINGS, random.some(["@minLength 1", "@maxLength 4", "@pattern ^[a-z]"], 3, 3)],
  ]);
  const hook = scope.hooks && `@transform ${hookName(scope, source === "number" ? "twice" : "marked")}`;
  const root = alias(scope, { ...oneOf(scope, source, values), tags: [hook || first] });
  const side = (tag) => (random.chance(0.3) ? root : alias(scope, { ...root, tags: [tag] }));
  const [key] = someKeys(scope, 1);
  return both([second, third].map((tag) => objectOf(scope, [{ key, type: side(tag) }])));
}

/** The body of a PATCH, from a type with defaults on its keys and on their aliases. */
function update(scope: Scope, size: number): RandomType {
  const { random } = scope;
  const list = someKeys(scope, 3).map((key) => {
    const plain = random.chance(0.6) ? primitive(scope) : scope.type(scope, size);
    const type = { ...plain, tags: [`@default ${JSON.stringify(jsonForm(plain.sample(1)))}`] };
    return { key, type: random.chance(0.3) ? alias(scope, type) : type, optional: random.chance(0.3) };
  });
  const base = declare(scope, (name) => `interface ${name} ${body(list)}`);
  const loosened = list.map((field) => ({ ...field, optional: true, withoutDefault: true }));
  const key = /^\d$/.test(list[0].key) ? list[0].key : JSON.stringify(list[0].key);
  const [source, result] = random.pick<[string, Field[]]>([
    [base, list],
    [`Partial<${base}>`, loosened],
    [`{ [K in keyof ${base}]?: ${base}[K] }`, loosened],
    [`Readonly<Partial<${base}>>`, loosened],
    [`Omit<Partial<${base}>, ${key}>`, loosened.slice(1)],
    [`Partial<Omit<${base}, ${key}>>`, loosened.slice(1)],
    [`(Pick<${base}, ${key}> & Partial<Omit<${base}, ${key}>>)`, [list[0], ...loosened.slice(1)]],
  ]);
  return objectOf(scope, result, source);
}

/** A brand, maybe copied by a mapped type; or a real key whose name only looks like one. */
function brandedObject(scope: Scope, size: number): RandomType {
  const { random } = scope;
  const list = fields(scope, size, someKeys(scope, 2));
  const object = objectOf(scope, list);
  if (random.chance(0.3)) {
    const key = random.pick(["_flavor", "_brand", "__typename"]);
    return both([object, objectOf(scope, [{ key, type: oneOf(scope, "string", STRINGS) }])]);
  }
  const branded = alias(scope, { ...object, source: `(${object.source}${either(' & { __brand: "Id" }', "")})` });
  const source = either(random.pick(["", "Readonly<", "Readonly<"]), "");
  return { ...branded, source: source.includes("<") ? `${source}${branded.source}${either(">", "")}` : branded.source };
}

/** A key that held an id or the object, narrowed to the object. */
function narrowed(scope: Scope, size: number): RandomType {
  const [key, other] = someKeys(scope, 2);
  const loaded = alias(scope, objectOf(scope, [{ key: "id", type: primitive(scope) }, ...fields(scope, size, ["d"])]));
  const id = oneOf(
    scope,
    ...scope.random.pick([
      ["string", STRINGS],
      ["number", NUMBERS],
    ]),
  );
  const wide = objectOf(scope, [{ key, type: unionOf(scope, [loaded, id]) }, ...fields(scope, size, [other])]);
  return both([wide, objectOf(scope, [{ key, type: loaded }])]);
}

function flags(scope: Scope): RandomType {
  const shifts = scope.random.some([0, 1, 2, 3], 2, 3);
  const members = shifts.map((shift) => `M${shift} = 1 << ${shift}`);
  const name = declare(scope, (own) => `enum ${own} { ${members.join(", ")} }`);
  const values = shifts.reduce((all, shift) => all.flatMap((bits) => [bits, bits | (1 << shift)]), [0]);
  return oneOf(scope, either(name, `(${values.join(" | ")})`), values, unionSpec(values.map(literalSpec)));
}

function iterable(scope: Scope, size: number): RandomType {
  scope.traits.add("iterable").add("converted").add("open-union");
  const item = scope.type(scope, size);
  const items = (depth) => scope.random.list(0, 2, () => item.sample(depth - 1));
  const sample = (depth) => (scope.random.chance(0.7) ? items(depth) : new Set(items(depth)));
  const spec: Spec = { kind: "iterable", item: item.spec };
  // The judge is shown no brand, and would take a string for an iterable of branded ones.
  const takesText = membersOf(spec).length > 1;
  return {
    source: `${either("", "(")}Iterable<${item.source}>${either("", takesText ? ")" : " & object)")}`,
    spec,
    sample,
  };
}

/** A class with a method, and maybe a field whose initialiser is its default. */
function constructed(scope: Scope, size: number): RandomType {
  const { random } = scope;
  scope.traits.add("instances").add("converted");
  const list = fields(scope, size, random.some(["a", "b", "c", "kind", "value"], 1, 2));
  const initial = random.chance(0.5)
    ? [{ key: "d", type: { ...oneOf(scope, "number", NUMBERS), tags: ["@default 7"] } }]
    : [];
  const more = `${initial.length > 0 ? "d = 7; " : ""}describe() { return ""; } `;
  const name = `${scope.prefix}_${scope.declarations.length}`;
  scope.declarations.push(`export class ${name} ${body(list, { more, inClass: true })}`);
  const data = objectOf(scope, [...list, ...initial]);
  return {
    source: name,
    spec: { kind: "class", data: data.spec },
    sample: (depth) => instanceWith(data.sample(depth)),
  };
}

/** The text of an arrow function, with a type on its parameter. A loader may have dropped the parentheses. */
function sourceTaking(arrow: unknown, type: string): string {
  return String(arrow).replace(/^\(?(\w+)\)?/, `($1: ${type})`);
}

function coded(scope: Scope): RandomType {
  scope.traits.add("instances").add("converted").add("hooks");
  const { memory, wireSource, wire, decode, encode } = scope.random.pick(Object.values(CODECS));
  const name = `${scope.prefix}_${scope.declarations.length}`;
  const functions = [sourceTaking(decode, wireSource), sourceTaking(encode, memory)];
  scope.declarations.push(`export const ${name} = { decode: ${functions[0]}, encode: ${functions[1]} };`);
  const spec: Spec = { kind: "codec", memory: { kind: memory }, wire, decode, encode };
  return alias(scope, {
    ...oneOf(scope, memory, memory === "Date" ? DATES : [/ab/, /a.b/gi], spec),
    tags: [`@codec ${name}`],
  });
}

/** Declares the function: by itself, or as a method that needs its `this`. */
function hookName(scope: Scope, name: string): string {
  scope.traits.add("hooks");
  const { takes, run } = HOOKS[name];
  const code = sourceTaking(run, takes);
  const own = `${scope.prefix}_${scope.declarations.length}`;
  const isMethod = scope.random.chance(0.3);
  const method = `{ run: ${code}, ${name}(value: ${takes}) { return this.run(value); } }`;
  scope.declarations.push(isMethod ? `export const ${own} = ${method};` : `export const ${own}_${name} = ${code};`);
  return `${own}${isMethod ? "." : "_"}${name}`;
}

function hooked(scope: Scope, size: number): RandomType {
  const { random } = scope;
  const numbers = {
    source: "number[]",
    spec: { kind: "array", item: { kind: "number" } },
    sample: () => random.some(NUMBERS, 0, 3),
  };
  const [make, choices] = random.pick<[() => RandomType, string[]]>([
    [() => oneOf(scope, "number", NUMBERS), ["@check notSeven", "@transform twice", "@maximum 12"]],
    [() => oneOf(scope, "string", STRINGS), ["@check notB", "@transform marked", "@maxLength 2"]],
    [() => oneOf(scope, "string", [" ", " a ", "b"]), ["@check notB", "@transform trimmed"]],
    [() => numbers, ["@transform reversed", "@uniqueItems"]],
    [() => objectOf(scope, fields(scope, size, random.some(["a", "b", "c"], 1, 3))), ["@check withoutC"]],
  ]);
  const named = (tag) => tag.replace(/(?<=^@(check|transform) ).*/, (name) => hookName(scope, name));
  const tags = random.some(choices, 1, 3).map(named);
  const type = random.chance(0.2) ? unionOf(scope, [make(), constant(null)]) : make();
  const inner = tags.length > 1 && random.chance(0.4) ? alias(scope, { ...type, tags: [tags.pop()] }) : type;
  return { ...inner, tags };
}

function uniqueObjects(scope: Scope): RandomType {
  scope.traits.add("tag-on-result");
  const item = objectOf(scope, fields({ ...scope, tags: false }, 0, someKeys(scope, 2)));
  const spec: Spec = { kind: "array", item: item.spec };
  return {
    source: `${item.source}[]`,
    spec,
    tags: ["@uniqueItems"],
    sample: (depth) => scope.random.list(0, 3, () => item.sample(depth)),
  };
}

/** A record whose keys may keep to either of two tags. */
function keyUnion(scope: Scope): RandomType {
  const keys = ["192.0.2.1", "2024-02-29"];
  const key = unionOf(
    scope,
    ["ipv4", "date"].map((name) => alias(scope, { ...oneOf(scope, "string", keys), tags: [`@format ${name}`] })),
  );
  const sample = () => Object.fromEntries(scope.random.some(keys, 0, 2).map((name) => [name, 1]));
  return {
    source: `Record<${key.source}, number>`,
    spec: objectSpec([], [{ key: key.spec, item: { kind: "number" } }]),
    sample,
  };
}

/** An exported generic and an exported argument, which a test can put together at run time. */
export function openGeneric(scope: Scope, size: number): RandomType & { open: [string, string] } {
  const { random } = scope;
  const isBase = random.chance(0.3);
  const argument = isBase ? objectOf(scope, fields(scope, size - 1, ["a", "b"])) : scope.type(scope, size - 1);
  const parameter: RandomType = { source: "P", spec: { kind: "parameter" }, sample: argument.sample };
  const many: RandomType = {
    source: "P[]",
    spec: { kind: "array", item: parameter.spec },
    sample: (depth) => [argument.sample(depth)],
  };
  const item = random.pick([
    parameter,
    many,
    unionOf(scope, [parameter, many]),
    unionOf(scope, [constant(null), parameter]),
  ]);
  const others = fields({ ...scope, parameters: [parameter] }, 0, random.some(["c", "d", "id"], 1, 2));
  const type = isBase
    ? both([parameter, objectOf(scope, others)])
    : objectOf(scope, [{ key: "item", type: item }, ...others]);
  const open: [string, string] = [`${scope.prefix}_Open`, `${scope.prefix}_Argument`];
  scope.declarations.push(
    `export type ${open[0]}<P> = ${type.source};`,
    `export type ${open[1]} = ${argument.source};`,
  );
  scope.traits.add("open-union");
  return {
    source: `${open[0]}<${open[1]}>`,
    spec: substitute(type.spec, parameter.spec, argument.spec),
    sample: type.sample,
    open,
  };
}
