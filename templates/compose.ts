/**
 * Schemas that are made of others at run time. Each is a change of the graph, whose table is then made as that of any
 * built schema is. So a type means the same whether it was composed or written out.
 */
import { EXACT } from "./convert/form.js";
import { isPosted } from "./convert/posted.js";
import { guarded, loosened } from "./engine/intersections.js";
import { explain, isValid } from "./engine/operations.js";
import { converts, JUDGE, type Reader, type Table, wrap } from "./engine/reader.js";
import { declare, fieldType } from "./graph/compose.js";
import { type Description, describe, type GraphEntry, hasDescription, instantiate } from "./graph/description.js";
import type { Declaration } from "./graph/nodes.js";
import { declarationOf } from "./graph/traverse.js";
import { failure } from "./issues/fault.js";
import { once } from "./objects/memo.js";
import { startWalk } from "./recursion/walk.js";
import { assembleSchema, type SchemaCore } from "./schema.js";
import { createLowering } from "./shapes/lower.js";
import { liveTable } from "./table/live.js";
import type { Guard, Schema } from "./types.js";
import { LEND, lent } from "./values/lending.js";
import type { Unchecked } from "./values/unchecked.js";

/** What stands for a type parameter at run time. A bare guard can judge a value, but not convert it. */
export type TypeArgument<T> = Schema<T> | Guard<T>;

/** The type that these keys lead to. An owner on the way that may be null or undefined is taken to be there. */
export type FieldType<T, Keys> = Keys extends readonly [infer Key, ...infer Rest]
  ? FieldType<T extends unknown ? (Key extends keyof T ? T[Key] : never) : never, Rest>
  : T;

/** `Keys` itself if each is a key of what those before it lead to. Else the keys that the wrong one should be. */
export type FieldKeys<T, Keys> = Keys extends readonly [infer Key, ...infer Rest]
  ? [Key] extends [KeyOf<T>]
    ? [Key, ...FieldKeys<FieldType<T, [Key]>, Rest>]
    : [KeyOf<T>, ...Rest]
  : [];

/** `NoInfer`, which compilers before 5.4 lack. */
type Uninferred<T> = [T][T extends unknown ? 0 : never];

type KeyOf<T> = T extends readonly unknown[] ? number : T extends object ? keyof T & (string | number) : never;

/** The schema of a list of these. The path of an issue starts with the index. */
export function arrayOf<T>(item: Schema<T>): Schema<T[]> {
  const name = `${expectSchema("arrayOf", item).name}[]`;
  return composed(name, item, (description) => declare(description, name, (items) => ({ typeName: "Array", items })));
}

/** The schema of an object with one of these under each key. */
export function recordOf<T>(item: Schema<T>): Schema<Record<string, T>> {
  const name = `Record<string, ${expectSchema("recordOf", item).name}>`;
  const keys = { typeName: "String" } as const;
  return composed(name, item, (description) =>
    declare(description, name, (items) => ({ typeName: "Record", keys, items })),
  );
}

/** The schema of one field, at any depth, with its tags. */
export function fieldOf<T, const Keys extends readonly (string | number)[]>(
  schema: Schema<T>,
  ...keys: Keys extends Readonly<FieldKeys<T, Keys>> ? Keys : FieldKeys<T, Keys>
): Schema<Uninferred<FieldType<Uninferred<T>, Uninferred<Keys>>>> {
  const path = keys as readonly (string | number)[];
  const name = expectSchema("fieldOf", schema).name + path.map((key) => `[${JSON.stringify(key)}]`).join("");
  const owner = schema["~describe"]();
  // A key that the type lacks is told at once.
  const description = declare(owner, name, (root) => fieldType(owner.graph, root, path, schema.name));
  return composed(name, schema, () => description) as never;
}

function expectSchema<T>(caller: string, schema: Schema<T>): Schema<T> {
  if (!hasDescription(schema)) throw new TypeError(`${caller} takes a schema, such as UserSchema`);
  return schema;
}

/** What is made of a loose schema is loose. */
function composed(
  name: string,
  part: Schema<unknown>,
  change: (description: Description) => Description,
): Schema<Unchecked> {
  const description = once(() => change(part["~describe"]()));
  const schema = interpreted(name, description, () => tableFor(description(), [part], lent(part)?.maxDepth));
  return part.loose === part ? schema.loose : schema;
}

/** A schema with no compiled code of its own. */
export function interpreted(name: string, describe: () => Description, table: Table): Schema<Unchecked> {
  return assembleSchema({
    name,
    is: (value): value is unknown => isValid(value, table),
    validate(value) {
      const fault = explain(value, table);
      return fault ? failure(fault) : { success: true, value };
    },
    table,
    describe,
  });
}

/** `open` holds the tables of the type parameters that the graph leaves open. */
function tableFor(
  { id, graph, values }: Description,
  parts: Schema<unknown>[],
  maxDepth?: number,
  open = new Map<number, Table>(),
): Table {
  const rootOf = ({ graph, id }: Description): Declaration => declarationOf(graph, id);
  const schemas = new Map(parts.map((part) => [rootOf(part["~describe"]()), part]));
  const hasten = (id: string, table: Table): Table => {
    const schema = schemas.get(declarationOf(graph, id));
    return schema ? withCompiled(table, schema) : table;
  };
  return liveTable(createLowering(graph)(id), values, { maxDepth, open, hasten });
}

/** Tries the guard and the shortcuts of the schema that the table stands for. */
function withCompiled(table: Table, schema: Schema<unknown>): Reader {
  const { convert, write, maxDepth }: Partial<SchemaCore<unknown>> = lent(schema) ?? {};
  return wrap(table, (read) => (input, mode, call, draft) => {
    // They know nothing of drafts, of exact forms, of posted forms, or of the levels around them.
    if (draft || mode === EXACT || call.depth > 0 || isPosted(input)) return read(input, mode, call, draft);
    if (mode === JUDGE) return schema.is(input) ? input : read(input, mode, call);
    const [shortcut, form] = converts(mode) ? [convert, mode] : [write, EXACT];
    const result = shortcut?.(input, form, maxDepth && startWalk(maxDepth), 0);
    return result === undefined ? read(input, mode, call) : result;
  });
}

/** The metadata of a generic type, which also holds its instances: by the first argument, then the second, and so on. */
type Generic = (() => GraphEntry) & Instances;

interface Instances {
  schema?: Schema<unknown>;
  next?: WeakMap<object, Instances>;
}

/** The schema of a generic type, for arguments that are all schemas. */
export function genericSchema<T>(
  generic: Generic,
  name: string,
  schemas: readonly Unchecked[],
  maxDepth?: number,
): Schema<T> {
  if (schemas[0] === LEND) return { metadata: generic } as Unchecked;
  if (schemas.some((schema) => schema !== undefined && !hasDescription(schema))) {
    throw new TypeError(`${name}Schema takes a schema for each type parameter, such as UserSchema`);
  }
  return instanceOf(generic, name, schemas, maxDepth);
}

/** The same for schemas or guards. It is made once for each list of them. */
export function instanceOf<T>(
  generic: Generic,
  name: string,
  typeArguments: readonly Unchecked[],
  maxDepth?: number,
): Schema<T> {
  const given: TypeArgument<unknown>[] = typeArguments.filter((argument) => argument !== undefined);
  const known = given.reduce((instances: Instances, argument) => {
    instances.next ??= new WeakMap();
    if (!instances.next.has(argument)) instances.next.set(argument, {});
    return instances.next.get(argument) as Instances;
  }, generic);
  known.schema ??= interpreted(
    given.length > 0 ? `${name}<${given.map((argument) => argument.name).join(", ")}>` : name,
    () =>
      instantiate(
        describe(generic),
        given.map((argument) => (argument as Schema<unknown>)["~describe"]()),
      ),
    () => instanceTable(describe(generic), given, maxDepth),
  );
  return known.schema as Schema<T>;
}

function instanceTable(
  generic: Description,
  typeArguments: TypeArgument<unknown>[],
  maxDepth: number | undefined,
): Table {
  const { typeParameters = [] } = declarationOf(generic.graph, generic.id);
  const open = new Map<number, Table>();
  const schemas: Schema<unknown>[] = [];
  const descriptions = typeArguments.map((argument, index): Description => {
    if (typeof argument !== "function" && argument.loose !== argument) {
      schemas.push(argument);
      return argument["~describe"]();
    }
    // No graph can say what a guard takes, or that a schema is loose, so its parameter stays open.
    const [uniqueId, id, name] = [-1 - index, `\0${index}`, typeParameters[index]?.name ?? "T"];
    open.set(
      uniqueId,
      typeof argument === "function"
        ? guarded(argument)
        : loosened(tableFor(argument["~describe"](), [argument], maxDepth)),
    );
    const header = {
      id,
      name,
      fileName: "",
      declare: "type" as const,
      exportedAs: [],
      typeParameters: [{ name, uniqueId }],
    };
    return { id, graph: { [id]: { ...header, typeName: "Unresolved", uniqueId } }, values: {} };
  });
  return tableFor(instantiate(generic, descriptions), schemas, maxDepth, open);
}
