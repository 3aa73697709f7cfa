import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "acorn";
import { feature } from "topojson-client";
import { expect, test } from "vitest";
import { generated, repository } from "../support/generate.js";
import { FUZZ_SCALE, seeded } from "../support/random-numbers.js";
import { jsonForm, randomJson, spoil } from "../support/random-values.js";
import { compileDraft, DRAFTS, validateInDocument } from "./judges.js";

const modules = join(repository, "node_modules");
const read = (path) => readFileSync(join(modules, path), "utf8");

/** Holds the schemas of a published type against safeParse, on real values and on spoiled ones. */
async function expectAgreement(type, from, real, leastValid) {
  const source = `import type { ${type.split(".")[0]} } from "${from}"; export type Subject = ${type};`;
  const { SubjectSchema: schema } = await generated(source);
  const random = seeded(1);
  const spoiled = random.list(600, 600, () => spoil(random, random.pick(real), randomJson));
  const values = [...real, ...spoiled];
  const verdicts = values.map((value) => schema.safeParse(value).success);
  expect(verdicts.slice(0, real.length).filter(Boolean).length).toBeGreaterThanOrEqual(leastValid);
  expect(verdicts.filter((valid) => !valid).length).toBeGreaterThan(50);
  for (const target of DRAFTS) {
    const accepts = compileDraft(schema.jsonSchema({ target }), target);
    const differing = values.filter((value, index) => accepts(value) !== verdicts[index]);
    const reasons = (value) => (accepts(value) ? schema.safeParse(value).issues : accepts.errors).slice(0, 3);
    expect(differing.slice(0, 3).map(reasons)).toEqual([]);
  }
  await validateInDocument([schema.jsonSchema({ target: "openapi-3.0" })]);
}

test("GeoJSON, on the countries of the world", () => {
  const atlas = JSON.parse(read("world-atlas/countries-110m.json"));
  const countries = feature(atlas, atlas.objects.countries);
  return expectAgreement("GeoJSON", "geojson", [countries, ...countries.features], 170);
});

test("an ESTree program, on the statements of a real library", () => {
  const program = parse(read("picomatch/lib/scan.js") + read("picomatch/lib/utils.js").replaceAll("const", "var"), {
    ecmaVersion: 2022,
  });
  const plain = JSON.parse(
    JSON.stringify(program, (_key, value) => (value instanceof RegExp ? jsonForm(value) : value)),
  );
  const programs = plain.body.map((statement) => ({ ...plain, body: [statement] }));
  return expectAgreement("Program", "estree", programs, programs.length);
});

test("PackageJson, on the installed manifests", () => {
  const paths = readdirSync(modules).map((name) => `${name}/package.json`);
  const manifests = paths.filter((path) => existsSync(join(modules, path))).map((path) => JSON.parse(read(path)));
  return expectAgreement("PackageJson", "type-fest", manifests, manifests.length * 0.8);
});

test.runIf(FUZZ_SCALE > 1)("GitHub's webhook events, on their examples", () => {
  const events = JSON.parse(read("@octokit/webhooks-examples/api.github.com/index.json"));
  return expectAgreement(
    "WebhookEvent",
    "@octokit/webhooks-types",
    events.flatMap(({ examples }) => examples),
    200,
  );
});

test.runIf(FUZZ_SCALE > 1)("Stripe's events", () => {
  const money = [{ amount: 1200, currency: "eur", source_types: { card: 1200 } }];
  const event = {
    ...{ id: "evt_1", object: "event", api_version: null, created: 1_700_000_000, livemode: false },
    ...{ pending_webhooks: 1, request: { id: null, idempotency_key: null }, type: "balance.available" },
    data: { object: { object: "balance", available: money, pending: money, livemode: false } },
  };
  return expectAgreement("Stripe.Event", "stripe", [event], 1);
});
