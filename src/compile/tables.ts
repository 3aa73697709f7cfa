/** Prints the table of a shape, as the calls that make it. */
import type { FieldTable, FieldTables } from "../../templates/engine/fields.js";
import type { Table } from "../../templates/engine/reader.js";
import * as helpers from "../../templates/readers.js";
import { isLevel } from "../../templates/shapes/recursion.js";
import { type Field, isLeaf, type Shape, type Slot } from "../../templates/shapes/shape.js";
import { rootTable } from "../../templates/table/places.js";
import { tableOf } from "../../templates/table/table.js";
import type { TableWriter } from "../../templates/table/writer.js";
import type { Unchecked } from "../../templates/values/unchecked.js";
import { type Code, call, type HelperName, helper, helperType, js, json, list, property } from "./code/code.js";
import { declareFunction, definition, functionOf, nameOf, referenced, returned } from "./expressions/calls.js";
import { groupsOf, type Layout, PLAIN_LAYOUT } from "./expressions/layout.js";
import { hookCode, regexCode } from "./expressions/rules.js";
import { seen } from "./expressions/tests.js";

const HELPER_NAMES = new Map<unknown, HelperName>(
  Object.entries(helpers).flatMap(([name, it]) => (Object(it) === it ? [[it, name as HelperName]] : [])),
);

const MAX_INLINE_LITERALS = 3;
const KEYS_PER_LINE = 4;

/** Stands in a table for what its code will make. */
class Printed {
  readonly code: Code;

  constructor(code: Code) {
    this.code = code;
  }
}

function printed(code: Code): Unchecked {
  return new Printed(code);
}

function isUnsaid(value: unknown): boolean {
  if (value === undefined || value === false) return true;
  return value?.constructor === Object && !HELPER_NAMES.has(value) && Object.values(value).every(isUnsaid);
}

/** An option that is undefined or false is left out. */
function codeOf(value: unknown): Code {
  if (value instanceof Printed) return value.code;
  if (value instanceof RegExp) return regexCode(value);
  const name = HELPER_NAMES.get(value);
  if (name) return helper(name);
  if (typeof value === "function") throw new Error(`templates/readers.ts does not export ${value.name}`);
  if (typeof value !== "object" || value === null) return json(value);
  if (Array.isArray(value))
    return list(
      "[]",
      value.map(codeOf),
      value.some((it) => [it].flat().some((part) => typeof part === "object" && !(it instanceof Printed))) ? 1 : 6,
    );
  const options = Object.entries(value).filter(([, it]) => !isUnsaid(it));
  return list(
    "{}",
    options.map(([key, it]) => property(key, codeOf(it))),
    8,
  );
}

/** What is short is written where it is used. All else is a function, and equal ones are printed once. */
function isShort(shape: Shape): boolean {
  if (shape.kind === "literals")
    return shape.values.length <= MAX_INLINE_LITERALS && !shape.values.some((it) => it === null || it === undefined);
  return (
    isLeaf(shape, "string", "number", "boolean", "unknown", "never") || (shape.kind === "array" && !isLevel(shape))
  );
}

function createWriter(layout: Layout, maxDepth: number | undefined): TableWriter {
  const keysCode = (fields: Field[], fieldTable: (field: Field) => FieldTable): Code =>
    list(
      "{}",
      fields.map((field) => property(field.key, codeOf(fieldTable(field)))),
      KEYS_PER_LINE,
    );
  const writer: TableWriter = {
    maxDepth,
    call: (make, ...args) =>
      printed(call(codeOf(make), ...args.slice(0, args.findLastIndex((it) => !isUnsaid(it)) + 1).map(codeOf))),
    part: (shape): Table => (isShort(seen(shape)) ? tableOf(seen(shape), writer) : printed(functionOf("table", shape))),
    fields(object, fieldTable): FieldTables {
      const groups = groupsOf(layout(object)).map((group) => {
        if (Array.isArray(group)) return keysCode(group, fieldTable);
        const write = (self: Code): Code =>
          declareFunction("table", self, [], returned(keysCode(group.fields, fieldTable)), helperType("FieldTables"));
        return definition(nameOf("table", group.hint).replace(/Table$/, "Keys"), { family: "table", write });
      });
      return printed(groups.length > 1 ? list("[]", groups, groups.length) : (groups[0] ?? js`{}`));
    },
    value: (reference, isHook) => printed(isHook ? hookCode(reference) : referenced(reference)),
    lookUp: (reference) => printed(js`() => ${referenced(reference)}`),
    argument: () => undefined,
  };
  return writer;
}

/** `maxDepth` is undefined for the default. */
export function tableCode(shape: Shape, layout: Layout, maxDepth: number | undefined): Code {
  const writer = createWriter(layout, maxDepth);
  return codeOf(shape.kind === "named" ? writer.part(shape) : tableOf(shape, writer));
}

/** The table of a value that stands by itself. */
export function rootTableCode(root: Slot, maxDepth: number | undefined): Code {
  const own = functionOf("table", root.shape);
  const writer = createWriter(PLAIN_LAYOUT, maxDepth);
  const code = codeOf(rootTable(root, { ...writer, part: () => printed(own) }));
  if (code === own) return own;
  return definition(nameOf("table", `Whole${root.shape.hint}`), {
    family: "table",
    write: (self) => declareFunction("table", self, [], returned(code)),
  });
}
