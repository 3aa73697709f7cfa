import { expect, test } from "vitest";
import { printModule } from "../../src/print/index.js";
import { toJsonSchema } from "../../templates/json-schema/index.js";

const LENGTH = 3000;

function chain(link, end) {
  const declarations = Array.from({ length: LENGTH }, (_, index) => ({
    ...(index === LENGTH - 1 ? end : link({ typeName: "Reference", id: `T${index + 1}` })),
    ...{ id: `T${index}`, name: `T${index}`, fileName: "chain.ts", declare: "type", exportedAs: [] },
  }));
  return { id: "T0", graph: Object.fromEntries(declarations.map((node) => [node.id, node])), values: {} };
}

test.each([
  ["objects", (next) => ({ typeName: "Object", properties: { next } })],
  ["arrays", (items) => ({ typeName: "Array", items })],
  ["unions", (next) => ({ typeName: "Union", items: [next, { typeName: "Boolean" }] })],
])("a long chain of %s does not overflow the stack", (_kind, link) => {
  const { $defs } = toJsonSchema(chain(link, { typeName: "String" }));
  expect(Object.keys($defs)).toHaveLength(LENGTH - 1);
  expect($defs[`T${LENGTH - 1}`]).toEqual({ type: "string" });
});

test("a long chain of aliases is the type at its end", () => {
  const aliases = chain((next) => ({ typeName: "Union", items: [next] }), { typeName: "String" });
  expect(toJsonSchema(aliases, { target: "openapi-3.0" })).toEqual({ type: "string" });
});

test("a chain that is too long to inline is refused, with the cause", () => {
  const objects = chain((next) => ({ typeName: "Object", properties: { next } }), { typeName: "String" });
  expect(() => toJsonSchema(objects, { refs: "inline" })).toThrow(/^T0 is too deep .* Leave out refs: "inline"/);
});

test.each([
  ["once", (next) => ({ typeName: "Object", properties: { next } })],
  ["twice", (next) => ({ typeName: "Object", properties: { left: next, right: next } })],
])("a long chain of nameless types, each used %s, is spelled out only in stretches", (_, link) => {
  const description = chain((next) => ({ ...link(next), plainName: "Object" }), { typeName: "String" });
  const schema = toJsonSchema(description);
  expect(JSON.stringify(schema).length).toBeLessThan(LENGTH * 3000);
  expect(Object.keys(schema.$defs).length).toBeLessThan(LENGTH / 4);
  expect(Object.keys(schema.$defs).filter((name) => name.length > 120 || name.startsWith("Object"))).toEqual([]);
});

test("a long chain is printed as TypeScript too", () => {
  const { graph } = chain((items) => ({ typeName: "Array", items }), { typeName: "String" });
  const text = printModule(graph, "T0", {
    mode: "compact",
    exports: "main",
    declaration: false,
    onDuplicateName: "error",
  });
  expect([text.match(/Array<|\[\]/g).length, text.match(/string/g).length]).toEqual([LENGTH - 1, 1]);
});
