import type { Description } from "../../../templates/graph/description.js";
import type { Constraints, Type as Node, Property, TypeOf, ValueReference } from "../../../templates/graph/nodes.js";
import { alternatives, resolve } from "../../../templates/graph/queries.js";
import { declarationOf, mapValues } from "../../../templates/graph/traverse.js";
import type { AnySchema } from "../core/any-schema.js";
import type { FieldDescriptor } from "../core/fields.js";
import { annotationsOf, nodeWithoutUndefined } from "../core/nodes.js";
import { BaseType, type Metadata } from "./base-type.js";
import { RecordType } from "./containers.js";
import { NumericType, type Range, UNBOUNDED } from "./primitives.js";
import { RecursiveType, RecursiveTypeReference } from "./recursive.js";
import { NUMERAL_PATTERNS, type Numeral, NumeralType, type Sign, StringType } from "./strings.js";
import { type AnyType, Type } from "./type.js";
import type { Class, EnumValue } from "./values.js";

/** Any schema in Dilswer's terms: `kind`, `recordOf`, `meta` and the rest. */
export function viewOf(schema: AnySchema): AnyType {
  if (schema instanceof BaseType) return schema as AnyType;
  const description = schema["~describe"]();
  return viewAt(description, declarationOf(description.graph, description.id));
}

/**
 * A node of a graph in Dilswer's terms, and a full schema for the values at that place. Where those terms fall
 * short (a format, a rest item), the view's members say the nearest thing, and its verdicts are still the node's.
 */
export function viewAt(description: Description, node: Node): AnyType {
  const viewer = viewers.get(description) ?? { description, views: new WeakMap(), declarations: new Map() };
  viewers.set(description, viewer);
  return view(viewer, node);
}

interface Viewer {
  description: Description;
  views: WeakMap<Node, AnyType>;
  /** The declarations met so far. `type` is set once one is finished. */
  declarations: Map<string, { type: AnyType | undefined; isRecursive: boolean }>;
}

const viewers = new WeakMap<Description, Viewer>();

function view(viewer: Viewer, node: Node): AnyType {
  const { description, views } = viewer;
  const known = views.get(node) ?? builtTypeOf(description, node);
  if (known) return known;
  const use: Node = "declare" in node ? { typeName: "Reference", id: (node as { id: string }).id } : node;
  const type = use.typeName === "Reference" ? referenceView(viewer, use) : newView(viewer, use, use);
  views.set(node, standFor(description, use, type));
  return type;
}

function builtTypeOf({ graph, values }: Description, node: Node): AnyType | undefined {
  // A reference that adds a rule of its own is more than the type that it refers to.
  const isBare = node.builtBy === undefined && !node.constraints && node.default === undefined;
  const { builtBy } = isBare ? resolve(graph, node) : node;
  return builtBy === undefined ? undefined : (values[builtBy] as AnyType | undefined);
}

function standFor(description: Description, node: Node, type: AnyType): AnyType {
  const { optional, rest, label, parameterName, ...bare } = node as Node & Record<string, unknown>;
  const { title, description: text, constraints } = annotationsOf(description.graph, node);
  const notes = Object.entries({ title, description: text, format: constraints?.format });
  const metadata: Metadata = Object.fromEntries(notes.filter(([, value]) => value !== undefined));
  return type["~annotate"](metadata)["~standFor"]({ description, node: bare as Node });
}

function referenceView(viewer: Viewer, reference: TypeOf<"Reference">): AnyType {
  const { id } = reference;
  const target = declarationOf(viewer.description.graph, id);
  const met = viewer.declarations.get(id);
  if (met && !met.type) {
    met.isRecursive = true;
    return new RecursiveTypeReference(met as never);
  }
  const state = met ?? { type: undefined, isRecursive: false };
  viewer.declarations.set(id, state);
  state.type ??= standFor(viewer.description, { typeName: "Reference", id }, newView(viewer, target, target));
  const { type, isRecursive } = state;
  return isRecursive ? new RecursiveType(() => type) : newView(viewer, target, reference);
}

/** A new type of the node's kind. `use` is the node itself, or a reference to it that adds constraints. */
function newView(viewer: Viewer, node: Node, use: Node): AnyType {
  const { graph, values } = viewer.description;
  const { constraints = {} } = annotationsOf(graph, use);
  const part = (child: Node): AnyType => view(viewer, child);
  const parts = (child: Node): AnyType[] => (isPlainUnion(child) ? child.items.map(part) : [part(child)]);
  switch (node.typeName) {
    case "String":
    case "TemplateLiteral":
      return stringView(constraints);
    case "Number":
      return new NumericType(
        constraints.integer ? "integer" : "number",
        rangeOf(constraints.minimum, constraints.maximum),
      ) as AnyType;
    case "BigInteger":
      return Type.BigInt;
    case "Boolean":
    case "Date":
    case "Symbol":
    case "Function":
    case "Null":
    case "Undefined":
      return Type[node.typeName];
    case "Void":
      return Type.Undefined;
    case "StringLiteral":
    case "NumberLiteral":
    case "BooleanLiteral":
      return Type.Literal(node.value);
    case "BigIntegerLiteral":
      return Type.Literal(BigInt(node.value));
    case "Enumeration": {
      const isLiteral = Object.values(node.items).every((item) => "value" in item);
      if (!isLiteral) return Type.OneOf(...Object.values(node.items).map(part));
      return Type.Enum(mapValues(node.items, (item) => (item as { value: EnumValue }).value));
    }
    case "Array":
    case "Set":
      return Type[node.typeName](...parts(node.items));
    case "Map":
      return Type.Map(part(node.keys), part(node.items));
    case "Tuple":
      return Type.Tuple(...node.items.map(part));
    case "Never":
      return Type.OneOf();
    case "Union":
      if (node.items.length > 1) return Type.OneOf(...node.items.map(part));
      return soleMemberView(viewer, node.items[0], constraints);
    case "Intersection":
      return Type.AllOf(...node.items.map(part));
    case "Record":
    case "Object":
    case "Namespace":
    case "Class":
      if (node.typeName === "Class" && node.instanceOf) return instanceView(values, node.instanceOf);
      return objectView(viewer, node, constraints.strict ?? false);
    case "Instance":
      return instanceView(values, node.instanceOf);
    case "Codec":
      return newView(viewer, resolve(graph, node.item), node.item);
    case "RegularExpression":
      return Type.InstanceOf(RegExp);
    case "ArrayBuffer":
    case "Promise":
      return instanceView(values, { id: "", path: [node.typeName] });
    case "TypedArray":
      return instanceView(values, { id: "", path: [node.className] });
    default:
      return Type.Unknown;
  }
}

/** An alias, or an optional key less its undefined, looks like what it holds. */
function soleMemberView(viewer: Viewer, member: Node | undefined, constraints: Constraints): AnyType {
  if (!member) return Type.OneOf();
  const use = { ...member, constraints: { ...member.constraints, ...constraints } };
  return use.typeName === "Reference" ? referenceView(viewer, use) : newView(viewer, member, use);
}

function isPlainUnion(node: Node): node is TypeOf<"Union"> {
  return node.typeName === "Union" && Object.keys(node).length === 2;
}

function rangeOf(min: number | string | undefined, max: number | string | undefined): Range {
  if (min === undefined && max === undefined) return UNBOUNDED;
  return { min: min === undefined ? null : Number(min), max: max === undefined ? null : Number(max) };
}

function stringView({ pattern, patternFlags = "u", minLength, maxLength }: Constraints): AnyType {
  if (pattern === undefined) return new StringType(rangeOf(minLength, maxLength));
  for (const [name, patterns] of Object.entries(NUMERAL_PATTERNS)) {
    const [sign] = Object.entries(patterns).find(([, numeral]) => numeral === pattern) ?? [];
    if (sign) return new NumeralType(name as Numeral, sign as Sign) as AnyType;
  }
  return Type.StringMatching(new RegExp(pattern, patternFlags));
}

function instanceView(values: Description["values"], { id, path }: ValueReference): AnyType {
  const value = values[id] ?? path.reduce<unknown>((holder, key) => Reflect.get(Object(holder), key), globalThis);
  return typeof value === "function" ? Type.InstanceOf(value as Class) : Type.OneOf();
}

function objectView(
  viewer: Viewer,
  node: TypeOf<"Record" | "Object" | "Namespace" | "Class">,
  strict: boolean,
): AnyType {
  const { graph } = viewer.description;
  const fields: [string, AnySchema | FieldDescriptor][] = [];
  const pairs = "indexSignatures" in node ? [...(node.indexSignatures ?? [])] : [];
  if (node.typeName === "Record") {
    for (const key of alternatives(graph, node.keys)) {
      if (key.typeName === "StringLiteral" || key.typeName === "NumberLiteral") {
        fields.push([String(key.value), view(viewer, node.items)]);
      } else if (key.typeName !== "Never") {
        pairs.push({ keys: key === resolve(graph, node.keys) ? node.keys : key, items: node.items });
      }
    }
  } else {
    for (const [key, property] of Object.entries(node.properties)) fields.push([key, fieldView(viewer, property)]);
  }
  const indexSignatures = pairs.map((pair) => ({ keys: view(viewer, pair.keys), items: view(viewer, pair.items) }));
  if (fields.length === 0 && pairs.length > 0) return Type.Dict(...new Set(indexSignatures.map(({ items }) => items)));
  return new RecordType(Object.fromEntries(fields), { strict, indexSignatures });
}

const definedNodes = new WeakMap<Node, Node>();

function fieldView(viewer: Viewer, property: Property): AnySchema | FieldDescriptor {
  if (!property.optional) return view(viewer, property);
  const defined = definedNodes.get(property) ?? definedNode(viewer, property);
  definedNodes.set(property, defined);
  return {
    type: view(viewer, defined),
    required: false,
    ...(defined === property && { exact: true }),
    ...(property.withoutDefault && { withoutDefault: true }),
  };
}

function definedNode({ description }: Viewer, property: Property): Node {
  const node = nodeWithoutUndefined(description.graph, property);
  if (node === property) return node;
  const { symbol, modifiers } = property;
  const bare = isPlainUnion(node) && node.items.length === 1 ? (node.items[0] as Node) : node;
  return { ...bare, ...(symbol && { symbol }), ...(modifiers && { modifiers }) };
}
