import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { generateIn, load, repository, temporaryProject, writeFiles } from "../support/generate.js";
import { seeded } from "../support/random-numbers.js";
import { jsonForm, randomJson, spoil } from "../support/random-values.js";
import { compileDraft, compileOpenApi, DRAFTS, validateInDocument } from "./judges.js";

const casesFolder = join(repository, "fixtures/cases");
const names = readdirSync(casesFolder).filter((name) => existsSync(join(casesFolder, name, "values.ts")));

/** Cases where the schema takes more than safeParse, as the docs list: it omits a key, or cannot count from the end. */
const WIDER = ["tuple-leading-and-middle-rest", "key-is-symbol", "class-from-mixin", "config-verbatim-esm-imports"];

const cases = new Map();
beforeAll(async () => {
  const folder = temporaryProject({});
  for (const name of names) {
    const sources = readdirSync(join(casesFolder, name)).filter((file) => file.endsWith(".ts"));
    const read = (file) => [`src/${name}/${file}`, readFileSync(join(casesFolder, name, file))];
    writeFiles(folder, Object.fromEntries(sources.map(read)));
  }
  await generateIn(folder, { inputs: names.map((name) => `src/${name}/types.ts`) });
  for (const name of names) cases.set(name, await load(folder, `gen/${name}/types.schema.ts`, `src/${name}/values.ts`));
});

test.each(names)("%s", async (name) => {
  const { SubjectSchema: schema, valid, invalid } = cases.get(name);
  const random = seeded(1);
  const given = JSON.parse(JSON.stringify([...valid, ...invalid].map(jsonForm)));
  const values = given.flatMap((json) => [json, ...random.list(30, 30, () => spoil(random, json, randomJson))]);
  const parses = (value) => schema.safeParse(value).success;
  for (const target of DRAFTS) {
    const accepts = compileDraft(schema.jsonSchema({ target }), target);
    const compared = WIDER.includes(name) ? values.filter(parses) : values;
    expect(compared.filter((value) => accepts(value) !== parses(value)).slice(0, 3)).toEqual([]);
  }
  const openApi = schema.jsonSchema({ target: "openapi-3.0" });
  const accepts = compileOpenApi(openApi);
  expect(values.filter((value) => parses(value) && !accepts(value))).toEqual([]);
  await validateInDocument([openApi]);
});
