/** How a large module explains an object: by a table of its keys, which is as short as it can be. */

import { groupedBy } from "../../common/repeated-runs.js";
import { block, type Code, call, helperType, js, list, property, type Statements, ts } from "../code/code.js";
import { holds } from "../code/condition.js";
import { DEPTH, definition, FAULT, functionOf, invoke, returned, VALUE, WALK } from "../expressions/calls.js";
import { onlyTextOf } from "../expressions/expected.js";
import { choice, seen } from "../expressions/expressions.js";
import { groupsOf, isPart, type Segment } from "../shapes/layout.js";
import { needsOf } from "../shapes/recursion.js";
import { type Field, memoized, type ObjectShape, type Shape } from "../shapes/shape.js";
import { isOrdinary } from "./fields.js";

/** A table is slow to go through, so an object of this many keys is spared that if the check passes it. */
const FEWEST_SPARED = 4;

/** Whether a table can say all that there is to explain of the keys. */
function fitsTable(segment: Segment): boolean {
  if (isPart(segment)) return segment.fields.every(fitsTable);
  return isOrdinary(segment) && !needsOf(segment.shape).typeArguments;
}

function keyTable(fields: Field[]): Code {
  const entries = fields.map(({ key, shape, optional }) => {
    const explainer = functionOf("explain", seen(shape));
    return property(key, optional ? js`[${explainer}]` : js`${onlyTextOf(shape) ?? explainer}`);
  });
  return list("{}", entries, 3);
}

/** A function, since a constant would be read while a module that it imports may not have run. */
const tableOfPart = memoized(({ hint, fields }: ObjectShape): Code => {
  const write = (self: Code): Code =>
    block(js`function ${self}()${ts`: ${helperType("KeyTable")}`}`, returned(keyTable(fields)));
  return call(definition(`explainers${hint}`, { family: "explain", write }));
});

function tablesOf(segments: Segment[]): Code {
  const tables = groupsOf(segments).map((it) => (Array.isArray(it) ? keyTable(it) : tableOfPart(it)));
  return tables.length === 1 ? (tables[0] as Code) : list("[]", tables, 3);
}

function contextOfTable(object: ObjectShape): Code[] {
  return needsOf(object).walk ? [WALK, DEPTH] : [];
}

/** The whole body, where the object is nothing but keys that fit a table. */
export function explainByTable(object: ObjectShape, owner: Shape, segments: Segment[]): Code | undefined {
  const { attached, strict, indexes, fields } = object;
  if (attached || strict || indexes.length > 0 || fields.length === 0 || !fields.every(fitsTable)) return undefined;
  const context = contextOfTable(object);
  const fault = call("explainObject", VALUE, tablesOf(segments), ...context);
  const isSpared = context.length === 0 && fields.length >= FEWEST_SPARED;
  return returned(isSpared ? choice(holds(invoke("check", owner, VALUE)), js`undefined`, fault) : fault);
}

/** Adds the faults of the keys to `FAULT`, by tables where they fit, and else by `explain`. */
export function explainByTables(
  object: ObjectShape,
  segments: Segment[],
  explain: (segment: Segment) => Statements,
): Statements {
  const isInTable = (segment: Segment): segment is Segment => fitsTable(segment);
  return groupedBy<Segment, Segment>(segments, isInTable).map((it) =>
    Array.isArray(it)
      ? js`${FAULT} = ${call("explainKeys", FAULT, VALUE, tablesOf(it), ...contextOfTable(object))};`
      : explain(it),
  );
}
