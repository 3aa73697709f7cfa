/** What one ordinary type brings into a project and a bundle. */
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ORDER_FILES } from "../race/shapes.js";
import { atMost, type Findings, size } from "../report.js";
import { bundle, createProject, GENERATE, minified, runNode } from "../workspace.js";
import { filesIn } from "./anatomy.js";

const GZIPPED_LIMITS = { isOrder: 800, validateOrder: 1600, unboxOrder: 5000 };

export function bundles(): Findings {
  const project = createProject("order", ORDER_FILES);
  runNode(project, GENERATE);
  const sizes = Object.entries(GZIPPED_LIMITS).map(([name, limit]) => {
    const code = minified(project, `export { ${name} } from "./gen/order.schema.ts";`);
    return atMost(`${name}: minified and gzipped`, gzipSync(code, { level: 9 }).length, limit, size);
  });
  // A bundler keeps whatever has an effect at load.
  const leftOver = minified(project, 'import "./gen/order.schema.ts";').trim().length;
  const targets = [
    atMost("Files in `_typegen/`", filesIn(join(project, "gen/_typegen")).length, 8, String),
    ...sizes,
    atMost("Code left by an unused import", leftOver, 0, size),
    atMost("Metadata read at load", parsesAtLoad(project), 0, String),
  ];
  return { rows: [], targets };
}

/** Metadata is JSON text, so reading it early shows as `JSON.parse`. */
function parsesAtLoad(project: string): number {
  bundle({ entryPoints: [join(project, "gen/order.schema.ts")], outfile: join(project, "order.mjs") });
  const script = `
    const { parse } = JSON;
    let parses = 0;
    JSON.parse = (...given) => (parses++, parse(...given));
    const { OrderSchema } = await import("./order.mjs");
    const atLoad = parses;
    OrderSchema.declaration;
    if (parses === atLoad) throw new Error("Reading metadata no longer shows as JSON.parse");
    console.log(JSON.stringify(atLoad));`;
  return JSON.parse(runNode(project, ["--input-type=module", "--eval", script]));
}
