/** Makes a table at run time: for the builder, for `typegen/validate`, and for a schema that is composed of others. */
import type { LazyTable, Table } from "../engine/reader.js";
import type { Description } from "../graph/description.js";
import type { ValueReference } from "../graph/nodes.js";
import { memoized } from "../objects/memo.js";
import type { Shape, Slot } from "../shapes/shape.js";
import { globalAt } from "../values/kinds.js";
import { rootTable } from "./places.js";
import { tableOf } from "./table.js";
import type { TableWriter } from "./writer.js";

export interface LiveOptions {
  maxDepth?: number | undefined;
  /** The type arguments that the graph leaves open, by the `uniqueId` of their parameters. */
  open?: ReadonlyMap<number, Table>;
  /** Gives a quicker way through the table of a declaration, where one is known. */
  hasten?: (id: string, table: Table) => Table;
}

export function liveTable(
  root: Slot,
  values: Description["values"],
  { maxDepth, open, hasten }: LiveOptions = {},
): Table {
  const writer: TableWriter = {
    maxDepth,
    call: (make, ...args) => make(...args),
    part: memoized(
      (shape: Shape): LazyTable =>
        () => {
          const table = tableOf(shape, writer);
          return hasten && shape.kind === "named" && shape.id !== undefined ? hasten(shape.id, table) : table;
        },
    ),
    fields:
      ({ fields }, fieldTable) =>
      () =>
        Object.fromEntries(fields.map((field) => [field.key, fieldTable(field)])),
    value: (reference) => lookUp(reference, values),
    lookUp: (reference) => () => lookUp(reference, values),
    argument: ({ uniqueId }) => open?.get(uniqueId),
  };
  return rootTable(root, writer);
}

/** Whether the value is among those given. One that is not must be a global. */
export function isSupplied(reference: ValueReference, values: Description["values"]): boolean {
  const isGiven = Object.hasOwn(values, reference.id);
  if (isGiven || (reference.fileName === undefined && reference.module === undefined)) return isGiven;
  throw new TypeError(
    `The type needs the run-time value ${reference.path.join(".")}, which a graph alone does not hold`,
  );
}

function lookUp(reference: ValueReference, values: Description["values"]): unknown {
  return isSupplied(reference, values) ? values[reference.id] : globalAt(...reference.path);
}
