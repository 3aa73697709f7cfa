import { listsUndefined, writesUndefinedAsNull } from "../graph/absence.js";
import type { Constraints } from "../graph/constraints.js";
import { valuesOfEnum } from "../graph/enums.js";
import type { JsonForm } from "../graph/json-forms.js";
import { jsonFormOf } from "../graph/json-forms.js";
import { objectKeysOf } from "../graph/keys.js";
import type { Declaration, Graph, Type, TypeOf, TypeParameter } from "../graph/nodes.js";
import type { GraphView } from "../graph/queries.js";
import { alternatives, defaultOf } from "../graph/queries.js";
import { declarationOf, referencedIds } from "../graph/traverse.js";
import { once } from "../objects/memo.js";
import { classShape, instance, isMoreThanData } from "./lower-classes.js";
import { intersection } from "./lower-intersections.js";
import { object } from "./lower-objects.js";
import { pascalCase } from "./names.js";
import type { Ancestor, Lowering, Place } from "./place.js";
import { ancestor, extend, inside, MAX_HINT, share } from "./place.js";
import type { PlainLeaf } from "./shape.js";
import { leaf, named, type Shape, type Slot, serialOf } from "./shape.js";
import { literals, unionOf } from "./union.js";

const LEAVES: Partial<Record<Type["typeName"], PlainLeaf>> = {
  Unknown: "unknown",
  Any: "unknown",
  Unresolved: "unknown",
  Never: "never",
  Boolean: "boolean",
  Number: "number",
  Promise: "promise",
  Function: "function",
};

/** Constraints that give a value no check of their own. */
const PASSIVE = /* @__PURE__ */ new Set(["strict", "messages", "patternFlags"]);

/** Turns declarations into shapes. */
export function createLowering(graph: Graph, bound = new Map<number, Shape>()): (id: string) => Slot {
  const parameters = once(() => typeParametersOf(graph));
  const isOpen = (type: Type): boolean =>
    type.uniqueId === undefined
      ? type.typeName === "Reference" && !!type.typeArguments
      : parameters().has(type.uniqueId);
  const lowering: Lowering = { graph, isOpen, bound, parameters, shared: new Map(), lowered: new WeakMap() };
  const root: Place = { lowering, hint: "", strict: false };
  return (id) => slotOf(lowering, declarationOf(graph, id), declaration(id, root));
}

function declaration(id: string, place: Place): Shape {
  const { lowering, strict } = place;
  return share(place, JSON.stringify([strict, id]), () => {
    const node = declarationOf(lowering.graph, id);
    const name = pascalCase(node.name.replaceAll("[]", "Array")) || "Type";
    const hint = `${strict ? "Strict" : ""}${name}`.slice(0, MAX_HINT);
    return named(hint, strict ? undefined : id, () =>
      lower(renamedUnion(lowering.graph, id) ?? node, { lowering, hint, strict }),
    );
  });
}

/**
 * The graph spells `type Data = Json` out. Its copy of `Json[]` would not hold itself, and so would try each bad value
 * again as a lone item, and blame that.
 */
function renamedUnion(graph: Graph, id: string): Type | undefined {
  const node = declarationOf(graph, id);
  if (node.typeName !== "Union") return undefined;
  const textOf = ({ items, constraints }: TypeOf<"Union">): string => JSON.stringify([items, constraints]);
  const ids = referencedIds(node);
  const isOriginal = (other: Declaration): boolean =>
    other.typeName === "Union" &&
    !other.typeParameters &&
    other.items.length === node.items.length &&
    textOf(other) === textOf(node);
  const original = ids.includes(id) ? undefined : ids.find((it) => isOriginal(declarationOf(graph, it)));
  return original === undefined ? undefined : { typeName: "Reference", id: original };
}

export function lower(type: Type, place: Place): Shape {
  const known = !place.strict && place.lowering.lowered.get(type);
  if (known) return known;
  const self: Ancestor = { parent: place.parent, hint: place.hint };
  self.shape = refined(type.constraints ? [type.constraints] : [], { ...place, parent: self }, (it) => bare(type, it));
  const shape = self.handle ?? self.shape;
  if (!place.strict) place.lowering.lowered.set(type, shape);
  return shape;
}

/** A base under these constraints, the first outermost. */
export function refined([constraints, ...rest]: Constraints[], place: Place, baseAt: (place: Place) => Shape): Shape {
  if (!constraints) return baseAt(place);
  const strict = place.strict || (constraints.strict === true && (constraints.messages?.strict ?? true));
  // Text is split just before it is converted, and a message covers the issues of all the other constraints.
  const { separator, message, ...others } = constraints;
  const layers = [separator ? { separator } : {}, others, message ? { message } : {}];
  return layers
    .filter((layer) => Object.keys(layer).some((name) => !PASSIVE.has(name)))
    .reduce<Shape>(
      (base, layer) => ({ kind: "refined", hint: place.hint, base, constraints: layer }),
      refined(rest, { ...place, strict }, baseAt),
    );
}

/** The node without its own constraints. */
export function bare(type: Type, place: Place): Shape {
  return parameter(type, place) ?? structure(type, place);
}

function parameter(type: Type, place: Place): Shape | undefined {
  if (type.uniqueId === undefined) return undefined;
  const { lowering } = place;
  const { bound, parameters } = lowering;
  const [found, index = 0] = parameters().get(type.uniqueId) ?? [];
  if (!found || bound.has(found.uniqueId)) return bound.get(type.uniqueId);
  return share(place, `parameter ${found.uniqueId}`, () => {
    const hint = `Default${pascalCase(found.name)}`;
    const compute = (): Shape =>
      found.default ? lower(found.default, { lowering, hint, strict: false }) : structure(type, place);
    const fallback = named(hint, undefined, compute);
    return { kind: "parameter", hint: pascalCase(found.name), index, uniqueId: found.uniqueId, fallback };
  });
}

function structure(type: Type, place: Place): Shape {
  const { hint } = place;
  const json = jsonFormOf(type);
  if (json && !json.holdsTypes) return leaf(json);
  if ((type.typeName === "Class" || type.typeName === "Object") && isMoreThanData(type)) return classShape(type, place);
  // The literal keys of a record share one node, which is named after none of them.
  if (type.typeName === "Record") slot(type.items, place, "Value");
  const keys = objectKeysOf(place.lowering, type, place.strict !== false);
  if (keys)
    return {
      ...object(keys, place),
      ...(type.typeName === "Class" && { className: (type as Partial<Declaration>).name ?? hint }),
    };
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
    case "Instance":
      return instance(type.instanceOf);
    case "Codec": {
      const [memory, wire] = [lower(type.item, place), slot(type.wire, place, "Json")];
      return { kind: "coded", hint: `${hint}Codec`, memory, wire, codec: type.codec, json: json as JsonForm };
    }
    case "Class":
    case "Object":
    case "Namespace":
      return leaf("nonPrimitive" in type ? "nonPrimitive" : "nonNull");
    case "Array":
    case "Set": {
      const item = slot(type.items, place, "Item");
      const kind = type.typeName === "Set" ? "set" : "array";
      const iterable = "iterable" in type && ({ iterable: true } as const);
      const name = iterable ? "Iterable" : type.typeName;
      const create = (): Shape => ({ kind, hint: item.shape.hint + name, item, json, ...iterable });
      // The `Json[]` inside `Json` holds itself, and so takes no lone item. One elsewhere does.
      const members = alternatives(place.lowering.graph, type.items);
      const mayHoldItself =
        members.length > 1 && members.some(({ typeName }) => /^(Array|Set|Tuple|Map)$/.test(typeName));
      return item.default === undefined && !mayHoldItself
        ? share(place, `${name} ${serialOf(item.shape)}`, create)
        : create();
    }
    case "Tuple":
      return tuple(type, place);
    case "Map":
      return {
        kind: "map",
        hint,
        key: slot(type.keys, place, "Key"),
        item: slot(type.items, place, "Value"),
        json: json as JsonForm,
      };
    case "Union":
    case "Enumeration": {
      const items = type.typeName === "Union" ? type.items : valuesOfEnum(type);
      const isLone = items.filter(({ typeName }) => typeName !== "Undefined" && typeName !== "Null").length < 2;
      const label = (item: Type, index: number): string => (isLone ? "" : memberLabel(item, index));
      const members = items.map((item, index) => lower(item, { ...place, hint: extend(hint, label(item, index)) }));
      return shareUnion(place, unionOf(members, hint));
    }
    case "Intersection":
      return intersection(type.items, place);
    case "Reference":
      return type.typeArguments ? instantiation(type, place) : declaration(type.id, place);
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

/** Only a union that is named after its members: the name must not depend on where it was met first. */
function shareUnion(place: Place, shape: Shape): Shape {
  if (shape.kind !== "union" || shape.hint !== shape.members.map((it) => it.hint).join("Or")) return shape;
  const keys = shape.members.map((it) =>
    it.kind === "literals"
      ? `${it.hint} ${it.values.map((value) => `${typeof value} ${value}`).join("\0")}`
      : serialOf(it),
  );
  return share(place, `union ${JSON.stringify(keys)}`, () => shape);
}

function tuple({ items }: TypeOf<"Tuple">, place: Place): Shape {
  const slots = items.map((item, index) => slot(item, place, pascalCase(item.label ?? "") || `Item${index}`));
  const restAt = items.findIndex((item) => item.rest);
  const head = restAt < 0 ? slots : slots.slice(0, restAt);
  const required = head.map((_, index) => !items[index]?.optional).lastIndexOf(true) + 1;
  return { kind: "tuple", hint: place.hint, head, required, rest: slots[restAt], tail: slots.slice(head.length + 1) };
}

function instantiation({ id, typeArguments = [] }: TypeOf<"Reference">, place: Place): Shape {
  const bindings = new Map(place.lowering.bound);
  for (const [index, { uniqueId }] of (declarationOf(place.lowering.graph, id).typeParameters ?? []).entries()) {
    const argument = typeArguments[index];
    if (argument) bindings.set(uniqueId, slot(argument, place, "Argument").shape);
  }
  return createLowering(place.lowering.graph, bindings)(id).shape;
}

function typeParametersOf(graph: Graph): Map<number, [TypeParameter, number]> {
  const lists = Object.values(graph).map(({ typeParameters = [] }) => typeParameters);
  return new Map(lists.flatMap((list) => list.map((parameter, index) => [parameter.uniqueId, [parameter, index]])));
}

/** A member of a union is named after its first literal property, which is most often its tag. */
function memberLabel(member: Type, index: number): string {
  const properties = member.typeName === "Object" ? Object.values(member.properties) : [];
  const tag = properties.find((property) => property.typeName === "StringLiteral");
  return pascalCase(tag?.value ?? "") || `Case${index + 1}`;
}

/** `checked` is what is left to check of the type, where its place deals with the rest. */
export function slot(type: Type, place: Place, label: string, checked = type): Slot {
  return slotOf(place.lowering, type, lower(checked, inside(place, label)));
}

function slotOf(view: GraphView, type: Type, shape: Shape): Slot {
  const undefinedAsNull = writesUndefinedAsNull(view, type);
  return { shape, default: defaultOf(view.graph, type), listsUndefined: listsUndefined(view, type), undefinedAsNull };
}
