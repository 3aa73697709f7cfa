/** One value in all the ways that it may reach a schema, right and wrong. */
import { encode } from "../model/encode.js";
import { outcomeOf } from "./outcomes.js";
import type { Random } from "./random-numbers.js";
import type { RandomCase } from "./random-types.js";
import {
  behindGetters,
  frozen,
  isInstance,
  isPlain,
  jsonForm,
  looseForm,
  oddForm,
  opened,
  randomJson,
  randomValue,
  spoil,
} from "./random-values.js";

type Field = [name: string, text: string];

/** Inputs made of a new sample of the type. */
export function inputsOfCase({ random, sample, spec, traits }: RandomCase): unknown[] {
  const value = sample();
  // Only the model knows what a codec writes. It throws for a type that has no JSON form.
  const written = traits.has("instances") && outcomeOf(() => encode(spec, value, { choose: ([first]) => first })).value;
  return inputsLike(random, value, written || jsonForm(value));
}

/** They are frozen, so that a change to one throws, and a result that shares a part with one shows it. */
export function inputsLike(random: Random, value: unknown, json: unknown): unknown[] {
  const forms = [value, json, looseForm(random, json)];
  const spoiled = forms.map((form) => spoil(random, form, randomValue));
  const twice = spoil(random, spoil(random, json, randomJson), randomJson);
  const odd = [oddForm(random, value), oddForm(random, json), behindGetters(random, value)];
  const texts = [json, reordered(random, json), twice, jsonForm(spoiled[1])].map((it) => JSON.stringify(it) ?? "");
  return [
    ...[...forms, ...spoiled, twice, ...odd, reordered(random, value)].map(frozen),
    oddlyMade(random, frozen(random.pick([value, json]))),
    ...texts,
    oddText(random, texts[0]),
    ...posts(random, json),
  ];
}

function reordered(random: Random, value: unknown): unknown {
  const container = opened(value);
  if (!container) return value;
  const entries = container.entries.map(([key, item]): [unknown, unknown] => [key, reordered(random, item)]);
  return container.close(isPlain(value) ? random.some(entries, entries.length, entries.length) : entries);
}

/** A copy with one part that JSON and literals never make, and that quick code may take for a plain one. */
function oddlyMade(random: Random, value: unknown): unknown {
  const container = opened(value);
  if (!container) return value === 0 ? -0 : undefined;
  const { entries, close } = container;
  const at = random.int(0, entries.length - 1);
  const isCollection = value instanceof Set || value instanceof Map;
  if (isCollection && entries.length === 0) return value;
  if (entries.length > 0 && (random.chance(0.5) || isCollection)) {
    return Object.freeze(close(entries.with(at, [entries[at][0], oddlyMade(random, entries[at][1])])));
  }
  const described = Object.getOwnPropertyDescriptors(value);
  const hidden = entries.slice(at, at + 1).map(([key, item]) => [key, { value: item }]);
  const makers = Array.isArray(value)
    ? [() => value.concat(Array(1)), () => Object.assign([...value], { extra: 1 })]
    : [
        () => Object.create(null, described),
        () => Object.create(value as object),
        () => Object.create(Object.prototype, { ...described, ...Object.fromEntries(hidden) }),
        () => ({ ...(value as object), [random.pick(["constructor", "toJSON", "extra"])]: undefined }),
      ];
  return Object.freeze(random.pick(makers)());
}

function oddText(random: Random, text: string): string {
  return random.pick([
    text.slice(0, random.int(0, text.length - 1)),
    `\uFEFF${text}`,
    ` ${text}\n`,
    text.replace(/"(-?\d+)"(?!:)/g, "$1"),
    text.replace(/(?<=^|[:,[])\d+(?=$|[,\]}])/, random.pick(["9007199254740993", "1.0", "-0", "1e999", "1e2"])),
    text.replace(/\{("[^"]*":)/, "{$1null,$1"),
  ]);
}

/** The value as a query, as a form, and as the flat object that a server makes of those. */
function posts(random: Random, json: unknown): unknown[] {
  if (!isPlain(json)) return [];
  const fields = () => Object.entries(json).flatMap(([key, item]) => fieldsOf(random, key, item));
  const form = new FormData();
  for (const [name, text] of mistyped(random, fields())) {
    form.append(name, text === "" && random.chance(0.3) ? new File([], "", { lastModified: 0 }) : text);
  }
  return [
    new URLSearchParams(fields()),
    new URLSearchParams(mistyped(random, fields())),
    form,
    frozen(Object.fromEntries(mistyped(random, fields()))),
    frozen(withOnePath(random, json)),
  ];
}

function fieldsOf(random: Random, name: string, json: unknown): Field[] {
  if (typeof json !== "object" || json === null) return [[name, String(json ?? "")]];
  if (random.chance(0.1) || isInstance(json)) return [[name, JSON.stringify(jsonForm(json))]];
  const [indexed, dotted] = [(key) => `[${key}]`, (key) => `.${key}`];
  const step = random.pick(Array.isArray(json) ? [indexed, indexed, () => "[]", () => ""] : [indexed, dotted]);
  return Object.entries(json).flatMap(([key, item]) => fieldsOf(random, name + step(key), item));
}

function mistyped(random: Random, fields: Field[]): Field[] {
  if (fields.length === 0) return [[random.pick(["a", "a.b", "a[]"]), ""]];
  const at = random.int(0, fields.length - 1);
  const [name, text] = fields[at];
  const other = name + random.pick(["", "", "[]", "[0]", ".a", "[", ".."]);
  return random.pick([
    fields.with(at, [name, ""]),
    fields.with(at, [name, random.pick(["on", "x", "7", "null", "[", " "])]),
    fields.with(at, [other, text]),
    fields.toSpliced(at, 1),
    [...fields, [other, random.pick([text, "", "on"])]],
    fields.map(([each]) => [each, ""]),
  ]);
}

/** A copy in which one key, at any depth, is spelled as paths: in place of its value, or beside it. */
function withOnePath(random: Random, json: unknown): unknown {
  const container = opened(json);
  if (!container?.entries.length) return json;
  const { entries, close } = container;
  const at = random.int(0, entries.length - 1);
  const [key, item] = entries[at];
  if (!isPlain(json) || (opened(item) && random.chance(0.5)))
    return close(entries.with(at, [key, withOnePath(random, item)]));
  return close(entries.toSpliced(at, random.int(0, 1), ...fieldsOf(random, key as string, item)));
}
