/** Faults to plant, one at a time. Each replaces text that stands once in its file. */

export interface PlantedFault {
  name: string;
  file: string;
  from: string;
  to: string;
  /** The tests that are likeliest to catch it, and so run first. */
  first: keyof typeof TESTS;
}

export const TESTS = {
  unions: "tests/values/unions.test.ts",
  inputs: "tests/values/inputs.test.ts",
  kinds: "tests/values/kinds.test.ts",
  hooks: "tests/values/defaults-and-hooks.test.ts",
  cells: "tests/unbox/cells.test.ts",
  choices: "tests/unbox/unions.test.ts",
  model: "tests/property/model.test.ts",
};

type Row = [name: string, from: string, to: string, first: PlantedFault["first"]];

// biome-ignore format: a table reads best with few line breaks
const BY_FILE: Record<string, Row[]> = {
  "src/compile/bodies/fields.ts": [
    ["parse and encode drop every optional key", ": ifDefined} !== undefined)", ": ifDefined} !== undefined && false)", "model"],
    ["an optional key that is falsy is dropped", ": ifDefined} !== undefined)", ": ifDefined})", "model"],
    ["a default that a transform removes leaves its key", 'rewritesInput(field.shape, "transform")', "false", "hooks"],
    ["a function's poisoned keys are read", "if (isPoisoned(field.key))", "if (false)", "unions"],
  ],
  "src/compile/bodies/other-keys.ts": [
    ["encode drops the falsy values of a record", "js`if (${ITEM} !== undefined) ${call(", "js`if (${ITEM}) ${call(", "model"],
  ],
  "src/compile/bodies/lists.ts": [
    ["parse skips the first item of a list", "collectingLoop(0, LENGTH, copyAt(", "collectingLoop(1, LENGTH, copyAt(", "inputs"],
    ["a Set given for an Iterable becomes an array", "js`(${givenSet} ? ${call(", "js`(false ? ${call(", "kinds"],
    ["encode swaps the halves of a Map's entry", "=> [${key}, ${item}]);", "=> [${item}, ${key}]);", "unions"],
  ],
  "src/compile/bodies/refined.ts": [
    ["a blank that a hook refuses does not become null", "mayRefuseBlank ? call(", "false ? call(", "hooks"],
    ["a transform cannot leave a key out", "shape.mayVanish ?", "false ?", "hooks"],
  ],
  "src/compile/bodies/union.ts": [
    ["a list goes before a type argument", "PRECEDENCE.length - 0.5", "PRECEDENCE.length + 1", "unions"],
    ["an object with index keys goes straight to the object member", "lists.length > 0 ? all(", "false ? all(", "inputs"],
  ],
  "src/compile/bodies/outlines.ts": [
    ["members are compared at their top level only", "it.fields.filter(differs)", "[]", "unions"],
    ["a null under a required key counts as missing", "nullable.length > 0 &&", "false &&", "unions"],
    ["empty text under a required key counts as missing", "texts.length > 0 &&", "false &&", "unions"],
    ["an outline has no discriminants", "[field.key, tagsOf(field)]", "[field.key, undefined]", "unions"],
  ],
  "src/compile/expressions/slots.ts": [
    ["byDefault fills in a key of a Partial", "slot.withoutDefault || ", "", "hooks"],
    ["a fault of encode loses its key", "key === undefined ? target : call(", "true ? target : call(", "inputs"],
  ],
  "src/compile/shapes/recursion.ts": [
    ["nested unions remember nothing", "if (cyclic) return false;", "return false;", "unions"],
  ],
  "templates/convert/unions.ts": [
    ["only the fullest member's keys are kept", "? united(all, other) : all", "? all : all", "unions"],
    ["a bad value falls back on a poorer member", "faults.filter(isMeant)", "faults.filter(() => false)", "unions"],
    ["a member with fewer keys is never tried", "!keepsMore(index, results[0], maker)", "true", "unions"],
    ["a blank that one member drops is lost to the others", "form === LOOSE ? undefined : outlines[", "false ? undefined : outlines[", "unions"],
    ["encode blames a member that the value is not of", "fault instanceof Certain", "false", "unions"],
    ["a dropped blank brings a member's defaults along", " && !onlyDropsBlanks(at, sum)", "", "unions"],
    ["members that are joined are not checked", "!isValid || isValid(sum)", "true", "unions"],
    ["the form of a member does not break a tie", "stricter <= form &&", "false &&", "choices"],
  ],
  "templates/convert/outline.ts": [
    ["a Set is written as the {} of another member", "items.length > 0 && isRecord(result)", "false && isRecord(result)", "unions"],
    ["a blank counts as a bad value", "!(skipsBlanks && isBlank(item))", "true", "unions"],
    ["every key of literals is a discriminant", "(values.length < 2 || isKept(key))", "true", "unions"],
    ["a member claims a value that lacks its required keys", "!!hasKeys && ", "", "unions"],
    ["the keys of an index signature are not missed", " || covered.some(isLost)", "", "unions"],
  ],
  "templates/convert/containers.ts": [
    ["an object with index keys is a lone item", "return indexedItems(value, true) ?? (", "return (", "inputs"],
    ["rows under names are one empty row", "return isLost ? mismatch(", "return false ? mismatch(", "inputs"],
    ["a tuple closes the gaps between index keys", "indexedItems(value, false)", "indexedItems(value, true)", "inputs"],
    ["the items of two members' lists are not joined", "first.length === second.length ?", "false ?", "unions"],
    ["an object with getters becomes an empty Map", " && !inheritsGetters(value)", "", "inputs"],
    ["keys of a Map that read alike collapse", "return isWhole ? map", "return true ? map", "inputs"],
  ],
  "templates/convert/encode.ts": [
    ["NaN under unknown is written", "Number.isFinite(value) ? value : mismatch", "true ? value : mismatch", "inputs"],
    ["a Map for Record<string, any> is written as {}", "Object.fromEntries(value) : value", "{} : value", "inputs"],
    ["encode uses up an iterator", "isMap(value) || ArrayBuffer.isView(value)) return", "true) return", "kinds"],
  ],
  "templates/convert/scalars.ts": [
    ["an unsafe number becomes a bigint", "if (Number.isSafeInteger(value)) return BigInt", "if (Number.isInteger(value)) return BigInt", "cells"],
    ["off is read as true", "(true|yes|on|1)", "(true|yes|on|off|1)", "cells"],
  ],
  "templates/text/date.ts": [
    ["microseconds are read as milliseconds", "Math.abs(ms) >= YEAR_10000", "false", "inputs"],
    ["yyyyMMddHHmmss is read as milliseconds", "ms >= 1e13", "false", "inputs"],
  ],
  "templates/recursion/retries.ts": [
    ["a union's results outlive the call", "      answers = undefined;\n", "", "unions"],
  ],
  "templates/graph/intersections.ts": [
    ["a transform runs once for each part", "!ids.includes(id)", "true", "hooks"],
  ],
};

export const FAULTS: PlantedFault[] = Object.entries(BY_FILE).flatMap(([file, rows]) =>
  rows.map(([name, from, to, first]) => ({ name, file, from, to, first })),
);
