/** The table of a shape: which reader it gets, and all that can be known of it before there is a value. */
import { lostRows, toList, toNonPrimitive } from "../convert/containers.js";
import { encodeUntyped } from "../convert/encode.js";
import { coded, withMethods } from "../engine/classes.js";
import { beside, intersection } from "../engine/intersections.js";
import {
  BOOLEAN,
  file,
  hasType,
  instance,
  isNonNull,
  isNonPrimitive,
  isPromise,
  leaf,
  leaveOut,
  NEVER,
  NUMBER,
  TEXT,
  template,
  toNonNull,
  UNKNOWN,
  uniqueSymbol,
} from "../engine/leaves.js";
import { level, nestedUnion, recursiveUnion } from "../engine/levels.js";
import { iterable, type ListOptions, list, map, set, tuple } from "../engine/lists.js";
import type { Table } from "../engine/reader.js";
import { expectedLength, expectedOf } from "../shapes/expected.js";
import { hasMethods } from "../shapes/fields.js";
import { keysBeside, takesLoneItem } from "../shapes/members.js";
import { isLevel, isRecursive, remembers } from "../shapes/recursion.js";
import {
  core,
  cores,
  type Instance,
  type Intersection,
  isLeaf,
  type Leaf,
  type List,
  type Shape,
  type Slot,
  type Tuple,
} from "../shapes/shape.js";
import { isSymbol } from "../values/kinds.js";
import { isFile, needsNoKey } from "./controls.js";
import { helperNamed } from "./named-helpers.js";
import { objectTable } from "./objects.js";
import { itemTable } from "./places.js";
import { refinedTable } from "./refined.js";
import { unionTable } from "./unions.js";
import type { TableWriter } from "./writer.js";

export function tableOf(shape: Shape, writer: TableWriter): Table {
  const table = untracked(shape, writer);
  if (isLevel(shape)) return writer.call(level, table, writer.maxDepth);
  return remembers(shape, true)
    ? writer.call(isRecursive(shape) ? recursiveUnion : nestedUnion, table, writer.maxDepth)
    : table;
}

function untracked(shape: Shape, writer: TableWriter): Table {
  const { call, part } = writer;
  switch (shape.kind) {
    case "leaf":
      return leafTable(shape, writer);
    case "template":
      return call(template, expectedOf(shape), shape.variants ?? [shape.texts], shape.holes, shape.casings);
    case "instance":
      return instanceTable(shape, writer);
    case "object":
      return objectTable(shape, writer);
    case "array":
    case "set":
      return call(
        shape.iterable ? iterable : shape.kind === "set" ? set : list,
        itemTable(shape.item, writer),
        listOptions(shape, shape.item),
      );
    case "tuple":
      return tupleTable(shape, writer);
    case "map":
      return call(map, itemTable(shape.key, writer), itemTable(shape.item, writer));
    case "literals":
    case "union":
      return unionTable(shape, writer);
    case "intersection":
      return intersectionTable(shape, writer);
    case "refined":
      return refinedTable(shape, writer);
    case "coded": {
      const { memory, wire, codec, json } = shape;
      return call(
        coded,
        part(memory),
        itemTable(wire, writer),
        writer.value(codec),
        json.name,
        core(memory).kind === "object",
      );
    }
    case "parameter":
      return writer.argument(shape) ?? part(shape.fallback);
    case "named":
      return part(shape.target);
  }
}

function leafTable(shape: Leaf, { call }: TableWriter): Table {
  const { json } = shape;
  const name = expectedOf(shape);
  if (json)
    return call(leaf, name, json.is ? helperNamed(json.is) : hasType, helperNamed(json.read), helperNamed(json.write));
  switch (shape.leaf) {
    case "nonNull":
      return call(leaf, name, isNonNull, toNonNull, encodeUntyped);
    case "nonPrimitive":
      return call(leaf, name, isNonPrimitive, toNonPrimitive, encodeUntyped);
    case "symbol":
      return call(leaf, name, isSymbol, undefined, leaveOut);
    case "function":
      return call(leaf, name, hasType, undefined, leaveOut);
    case "promise":
      return call(leaf, name, isPromise, undefined, leaveOut);
    default:
      return { string: TEXT, number: NUMBER, boolean: BOOLEAN, unknown: UNKNOWN }[shape.leaf] ?? NEVER;
  }
}

function instanceTable(shape: Instance, { call, lookUp }: TableWriter): Table {
  const [name, owner] = [expectedOf(shape), lookUp(shape.of)];
  if (shape.isSymbol) return call(uniqueSymbol, name, owner);
  return isFile(shape) ? call(file, name, owner) : call(instance, name, owner, shape.publicKeys);
}

/** `lone` is the place that a lone item would take. */
function listOptions(shape: List | Tuple, lone: Slot | undefined): ListOptions {
  if (!takesLoneItem(shape)) return { open: toList };
  return { lost: lone && cores(lone.shape).some(needsNoKey) ? lostRows : undefined };
}

function tupleTable(shape: Tuple, writer: TableWriter): Table {
  const { head, required, rest, tail } = shape;
  const tables = (slots: Slot[]): Table[] => slots.map((slot) => itemTable(slot, writer));
  return writer.call(tuple, tables(head), {
    expected: expectedLength(shape),
    required,
    rest: rest && itemTable(rest, writer),
    tail: tail.length > 0 ? tables(tail) : undefined,
    ...listOptions(shape, head[0] ?? tail[0] ?? rest),
  });
}

function intersectionTable(shape: Intersection, { call, part }: TableWriter): Table {
  const extras = shape.parts.map(core).flatMap((it) => (it.kind === "object" && it.attached ? [it] : []));
  const parts = shape.parts.filter((it) => !(extras as Shape[]).includes(core(it)));
  const shaping = parts.filter((it) => !isLeaf(core(it), "unknown", "nonNull", "nonPrimitive"));
  // Where one part is no plain object, it alone makes the new value.
  const whole = shaping.find((it) => {
    const base = core(it);
    return base.kind === "object" ? base.opaque || base.class : base.kind !== "parameter";
  });
  const makers = whole ? [whole] : shaping.length > 0 ? shaping : parts.slice(0, 1);
  const table = call(intersection, {
    parts: parts.map((it) => {
      const declared = keysBeside(shape, it);
      return declared ? call(beside, part(it), declared) : part(it);
    }),
    extras: extras.length > 0 ? extras.map(part) : undefined,
    makers: makers.map((it) => parts.indexOf(it)),
  });
  return extras.some(hasMethods) ? call(withMethods, table) : table;
}
