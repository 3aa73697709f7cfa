import { type Spec, unionSpec } from "../model/spec.js";
import type { Random } from "./random-numbers.js";

export interface RandomType {
  /** TypeScript, with the forks that `either` makes. It binds tightly: a union comes in parentheses. */
  source: string;
  /** What the model knows of the type, without `tags`. */
  spec: Spec;
  /** A value that is meant to fit. Past depth 0 it is as small as can be, so that recursion ends. */
  sample(depth: number): unknown;
  /** JSDoc tags for the property or alias that holds the type. */
  tags?: string[];
}

export type Trait =
  /** Has a JSON form that is not the value itself. */
  | "converted"
  /** Has a union whose members may share a JSON form. */
  | "open-union"
  /** Has a tuple with items after its rest. */
  | "trailing-items"
  /** Has a tag that JSON Schema would apply to the input, and parse applies to its result. */
  | "tag-on-result"
  /** Has a `@check` or a `@transform`. */
  | "hooks"
  /** Has a codec, or a class that is read by `new`. */
  | "instances"
  /** Has an `Iterable`, whose items the compiler knows of even where nothing may read them. */
  | "iterable";

export interface Scope {
  random: Random;
  /** Whether to write JSDoc tags. */
  tags: boolean;
  /** Whether to keep to types that have a JSON form. */
  json: boolean;
  /** Whether to draw on the rarer kinds of `random-rare.ts` too. */
  wide: boolean;
  /** Whether those may name a function or a class of the source. */
  hooks: boolean;
  prefix: string;
  declarations: string[];
  traits: Set<Trait>;
  /** The declarations being written, which a property may refer back to. */
  enclosing: RandomType[];
  parameters: RandomType[];
  /** Any type, nested at most this deep. */
  type(scope: Scope, size: number): RandomType;
  /** The same, with `tags`. */
  tagged(scope: Scope, size: number): RandomType;
}

/** One spelling for typegen, and one that makes the compiler apply a rule in which typegen deliberately differs. */
export function either(subject: string, judge: string): string {
  return `«${subject}¦${judge}»`;
}

export function spelling(source: string, reader: "subject" | "judge"): string {
  return source.replace(/«(.*?)¦(.*?)»/gs, reader === "subject" ? "$1" : "$2");
}

/** An object type with members takes no array or primitive, and takes an object that shares no key with it. */
export function withMembers(source: string): string {
  return `${either("", "(")}${source}${either("", " & Keyed)")}`;
}

export function comment(tags: string[] = []): string {
  return tags.length === 0 ? "" : `\n/** ${tags.join("\n * ")} */ `;
}

/** Adds a declaration and returns its name. Some are exported, since those are compiled differently. */
export function declare(scope: Scope, write: (name: string) => string, tags?: string[]): string {
  const index = scope.declarations.push("") - 1;
  const name = `${scope.prefix}_${index}`;
  const modifier = scope.random.chance(0.3) ? "export " : "";
  scope.declarations[index] = comment(tags) + modifier + write(name);
  return name;
}

/** Type parameters do not reach into another declaration. */
export function outside(scope: Scope): Scope {
  return scope.parameters.length === 0 ? scope : { ...scope, parameters: [], enclosing: [] };
}

export function alias(scope: Scope, type: RandomType): RandomType {
  const source = declare(scope, (name) => `type ${name} = ${type.source};`, type.tags);
  return { source, spec: withTags(type), sample: type.sample };
}

/** The type as the property or alias that carries its tags has it. */
export function withTags({ spec, tags }: RandomType): Spec {
  return tags ? { kind: "tagged", inner: spec, tags } : spec;
}

export function oneOf(
  { random }: Scope,
  source: string,
  values: readonly unknown[],
  spec = { kind: source } as Spec,
): RandomType {
  return { source, spec, sample: () => random.pick(values) };
}

export function unionOf({ random }: Scope, members: RandomType[]): RandomType {
  return {
    source: `(${members.map(({ source }) => source).join(" | ")})`,
    spec: unionSpec(members.map(({ spec }) => spec)),
    sample: (depth) => (depth > 0 ? random.pick(members) : members[0]).sample(depth),
  };
}
