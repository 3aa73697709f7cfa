/** The tables of objects and classes. */
import { classOf, opaque, withMethods, withUnions } from "../engine/classes.js";
import { isNonNull } from "../engine/leaves.js";
import { flatObject, type ObjectOptions, object } from "../engine/objects.js";
import { anyRecord, type IndexTable, otherKeys } from "../engine/other-keys.js";
import type { Table } from "../engine/reader.js";
import { asTexts } from "../forms/controls.js";
import { hasMethods, hasRuleOnKeys, mostSpecificFirst, requiresKeys, takesAnyObject } from "../shapes/fields.js";
import { mayBlame } from "../shapes/overlap.js";
import { throughout } from "../shapes/recursion.js";
import { core, type Index, type ObjectShape } from "../shapes/shape.js";
import { holdsKeys, isRecord } from "../values/kinds.js";
import { holdsTexts, pathKeysOf, takesPaths } from "./controls.js";
import { fieldTable, itemTable } from "./places.js";
import type { TableWriter } from "./writer.js";

const blamesNone = /* @__PURE__ */ throughout((shape) => !mayBlame(shape));

export function objectTable(shape: ObjectShape, writer: TableWriter): Table {
  const table = classTable(shape, writer);
  const handsBack = !shape.opaque && (shape.class || hasMethods(shape));
  return handsBack && !blamesNone(shape) ? writer.call(withUnions, table) : table;
}

function classTable(shape: ObjectShape, writer: TableWriter): Table {
  const { call, part, lookUp } = writer;
  if (!shape.class) return keysTable(shape, writer);
  const { name, instanceOf, data, construct, getters } = shape.class;
  return call(classOf, keysTable(instanceOf ? { ...shape, attached: true } : shape, writer), {
    name,
    owner: instanceOf && lookUp(instanceOf),
    data: data && part(data),
    construct: construct && lookUp(construct),
    getters: getters.length > 0 ? getters : undefined,
    looksLikeData: !instanceOf && !hasMethods(shape),
  });
}

function keysTable(shape: ObjectShape, writer: TableWriter): Table {
  const { call } = writer;
  const { indexes, strict, attached } = shape;
  const signatures = mostSpecificFirst(indexes).map((index) => indexTable(index, writer));
  const options: ObjectOptions = {
    others: indexes.length > 0 || strict ? call(otherKeys, signatures, strict) : undefined,
    isOfKind: kindTest(shape),
    pathKeys: indexes.length > 0 ? pathKeysOf(shape) : undefined,
  };
  const fields = writer.fields(shape, (field) => fieldTable(field, writer));
  const table = call(takesPaths(shape) ? object : flatObject, fields, options);
  if (shape.opaque) return call(opaque, table);
  if (takesAnyObject(shape)) return call(anyRecord, table);
  return hasMethods(shape) && !attached ? call(withMethods, table, shape.className) : table;
}

/** As for the compiler, a Map is no record. */
function kindTest(shape: ObjectShape): ObjectOptions["isOfKind"] {
  if (shape.attached) return isNonNull;
  if (takesAnyObject(shape)) return holdsKeys;
  return shape.indexes.length > 0 && !requiresKeys(shape) ? isRecord : undefined;
}

function indexTable(index: Index, writer: TableWriter): IndexTable {
  const { covers, keys, shape, whole } = index;
  const isWhole = whole === shape || covers === "symbol";
  return {
    covers: covers === "matching" ? writer.part(core(keys)) : covers === "text" ? undefined : covers,
    orNumber: covers === "matching" && core(keys).kind === "parameter",
    key: covers !== "symbol" && hasRuleOnKeys(index) ? writer.part(keys) : undefined,
    value: isWhole ? itemTable(index, writer, true) : writer.part(shape),
    whole: isWhole ? undefined : itemTable({ ...index, shape: whole }, writer, true),
    posted: holdsTexts(index) ? asTexts : undefined,
  };
}
