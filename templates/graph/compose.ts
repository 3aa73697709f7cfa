/** The graphs of types that are made of another: a list of it, or one of its fields. */
import { matchesTemplate } from "../text/template.js";
import { isNumberKey } from "../values/kinds.js";
import type { Description } from "./description.js";
import { combinations } from "./intersections.js";
import type { KeySignature } from "./keys.js";
import type { Graph, Property, TupleItem, Type } from "./nodes.js";
import { reachable } from "./traverse.js";

type Key = string | number;

/** A description whose root is a new declaration, made from a reference to the old root. */
export function declare(
  { id: root, graph, values }: Description,
  name: string,
  make: (root: Type) => Type,
): Description {
  let id = name;
  while (Object.hasOwn(graph, id)) id += "'";
  const node = make({ typeName: "Reference", id: root });
  // No declaration is itself a reference.
  const body: Type = node.typeName === "Reference" ? { typeName: "Union", items: [node] } : node;
  const declaration = { ...body, id, name, fileName: "", declare: "type" as const, exportedAs: [] };
  return { id, graph: reachable({ ...graph, [id]: declaration }, [id]), values };
}

/** In a union, it is the field of any member that has it. */
export function fieldType(graph: Graph, root: Type, keys: readonly Key[], name: string): Type {
  return keys.reduce((owner: Type, key, step): Type => {
    const found = new Map(
      placesOf(graph, owner, key)
        .map(asValue)
        .map((type) => [JSON.stringify(type), type]),
    );
    const [first, ...others] = found.values();
    if (!first) throw new TypeError(`${[name, ...keys.slice(0, step)].join(".")} has no field ${JSON.stringify(key)}`);
    return others.length === 0 ? first : { typeName: "Union", items: [first, ...others] };
  }, root);
}

function placesOf(graph: Graph, owner: Type, key: Key): Property[] {
  return combinations({ graph }, [owner]).flatMap(({ object, parts }): Property[] => {
    if (object && Object.hasOwn(object.properties, key)) return [object.properties[key] as Property];
    const covering =
      object?.others.filter((signature) => covers(signature, String(key))).map(({ items }) => items) ?? [];
    if (covering.length > 0) return covering.length > 1 ? [{ typeName: "Intersection", items: covering }] : covering;
    return parts.flatMap((part) => placesIn(graph, part, key));
  });
}

/** For what is more than its keys. */
function placesIn(graph: Graph, owner: Type, key: Key): Property[] {
  const isIndex = typeof key === "number" && Number.isInteger(key) && key >= 0;
  switch (owner.typeName) {
    case "Array":
      return isIndex ? [owner.items] : [];
    case "Tuple": {
      const restAt = owner.items.findIndex(({ rest }) => rest);
      return !isIndex
        ? []
        : restAt < 0 || key < restAt
          ? owner.items.slice(key, key + 1)
          : owner.items.slice(restAt, key + 2);
    }
    case "Codec":
      return placesOf(graph, owner.item, key);
    case "Class":
    case "Object":
      return Object.hasOwn(owner.properties, key) ? [owner.properties[key] as Property] : [];
    default:
      return [];
  }
}

function covers({ covers, keys }: KeySignature, key: string): boolean {
  if (keys.typeName === "TemplateLiteral") return matchesTemplate(key, keys.texts, keys.types, keys.casings);
  return covers === "number" ? isNumberKey(key) : covers !== "symbol";
}

/** The type of a place, without what only its owner has a use for. An optional one takes undefined. */
function asValue(place: Property & TupleItem): Type {
  const { optional, modifiers: _modifiers, unwritten: _unwritten, rest: _rest, label: _label, ...type } = place;
  const listsUndefined = type.typeName === "Union" && type.items.some(({ typeName }) => typeName === "Undefined");
  return optional && !listsUndefined ? { typeName: "Union", items: [type, { typeName: "Undefined" }] } : type;
}
