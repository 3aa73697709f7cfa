import { type AnySchema, expectSchema, type Infer, isObject, isSchema, misuse } from "../core/any-schema.js";
import { type Described, withMetadata } from "./metadata.js";

export interface FunctionCallDefinition {
  args: readonly AnySchema[];
  /** Absent when the function returns nothing. */
  retVal?: AnySchema;
  hidden?: boolean;
}

/** Functions, and folders of them. The only other key is `hidden`. */
export type ApiDefinition = { [name: string]: FunctionCallDefinition | ApiDefinition | boolean } & { metadata?: never };

export interface NamedMetadata {
  name: string;
  /** Such as `/shop/order`; empty for the root. */
  path: string;
  hidden?: boolean;
}

export interface FunctionMetadata extends NamedMetadata {
  dataType: "function";
  args: Described[];
  retVal?: Described | undefined;
}

export interface ApiMetadata<D = ApiDefinition> extends NamedMetadata {
  dataType: "api";
  implementation: ApiMembers<D>;
}

export interface ApiSchema<D = ApiDefinition> {
  readonly metadata: ApiMetadata<D>;
}

type Members<D> = { [K in keyof D as D[K] extends boolean ? never : K]: D[K] };

type WithMetadata<S> = S extends { metadata: unknown } ? S : S extends AnySchema ? Described<Infer<S>> : never;

type EachWithMetadata<Args> = { -readonly [K in keyof Args]: WithMetadata<Args[K]> };

type TypedFunction<F extends FunctionCallDefinition> = Omit<FunctionMetadata, "args" | "retVal"> & {
  args: EachWithMetadata<F["args"]>;
  retVal: F extends { retVal: infer S } ? WithMetadata<S> : undefined;
};

type FunctionEntry<F extends FunctionCallDefinition> = TypedFunction<F> & { metadata: TypedFunction<F> };

type ApiMembers<D> = string extends keyof D
  ? Record<string, { metadata: FunctionMetadata | ApiMetadata }>
  : {
      -readonly [K in keyof Members<D>]: Members<D>[K] extends infer Member
        ? Member extends FunctionCallDefinition
          ? FunctionEntry<Member>
          : ApiMembers<Member> & Omit<NamedMetadata, keyof Member> & { metadata: ApiMetadata<Member> }
        : never;
    };

export type InferArguments<Args extends readonly AnySchema[]> = { -readonly [K in keyof Args]: Infer<Args[K]> };

type Call<F extends FunctionCallDefinition> = (
  ...args: InferArguments<F["args"]>
) => Promise<F extends { retVal: infer S extends AnySchema } ? Infer<S> : void>;

type Implementation<D, Hidden> = {
  -readonly [K in keyof D as D[K] extends boolean | Hidden ? never : K]: D[K] extends FunctionCallDefinition
    ? Call<D[K]>
    : Implementation<D[K], Hidden>;
};

type DefinitionOf<Api> = Api extends { "~definition"?: infer D; metadata: object } ? NonNullable<D> : Api;

/** The functions that an API, or a bare definition, asks for. */
export type ApiImplementation<Api> = Implementation<DefinitionOf<Api>, never>;

/** The same, less what is marked `hidden`. */
export type ApiImplementationWithVisibility<Api> = Implementation<DefinitionOf<Api>, { hidden: true }>;

/** Describes an API. It checks no call: `checkedApi` does. */
export function apiS<const D extends ApiDefinition>(
  definition: D,
  options: { hidden?: boolean } = {},
): ApiSchema<D> & { readonly "~definition"?: D } {
  return { metadata: folderMetadata(definition, { name: "", path: "", ...options }) as ApiMetadata<D> };
}

function folderMetadata(folder: unknown, place: NamedMetadata): ApiMetadata {
  if (!isObject(folder) || isSchema(folder)) {
    throw misuse(`apiS, ${place.path || "the root"}`, "a function ({ args, retVal }) or a folder of them", folder);
  }
  const named = inheritHidden(folder, place);
  const entries = Object.entries(folder)
    .filter(([name, member]) => name !== "hidden" || typeof member !== "boolean")
    .map(([name, member]) => [name, entryOf(member, { ...named, name, path: `${place.path}/${name}` })]);
  return { dataType: "api", implementation: Object.fromEntries(entries), ...named };
}

function entryOf(member: unknown, place: NamedMetadata): object {
  if (place.name === "metadata") throw new TypeError(`apiS, ${place.path}: the name "metadata" is reserved`);
  if (!isObject(member) || !Array.isArray(member["args"])) {
    const metadata = folderMetadata(member, place);
    return { name: place.name, path: place.path, ...metadata.implementation, metadata };
  }
  const stray = Object.keys(member).find((key) => !["args", "retVal", "hidden"].includes(key));
  if (stray !== undefined) throw new TypeError(`Invalid field ${stray} in ${place.path}`);
  const schema = (role: string, value: unknown): Described =>
    withMetadata(expectSchema(`apiS, ${role} of ${place.path}`, value));
  const call = {
    dataType: "function",
    args: member["args"].map((argument, index) => schema(`argument ${index + 1}`, argument)),
    retVal: member["retVal"] === undefined ? undefined : schema("the result", member["retVal"]),
    ...inheritHidden(member, place),
  };
  return { ...call, metadata: call };
}

function inheritHidden({ hidden }: Record<string, unknown>, place: NamedMetadata): NamedMetadata {
  return typeof hidden === "boolean" ? { ...place, hidden } : place;
}
