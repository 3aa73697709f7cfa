/** Sections 3 and 4 of the rules: whether a value in memory is of a type. */
import { isIPv4 } from "node:net";
import { isInstance, valueSource } from "../support/random-values.js";
import { hookNamed } from "./hooks.js";
import {
  type Base,
  itemSpecs,
  type Member,
  membersOf,
  type ObjectSpec,
  type Spec,
  tagValues,
  withoutHooks,
} from "./spec.js";

export interface Settings {
  strictKeys?: boolean;
  /** As when a default is judged. */
  skipsHooks?: boolean;
}

export function isValid(spec: Spec, value: unknown, settings: Settings = {}): boolean {
  return membersOf(spec).some((member) => isMember(member, value, settings));
}

export function isMember(member: Member, value: unknown, settings: Settings): boolean {
  const { base, comments } = member;
  if (!isBase(base, value, settings) || !tagsHold(settings.skipsHooks ? withoutHooks(comments) : comments, value))
    return false;
  return base.kind !== "object type" || unknownKeys(member, value, settings).length === 0;
}

function isBase(base: Base, value, settings: Settings): boolean {
  const valid = (spec, item) => isValid(spec, item, settings);
  switch (base.kind) {
    case "unknown":
      return true;
    case "{}":
      return value != null;
    case "object":
      return Object(value) === value;
    case "number":
      return Number.isFinite(value);
    case "string":
    case "boolean":
    case "bigint":
      return typeof value === base.kind;
    case "Date":
      return value instanceof Date && !Number.isNaN(value.getTime());
    case "Uint8Array":
    case "Int16Array":
    case "RegExp":
      return value instanceof globalThis[base.kind];
    case "literal":
      return value === base.value;
    case "template":
      return typeof value === "string" && fitsTemplate(base.texts, base.holes, value);
    case "array":
    case "tuple":
      return Array.isArray(value) && !!itemSpecs(base, value.length)?.every((spec, at) => valid(spec, value[at]));
    case "set":
      return value instanceof Set && [...value].every((item) => valid(base.item, item));
    case "iterable":
      if (Object(value) !== value) return false;
      if (Array.isArray(value) || value instanceof Set) return [...value].every((item) => valid(base.item, item));
      return typeof value?.[Symbol.iterator] === "function";
    case "map":
      return value instanceof Map && [...value].every(([key, item]) => valid(base.key, key) && valid(base.item, item));
    case "codec":
      return valid(base.memory, value);
    case "class":
      return isInstance(value) && valid(base.data, value);
    case "object type":
      if (typeof value === "function" && base.fields.every(({ optional }) => optional))
        return base.fields.length === 0 && takesBuiltIns(base);
      if (!(isObject(value) || typeof value === "function") || (isBuiltIn(value) && !takesBuiltIns(base))) return false;
      return slotsOf(base, value).every(({ key, specs, optional, declared }) => {
        if (!has(value, key)) return optional;
        return (optional && declared && value[key] === undefined) || specs.every((spec) => valid(spec, value[key]));
      });
    default:
      throw new Error(`The model has no rule for ${base.kind}`);
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An object whose content is not in its keys. */
export function isBuiltIn(value: unknown): boolean {
  return [Date, Set, Map, RegExp, Uint8Array, Int16Array].some((kind) => value instanceof kind);
}

/** The compiler gives an interface no index signature, unless that is `[key: string]: any`. */
function takesBuiltIns({ indexes }: ObjectSpec): boolean {
  const isAny = (spec) => membersOf(spec).some(({ base }) => base.isAny);
  const hasStringKeys = indexes.some(({ key }) => membersOf(key).some(({ base }) => base.kind === "string"));
  return indexes.every(({ item }) => hasStringKeys && isAny(item));
}

/** A getter on the prototype counts, but not what every object inherits. */
export function has(object: object, key: string): boolean {
  return key in Object.prototype || typeof object === "function" ? Object.hasOwn(object, key) : key in object;
}

export interface Slot {
  key: string;
  /** The value there must be of all of them. */
  specs: Spec[];
  optional: boolean;
  /** By name, and not by an index signature. */
  declared: boolean;
  withoutDefault?: boolean;
}

/** The keys that the type names, and those of the value that an index signature covers. */
export function slotsOf({ fields, indexes }: ObjectSpec, value: object): Slot[] {
  const named = fields.map(({ spec, optional = false, ...rest }) => ({ ...rest, specs: [spec], optional }));
  const others = Object.keys(value)
    .filter((key) => !fields.some((field) => field.key === key))
    .map((key) => ({ key, specs: indexes.filter((index) => covers(index.key, key)).map(({ item }) => item) }));
  return [
    ...named.map((slot) => ({ ...slot, declared: true })),
    ...others.filter(({ specs }) => specs.length > 0).map((slot) => ({ ...slot, optional: true, declared: false })),
  ];
}

function covers(keys: Spec, key: string): boolean {
  return membersOf(keys).some(({ base }) =>
    base.kind === "number" ? String(Number(key)) === key : isBase(base, key, {}),
  );
}

/** The keys that are issues by themselves: undeclared where that is forbidden, or against a tag on the key type. */
export function unknownKeys({ base, comments }: Member, value: object, { strictKeys }: Settings): string[] {
  const known = slotsOf(base, value);
  const isStrict = strictKeys || tagValues(comments, "strict").length > 0;
  return Object.keys(value).filter((key) => {
    const slot = known.find((it) => it.key === key);
    if (!slot) return isStrict;
    const tagged = base.indexes.filter((index) => membersOf(index.key).some((it) => it.comments.length > 0));
    return !slot.declared && tagged.some((index) => !isValid(index.key, key));
  });
}

/** As the compiler reads a template: each hole ends at the first place where the next text stands. */
function fitsTemplate(texts: string[], holes: string[], text: string): boolean {
  const [head, tail] = [texts[0], texts.at(-1)];
  if (text.length < head.length + tail.length || !text.startsWith(head) || !text.endsWith(tail)) return false;
  let left = text.slice(head.length, text.length - tail.length);
  return holes.every((hole, index) => {
    if (index === holes.length - 1) return HOLES[hole](left);
    const next = texts[index + 1];
    const end = next === "" ? (left === "" ? -1 : 1) : left.indexOf(next);
    const part = left.slice(0, end);
    left = left.slice(end + next.length);
    return end >= 0 && HOLES[hole](part);
  });
}

const HOLES = {
  string: () => true,
  number: (text) => text !== "" && Number.isFinite(Number(text)),
  bigint: (text) => /^-?(0|[1-9]\d*|0b[01]+|0o[0-7]+|0x[\da-f]+)$/i.test(text),
  "Uppercase<string>": (text) => text === text.toUpperCase(),
  "Lowercase<string>": (text) => text === text.toLowerCase(),
  "Capitalize<string>": (text) => text.charAt(0) === text.charAt(0).toUpperCase(),
};

const FORMATS = {
  uuid: (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
  date: (text) => /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true,
  ipv4: isIPv4,
};

const isNumeric = (value) => typeof value === "number" || typeof value === "bigint";
const isText = (value) => typeof value === "string";
const isList = (value) => Array.isArray(value) || value instanceof Set;
const isKeyed = (value) => isObject(value) && !isList(value);
const bound = (text) => (/^-?\d+$/.test(text) ? BigInt(text) : Number(text));

/** The kind of value that each tag binds, and what it asks. */
const TAGS = {
  minimum: [isNumeric, (value, limit) => value >= bound(limit)],
  maximum: [isNumeric, (value, limit) => value <= bound(limit)],
  exclusiveMinimum: [isNumeric, (value, limit) => value > bound(limit)],
  exclusiveMaximum: [isNumeric, (value, limit) => value < bound(limit)],
  multipleOf: [isNumeric, (value, step) => Number.isInteger(Number(value) / Number(step))],
  integer: [isNumeric, (value) => typeof value === "bigint" || Number.isSafeInteger(value)],
  minLength: [isText, (value, limit) => [...value].length >= Number(limit)],
  maxLength: [isText, (value, limit) => [...value].length <= Number(limit)],
  pattern: [isText, (value, pattern) => new RegExp(pattern, "u").test(value)],
  format: [isText, (value, name) => FORMATS[name](value)],
  minItems: [isList, (value, limit) => [...value].length >= Number(limit)],
  maxItems: [isList, (value, limit) => [...value].length <= Number(limit)],
  uniqueItems: [isList, (value) => new Set([...value].map(identity)).size === [...value].length],
  minProperties: [isKeyed, (value, limit) => countKeys(value) >= Number(limit)],
  maxProperties: [isKeyed, (value, limit) => countKeys(value) <= Number(limit)],
  check: [(value) => value != null, (value, name) => hookNamed(name)(value) === true],
};

/** An object that shows none of its content equals only itself. */
const identity = (value) =>
  /behindGetters/.test(valueSource(value)) ? value : valueSource(value, { undefinedKeys: false });
const countKeys = (value) => Object.values(value).filter((item) => item !== undefined).length;

export function tagsHold(comments: string[][], value: unknown): boolean {
  return (
    comments.length === 0 ||
    Object.entries(TAGS).every(
      ([name, [binds, holds]]) =>
        !binds(value) || tagValues(comments, name).every((text) => holds(value, text.split(" ")[0])),
    )
  );
}
