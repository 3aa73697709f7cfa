/** Published types as subjects: those of the dev dependencies with real data, and the entries of `bench/corpus`. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Schema } from "../../templates/index.js";
import { outcomeOf } from "../../tests/support/outcomes.js";
import { inputsLike } from "../../tests/support/random-inputs.js";
import { seeded } from "../../tests/support/random-numbers.js";
import * as data from "../../tests/support/real-data.js";
import { HARD_TYPES, PACKAGES, SOURCE_TREES } from "../corpus/entries.js";
import { prepare } from "../corpus/project.js";
import { callsOfSchema, type Subject } from "./operations.js";
import { type Batch, projectOf } from "./random.js";
import { repository } from "./release.js";
import { type Both, mapBoth, type Project, type Side, sample } from "./sides.js";

const REAL: Record<string, [type: string, from: string, values: () => unknown[]]> = {
  webhooks: ["WebhookEvent", "@octokit/webhooks-types", data.webhookPayloads],
  estree: ["Program", "estree", data.smallPrograms],
  geojson: ["GeoJSON", "geojson", () => data.worldCountries().features.slice(0, 60)],
  manifests: ["PackageJson", "type-fest", data.installedManifests],
  stripe: ["Stripe.Event", "stripe", () => [data.stripeEvent()]],
};

const ENTRIES = { ...PACKAGES, ...SOURCE_TREES, ...HARD_TYPES };

/** The most types of one entry. They are spread evenly over all that it has. */
const MAX_TYPES = 60;
/** An entry of one type draws as many values as this many types would. */
const LONE_TYPE_WEIGHT = 20;

const read = (path: string): string => readFileSync(join(repository, path), "utf8");

/** `real` stands for the dev dependencies' types, and `all` adds every entry, if those are installed. */
export function corpusBatches(chosen: string[], samples: number): Batch[] {
  const installed = existsSync(join(repository, "bench/corpus/node_modules")) ? Object.keys(ENTRIES) : [];
  const groups: Record<string, string[]> = { real: Object.keys(REAL), all: [...Object.keys(REAL), ...installed] };
  return chosen
    .flatMap((name) => groups[name] ?? name)
    .map((name) => {
      if (!groups["all"]?.includes(name)) throw new Error(`The corpus has no installed entry named ${name}`);
      return { name, prepare: () => projectOfEntry(name), subjects: (sides) => subjectsOf(name, sides, samples) };
    });
}

function projectOfEntry(name: string): Project {
  const entry = ENTRIES[name];
  if (entry) return { folder: prepare(name, entry), identity: [entry, read("bench/corpus/package.json")] };
  const [type = "", from] = REAL[name] ?? [];
  const source = `import type { ${type.split(".")[0]} } from "${from}";\nexport type Subject = ${type};`;
  return { ...projectOf(name, source), identity: [source, JSON.parse(read("package.json")).devDependencies] };
}

function* subjectsOf(entry: string, sides: Both<Side>, samples: number): Iterable<Subject> {
  const exported = Object.entries(sides.release.modules).flatMap(([path, module]) =>
    Object.keys(module).flatMap((name) =>
      /^(?!_|is|validate|assert|parse|unbox).*Schema$/.test(name) ? [{ path, name }] : [],
    ),
  );
  const stride = Math.ceil(exported.length / MAX_TYPES);
  for (const { path, name } of exported.filter((_, at) => at % stride === 0)) {
    const parameters = (sides.release.modules[path]?.[name] as unknown[] | undefined)?.length;
    const schemaOf = ({ modules, builder }: Side): Schema<unknown> => {
      const found = modules[path]?.[name];
      return typeof found === "function" ? found(...Array(parameters).fill(builder.Type.String)) : found;
    };
    const drawn = samplesOf(schemaOf(sides.release), samples * (exported.length <= 2 ? LONE_TYPE_WEIGHT : 1));
    const random = seeded(1);
    const inputs = [...(REAL[entry]?.[2]() ?? []), ...drawn].flatMap((value) => {
      const { value: json = null } = outcomeOf(() => ({ value: schemaOf(sides.release).encode(value) }));
      return inputsLike(random, value, drawn.includes(value) ? json : value);
    });
    const calls = mapBoth(sides, (side) => callsOfSchema(schemaOf(side), side));
    yield { name: name.replace(/Schema$/, ""), way: "generated", source: `// ${entry}: ${path}`, calls, inputs };
  }
}

/** A type that has no sample is still shown an empty object, and what can be made of that. */
function samplesOf(schema: Schema<unknown>, length: number): unknown[] {
  const drawn = outcomeOf(() => ({ value: Array.from({ length }, (_, seed) => sample(schema, { seed })) }));
  return (drawn.value as unknown[] | undefined) ?? [{}];
}
