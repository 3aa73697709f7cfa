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
  laws: "tests/property/laws.test.ts",
};

type Row = [name: string, from: string, to: string, first: PlantedFault["first"]];

// biome-ignore format: a table reads best with few line breaks
const BY_FILE: Record<string, Row[]> = {
  "templates/engine/objects.ts": [
    ["an optional key that is falsy is dropped", "(item !== undefined || !(optional", "(item || !(optional", "model"],
    ["a Map becomes the defaults of an object", "mode !== JUDGE && !isRecord(object)", "false", "unions"],
  ],
  "templates/engine/fields.ts": [
    ["a function's poisoned keys are read", "/^(arguments|caller)$/.test(key)", "false", "unions"],
  ],
  "templates/engine/other-keys.ts": [
    ["encode drops the falsy values of a record", "item !== undefined || own !== WRITE", "item || own !== WRITE", "model"],
  ],
  "templates/engine/lists.ts": [
    ["parse skips the first item of a list", "let index = 0; index < items.length", "let index = 1; index < items.length", "inputs"],
    ["a Set given for an Iterable becomes an array", "if (items instanceof Fault || mode === WRITE) return items;", "if (true) return items;", "kinds"],
  ],
  "templates/engine/refined.ts": [
    ["a blank that a hook refuses does not become null", "if (!expected || ", "if (true || ", "hooks"],
    ["a transform cannot leave a key out", "(!!mayVanish && result === undefined)", "false", "hooks"],
  ],
  "templates/table/places.ts": [
    ["byDefault fills in a key of a Partial", "!withoutDefault && ", "", "hooks"],
  ],
  "templates/shapes/members.ts": [
    ["a list goes before a codec", "PRECEDENCE.length - 0.5", "PRECEDENCE.length + 1", "unions"],
  ],
  "templates/shapes/recursion.ts": [
    ["nested unions remember nothing", "(cyclic || looseRetries >= MANY_RETRIES)", "cyclic", "unions"],
  ],
  "templates/unions/mixed.ts": [
    ["an object with index keys goes straight to the object member", " && input[0] === undefined", "", "inputs"],
  ],
  "templates/unions/choose.ts": [
    ["only the fullest member's keys are kept", "(keepsMore(draft, all) ? join(all, draft) : all)", "all", "unions"],
    ["a bad value falls back on a poorer member", "failed.filter((draft) => keepsMore(draft, result))", "[]", "unions"],
    ["encode blames a member that the value is not of", "mode === WRITE && takes(", "false && takes(", "unions"],
    ["members that are joined are not checked", "if (!isJudged || ", "if (true || ", "unions"],
    ["the form of a member does not break a tie", "fullest.length > 1 &&", "false &&", "choices"],
  ],
  "templates/engine/draft.ts": [
    ["members are compared at their top level only", "rival ? keepsMore(part, rival, skipsBlanks) :", "rival ? false :", "unions"],
    ["a blank counts as a bad value", "!(skipsBlanks && part.isBlank)", "true", "unions"],
    ["every key of literals is a discriminant", "choices !== undefined && choices < 2", "choices !== undefined", "unions"],
    ["a member claims a value that lacks its required keys", "isAbsent ? !mayBeAbsent :", "isAbsent ? false :", "unions"],
  ],
  "src/compile/shortcuts/objects.ts": [
    ["a shortcut overlooks paths", 'family === "convert" && takesPaths(object)', "false", "laws"],
    ["a shortcut takes unknown keys under @strict", "object.strict !== false && ", "false && ", "laws"],
  ],
  "src/compile/shortcuts/shortcut.ts": [
    ["a shortcut skips the tags", "not(satisfies(shape, family === \"convert\" ? RESULT : VALUE))", "NEVER", "laws"],
  ],
  "templates/convert/merge.ts": [
    ["the items of two members' lists are not joined", "return first.length === second.length", "return false", "unions"],
  ],
  "templates/convert/containers.ts": [
    ["an object with index keys is a lone item", "return indexedItems(value, true) ?? (", "return (", "inputs"],
    ["rows under names are one empty row", "return isLost ? mismatch(", "return false ? mismatch(", "inputs"],
    ["a tuple closes the gaps between index keys", "indexedItems(value, false)", "indexedItems(value, true)", "inputs"],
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
  "templates/graph/intersections.ts": [
    ["a transform runs once for each part", "!ids.includes(id)", "true", "hooks"],
  ],
};

export const FAULTS: PlantedFault[] = Object.entries(BY_FILE).flatMap(([file, rows]) =>
  rows.map(([name, from, to, first]) => ({ name, file, from, to, first })),
);
