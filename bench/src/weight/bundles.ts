/** What one ordinary type brings into a project and a bundle. */
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ORDER_FILES } from "../race/shapes.js";
import { atMost, type Findings, size, type Target } from "../report.js";
import { bundle, createProject, GENERATE, minified, runNode } from "../workspace.js";
import { filesIn } from "./anatomy.js";

/** The first two are what the release `b795691` gives. */
const GZIPPED_LIMITS = { isOrder: 419, validateOrder: 1802, unboxOrder: 9000 };

const USER = "export interface User { id: number; name: string; createdAt: Date }\n";

function generatedProject(name: string, files: Record<string, string>): string {
  const project = createProject(name, files);
  runNode(project, GENERATE);
  return project;
}

export function bundles(): Findings {
  const project = generatedProject("order", { ...ORDER_FILES, "src/user.ts": USER });
  const gzipped = (what: string, source: string, limit: number): Target =>
    atMost(`${what}: minified and gzipped`, gzipSync(minified(project, source), { level: 9 }).length, limit, exactSize);
  const targets = [
    atMost("Files in `_typegen/`", filesIn(join(project, "gen/_typegen")).length, 12, String),
    ...Object.entries(GZIPPED_LIMITS).map(([name, limit]) =>
      gzipped(name, `export { ${name} } from "./gen/order.schema.ts";`, limit),
    ),
    gzipped("safeParse of a small object with a date", 'export { safeParseUser } from "./gen/user.schema.ts";', 9000),
  ];
  return { rows: [], targets };
}

const exactSize = (bytes: number): string => `${bytes.toLocaleString("en")} B`;

export function workAtLoad(): Findings {
  const project = generatedProject("order", ORDER_FILES);
  // A bundler keeps whatever has an effect at load.
  const leftOver = minified(project, 'import "./gen/order.schema.ts";').trim().length;
  const targets = [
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
