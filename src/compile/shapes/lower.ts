import type {
  Graph,
  IndexSignature,
  Properties,
  Property,
  Type,
  TypeOf,
  TypeParameter,
  ValueReference,
} from "../../../templates/graph/nodes.js";
import { defaultOf, textualClassOf } from "../../../templates/graph/queries.js";
import { declarationOf } from "../../../templates/graph/traverse.js";
import { pascalCase } from "../code/names.js";
import { createIntersector } from "./intersection.js";
import { mergeIndexes } from "./merge.js";
import {
  core,
  type Field,
  type Index,
  type LeafName,
  leaf,
  membersOf,
  type Named,
  named,
  type ObjectShape,
  type Shape,
  type Slot,
  serialOf,
} from "./shape.js";
import { literals, unionOf, withoutUndefined } from "./union.js";

const LEAVES: Partial<Record<Type["typeName"], LeafName>> = {
  Unknown: "unknown",
  Any: "unknown",
  Unresolved: "unknown",
  Never: "never",
  Boolean: "boolean",
  Number: "number",
  BigInteger: "bigint",
  RegularExpression: "regExp",
  Date: "date",
  ArrayBuffer: "arrayBuffer",
  Promise: "promise",
  Function: "function",
};

/** Constraints that give a value no check of their own. */
const PASSIVE = new Set(["strict", "messages", "patternFlags"]);

const MAX_HINT = 64;

/** Where a node stands. */
interface Place {
  hint: string;
  /** A `@strict` further up still binds this position. */
  strict: ObjectShape["strict"];
  /** The nodes around it, for a `CircularReference` to point at. */
  parent?: Ancestor | undefined;
}

interface Ancestor {
  parent: Ancestor | undefined;
  /** Set once something points here. */
  handle?: Named;
  shape?: Shape;
  hint: string;
}

/** Turns declarations into shapes. `bound` holds the arguments of a generic that a signature points at. */
export function createLowering(graph: Graph, bound = new Map<number, Shape>()): (id: string) => Slot {
  const declared = new Map<string, Named>();
  const shared = new Map<string, Shape>();
  const intersect = createIntersector();
  let parameters: Map<number, [TypeParameter, number]> | undefined;

  function declaration(id: string, strict: Place["strict"]): Named {
    const key = JSON.stringify([strict, id]);
    let shape = declared.get(key);
    if (!shape) {
      const node = declarationOf(graph, id);
      const hint = `${strict ? "Strict" : ""}${pascalCase(node.name.replaceAll("[]", "Array")) || "Type"}`.slice(
        0,
        MAX_HINT,
      );
      shape = named(hint, strict ? undefined : id, () => lower(node, { hint, strict }));
      declared.set(key, shape);
    }
    return shape;
  }

  function lower(type: Type, place: Place): Shape {
    const self: Ancestor = { parent: place.parent, hint: place.hint };
    const { constraints } = type;
    const inside = {
      hint: place.hint,
      strict: place.strict || (constraints?.strict === true && (constraints.messages?.strict ?? true)),
      parent: self,
    };
    const base = parameter(type, inside) ?? structure(type, inside);
    const isRefined = constraints && Object.keys(constraints).some((name) => !PASSIVE.has(name));
    self.shape = isRefined ? { kind: "refined", hint: place.hint, base, constraints } : base;
    return self.handle ?? self.shape;
  }

  function parameter(type: Type, place: Place): Shape | undefined {
    if (type.uniqueId === undefined) return undefined;
    parameters ??= typeParametersOf(graph);
    const [found, index = 0] = parameters.get(type.uniqueId) ?? [];
    if (!found || bound.has(found.uniqueId)) return bound.get(type.uniqueId);
    return share(`parameter ${found.uniqueId}`, () => {
      const hint = `Default${pascalCase(found.name)}`;
      const compute = (): Shape =>
        found.default ? lower(found.default, { hint, strict: false }) : structure(type, place);
      return { kind: "parameter", hint: pascalCase(found.name), index, fallback: named(hint, undefined, compute) };
    });
  }

  function structure(type: Type, place: Place): Shape {
    const { hint } = place;
    switch (type.typeName) {
      case "Null":
        return literals([null]);
      case "Undefined":
      case "Void":
        return literals([undefined]);
      case "StringLiteral":
      case "NumberLiteral":
      case "BooleanLiteral":
        return literals([type.value], hint);
      case "BigIntegerLiteral":
        return literals([BigInt(type.value)], hint);
      case "String":
        return type.casing ? { kind: "template", hint, texts: [], holes: [], casings: [type.casing] } : leaf("string");
      case "TemplateLiteral":
        return { kind: "template", hint, texts: type.texts, holes: type.types, casings: type.casings };
      case "Symbol":
        return type.value ? { kind: "instance", hint, of: type.value, isSymbol: true } : leaf("symbol");
      case "TypedArray":
        return type.className === "Uint8Array"
          ? leaf("bytes")
          : { kind: "typedArray", hint, className: type.className };
      case "Instance":
        return instance(type.instanceOf);
      case "Class":
        if (type.instanceOf) return instance(type.instanceOf, type.properties);
        if (type.opaque) return opaque(object(type.properties, type.indexSignatures, { ...place, strict: false }));
        return object(type.properties, type.indexSignatures, place);
      case "Object":
        return type.nonPrimitive ? leaf("nonPrimitive") : object(type.properties, type.indexSignatures, place);
      case "Namespace":
        return object(type.properties, [], place);
      case "Record":
        return object({}, [type], place);
      case "Array":
      case "Set": {
        const item = slot(type.items, place, "Item");
        const kind = type.typeName === "Set" ? "set" : "array";
        const create = (): Shape => ({ kind, hint: item.shape.hint + type.typeName, item });
        return item.default === undefined ? share(`${kind} ${serialOf(item.shape)}`, create) : create();
      }
      case "Tuple":
        return tuple(type, place);
      case "Map":
        return { kind: "map", hint, key: slot(type.keys, place, "Key"), item: slot(type.items, place, "Value") };
      case "Union":
      case "Enumeration": {
        const items = Object.values(type.items);
        const isLone = items.filter(({ typeName }) => typeName !== "Undefined" && typeName !== "Null").length < 2;
        const label = (item: Type, index: number): string => (isLone ? "" : memberLabel(item, index));
        const members = items.map((item, index) => lower(item, { ...place, hint: extend(hint, label(item, index)) }));
        return shareUnion(unionOf(members, hint));
      }
      case "Intersection":
        return intersect(
          type.items.map((item) => lower(item, place)),
          hint,
        );
      case "Reference":
        return type.typeArguments ? instantiation(type, place) : declaration(type.id, place.strict);
      case "CircularReference":
        return ancestor(place, type.level);
      case "Unsupported":
        throw new TypeError(`${hint} cannot be checked at run time: ${type.reason}`);
      default: {
        const name = LEAVES[type.typeName];
        if (!name) throw new TypeError(`${hint} has the unknown typeName ${JSON.stringify(type.typeName)}`);
        return leaf(name);
      }
    }
  }

  function share(key: string, create: () => Shape): Shape {
    const shape = shared.get(key) ?? create();
    shared.set(key, shape);
    return shape;
  }

  /** Only a union that is named after its members: the name must not depend on where it was met first. */
  function shareUnion(shape: Shape): Shape {
    if (shape.kind !== "union" || shape.hint !== shape.members.map((it) => it.hint).join("Or")) return shape;
    const keys = shape.members.map((it) =>
      it.kind === "literals"
        ? `${it.hint} ${it.values.map((value) => `${typeof value} ${value}`).join("\0")}`
        : serialOf(it),
    );
    return share(`union ${JSON.stringify(keys)}`, () => shape);
  }

  function slot(type: Type, { hint, parent }: Place, label: string): Slot {
    return {
      shape: lower(type, { hint: extend(hint, label), strict: false, parent }),
      default: defaultOf(graph, type),
    };
  }

  function field(key: string, { shape: whole, default: fallback }: Slot, optional: boolean): Field {
    const shape = shareUnion(withoutUndefined(whole));
    return { key, shape, default: fallback, optional, orUndefined: shape !== whole };
  }

  function object(properties: Properties, signatures: IndexSignature[] = [], place: Place): Shape {
    const fields: Field[] = Object.entries(properties).map(([key, property]) => ({
      ...field(key, slot(property, place, pascalCase(key)), property.optional === true),
      symbol: property.symbol,
    }));
    if (fields.length === 0 && signatures.length === 0) return leaf("nonNull");
    const indexes: Index[] = [];
    for (const signature of signatures) {
      const item = slot(signature.items, place, "Value");
      const takesAnyObject = signature.items.typeName === "Any" && signature.keys.typeName === "String";
      for (const keys of membersOf(slot(signature.keys, place, "Key").shape)) {
        const base = core(keys);
        if (base.kind === "literals")
          fields.push(...base.values.map((key) => field(String(key), item, "optional" in signature.items)));
        else if (base !== leaf("never")) indexes.push({ ...item, keys, takesAnyObject });
      }
    }
    return {
      kind: "object",
      hint: place.hint,
      fields,
      indexes: mergeIndexes(indexes, intersect, place.hint),
      strict: place.strict,
      attached: false,
    };
  }

  function tuple({ items }: TypeOf<"Tuple">, place: Place): Shape {
    const slots = items.map((item, index) => slot(item, place, pascalCase(item.label ?? "") || `Item${index}`));
    const restAt = items.findIndex((item) => item.rest);
    const head = restAt < 0 ? slots : slots.slice(0, restAt);
    const required = items.slice(0, head.length).findLastIndex((item) => !item.optional) + 1;
    return { kind: "tuple", hint: place.hint, head, required, rest: slots[restAt], tail: slots.slice(head.length + 1) };
  }

  function instantiation({ id, typeArguments = [] }: TypeOf<"Reference">, place: Place): Shape {
    const bindings = new Map(bound);
    for (const [index, { uniqueId }] of (declarationOf(graph, id).typeParameters ?? []).entries()) {
      const argument = typeArguments[index];
      if (argument) bindings.set(uniqueId, slot(argument, place, "Argument").shape);
    }
    return createLowering(graph, bindings)(id).shape;
  }

  return (id) => ({ shape: declaration(id, false), default: defaultOf(graph, declarationOf(graph, id)) });
}

function typeParametersOf(graph: Graph): Map<number, [TypeParameter, number]> {
  const lists = Object.values(graph).map(({ typeParameters = [] }) => typeParameters);
  return new Map(lists.flatMap((list) => list.map((parameter, index) => [parameter.uniqueId, [parameter, index]])));
}

function instance(of: ValueReference, properties?: Properties): Shape {
  const textual = textualClassOf(of);
  if (textual) return leaf(textual === "URL" ? "url" : "buffer");
  const shape: Shape = { kind: "instance", hint: pascalCase(of.path.at(-1) ?? ""), of, isSymbol: false };
  if (!properties) return shape;
  const isPublic = ([key, { symbol, modifiers = [] }]: [string, Property]): boolean =>
    !symbol && !key.startsWith("#") && !modifiers.includes("private") && !modifiers.includes("protected");
  return {
    ...shape,
    publicKeys: Object.entries(properties)
      .filter(isPublic)
      .map(([key]) => key),
  };
}

function opaque(shape: Shape): Shape {
  return shape.kind === "object" ? { ...shape, opaque: true } : leaf("nonPrimitive");
}

function ancestor({ parent, hint }: Place, level: number): Shape {
  let found = parent;
  for (let step = 0; step < level; step++) found = found?.parent;
  const target = found;
  if (!target || level < 1) throw new TypeError(`${hint} is a CircularReference with no parent at level ${level}`);
  target.handle ??= named(target.hint, undefined, () => target.shape as Shape);
  return target.handle;
}

/** A member of a union is named after its first literal property, which is most often its tag. */
function memberLabel(member: Type, index: number): string {
  const properties = member.typeName === "Object" ? Object.values(member.properties) : [];
  const tag = properties.find((property) => property.typeName === "StringLiteral");
  return pascalCase(tag?.value ?? "") || `Case${index + 1}`;
}

/** The end of a long name says more than its middle. */
function extend(hint: string, label: string): string {
  const whole = hint + label;
  return whole.length <= MAX_HINT ? whole : whole.slice(-MAX_HINT).replace(/^[^A-Z]+/, "");
}
