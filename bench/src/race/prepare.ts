/** Runs the two generators on the shapes, and makes each cell's task and values. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { builtRelease } from "../../compare/release.js";
import { BENCH, bundle, createProject, REPOSITORY, runNode, TYPEGEN, TYPIA, TYPIA_ARGUMENTS } from "../workspace.js";
import { typeScriptOf } from "./model.js";
import { type Pool, poolOf } from "./pools.js";
import { SHAPES, type Shape, type ShapeName } from "./shapes.js";
import type { Operation, Task } from "./task.js";

export interface Heat {
  task: Task;
  pool: Pool;
}

/** How many of the example payloads the compiler assigns to `WebhookEvent`. */
const VALID_WEBHOOKS = 278;

export async function prepareHeats(
  shapes: ShapeName[],
  operations: Operation[],
  withRelease: boolean,
): Promise<Heat[]> {
  const folder = createProject(
    "race",
    Object.fromEntries(shapes.map((name) => [`src/${name}.ts`, sourceOf(SHAPES[name])])),
  );
  const outputOf = (operation: Operation): string => (operation === "strict" ? "strict" : "gen");
  const commands = { typegen: TYPEGEN, ...(withRelease && { release: join(builtRelease(), "bin/typegen.js") }) };
  for (const [side, command] of Object.entries(commands)) {
    for (const kind of new Set(operations.map(outputOf))) {
      const out = `${side}-${kind}`;
      runNode(folder, [command, "src", "--out", out, ...(kind === "strict" ? ["--strict-keys"] : [])]);
      bundle({
        entryPoints: shapes.map((name) => join(folder, out, `${name}.schema.ts`)),
        outdir: join(folder, `${out}-js`),
      });
    }
  }
  const typia = pathToFileURL(generateTypia()).href;
  const builder = pathToFileURL(join(REPOSITORY, "dist/src/builder/index.js")).href;

  const heats: Heat[] = [];
  for (const operation of operations) {
    for (const name of shapes) {
      // Neither holds text that stands for something else.
      if (operation === "unbox" && (name === "enum" || name === "webhooks")) continue;
      const shape: Shape = SHAPES[name];
      const moduleOf = (side: string): string =>
        pathToFileURL(join(folder, `${side}-${outputOf(operation)}-js/${name}.schema.js`)).href;
      const modules = { typegen: moduleOf("typegen"), release: moduleOf("release"), typia, builder };
      const task = { shape: name, typeName: shape.typeName, operation, modules };
      const { model } = shape;
      heats.push(model ? { task: { ...task, model }, pool: poolOf(shape, model, operation) } : await webhookHeat(task));
    }
  }
  return heats;
}

function sourceOf({ typeName, model }: Shape): string {
  if (!model) return 'export type { WebhookEvent } from "@octokit/webhooks-types";\n';
  return typeScriptOf(typeName, model) + typeScriptOf(`Unboxed${typeName}`, model, true);
}

/** typegen sorts the payloads, and each peer must agree with it before it is timed. */
async function webhookHeat(task: Task): Promise<Heat> {
  const { WebhookEventSchema: schema } = await import(task.modules.typegen);
  const events: { examples: unknown[] }[] = createRequire(import.meta.url)("@octokit/webhooks-examples");
  const pool: Pool = { valid: [], invalid: [] };
  for (const payload of events.flatMap(({ examples }) => examples)) {
    pool[schema.is(payload) ? "valid" : "invalid"].push(JSON.stringify(payload));
  }
  if (task.operation !== "strict" && pool.valid.length !== VALID_WEBHOOKS) {
    throw new Error(`typegen accepts ${pool.valid.length} webhook payloads, and the compiler ${VALID_WEBHOOKS}`);
  }
  // Some payloads lack only what the loose reading of JSON may leave out, so they tell nothing of parseJson.
  if (task.operation === "parseJson")
    pool.invalid = pool.invalid.filter((text) => !schema.safeParse(JSON.parse(text)).success);
  return { task: { ...task, jsonSchema: schema.jsonSchema({ target: "draft-07" }) }, pool };
}

export function typiaSource(shapes: Shape[]): string {
  const checks = shapes.map(({ typeName: name, model }) => {
    const calls = ["Is", "Equals", "Validate"].map((call) => `${call.toLowerCase()}: typia.create${call}<${name}>()`);
    calls.push(`stringify: typia.json.createIsStringify<${name}>()`);
    return model ? `${typeScriptOf(name, model)}export const ${name}Checks = { ${calls} };\n` : "";
  });
  return `import typia from "typia";\n${checks.join("")}`;
}

/** Its output depends on nothing in this repository but the shapes, so it is kept between runs. */
function generateTypia(): string {
  const { version } = createRequire(import.meta.url)("typia/package.json");
  const source = `// typia ${version}\n${typiaSource(Object.values(SHAPES))}`;
  const outfile = join(BENCH, "gen/typia/shapes.js");
  if (existsSync(outfile) && readFileSync(join(outfile, "../typia/shapes.ts"), "utf8") === source) return outfile;
  const folder = createProject("typia", { "typia/shapes.ts": source });
  runNode(folder, [TYPIA, ...TYPIA_ARGUMENTS]);
  bundle({ entryPoints: [join(folder, "typia-out/shapes.ts")], outfile });
  return outfile;
}
