import { expect, test } from "vitest";
import { findManyDeclarations } from "../../src/index.js";
import { generateIn, temporaryProject, writeFiles } from "../support/generate.js";
import { printedBy } from "./support.js";

const SOURCE = `
export interface Book { title: string; author: { born?: number }; sequel?: Book }
export interface Page<T> { items: T[] }
export declare function lend(title: string, days?: number): Date;`;

const PROGRAM = `
import { checkedApi, apiS, compile, intS, objectS, stringS, tabularInput, Type, validateWith } from "typegen/builder";
import { validateSignature, validateType } from "typegen/validate";
import { arrayOf } from "./gen/_typegen/index.js";
import { BookSchema, PageSchema } from "./gen/types.schema.js";
import graph from "./graph.json";

const order = Type.Record({ id: Type.BigInt, at: Type.Option(Type.Date), tags: Type.Set(Type.String.len({ min: 1 })) });
const tree = Type.Recursive((self) => Type.Record({ parts: Type.Array(self) }));
const row = objectS({ name: stringS.notNull, rank: intS.byDefault(0) });
const value = { id: 1n, tags: new Set(["a"]) };
const pathsOf = ({ issues }) => issues.map(({ path, code }) => path.join(".") + " " + code);
const canEvaluate = () => { try { return new Function("return true")(); } catch { return false; } };
const api = checkedApi(apiS({ double: { args: [intS.notNull], retVal: intS.notNull } }), { double: async (n) => n * 2 });

console.log(JSON.stringify({
  canEvaluate: canEvaluate(),
  is: [order.is(value), order.is({}), compile(tree)({ parts: [{ parts: [] }] }), compile(tree)({ parts: [{}] })],
  validate: pathsOf(order.validate({ id: 1, tags: new Set([""]) })),
  parseJson: order.stringify(order.parseJson('{"id":12345678901234567890,"tags":["a"],"stray":1}')),
  unbox: order.encode(order.unbox(new URLSearchParams("id=1&at=1970-01-01&tags=a"))),
  union: Type.OneOf(Type.Record({ a: Type.Int }), Type.Record({ b: Type.Int })).parse({ a: 1, b: 2, c: 3 }),
  jsonSchema: order.jsonSchema().required,
  dilswer: validateWith(tree, { parts: [7] }).error.fieldPath,
  typizator: row.unbox({ name: 7 }),
  table: tabularInput(row, "name rank\\nann 2"),
  api: await api.double("21"),
  mixed: arrayOf(PageSchema(Type.Record({ book: BookSchema }))).is([{ items: [{ book: { title: "", author: {} } }] }]),
  validateType: validateType(graph, "Book", { title: "Emma", author: { born: "x" } }),
  validateSignature: validateSignature(graph, "lend", [true]).errors,
}));`;

test("the builder and typegen/validate work the same where new Function is forbidden", async () => {
  const folder = temporaryProject({ "src/types.ts": SOURCE });
  await generateIn(folder);
  writeFiles(folder, { "graph.json": JSON.stringify(findManyDeclarations({ cwd: folder, files: ["src/types.ts"] })) });
  const expected = {
    is: [true, false, true, false],
    validate: ["id type", "tags.0 minLength"],
    parseJson: '{"id":"12345678901234567890","tags":["a"]}',
    unbox: { id: "1", at: "1970-01-01T00:00:00.000Z", tags: ["a"] },
    union: { a: 1, b: 2 },
    jsonSchema: ["id", "tags"],
    dilswer: "$.parts[0]",
    typizator: { name: "7", rank: 0 },
    table: [{ name: "ann", rank: 2 }],
    api: 42,
    mixed: true,
    validateType: ["Expected a number but received \"x\" at 'author.born'"],
    validateSignature: ["Expected a string but received true at 'title'"],
  };
  expect(printedBy(folder, PROGRAM)).toEqual({ canEvaluate: true, ...expected });
  expect(printedBy(folder, PROGRAM, ["--disallow-code-generation-from-strings"])).toEqual({
    canEvaluate: false,
    ...expected,
  });
});
