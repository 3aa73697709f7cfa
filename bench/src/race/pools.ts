/** The values of a cell. They travel as JSON text, so that each process makes its own with `JSON.parse`. */

import type { Model } from "./model.js";
import type { Shape } from "./shapes.js";
import type { Operation } from "./task.js";
import { longId, NUMBERS, pick, type Random, seeded, TEXTS, timestamp, undeclaredKeys } from "./values.js";

export interface Pool {
  valid: string[];
  invalid: string[];
  /** What `unbox` must make of each valid value. */
  unboxed?: unknown[];
}

type Container = Record<string, unknown>;

export function poolOf(shape: Shape, model: Model, operation: Operation): Pool {
  const random = seeded();
  const values = Array.from({ length: shape.poolSize }, () => sample(model, shape.size, random));
  const valid = values.map((value) => asJson(value, operation === "unbox"));
  const spoiled = (spoil: (value: Container, random: Random) => unknown): string[] =>
    valid.flatMap((text) => {
      const value = JSON.parse(text);
      return spoil(value, random) ? [JSON.stringify(value)] : [];
    });
  const spared = sparedKeys(model);
  const faults = operation === "invalid" ? 2 : 1;
  const invalid = spoiled((value) => spoilLeaves(value, faults, spared, random));
  if (operation === "strict") invalid.push(...spoiled(addKey));
  if (operation !== "unbox") return { valid, invalid };
  const loose = valid.map((text) => JSON.stringify(withUndeclaredKeys(JSON.parse(text), model, random)));
  return { valid: loose, invalid, unboxed: values };
}

/** A value as `unbox` returns it. */
export function sample(root: Model, size: number, random: Random): unknown {
  const make = (model: Model, count: number): unknown => {
    switch (model.kind) {
      case "string":
        return TEXTS[model.like](random);
      case "number":
        return NUMBERS[model.like](random);
      case "boolean":
        return random(2) === 0;
      case "date":
        return timestamp(random);
      case "bigint":
        return longId(random);
      case "enum":
        return pick(model.values, random);
      case "union":
        return make(pick(model.members, random), count);
      case "self":
        return make(root, count);
      case "pair":
        return [make(model.item, count), make(model.item, count)];
      case "dictionary":
        return Object.fromEntries(
          Array.from({ length: count }, (_, index) => [`key_${index}`, make(model.item, count)]),
        );
      case "array": {
        const sizes = model.item.kind === "self" ? split(count - 1, 1 + random(4)) : Array(count).fill(count);
        return sizes.map((share) => make(model.item, share));
      }
      case "object": {
        const present = Object.entries(model.fields).filter(([, field]) => !field.optional || random(2) === 0);
        return Object.fromEntries(present.map(([key, field]) => [key, make(field, count)]));
      }
    }
  };
  return make(root, size);
}

/** Shares of a total that differ by one at most. None is empty. */
function split(total: number, parts: number): number[] {
  return Array.from({ length: Math.min(parts, total) }, (_, index) => Math.ceil((total - index) / parts));
}

export function asJson(value: unknown, numbersAsText = false): string {
  const isText = (item: unknown): boolean => typeof item === "bigint" || (numbersAsText && typeof item === "number");
  return JSON.stringify(value, (_, item) => (isText(item) ? String(item) : item));
}

function containersOf(value: unknown): Container[] {
  if (typeof value !== "object" || value === null) return [];
  return [value as Container, ...Object.values(value).flatMap(containersOf)];
}

/** A bad tag is one issue that ends the work, and to `unbox` a null at an optional key is no issue at all. */
function sparedKeys(model: Model): string[] {
  if (model.kind === "union") return [model.tag];
  if ("item" in model) return sparedKeys(model.item);
  if (model.kind !== "object") return [];
  return Object.entries(model.fields).flatMap(([key, field]) => (field.optional ? [key] : sparedKeys(field)));
}

/** Puts null where a primitive was. */
function spoilLeaves(value: Container, count: number, spared: string[], random: Random): boolean {
  const leaves = containersOf(value).flatMap((container) =>
    Object.keys(container)
      .filter((key) => !spared.includes(key) && typeof container[key] !== "object")
      .map((key) => ({ container, key })),
  );
  for (let fault = 0; fault < count; fault++) {
    for (const { container, key } of leaves.splice(random(leaves.length), 1)) container[key] = null;
  }
  return true;
}

function addKey(value: Container, random: Random): boolean {
  const objects = containersOf(value).filter((container) => !Array.isArray(container));
  if (objects.length > 0) pick(objects, random)["undeclared"] = 1;
  return objects.length > 0;
}

/** Adds keys to one object in three. Every key of a dictionary is declared. */
function withUndeclaredKeys(value: Container, model: Model, random: Random): Container {
  for (const container of containersOf(value)) {
    const isClosed = !Array.isArray(container) && !(container === value && model.kind === "dictionary");
    if (isClosed && random(3) === 0) Object.assign(container, undeclaredKeys(random));
  }
  return value;
}
