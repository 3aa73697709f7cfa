import { expect, test } from "vitest";
import { differenceOf, show } from "../support/outcomes.js";

const gives = (value) => ({ value });
const issue = (key, code = "type", message = "wrong") => ({ code, path: [key], message });
const refuses = (...issues) => ({ issues });

test.each([
  [undefined, gives({ a: [new Date(0), new Set([Number.NaN])] }), gives({ a: [new Date(0), new Set([Number.NaN])] })],
  [undefined, refuses(issue("a")), refuses(issue("a"))],
  ["exception", refuses(issue("a")), { error: new TypeError() }],
  ["verdict", gives(undefined), refuses()],
  ["value", gives([0]), gives([-0])],
  ["value", gives({}), gives({ a: undefined })],
  ["value", gives({}), gives(Object.create(null))],
  ["value", gives(new Map([[1, new Date(0)]])), gives(new Map([[1, new Date(1)]]))],
  ["value", gives({ a: 1, b: 2 }), gives({ b: 3, a: 1 })],
  ["copying", gives([{}]), gives([Object.freeze({})])],
  ["key order", gives([{ a: 1, b: 2 }]), gives([{ b: 2, a: 1 }])],
  ["issue paths", refuses(issue("0")), refuses(issue(0))],
  ["issue order", refuses(issue("a"), issue("b")), refuses(issue("b"), issue("a"))],
  ["issue codes", refuses(issue("a")), refuses(issue("a", "missing"))],
  ["messages", refuses(issue("a")), refuses(issue("a", "type", "bad"))],
])("the comparison of outcomes finds the difference %s, pair %#", (kind, a, b) => {
  expect([differenceOf(a, b), differenceOf(b, a)]).toEqual([kind, kind]);
});

test("a value is shown with the keys that a schema reads and a log would not", () => {
  const odd = Object.create({ a: 1 }, { b: { value: 2 }, c: { value: 3, enumerable: true } });
  expect(show([{ odd }])).toBe("[ { odd: { 'hidden b': 2, c: 3, 'inherited a': 1 } } ]");
});
