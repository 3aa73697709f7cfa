/** The shortcut of a plain object. */
import type { Field, ObjectShape } from "../../../templates/shapes/shape.js";
import { takesPaths } from "../../../templates/table/controls.js";
import { type Code, call, helper, js, json, list, local, member, property, type Statements } from "../code/code.js";
import { all, any, type Condition, equals, holds, NEVER, not, when } from "../code/condition.js";
import { variableName } from "../code/names.js";
import { FORM, GIVE_UP, ITEM, KEY, RESULT, returned, UNCHECKED, VALUE } from "../expressions/calls.js";
import { isPresent } from "../guards/fields.js";
import { eachOtherKey, READ_ITEM } from "../guards/other-keys.js";
import { type Copying, copyFails, copyOf, itemFails } from "./values.js";

export const IS_PLAIN: Condition = equals(js`${VALUE}?.constructor`, js`Object`);

/** Names such as `address.city` are the interpreter's to follow. */
export const MAY_HAVE_PATHS: Condition = all(equals(FORM, helper("LOOSE")), holds(call("mayHavePaths", VALUE)));

export function copyObject(family: Copying, object: ObjectShape): Statements {
  const keys = object.fields.map((field) => ({ field, variable: local(variableName(field.key)) }));
  const mayBeLeftOut = ({ optional, default: fallback }: Field): boolean =>
    optional && (family === "encode" || fallback === undefined);
  // Keys keep their declared order, so the literal ends at the first that may be left out.
  const end = object.fields.findIndex(mayBeLeftOut);
  const [certain, rest] = end < 0 ? [keys, []] : [keys.slice(0, end), keys.slice(end)];
  const literal = list(
    "{}",
    certain.map(({ field, variable }) => property(field.key, copyOf(family, field.shape, variable))),
    8,
  );
  const additions = rest.map(({ field, variable }) => {
    const assignment = js`${member(RESULT, field.key)} = ${copyOf(family, field.shape, variable)};`;
    return mayBeLeftOut(field) ? when(not(equals(variable, undefined)), assignment) : assignment;
  });
  const others = copyOtherKeys(family, object);
  return [
    when(any(not(IS_PLAIN), family === "convert" && takesPaths(object) ? MAY_HAVE_PATHS : NEVER), GIVE_UP),
    keys.length > 0 &&
      js`let ${list(
        "{}",
        keys.map(({ field, variable }) => property(field.key, variable)),
        8,
      )} = ${VALUE};`,
    keys.map(({ field, variable }) => copyField(family, field, variable)),
    rest.length === 0 && !others
      ? returned(literal)
      : [js`const ${RESULT}${UNCHECKED} = ${literal};`, additions, others, returned(RESULT)],
  ];
}

function copyField(family: Copying, field: Field, item: Code): Statements {
  const { shape, optional, orUndefined, listsUndefined, default: fallback } = field;
  const isAbsent = equals(item, undefined);
  if (family === "convert" && fallback !== undefined) {
    return [when(isAbsent, js`${item} = ${json(fallback)};`), when(copyFails(family, shape, item), GIVE_UP)];
  }
  if (!optional && (family === "encode" || !listsUndefined)) return when(itemFails(family, field, item), GIVE_UP);
  const mustNotBeThere = family === "encode" && !orUndefined;
  return when(
    any(mustNotBeThere ? all(isAbsent, isPresent(field)) : NEVER, all(not(isAbsent), copyFails(family, shape, item))),
    GIVE_UP,
  );
}

function copyOtherKeys(family: Copying, object: ObjectShape): Statements {
  const [index] = object.indexes;
  if (!index) return object.strict !== false && eachOtherKey(object, GIVE_UP);
  return eachOtherKey(
    object,
    js`let ${ITEM} = ${READ_ITEM};`,
    when(itemFails(family, index, ITEM), GIVE_UP),
    js`${call("put", RESULT, KEY, copyOf(family, index.shape, ITEM))};`,
  );
}
