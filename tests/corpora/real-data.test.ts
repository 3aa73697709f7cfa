import { parse } from "acorn";
import { expect, test } from "vitest";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { compilerVerdicts } from "../support/judge.js";
import {
  installedManifests,
  readInstalled,
  smallPrograms,
  stripeEvent,
  webhookPayloads,
  worldCountries,
} from "../support/real-data.js";
import { typeErrors } from "../support/tsc.js";

/** Generates a published type, and has both its guard and the compiler judge the values. */
async function judged(type, from, values) {
  const source = `import type { ${type.split(".")[0]} } from "${from}";\nexport type Subject = ${type};`;
  const folder = temporaryProject({ "src/types.ts": source });
  expect((await generateIn(folder)).diagnostics).toEqual([]);
  expect(typeErrors(folder, { compilerOptions: { types: ["node"] } })).toEqual([]);
  const { SubjectSchema: schema } = await load(folder, "gen/types.schema.ts");
  const verdicts = compilerVerdicts(folder, 'import type { Subject } from "./src/types.js";', values);
  const differing = values.flatMap((value, index) =>
    schema.is(value) === verdicts[index] ? [] : [{ index, issues: schema.validate(value).issues?.slice(0, 3) }],
  );
  expect(differing).toEqual([]);
  expect(values.map((value) => schema.validate(value).success)).toEqual(verdicts);
  return { schema, valid: values.filter((_, at) => verdicts[at]), invalid: values.filter((_, at) => !verdicts[at]) };
}

/** A copy with the first value under this key replaced. */
function replacing(value, key, replacement) {
  let done = false;
  return JSON.parse(JSON.stringify(value), (name, item) => {
    if (done || name !== key) return item;
    done = true;
    return replacement;
  });
}

/** The keys of a JSON value that the copy lacks, though a member with their object's required keys and tags declares them. */
function lostKeys(graph, types, value, copy, path = []) {
  if (typeof value !== "object" || value === null) return [];
  const membersOf = (type) => {
    if (type.typeName === "Reference") return membersOf(graph[type.id]);
    return type.typeName === "Union" || type.typeName === "Intersection" ? type.items.flatMap(membersOf) : [type];
  };
  const fits = ([key, property]) => {
    const members = membersOf(property).filter(({ typeName }) => typeName !== "Undefined");
    if (!(key in value)) return property.optional;
    return !members.every((it) => "value" in it) || members.some((it) => it.value === value[key]);
  };
  const meant = types.flatMap(membersOf).filter(({ properties = {} }) => Object.entries(properties).every(fits));
  return Object.keys(value).flatMap((key) => {
    const declared = meant.flatMap((it) => it.properties?.[key] ?? it.indexSignatures?.[0].items ?? it.items ?? []);
    if (declared.length === 0) return [];
    return key in copy ? lostKeys(graph, declared, value[key], copy[key], [...path, key]) : [[...path, key].join(".")];
  });
}

test("GitHub's webhook events", async () => {
  const payloads = webhookPayloads();
  const { schema, valid, invalid } = await judged("WebhookEvent", "@octokit/webhooks-types", payloads);
  expect([valid.length, invalid.length]).toEqual([278, 51]);

  for (const payload of invalid) {
    for (const { code, path } of schema.validate(payload).issues) {
      const owner = path.slice(0, -1).reduce((value, key) => value[key], payload);
      expect(path.length).toBeGreaterThan(0);
      expect(Object.hasOwn(owner, path.at(-1))).toBe(code !== "missing");
    }
  }
  for (const payload of valid) {
    const copy = schema.parseJson(schema.stringify(payload));
    expect(schema.is(copy)).toBe(true);
    expect(copy).toEqual(schema.parse(payload));
    expect(payload).toMatchObject(copy);
    expect(lostKeys(schema.declarations, [schema.declaration], payload, copy)).toEqual([]);
  }
});

test("ESTree programs, from acorn", async () => {
  const programs = smallPrograms();
  const spoiled = programs.slice(0, 30).flatMap((it) => [replacing(it, "name", 1), replacing(it, "type", "Nothing")]);
  const { schema, valid, invalid } = await judged("Program", "estree", [...programs, ...spoiled]);
  expect(valid.length).toBeGreaterThan(40);
  expect(invalid.length).toBeGreaterThan(40);
  expect(schema.is(parse(readInstalled("acorn/dist/acorn.mjs"), { ecmaVersion: "latest", sourceType: "module" }))).toBe(
    true,
  );
});

test("GeoJSON, from the world atlas", async () => {
  const world = worldCountries();
  const small = world.features.filter((country) => JSON.stringify(country).length < 2000);
  const spoiled = small.slice(0, 10).flatMap((it) => [replacing(it, "1", "east"), replacing(it, "type", "Circle")]);
  const { schema, valid, invalid } = await judged("GeoJSON", "geojson", [...small, ...spoiled]);
  expect([valid.length, invalid.length]).toEqual([small.length, 20]);
  expect(schema.parseJson(schema.stringify(world))).toEqual(world);
});

test("PackageJson, on the installed manifests", async () => {
  const manifests = installedManifests();
  const spoiled = manifests.slice(0, 20).flatMap((it) => [
    { ...it, version: 1 },
    { ...it, files: [null] },
  ]);
  const { valid, invalid } = await judged("PackageJson", "type-fest", [...manifests, ...spoiled]);
  expect(valid.length).toBeGreaterThan(manifests.length * 0.8);
  expect(invalid.length).toBeGreaterThanOrEqual(40);
});

test("Stripe's events", async () => {
  const event = stripeEvent();
  const spoiled = [replacing(event, "amount", "1200"), { ...event, type: "charge.succeeded" }];
  const { schema, valid } = await judged("Stripe.Event", "stripe", [event, ...spoiled]);
  expect(valid).toEqual([event]);
  expect(schema.unbox(spoiled[0])).toEqual(event);
});
