import { join } from "node:path";
import { expect, test } from "vitest";
import { repository, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const PROGRAM = `
import type { Declaration, Modifier, Properties, Property, Schema, Signature, Type, TypeName, Types, TypezerOptions } from "typegen";
import { findManyDeclarations } from "typegen";

const options: TypezerOptions = { files: ["src"], symbols: ["User"] };
const schema: Schema = findManyDeclarations(options);
const name: TypeName = "Number";
const list: Types["Array"] = { typeName: "Array", items: { typeName: name } };
const modifier: Modifier = "readonly";
const tags: Property = { ...list, modifiers: [modifier] };
export const all: [Declaration | undefined, Properties, Type, Signature[]] = [schema["User"], { tags }, list, []];

// @ts-expect-error: no such kind
export const unknown: TypeName = "Integer";
// @ts-expect-error: another kind
export const set: Types["Set"] = list;
// @ts-expect-error: no such keyword
export const keyword: Modifier = "final";
`;

test("a program that names Typezer's types compiles", () => {
  const compilerOptions = { types: ["node"], paths: { typegen: [join(repository, "dist/src/index.d.ts")] } };
  expect(typeErrors(temporaryProject({ "main.ts": PROGRAM }), { include: ["main.ts"], compilerOptions })).toEqual([]);
});
