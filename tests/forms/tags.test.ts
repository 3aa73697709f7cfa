import { Ajv } from "ajv";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { toTsType } from "../../src/builder/index.js";
import { generate } from "../../src/index.js";
import { generated, generateIn, load, temporaryProject } from "../support/generate.js";
import { typeErrors } from "../support/tsc.js";

const SOURCE = `/// <reference lib="dom" />
/** @format time-local */
export type Time = string;
/** @format datetime-local */
export type Moment = string;
export const agrees = (form: Form) => form.box || [{ path: "box", message: "Tick it" }];
/** @check agrees */
export interface Form {
  /**
   * @separator " and "
   * @message Name them,
   *   all of them
   */
  names: string[];
  box: boolean;
  files?: File[];
  byName?: Record<string, string[]>;
  gift?: { wrap: true; note: string } | { wrap: false };
}`;

let folder, module;
beforeAll(async () => {
  folder = temporaryProject({ "src/types.ts": SOURCE });
  await generateIn(folder);
  module = await load(folder, "gen/types.schema.ts");
});

function verdictsOf(schema) {
  const byAjv = new Ajv({ strict: true }).compile(schema.jsonSchema({ target: "draft-07" }));
  return (text) => [schema.is(text), byAjv(text)];
}

test("time-local takes what a time input holds, and Ajv agrees", () => {
  const verdicts = verdictsOf(module.TimeSchema);
  for (const text of ["00:00", "23:59", "09:30:59", "09:30:00.5", "09:30:00.123"])
    expect(verdicts(text), text).toEqual([true, true]);
  for (const text of [
    "",
    "24:00",
    "9:30",
    "09:60",
    "09:30:60",
    "09:30Z",
    "09:30:00+01:00",
    "09:30:00.1234",
    "09:30\n",
  ]) {
    expect(verdicts(text), text).toEqual([false, false]);
  }
});

test("datetime-local takes the days of the calendar, and Ajv agrees", () => {
  const verdicts = verdictsOf(module.MomentSchema);
  const two = (number) => String(number).padStart(2, "0");
  const days = [
    ...Array.from({ length: 14 * 33 }, (_, index) => `2023-${two(index % 14)}-${two(Math.floor(index / 14))}`),
    ...Array.from({ length: 900 }, (_, index) => `${1590 + index}-02-29`),
  ];
  for (const day of days) {
    const exists = new Date(day).toJSON()?.startsWith(day) ?? false;
    expect(verdicts(`${day}T09:30`), day).toEqual([exists, exists]);
  }
  const others = ["2024-01-31 09:30:15.5", "2024-01-31T09:30Z", "2024-01-31", "0000-01-01T00:00"];
  expect(others.map(module.isMoment)).toEqual([true, false, false, false]);
});

test("the output passes the compiler", () => {
  expect(typeErrors(folder)).toEqual([]);
});

test("a printed type keeps its @separator and its @message", async () => {
  const printed = toTsType(module.FormSchema).replace(/^import .*\n|@check agrees/gm, "");
  const { FormSchema } = await generated(`/// <reference lib="dom" />\n${printed}`);
  expect(FormSchema.unbox({ names: "Ann and Bo", box: true }).names).toEqual(["Ann", "Bo"]);
  expect(FormSchema.safeUnbox({ box: true }).issues[0].message).toBe("Name them, all of them");
});

test("a tag that cannot take effect is an error at its place", () => {
  const tagged = ["@message", "@separator", "@separator comma", "@separator \\n"].map((tag) => [tag, "string[]"]);
  const lines = [...tagged, ["@separator ,", "string"]].map(
    ([tag, type], at) => `/** ${tag} */ export type T${at} = ${type};`,
  );
  const { diagnostics } = generate({ cwd: temporaryProject({ "src/bad.ts": lines.join("\n") }), inputs: ["src"] });
  expect(diagnostics.map(({ severity, position, message }) => `${position.line} ${severity} ${message}`)).toEqual([
    "1 error @message has no text.",
    ...[2, 3, 4].map((line) => `${line} error @separator needs the text that stands between two items.`),
    "5 error @separator applies to an array or a set, but the type is string.",
  ]);
});

test("a bundle holds only what its operation needs", () => {
  const bundled = (contents) =>
    buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, format: "esm", write: false }).outputFiles[0]
      .text;
  const exporting = (names) => bundled(`export { ${names} } from "./gen/types.schema.ts";`);
  const [forms, metadata] = [/typegen\.posted|FileList|at most .* steps|Required/, /typeName|\$schema/];
  expect(exporting("isForm, validateForm")).not.toMatch(forms);
  expect(exporting("isForm")).not.toMatch(/Fault|Name them/);
  expect(exporting("FormSchema")).toMatch(metadata);
  const form = `${exporting("unboxForm")}${bundled('export { formSchema } from "./gen/_typegen/index.ts";')}`;
  expect([forms.test(form), metadata.test(form)]).toEqual([true, false]);
});
