import { type AnySchema, expectFunction, expectSchema } from "../core/any-schema.js";
import type { Metadata } from "./base-type.js";
import type { AnyType } from "./type.js";
import { viewOf } from "./view.js";

export interface RecordVisitChild<R> {
  _isRecordOfVisitChild: true;
  propertyName: string;
  required: boolean;
  child: R;
}

export interface TypeVisitor<R> {
  /** `children` has the results for the type's parts, and is undefined for a type with none. */
  visit(type: AnyType, children: R[] | RecordVisitChild<R>[] | undefined, depth: number): R;
}

/** Folds a type into a value of the visitor's making, from the leaves up. */
export function parseWith<R>(visitor: TypeVisitor<R>, schema: AnySchema): R {
  expectFunction("parseWith, the visitor's visit", visitor?.visit);
  // Named types form a web, whose paths are too many to walk: each place in them is visited once.
  const visited = new Map<AnyType, R>();

  const visit = (part: AnySchema, depth: number): R => {
    const type = viewOf(part);
    if (visited.has(type)) return visited.get(type) as R;
    const result = visitor.visit(type, childrenOf(type, depth), depth);
    if (type["~position"]) visited.set(type, result);
    return result;
  };

  const childrenOf = (type: AnyType, depth: number): R[] | RecordVisitChild<R>[] | undefined => {
    const nested = (parts: readonly AnySchema[]): R[] => parts.map((part) => visit(part, depth + 1));
    switch (type.kind) {
      case "record":
        return [...type["~fields"]].map(([propertyName, { type: field, required }]) => {
          return { _isRecordOfVisitChild: true as const, propertyName, required, child: visit(field, depth + 1) };
        });
      case "array":
        return nested(type.arrayOf);
      case "set":
        return nested(type.setOf);
      case "map":
        return nested(type.mapOf);
      case "dictionary":
        return nested(type.dict);
      case "tuple":
        return nested(type.tuple);
      case "intersection":
        return nested(type.allOf);
      case "union":
        return type.oneOf.map((member) => visit(member, depth));
      case "circular":
        return [visit(type.type, depth)];
      default:
        return undefined;
    }
  };

  return visit(expectSchema("parseWith", schema), 1);
}

/** What was set through `meta`, or what the JSDoc of a generated schema's type says. */
export function getMetadata<Extra = Record<PropertyKey, unknown>>(schema: AnySchema): Metadata<Extra> {
  return viewOf(expectSchema("getMetadata", schema)).meta.get<Extra>();
}
