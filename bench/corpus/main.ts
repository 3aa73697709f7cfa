/**
 * Runs the headline command on each entry, then type-checks and loads its output. Arguments choose entries by name,
 * `--bin` another copy of the command, such as that of an installed tarball, and `--against` the command of a release,
 * whose exports must all still be there.
 */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { type Entry, HARD_TYPE_LIMITS, HARD_TYPES, PACKAGES, SOURCE_TREES } from "./entries.js";
import { prepare } from "./project.js";

const here = fileURLToPath(new URL(".", import.meta.url));
const repository = join(here, "../..");
const TIMEOUT = 300_000;

const { values: given, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    bin: { type: "string", default: join(repository, "bin/typegen.js") },
    against: { type: "string", multiple: true, default: [] },
  },
});

function node(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", timeout: TIMEOUT, maxBuffer: 2 ** 28 });
}

function firstError(text: string): string {
  return text.split("\n").find((line) => /error/i.test(line)) ?? "no answer";
}

/** Only those in the output count: a source tree may need settings or packages of its own. */
function typeErrors(folder: string): string[] {
  const { stdout, error } = node(folder, join(repository, "node_modules/typescript-7/bin/tsc"), "--pretty", "false");
  return error ? [error.message] : stdout.split("\n").filter((line) => line.startsWith("gen/"));
}

/** Packages stay outside the bundle, so Node itself resolves each import of one. */
function loadError(folder: string, modules: string[], { commonJs }: Entry): string | undefined {
  const lines = modules.map((path, index) => `import * as m${index} from "./gen/${path}"; use(m${index});`);
  const contents = `${lines.join("\n")}
    function use(module) {
      for (const [name, schema] of Object.entries(module)) {
        if (!name.endsWith("Schema") || !schema.safeParse) continue;
        for (const value of [undefined, {}, [], "text"]) schema.is(value), schema.safeUnbox(value);
        schema.declaration.name;
      }
    }`;
  const [format, outfile] = commonJs ? (["cjs", "bundle.cjs"] as const) : (["esm", "bundle.js"] as const);
  const options = { bundle: true, format, platform: "node", packages: "external", logLevel: "silent" } as const;
  try {
    // The sources of MobX expect their bundler to define this.
    const define = { __DEV__: "false" };
    buildSync({ ...options, define, stdin: { contents, resolveDir: folder }, outfile: join(folder, outfile) });
  } catch (error) {
    return String(error).split("\n")[1];
  }
  const { status, stderr } = node(folder, outfile);
  return status === 0 ? undefined : firstError(stderr);
}

function modulesIn(out: string): string[] {
  const paths = existsSync(out) ? readdirSync(out, { recursive: true, encoding: "utf8" }) : [];
  return paths.filter((path) => path.endsWith(".schema.ts")).map((path) => path.replaceAll("\\", "/"));
}

/** Each type has a guard, so the guards stand for all the exports. */
function guardsIn(out: string): string[] {
  return modulesIn(out).flatMap((path) => {
    const guards = readFileSync(join(out, path), "utf8").matchAll(/^export (?:function|const) (is[\w$]+)/gm);
    return [...guards].map(([, name]) => `${name} of ${path}`);
  });
}

function lostExports(folder: string, release: string): string[] {
  const [kept, out] = [new Set(guardsIn(join(folder, "gen"))), join(folder, "released")];
  node(folder, resolve(release), "src/**/*.ts", "--out", out, "--only", "is");
  const lost = new Set(guardsIn(out).filter((name) => !kept.has(name)));
  rmSync(out, { recursive: true, force: true });
  return lost.size > 0 ? [`lacks ${lost.size} that ${release} gave: ${[...lost].slice(0, 3).join(", ")}`] : [];
}

function judge(name: string, entry: Entry): { figures: string[]; faults: string[] } {
  const folder = prepare(name, entry);
  const run = node(folder, "--import", join(here, "usage.js"), resolve(given.bin), "src/**/*.ts");
  writeFileSync(join(folder, "log.txt"), run.stderr + run.stdout);
  if (run.status !== 0) return { figures: [], faults: [`typegen: ${firstError(run.stderr)}`] };
  const { seconds, megabytes } = JSON.parse(run.stdout.trim().split("\n").at(-1) ?? "");
  const modules = modulesIn(join(folder, "gen"));
  const bytes = modules.reduce((sum, path) => sum + statSync(join(folder, "gen", path)).size, 0);
  const [errors, unloadable] = [typeErrors(folder), loadError(folder, modules, entry)];
  const isSlow = seconds > HARD_TYPE_LIMITS.seconds || megabytes > HARD_TYPE_LIMITS.megabytes;
  const count = (unit: string) => new RegExp(`([\\d,]+) ${unit}`).exec(run.stdout)?.[1] ?? "0";
  return {
    figures: [count("type"), count("warning"), seconds.toFixed(1), megabytes.toFixed(0), (bytes / 1000).toFixed(0)],
    faults: [
      ...(errors.length > 0 ? [`${errors.length} type errors: ${errors[0]}`] : []),
      ...(unloadable ? [`does not load: ${unloadable}`] : []),
      ...given.against.flatMap((release) => lostExports(folder, release)),
      ...(name in HARD_TYPES && isSlow ? ["past the limits"] : []),
      ...(bytes > (entry.bytes ?? Infinity) ? ["too large"] : []),
    ],
  };
}

function printRow(name: string, figures: string[], note: string): void {
  console.log(`${name.padEnd(26)}${figures.map((figure) => figure.padStart(9)).join("")}  ${note}`);
}

printRow("", ["types", "warnings", "CPU s", "MB", "kB out"], "");
for (const [name, entry] of Object.entries({ ...HARD_TYPES, ...PACKAGES, ...SOURCE_TREES })) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const { figures, faults } = judge(name, entry);
  printRow(name, figures, faults.join("; ") || "ok");
  if (faults.length > 0) process.exitCode = 1;
}
