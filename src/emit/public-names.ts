import type { ExportedType, SourceModule } from "../common/modules.js";
import { capitalize, Names } from "../compile/code/names.js";

export const OPERATIONS = ["is", "validate", "assert", "parse", "unbox"] as const;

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
  const withFunctions = types.map((type) => {
    const capitalized = capitalize(type.name);
    const stem = stems.has(capitalized) ? type.name : capitalized;
    stems.add(stem);
    const functions = Object.fromEntries(OPERATIONS.map((operation) => [operation, names.claim(operation + stem)]));
    return { ...type, stem, names: functions as Record<Operation, string> };
  });
  return withFunctions.map((type) => ({
    ...type,
    names: { ...type.names, schema: names.claim(`${type.name}Schema`) },
  }));
}

/** The name under which a module lends a compiled function to the other modules. */
export function lentName(verb: string, { stem }: { stem: string }): string {
  return `_${verb}${stem}`;
}
