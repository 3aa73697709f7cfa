import { capitalize } from "../../templates/shapes/names.js";
import type { ExportedType, SourceModule } from "../common/modules.js";
import { Names } from "../compile/code/names.js";

const FIRST = ["is", "validate", "assert", "parse", "unbox"] as const;
/** These choose their names last, so that a type such as `encodeUser` keeps the name `encodeUserSchema` that it has always had. */
const LATER = ["safeParse", "safeUnbox", "encode"] as const;

export const OPERATIONS: readonly [...typeof FIRST, ...typeof LATER] = [...FIRST, ...LATER];

export type Operation = (typeof OPERATIONS)[number];

export interface PublicType extends ExportedType {
  /** What follows `is` and the other verbs. */
  stem: string;
  names: Record<Operation | "schema", string>;
}

/** The names that a module exports for each type. `user` gives `isUser`, unless `User` is there too. */
export function publicTypesOf({ types }: SourceModule): PublicType[] {
  const stems = new Set(types.map(({ name }) => name));
  const names = new Names();
  const claim = (operations: readonly Operation[], stem: string) =>
    operations.map((it) => [it, names.claim(it + stem)]);
  const named = types.map((type) => {
    const capitalized = capitalize(type.name);
    const stem = stems.has(capitalized) ? type.name : capitalized;
    stems.add(stem);
    return { type, stem, claimed: claim(FIRST, stem) };
  });
  for (const { type, claimed } of named) claimed.push(["schema", names.claim(`${type.name}Schema`)]);
  return named.map(({ type, stem, claimed }) => ({
    ...type,
    stem,
    names: Object.fromEntries([...claimed, ...claim(LATER, stem)]),
  }));
}
