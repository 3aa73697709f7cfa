/** Values of published types, from the dev dependencies. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "acorn";
import { feature } from "topojson-client";

const modules = fileURLToPath(new URL("../../node_modules", import.meta.url));

export function readInstalled(path: string): string {
  return readFileSync(join(modules, path), "utf8");
}

export function webhookPayloads() {
  return JSON.parse(readInstalled("@octokit/webhooks-examples/api.github.com/index.json")).flatMap((it) => it.examples);
}

/** ESTree programs of one statement each. */
export function smallPrograms() {
  const sources = [
    "picomatch/lib/scan.js",
    "picocolors/picocolors.js",
    "commander/lib/option.js",
    "commander/lib/help.js",
    "picomatch/lib/utils.js",
    "picomatch/lib/picomatch.js",
    "picomatch/lib/constants.js",
  ];
  return sources.flatMap((path) => {
    const tree = parse(readInstalled(path), { ecmaVersion: 2022, sourceType: "module" });
    // The compiler reads the tree as JSON, where a RegExp is null, as ESTree allows.
    const plain = JSON.parse(JSON.stringify(tree, (_, value) => (value instanceof RegExp ? null : value)));
    return plain.body.filter((it) => JSON.stringify(it).length < 12_000).map((it) => ({ ...plain, body: [it] }));
  });
}

export function worldCountries() {
  const atlas = JSON.parse(readInstalled("world-atlas/countries-110m.json"));
  return feature(atlas, atlas.objects.countries);
}

export function installedManifests() {
  const paths = readdirSync(modules).map((name) => `${name}/package.json`);
  return paths.filter((path) => existsSync(join(modules, path))).map((path) => JSON.parse(readInstalled(path)));
}

export function stripeEvent() {
  const money = [{ amount: 1200, currency: "eur", source_types: { card: 1200 } }];
  return {
    ...{ id: "evt_1", object: "event", api_version: null, created: 1_700_000_000, livemode: false },
    ...{ pending_webhooks: 1, request: { id: null, idempotency_key: null }, type: "balance.available" },
    data: { object: { object: "balance", available: money, pending: money, livemode: false } },
  };
}
