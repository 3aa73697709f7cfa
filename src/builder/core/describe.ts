import { adopt, type Description } from "../../../templates/graph/description.js";
import type { Type as Node, ValueReference } from "../../../templates/graph/nodes.js";
import { forEachType, reachable } from "../../../templates/graph/traverse.js";
import type { AnySchema } from "./any-schema.js";

/** What a built schema needs to write its node of the graph. */
export interface NodeWriter {
  /** The node for a part of the schema: written out, or a reference to its declaration. */
  node(schema: AnySchema): Node;
  /** A node of another graph, whose declarations join this one. */
  borrow(description: Description, node: Node): Node;
  /** Puts a function, a class or an object in the table of values. */
  value(value: object, path?: string[]): ValueReference;
  /** A function that turns the raw input of each Typizator schema into what `unbox` reads. */
  readonly rawReader: object | undefined;
}

export interface Describable extends AnySchema {
  "~node"(writer: NodeWriter): Node;
}

/** A part that is used twice and has more nodes than this is declared once, so the graph grows linearly. */
const INLINE_LIMIT = 16;

const VALUE_PREFIX = "built:";
const valueIds = new WeakMap<object, string>();
let valueCount = 0;

/** The builder's ids are unique in the process. Those of generated code are only unique in their project. */
export function isBuilderValue(id: string): boolean {
  return id.startsWith(VALUE_PREFIX);
}

export function describeBuilt(root: Describable, rawReader?: object): Description {
  const host: Omit<Description, "id"> = { graph: {}, values: {} };
  const shared = hostWriter(host, rawReader);
  const repeated = repeatedParts(root, shared);
  const nodes = new Map<AnySchema, Node>();
  const open = new Set<AnySchema>();
  const ids = new Map<AnySchema, string>();
  const taken = new Set(["__proto__", ...Object.keys(host.graph)]);

  const idOf = (schema: AnySchema, name: string): string => {
    const id = ids.get(schema) ?? freeId(name, taken);
    ids.set(schema, id);
    taken.add(id);
    return id;
  };
  const declare = (schema: AnySchema, node: Node): string => {
    const name = node.title ?? node.typeName;
    const id = idOf(schema, name);
    const body: Node = node.typeName === "Reference" ? { typeName: "Union", items: [node] } : node;
    host.graph[id] = { ...body, id, name, fileName: "", declare: "type", exportedAs: [] };
    return id;
  };
  const write = (schema: Describable): Node => {
    if (open.has(schema)) return { typeName: "Reference", id: idOf(schema, "Recursive") };
    open.add(schema);
    const node = schema["~node"](writer);
    open.delete(schema);
    const declared = ids.has(schema) || (repeated.has(schema) && sizeOf(node) > INLINE_LIMIT);
    const use: Node = declared ? { typeName: "Reference", id: declare(schema, node) } : node;
    nodes.set(schema, use);
    return use;
  };
  const writer: NodeWriter = {
    ...shared,
    node: (schema) => (isDescribable(schema) ? (nodes.get(schema) ?? write(schema)) : shared.node(schema)),
  };

  const node = write(root);
  const id = node.typeName === "Reference" && Object.keys(node).length === 2 ? node.id : declare(root, node);
  return { id, graph: reachable(host.graph, [id]), values: host.values };
}

function isDescribable(schema: AnySchema): schema is Describable {
  return "~node" in schema;
}

/** A writer that takes in what was not built here: generated schemas, and values. */
function hostWriter(host: Omit<Description, "id">, rawReader: object | undefined): NodeWriter {
  const adopted = new Map<Description, (node: Node) => Node>();
  const borrow = (description: Description, node: Node): Node => {
    const fit = adopted.get(description) ?? adopt(host, description);
    adopted.set(description, fit);
    return fit(node);
  };
  return {
    rawReader,
    borrow,
    node(schema) {
      const description = schema["~describe"]();
      return borrow(description, { typeName: "Reference", id: description.id });
    },
    value(value, path = []) {
      const id = valueIds.get(value) ?? VALUE_PREFIX + ++valueCount;
      valueIds.set(value, id);
      host.values[id] = value;
      return { id, path };
    },
  };
}

/** Finds the parts that are used twice. On the way, other graphs join the host, and so keep their ids. */
function repeatedParts(root: Describable, shared: NodeWriter): Set<AnySchema> {
  const found = new Set([root]);
  const repeated = new Set<AnySchema>();
  const node = (schema: AnySchema): Node => {
    if (!isDescribable(schema)) return shared.node(schema);
    (found.has(schema) ? repeated : found).add(schema);
    return { typeName: "Unknown" };
  };
  const writer = { ...shared, node };
  for (const schema of found) schema["~node"](writer);
  return repeated;
}

function freeId(name: string, taken: Set<string>): string {
  let id = name;
  for (let number = taken.size; taken.has(id); number++) id = `${name}$${number}`;
  return id;
}

function sizeOf(node: Node): number {
  let size = 0;
  forEachType(node, () => size++);
  return size;
}
