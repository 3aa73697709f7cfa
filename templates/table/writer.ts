import type { FieldTable, FieldTables } from "../engine/fields.js";
import type { Table } from "../engine/reader.js";
import type { ValueReference } from "../graph/nodes.js";
import type { Field, ObjectShape, ParameterShape, Shape } from "../shapes/shape.js";
import type { Unchecked } from "../values/unchecked.js";

/** Makes the calls that a table consists of: for real at run time, or as code for a generated module. */
export interface TableWriter {
  maxDepth: number | undefined;
  call<Arguments extends unknown[], Made>(make: (...args: Arguments) => Made, ...args: Arguments): Made;
  /** The table of another shape. */
  part(shape: Shape): Table;
  /** The keys of an object, each as `tableOf` gives it. */
  fields(object: ObjectShape, tableOf: (field: Field) => FieldTable): FieldTables;
  /** A function, a codec or a symbol of the user's. A method keeps its owner. */
  value(reference: ValueReference, isHook?: boolean): Unchecked;
  /** A function that gives the value. */
  lookUp(reference: ValueReference): () => unknown;
  /** The type argument that is given for a parameter. */
  argument(parameter: ParameterShape): Table | undefined;
}
