/** Wraps an implementation, so that each call unboxes its arguments and validates its result. */
import { type Description, include } from "../../templates/graph/description.js";
import type { Declaration, Graph, Properties, Signature, Type } from "../../templates/graph/nodes.js";
import { mapValues } from "../../templates/graph/traverse.js";
import type { Issue } from "../../templates/issues/result.js";
import { type CallContext, checkedCall } from "../validate/call.js";
import { isNullish, memberOf, variantsOf } from "../validate/navigate.js";
import { signaturesOf } from "../validate/signatures.js";
import type { Values } from "../validate/values.js";
import { type AnySchema, isObject, isSchema, misuse } from "./core/any-schema.js";
import { ValidationError } from "./core/validation-error.js";
import type { ApiImplementation, ApiMetadata, FunctionMetadata } from "./typizator/api.js";

/** The API, whose functions also take loose arguments. */
export type CheckedApi<Api> = Api extends (...args: never) => unknown
  ? Api & ((...args: Extract<Loosen<Overloads<Api>[0]>, unknown[]>) => Overloads<Api>[1])
  : Api extends Date | RegExp | Iterable<unknown> | PromiseLike<unknown> | string | number | bigint | boolean | symbol
    ? Api
    : Api extends object
      ? { readonly [Key in keyof Api as Exclude<Key, symbol>]: CheckedApi<Api[Key]> }
      : Api;

/** TypeScript shows only the last overload, unless it is asked for a number of them. */
type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
}
  ? [A1, R1] | [A2, R2] | [A3, R3] | [A4, R4] | [A5, R5]
  : never;

type Loosen<Args> = { [Index in keyof Args]: unknown };

/** What `findDeclaration` returns, and the functions, classes and symbols that its graph names. */
export interface DeclaredApi {
  declaration: Declaration;
  schema: Graph;
  values?: Values;
}

/** Each issue's path starts with the folders and the function, then has the parameter or `"return"`. */
export class ApiError extends ValidationError {
  /** Such as `users.rename`. */
  readonly functionName: string;
  /** Bad arguments are the caller's fault, and a bad result is the implementation's. */
  readonly part: "arguments" | "result";

  constructor(functionName: string, part: ApiError["part"], issues: Issue[]) {
    super(issues);
    this.name = "ApiError";
    this.functionName = functionName;
    this.part = part;
  }
}

export function checkedApi<Api>(schema: AnySchema<Api>, implementation: NoInfer<Api>): CheckedApi<Api>;
export function checkedApi<Api extends { metadata: { dataType: "api" } }>(
  api: Api,
  implementation: NoInfer<ApiImplementation<Api>>,
): CheckedApi<ApiImplementation<Api>>;
export function checkedApi<Api>(declared: DeclaredApi, implementation: Api): CheckedApi<Api>;
export function checkedApi(api: unknown, implementation: unknown): unknown {
  const { root, name, ...known } = definitionOf(api);
  const context: CallContext = { ...known, reject: (path, part, issues) => new ApiError(path.join("."), part, issues) };
  const { graph } = context;
  if (signaturesOf(graph, root).length === 0 && !holdsFunctions(graph, root)) {
    throw new TypeError(`checkedApi: the type ${name} has no function to check`);
  }
  const folders = new Map<unknown, Map<Type | undefined, object>>();

  const wrap = (type: Type, member: unknown, owner: unknown, path: string[]): unknown => {
    const place = `checkedApi, ${path.join(".") || "the implementation"}`;
    const signatures = signaturesOf(graph, type);
    if (signatures.length > 0 && typeof member !== "function") throw misuse(place, "a function", member);
    if (Object(member) !== member) throw misuse(place, "an object with its functions", member);

    // A folder may lead back to itself.
    const [node] = variantsOf(graph, type).filter((variant) => !isNullish(variant));
    const known = folders.get(member) ?? new Map<Type | undefined, object>();
    if (signatures.length === 0 && known.has(node)) return known.get(node);
    const call = (args: unknown[]): unknown => Reflect.apply(member as () => unknown, owner, args);
    const wrapped =
      signatures.length > 0 ? checkedCall(context, signatures, path.length > 0 ? path : [name], call) : {};
    folders.set(member, known.set(node, wrapped));

    for (const key of keysOf(graph, type, member as object)) {
      const inner = memberOf(graph, type, key);
      if (!inner) continue;
      const get = (): unknown => Reflect.get(member as object, key);
      const isData = !holdsFunctions(graph, inner);
      if (!isData && get() == null && ("optional" in inner || variantsOf(graph, inner).some(isNullish))) continue;
      const access = isData ? { get } : { value: wrap(inner, get(), member, [...path, key]), writable: true };
      Object.defineProperty(wrapped, key, { ...access, enumerable: true, configurable: true });
    }
    return wrapped;
  };
  return wrap(root, implementation, undefined, []);
}

function definitionOf(api: unknown): { graph: Graph; values: Values; root: Type; name: string } {
  if (isSchema(api)) {
    const { id, graph, values } = api["~describe"]();
    return { graph, values, root: { typeName: "Reference", id }, name: api.name };
  }
  if (isObject(api) && isObject(api["metadata"]) && api["metadata"]["dataType"] === "api") {
    const host = { graph: {}, values: {} };
    return { root: nodeOf(api["metadata"] as unknown as ApiMetadata, host), ...host, name: "of the API" };
  }
  if (isObject(api) && isObject(api["declaration"]) && isObject(api["schema"])) {
    const { declaration, schema, values = {} } = api as unknown as DeclaredApi;
    // After a trip through JSON, the declaration is a copy of the graph's.
    return { graph: schema, values, root: schema[declaration.id] ?? declaration, name: declaration.name };
  }
  throw misuse("checkedApi", "an apiS, a schema, or the result of findDeclaration", api);
}

/** An `apiS` as the interface that its implementation has. Each argument's own schema says if it may be absent. */
function nodeOf(metadata: ApiMetadata | FunctionMetadata, host: Omit<Description, "id">): Type {
  if (metadata.dataType === "api") {
    const properties = mapValues(metadata.implementation, (entry) => nodeOf(entry.metadata, host));
    return { typeName: "Object", properties };
  }
  const use = (schema: AnySchema): Type => include(host, schema["~describe"]());
  const signature: Signature = {
    minimumParameters: metadata.args.length,
    parameters: metadata.args.map(use),
    returnType: { typeName: "Promise", item: metadata.retVal ? use(metadata.retVal) : { typeName: "Void" } },
  };
  return { typeName: "Function", signatures: [signature] };
}

/** The objects that a type is made of. A union of several is data, since a call could belong to any of them. */
function partsOf(graph: Graph, type: Type): Type[] {
  const [node, ...others] = variantsOf(graph, type).filter((variant) => !isNullish(variant));
  if (!node || others.length > 0) return [];
  return node.typeName === "Intersection" ? node.items.flatMap((item) => partsOf(graph, item)) : [node];
}

function publicProperties(node: Type): Properties {
  const entries = Object.entries(("properties" in node && node.properties) || {});
  const isPublic = (modifiers: string[] = []): boolean =>
    !modifiers.includes("private") && !modifiers.includes("protected");
  return Object.fromEntries(
    entries.filter(([key, { symbol, modifiers }]) => !symbol && !key.startsWith("#") && isPublic(modifiers)),
  );
}

function indexedTypes(node: Type): Type[] {
  if (node.typeName === "Record") return [node.items];
  return (("indexSignatures" in node && node.indexSignatures) || []).map(({ items }) => items);
}

function keysOf(graph: Graph, type: Type, implementation: object): Set<string> {
  const keys = (node: Type): string[] => [
    ...Object.keys(publicProperties(node)),
    ...(indexedTypes(node).length > 0 ? Object.keys(implementation) : []),
  ];
  return new Set(partsOf(graph, type).flatMap(keys));
}

function holdsFunctions(graph: Graph, type: Type): boolean {
  const found = new Set(partsOf(graph, type));
  for (const node of found) {
    if (signaturesOf(graph, node).length > 0) return true;
    for (const child of [...Object.values(publicProperties(node)), ...indexedTypes(node)]) {
      for (const part of partsOf(graph, child)) found.add(part);
    }
  }
  return false;
}
