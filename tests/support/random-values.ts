import type { Random } from "./random-numbers.js";

export const KEYS = ["a", "b", "c", "d", "id", "kind", "x-1", "x-y", "0", "7", "two words", "it's", "__proto__"];
/** Names that generated code has for its own variables and helpers, or that every object or function has. */
export const CLASHING_KEYS = [
  "value",
  "input",
  "form",
  "depth",
  "walk",
  "fault",
  "result",
  "rules",
  "key",
  "item2",
  "arguments",
  "caller",
  "default",
  "class",
];
export const STRINGS = ["", "a", "b", "B", "on", "Hello", "x-1", "12", "-3", "1.5", "true", "null", "é😀", 'q"\\\n'];
export const NUMBERS = [0, 1, 2, 3, -1, 7, 12, 1.5, -0.25, 255, 256, 1e21, 2 ** 53];
export const BIGINTS = [0n, 1n, -5n, 12n, 99n, 100n, 2n ** 64n, -(10n ** 30n)];
export const DATES = [new Date("2024-02-29T12:30:00.250Z"), new Date("1969-07-20T20:17:00Z"), new Date(0)];

const EXTRA_KEYS = [...KEYS, "extra", "1.5", "-1", "01", "x-"];

export function randomJson(random: Random, depth = 1): unknown {
  if (depth <= 0 || random.chance(0.7)) return random.pick(random.pick([STRINGS, NUMBERS, [true, false, null]]));
  if (random.chance(0.5)) return random.list(0, 2, () => randomJson(random, depth - 1));
  return Object.fromEntries(random.some(KEYS, 0, 2).map((key) => [key, randomJson(random, depth - 1)]));
}

export function randomValue(random: Random): unknown {
  if (random.chance(0.6)) return randomJson(random);
  const item = randomJson(random, 0);
  const collections = [new Set([item]), new Set(), new Map([["a", item]]), new Uint8Array([1]), [undefined]];
  const broken = [Number.NaN, Number.POSITIVE_INFINITY, new Date(Number.NaN)];
  const others = [DATES[0], /a/g, () => 1, Symbol.iterator];
  return random.pick(random.pick<unknown[]>([[undefined], BIGINTS, collections, broken, others]));
}

export function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

type Entry = [key: unknown, value: unknown];

/** What a container holds, and how to make another like it. */
export function opened(value: unknown): { entries: Entry[]; close(entries: Entry[]): unknown } | undefined {
  const items = (entries: Entry[]) => entries.map(([, item]) => item);
  if (Array.isArray(value)) return { entries: [...value.entries()], close: items };
  if (value instanceof Set) return { entries: [...value.entries()], close: (entries) => new Set(items(entries)) };
  if (value instanceof Map) return { entries: [...value], close: (entries) => new Map(entries) };
  return isPlain(value) ? { entries: Object.entries(value), close: Object.fromEntries } : undefined;
}

/** A copy that differs in one place. Whether it is still valid is for a judge to say. */
export function spoil(random: Random, value: unknown, stranger: (random: Random) => unknown): unknown {
  const container = opened(value);
  if (!container) return random.chance(0.5) ? nearMiss(random, value, stranger) : stranger(random);
  const { entries, close } = container;
  const at = random.int(0, entries.length - 1);
  const change = entries.length === 0 ? random.pick(["add", "replace"]) : random.weighted(CHANGES);
  if (change === "replace") return stranger(random);
  if (change === "descend") entries[at] = [entries[at][0], spoil(random, entries[at][1], stranger)];
  else if (change === "remove") entries.splice(at, 1);
  else if (change === "repeat") entries.push([random.pick(EXTRA_KEYS), entries[at][1]]);
  else entries.push([random.pick(EXTRA_KEYS), stranger(random)]);
  return close(entries);
}

const CHANGES = [
  [12, "descend"],
  [2, "remove"],
  [2, "add"],
  [1, "repeat"],
  [1, "replace"],
] as const;

function nearMiss(random: Random, value: unknown, stranger: (random: Random) => unknown): unknown {
  if (typeof value === "boolean") return !value;
  if (typeof value === "bigint") return value + random.pick([1n, -1n]);
  if (typeof value === "number") return random.pick([value + 1, value - 1, value + 0.5, 0 - value, String(value)]);
  if (typeof value !== "string") return stranger(random);
  const characters = [...value];
  const insertion = random.pick(["", "", "x", "0", "9", "-", ".", "Z"]);
  characters.splice(random.int(0, characters.length), insertion === "" ? 1 : random.int(0, 1), insertion);
  return random.chance(0.15) ? value.toUpperCase() : characters.join("");
}

/** The JSON form, worked out without the code under test. */
export function jsonForm(value: unknown): unknown {
  if (typeof value === "bigint" || value instanceof RegExp) return String(value);
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (Array.isArray(value) || value instanceof Set || value instanceof Map || value instanceof Int16Array) {
    return Array.from(value as Iterable<unknown>, jsonForm);
  }
  if (!isPlain(value) && !isInstance(value)) return value ?? null;
  const present = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(present.map(([key, item]) => [key, jsonForm(item)]));
}

/** The value as a form or a query string might carry it: parts of it as text. */
export function looseForm(random: Random, value: unknown): unknown {
  const container = opened(value);
  if (random.chance(container ? 0.15 : 0.6)) {
    const json = jsonForm(value);
    return typeof json === "string" ? json : JSON.stringify(json);
  }
  return container ? container.close(container.entries.map(([key, item]) => [key, looseForm(random, item)])) : value;
}

/** As an ORM's model has them: on the prototype, so that the object has no key of its own. */
class Model {
  #row;
  constructor(row) {
    this.#row = row;
    const getters = Object.keys(row).map((key) => [key, { get: () => row[key] }]);
    Object.setPrototypeOf(this, Object.create(Model.prototype, Object.fromEntries(getters)));
  }
  static row(model) {
    return model.#row;
  }
}

/** Stands for any of the random classes, which are told by their members. */
class Instance {
  describe() {
    return "";
  }
}

export function instanceWith(data: object): object {
  return Object.setPrototypeOf({ ...data }, Instance.prototype);
}

export function isInstance(value): boolean {
  return typeof value?.describe === "function";
}

/** A copy in which some objects keep their values behind getters. */
export function behindGetters(random: Random, value: unknown): unknown {
  const container = opened(value);
  if (!container) return value;
  const copy = container.close(container.entries.map(([key, item]) => [key, behindGetters(random, item)]));
  return isPlain(copy) && !Object.hasOwn(copy, "__proto__") && random.chance(0.6) ? new Model(copy) : copy;
}

/** A copy with one part in one of the rarer loose forms, or in a form that only looks like one. */
export function oddForm(random: Random, value: unknown): unknown {
  const container = opened(value);
  if (container?.entries.length > 0 && random.chance(0.7)) {
    const at = random.int(0, container.entries.length - 1);
    return container.close(
      container.entries.map(([key, item], index) => [key, index === at ? oddForm(random, item) : item]),
    );
  }
  if (random.chance(0.2)) return random.pick(["", " ", null, "null"]);
  if (Array.isArray(value) || value instanceof Set) return random.pick([{ ...[...value] }, [...value][0]]);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [String(jsonForm(key)), item]));
  if (value instanceof Date) return random.pick([value.getTime(), String(value.getTime()), ...ODD_DATES]);
  if (typeof value === "boolean") return random.pick(value ? [1, "1", "YES", " on "] : [0, "0", "No", "off", 2]);
  if (typeof value === "string") return random.pick([` ${value} `, value.toUpperCase(), 12, 12n, true, DATES[0]]);
  if (typeof value !== "number" && typeof value !== "bigint") return value;
  return random.pick([
    ` ${value} `,
    `+${value}`,
    `${value}.0`,
    `${value}e1`,
    `${value}.5`,
    "0x10",
    "1,5",
    7n,
    2n ** 53n,
    "9007199254740993",
  ]);
}

const ODD_DATES = [
  ...[
    "2024-01-31",
    "2024-01-31 10:20",
    "2024/1/31",
    "31 Jan 2024",
    "2024-02-30",
    "01/02/2024",
    "2024-01-31T10:20:30+01:00",
  ],
  ...[1706696430, 1706696430000000, "1706696430000000", 20240131102030, "20240131102030", 20241331102030],
];

/** A frozen copy. A Set or a Map cannot be frozen, so compare `valueSource` before and after too. */
export function frozen(value: unknown): unknown {
  const container = opened(value);
  if (!container) return value;
  return Object.freeze(container.close(container.entries.map(([key, item]) => [frozen(key), frozen(item)])));
}

/** An expression for the value. It serves as its identity too, so it ignores the order of keys. */
export function valueSource(value: unknown, { undefinedKeys = true } = {}): string {
  const print = (item: unknown) => valueSource(item, { undefinedKeys });
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "symbol") return "Symbol.iterator";
  if (value instanceof Date) return `new Date(${value.getTime()})`;
  if (value instanceof Promise) return "Promise.resolve()";
  if (Array.isArray(value)) return `[${value.map(print).join(", ")}]`;
  if (value instanceof Set || value instanceof Map || ArrayBuffer.isView(value)) {
    return `new ${value.constructor.name}(${print([...(value as Iterable<unknown>)])})`;
  }
  if (isInstance(value)) return `instance(${valueSource({ ...value }, { undefinedKeys: false })})`;
  if (value instanceof Model) return `behindGetters(${print(Model.row(value))})`;
  if (!isPlain(value)) return String(value);
  const keys = Object.keys(value).filter((key) => undefinedKeys || value[key] !== undefined);
  const members = keys.sort().map((key) => `[${JSON.stringify(key)}]: ${print(value[key])}`);
  return `{ ${members.join(", ")} }`;
}

/** What `valueType` and the judge's spelling of a type refer to. */
export const JUDGE_PRELUDE = `
declare const keyed: unique symbol, someSymbol: unique symbol, notFinite: unique symbol;
type Keyed = { [keyed]: true };
`;

/**
 * The narrowest type of the value, as `as const` would give it but mutable. The compiler is asked about this type
 * and not about a fresh literal, so it lets unknown keys pass.
 */
export function valueType(value: unknown): string {
  const union = (items: Iterable<unknown>) => Array.from(items, valueType).join(" | ") || "never";
  if (typeof value === "number" && !Number.isFinite(value)) return "typeof notFinite";
  if (typeof value === "symbol") return "typeof someSymbol";
  if (typeof value === "function") return "((...parameters: any[]) => any)";
  if (typeof value !== "object" || value === null) return valueSource(value);
  if (Array.isArray(value)) return `[${value.map(valueType).join(", ")}]`;
  if (value instanceof Date && Number.isNaN(value.getTime())) return "Keyed & Error";
  if (value instanceof Set) return `Keyed & Set<${union(value)}>`;
  if (value instanceof Map) return `Keyed & Map<${union(value.keys())}, ${union(value.values())}>`;
  if (value instanceof Promise) return "Keyed & Promise<any>";
  // The compiler would not hold an element against an optional key `0` unless it is declared.
  if (ArrayBuffer.isView(value)) return `${value.constructor.name} & ${valueType({ ...value })}`;
  if (!isPlain(value)) return `Keyed & ${value.constructor.name}`;
  const members = Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${valueType(item)}; `);
  return `{ ${members.join("")}[keyed]: true }`;
}
