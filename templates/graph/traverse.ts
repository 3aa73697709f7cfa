import type {
  Constructor,
  Declaration,
  Graph,
  IndexSignature,
  Property,
  Type,
  TypeParameter,
  ValueReference,
} from "./nodes.js";

type Rewrite = (child: Type) => Type;

/** A copy of the node with each direct child rewritten. The rewrite must carry over a child's own flags. */
export function mapChildren<T extends Type>(type: T, rewrite: Rewrite): T {
  const copy = { ...type, ...rewrittenChildren(type, rewrite) };
  const { typeParameters } = type as Partial<Declaration>;
  return typeParameters ? { ...copy, typeParameters: mapTypeParameters(typeParameters, rewrite) } : copy;
}

/** A copy of the whole tree, rewritten from the leaves up. References are not followed. */
export function mapType<T extends Type>(type: T, rewrite: Rewrite): T {
  return rewrite(mapChildren(type, (child) => mapType(child, rewrite))) as T;
}

export function childrenOf(type: Type): Type[] {
  const children: Type[] = [];
  mapChildren(type, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** Visits the node and all below it. References are not followed. */
export function forEachType(type: Type, visit: (node: Type) => void): void {
  visit(type);
  for (const child of childrenOf(type)) forEachType(child, visit);
}

export function referencedIds(type: Type): string[] {
  const ids = new Set<string>();
  forEachType(type, (node) => {
    if (node.typeName === "Reference") ids.add(node.id);
  });
  return [...ids];
}

/** A copy of the node with each of its own references to a run-time value rewritten. */
export function mapValueReferences<T extends Property>(node: T, rewrite: (value: ValueReference) => ValueReference): T {
  const copy: Property = { ...node };
  if (copy.symbol) copy.symbol = rewrite(copy.symbol);
  if (copy.typeName === "Symbol" && copy.value) copy.value = rewrite(copy.value);
  if ("instanceOf" in copy && copy.instanceOf) copy.instanceOf = rewrite(copy.instanceOf);
  if (copy.typeName === "Class" && copy.construct) copy.construct = rewrite(copy.construct);
  if (copy.typeName === "Codec") copy.codec = rewrite(copy.codec);
  for (const hook of ["check", "transform", "preprocess"] as const) {
    const functions = copy.constraints?.[hook];
    if (functions) copy.constraints = { ...copy.constraints, [hook]: functions.map(rewrite) };
  }
  return copy as T;
}

export function declarationOf(graph: Graph, id: string): Declaration {
  const declaration = Object.hasOwn(graph, id) ? graph[id] : undefined;
  if (!declaration) throw new TypeError(`The graph has no declaration with the id ${JSON.stringify(id)}`);
  return declaration;
}

/** The declarations with these ids and all that they refer to, nearest first. */
export function reachable(graph: Graph, ids: Iterable<string>): Graph {
  const found = new Set(ids);
  for (const id of found) for (const next of referencedIds(declarationOf(graph, id))) found.add(next);
  return Object.fromEntries([...found].map((id) => [id, declarationOf(graph, id)]));
}

export function mapValues<From, To>(record: Record<string, From>, map: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));
}

/** A packed child may be the number 0, so here and below only undefined means that there is none. */
function rewrittenChildren(type: Type, rewrite: Rewrite): object | undefined {
  const each = (types: Type[]): Type[] => types.map((child) => rewrite(child));
  const signatures = (list: Constructor[]): object[] => list.map((signature) => mapSignature(signature, rewrite));
  const index = ({ keys, items }: IndexSignature): object => ({ keys: rewrite(keys), items: rewrite(items) });
  const indexes = (list?: IndexSignature[]): object | undefined =>
    list && { indexSignatures: list.map((signature) => ({ ...signature, ...index(signature) })) };
  const written = (toJson?: Type): object | undefined =>
    toJson === undefined ? undefined : { toJson: rewrite(toJson) };
  switch (type.typeName) {
    case "Object":
      return {
        properties: mapValues(type.properties, rewrite),
        ...indexes(type.indexSignatures),
        ...written(type.toJson),
      };
    case "Namespace":
      return { properties: mapValues(type.properties, rewrite) };
    case "Class":
      return {
        staticProperties: mapValues(type.staticProperties, rewrite),
        properties: mapValues(type.properties, rewrite),
        ...indexes(type.indexSignatures),
        ...written(type.toJson),
        ...(type.signature && { signature: mapSignature(type.signature, rewrite) }),
      };
    case "Record":
    case "Map":
      return index(type);
    case "Array":
    case "Set":
      return { items: rewrite(type.items) };
    case "Promise":
      return { item: rewrite(type.item) };
    case "Codec":
      return { item: rewrite(type.item), wire: rewrite(type.wire) };
    case "Tuple":
    case "Union":
    case "Intersection":
      return { items: each(type.items) };
    case "Enumeration":
      return { items: mapValues(type.items, rewrite) };
    case "Function":
      return {
        signatures: signatures(type.signatures),
        ...(type.constructors && { constructors: signatures(type.constructors) }),
        ...(type.properties && { properties: mapValues(type.properties, rewrite) }),
      };
    case "Reference":
      return type.typeArguments && { typeArguments: each(type.typeArguments) };
    default:
      return undefined;
  }
}

function mapSignature(signature: Constructor & { returnType?: Type }, rewrite: Rewrite): object {
  const { parameters, restParameters, trailingParameters, returnType, typeParameters } = signature;
  return {
    ...signature,
    parameters: parameters.map((parameter) => rewrite(parameter)),
    ...(restParameters !== undefined && { restParameters: rewrite(restParameters) }),
    ...(trailingParameters && { trailingParameters: trailingParameters.map((parameter) => rewrite(parameter)) }),
    ...(returnType !== undefined && { returnType: rewrite(returnType) }),
    ...(typeParameters && { typeParameters: mapTypeParameters(typeParameters, rewrite) }),
  };
}

function mapTypeParameters(parameters: TypeParameter[], rewrite: Rewrite): TypeParameter[] {
  return parameters.map((parameter) => ({
    ...parameter,
    ...(parameter.constraint !== undefined && { constraint: rewrite(parameter.constraint) }),
    ...(parameter.default !== undefined && { default: rewrite(parameter.default) }),
  }));
}
