/** Judges the generated schemas of one project by the compiler, a round trip through JSON, and Ajv. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import glob from "fast-glob";
import type ts from "typescript";
import { Type } from "../../../src/builder/index.js";
import type { Schema } from "../../../templates/types.js";
import { Compiler } from "./compiler.js";
import { documentedVerdict } from "./documented.js";
import { ajvJudge, type Difference, roundTrip } from "./json.js";
import { holdsFunction, type Trial, trialsOf } from "./values.js";

export interface JudgeOptions {
  /** The most types to judge. They are spread evenly over the project's. */
  types: number;
  /** The most values of each. */
  values: number;
  seed: number;
}

export interface Findings {
  types: number;
  values: number;
  /** How many of the values the compiler refuses. */
  refused: number;
  /** How often each documented difference was met. */
  explained: Record<string, number>;
  /** The shortest of each kind, for each type. */
  unexplained: string[];
}

interface Subject {
  name: string;
  text: string;
  schema: Schema<unknown>;
}

async function subjectsOf(
  folder: string,
  modules: string[],
  compiler: Compiler,
  sources: string[],
): Promise<Subject[]> {
  const contents = modules.map((path, at) => `export * as module${at} from "./gen/${path}";`).join("\n");
  const outfile = join(folder, "schemas.js");
  buildSync({
    stdin: { contents, resolveDir: folder },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    logLevel: "error",
    // The sources of MobX expect their bundler to define this.
    define: { __DEV__: "false" },
  });
  const loaded = await import(pathToFileURL(outfile).href);
  return sources.flatMap((source, at) =>
    compiler.exportsOf(source).flatMap(({ name, text, typeArguments }) => {
      const exported = loaded[`module${at}`][`${name}Schema`];
      const schema = typeof exported === "function" ? exported(...Array(typeArguments).fill(Type.String)) : exported;
      return schema ? { name, text, schema } : [];
    }),
  );
}

function compare(
  checker: ts.TypeChecker,
  schema: Schema<unknown>,
  { value }: Trial,
  type: ts.Type,
  target: ts.Type,
): Difference | undefined {
  const result = schema.validate(value);
  if (result.success !== schema.is(value)) return { what: "is and validate differ" };
  if (result.success === checker.isTypeAssignableTo(type, target)) return undefined;
  const documented = documentedVerdict(checker, value, type, target);
  const rule = documented.isValid === result.success ? documented.rule : undefined;
  if (result.success) return { what: `is takes what the compiler refuses at ${documented.path}`, rule };
  const isTag = result.issues.every(({ code }) => code !== "type" && code !== "missing");
  const [{ path, message }] = result.issues as [(typeof result.issues)[number]];
  return { what: `the compiler takes what is refuses at ${path.join(".")}: ${message}`, rule: isTag ? "tags" : rule };
}

/** The project has its sources in `src` and their modules in `gen`. */
export async function judgeProject(folder: string, options: JudgeOptions): Promise<Findings> {
  const sourceOf = (module: string): string | undefined =>
    glob.sync(`${glob.escapePath(module.replace(/\.schema\.ts$/, ""))}.{ts,tsx,d.ts}`, {
      cwd: join(folder, "src"),
      absolute: true,
    })[0];
  const modules = glob
    .sync("**/*.schema.ts", { cwd: join(folder, "gen") })
    .sort()
    .filter(sourceOf);
  const sources = modules.map(sourceOf) as string[];
  const compiler = new Compiler(folder, sources);
  const all = [
    ...new Map((await subjectsOf(folder, modules, compiler, sources)).map((it) => [it.schema, it])).values(),
  ];

  const findings: Findings = { types: 0, values: 0, refused: 0, explained: {}, unexplained: [] };
  const judged: [Subject, Trial[]][] = [];
  const stride = Math.max(Math.floor(all.length / options.types), 1);
  for (const at of [...all.keys()].sort((a, b) => ((a + options.seed) % stride) - ((b + options.seed) % stride))) {
    if (judged.length === options.types) break;
    const subject = all[at] as Subject;
    try {
      const trials = trialsOf(subject.schema, options.values, options.seed + at);
      if (trials.length > 0) judged.push([subject, trials]);
    } catch (error) {
      const hasNoValue = /^No sample .*(with no codec|is never|without end|all its parts)/.test(
        (error as Error).message,
      );
      if (!hasNoValue) findings.unexplained.push(`${subject.name}: ${(error as Error).stack?.slice(0, 600)}`);
    }
  }

  const types = compiler.typesOf(judged.flatMap(([{ text }, trials]) => [text, ...trials.map(({ type }) => type)]));
  const typeAt = (text: string): ts.Type => types.get(text)?.() as ts.Type;
  const { checker } = compiler;
  for (const [{ name, text, schema }, trials] of judged) {
    const reports = new Map<string, string>();
    const judgeByAjv = ajvJudge(schema);
    for (const trial of trials.toSorted((a, b) => b.type.length - a.type.length)) {
      const differences = {
        compiler: compare(checker, schema, trial, typeAt(trial.type), typeAt(text)),
        "round trip": trial.isSpoiled || holdsFunction(trial) ? undefined : roundTrip(schema, trial),
        Ajv: holdsFunction(trial) ? undefined : judgeByAjv(trial),
      };
      for (const [judge, difference] of Object.entries(differences)) {
        const rule = difference?.rule && `${judge}: ${difference.rule}`;
        if (rule) findings.explained[rule] = (findings.explained[rule] ?? 0) + 1;
        else if (difference)
          reports.set(judge + difference.what.slice(0, 8), `${name}: ${difference.what}\n  ${trial.type}`);
      }
      if (!checker.isTypeAssignableTo(typeAt(trial.type), typeAt(text))) findings.refused++;
    }
    findings.types++;
    findings.values += trials.length;
    findings.unexplained.push(...reports.values());
  }
  return findings;
}
