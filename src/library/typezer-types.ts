/** Typezer's names for the types of the graph. */
import type { Type, TypeOf } from "../../templates/graph/nodes.js";

export type { Graph as Schema } from "../../templates/graph/nodes.js";
export type { FindOptions as TypezerOptions } from "./index.js";

export type TypeName = Type["typeName"];

/** Each kind of node, by its name: `Types["Array"]`. */
export type Types = { [Name in TypeName]: TypeOf<Name> };

/** The keywords that may stand before a declaration. The `modifiers` of a property are among them. */
export type Modifier =
  | ("public" | "protected" | "private")
  | ("static" | "abstract" | "override" | "readonly" | "async")
  | ("export" | "default" | "declare" | "const")
  | ("in" | "out");
