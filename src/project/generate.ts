import type { Diagnostic } from "../graph/diagnostic.js";
import { diagnosticsOf, fail } from "./failure.js";
import { readOutputFolder } from "./folder.js";
import { HELPERS, helperFiles, outputOverlay } from "./helpers.js";
import { planJsonSchemas } from "./json-schemas.js";
import { createModuleCache } from "./module-cache.js";
import type { BuiltModule } from "./modules.js";
import { type LiveProject, liveProject } from "./open.js";
import { DEFAULT_OUT, type GenerateOptions, listOf, settingsOf } from "./options.js";
import { real, resolveGiven, workingFolder } from "./paths.js";
import { bystandersOf, checkDistinct, type Placement, place, rootFor } from "./placement.js";
import { importStyle } from "./specifiers.js";
import { entangled } from "./subset.js";
import { apply, compare, type OutputFile, type Plan } from "./write.js";

export interface GenerateResult {
  /** False after an error, a failed `check`, or a warning under `failOnWarning`. Nothing was written then. */
  success: boolean;
  /** Modules, helpers and JSON Schemas, sorted by path. Empty after an error. */
  files: OutputFile[];
  diagnostics: Diagnostic[];
  /** How many types the inputs gave, and in how many modules. */
  types: number;
  modules: number;
}

/** Runs the generator once. A fault in the files is a diagnostic; only an option that makes no sense throws. */
export function generate(options: GenerateOptions): GenerateResult {
  return createGenerator(options).run();
}

export function failure(diagnostics: Diagnostic[]): GenerateResult {
  return { success: false, files: [], diagnostics, types: 0, modules: 0 };
}

export interface Generator {
  project: LiveProject;
  /** Brings the output up to date, building only what changed since the last run. */
  run(changed?: ReadonlySet<string>): GenerateResult;
}

export function createGenerator(options: GenerateOptions): Generator {
  const settings = settingsOf(options);
  const cwd = workingFolder(options.cwd);
  const outPath = real(resolveGiven(cwd, options.out ?? DEFAULT_OUT));
  const schemaPath = options.jsonSchema === undefined ? undefined : resolveGiven(cwd, options.jsonSchema);
  const { jsonSchemaTarget: target, onProgress: report = () => {} } = options;
  const project = liveProject(
    { files: [options.inputs].flat(), cwd, tsconfigFile: options.project },
    outputOverlay(outPath),
  );
  const cache = createModuleCache();

  function run(changed?: ReadonlySet<string>): GenerateResult {
    report({ step: "read" });
    const layout = project.locate();
    const out = readOutputFolder(outPath, ["**/*.schema.{ts,mts}", `**/${HELPERS}/**`]);
    const bystanders = bystandersOf(out, layout.inputs);
    const all = [...layout.inputs, ...bystanders.map(({ source }) => source)];
    const style = importStyle(layout.tsconfig, outPath, all, options.importExtension);
    const root = options.root === undefined ? rootFor(layout, out, bystanders) : resolveGiven(cwd, options.root);
    const inputs = place(layout.inputs, { cwd, out, root, fileExtension: style.fileExtension, settings });
    const placements = new Map([...bystanders, ...inputs].map((placed) => [placed.source, placed]));
    const sources = project.sources(all, changed);
    const workshop = {
      sources,
      out,
      style,
      placements,
      report,
      jsonSchema: schemaPath === undefined ? undefined : { target },
    };
    cache.prepare(workshop);

    const plan: Plan = new Map([...out.files.keys()].map((path) => [path, null]));
    for (const { path } of bystanders) plan.delete(path);
    for (const [path, text] of helperFiles(outPath, style)) plan.set(path, text);
    const built = new Map<Placement, BuiltModule>();
    for (let batch = inputs; batch.length > 0; ) {
      for (const [placed, module] of cache.build(workshop, batch)) {
        built.set(placed, module);
        if (module.text !== null) plan.set(placed.path, module.text);
        else if (!plan.has(placed.path) && out.files.get(placed.path)?.source === placed.source)
          plan.set(placed.path, null);
      }
      batch = entangled(
        bystanders.filter((placed) => !built.has(placed)),
        [...built.values()],
        plan,
      );
    }
    checkDistinct(
      [...placements.values()].filter((placed) => built.get(placed)?.text !== null),
      cwd,
    );

    const own = inputs.flatMap((placed) => built.get(placed) ?? []);
    if (schemaPath !== undefined) {
      const folder = readOutputFolder(schemaPath, ["*.json"]);
      const schemas = own.flatMap((module) => module.schemas);
      for (const [path, text] of planJsonSchemas(schemas, { folder, root, inputs: layout.inputs, target }))
        plan.set(path, text);
    }

    const types = own.reduce((sum, module) => sum + module.types, 0);
    const diagnostics = [...layout.warnings, ...style.warnings, ...cache.warnings()];
    const symbols = listOf(options.symbols);
    if (types === 0 && symbols.length > 0 && diagnostics.length === 0) {
      fail(
        `No exported type matches --symbols ${symbols.join(",")}.`,
        "Check the names; `typegen inspect` lists them.",
      );
    }
    const counts = { diagnostics, types, modules: own.filter(({ text }) => text !== null).length };
    if (options.failOnWarning && diagnostics.length > 0) return { success: false, files: [], ...counts };

    report({ step: "write" });
    const files = compare(plan, cwd);
    if (!options.check) apply(plan, files, [outPath]);
    return { success: !options.check || files.every(({ status }) => status === "unchanged"), files, ...counts };
  }

  return {
    project,
    run(changed) {
      try {
        return run(changed);
      } catch (error) {
        return failure(diagnosticsOf(error));
      }
    },
  };
}
