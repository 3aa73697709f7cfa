import type { Diagnostic } from "../common/diagnostic.js";
import { diagnosticsOf, fail } from "../common/failure.js";
import { real, resolveGiven, workingFolder } from "../sources/paths.js";
import { createModuleCache } from "./build/module-cache.js";
import { planModules } from "./build/plan.js";
import { type LiveProject, liveProject } from "./open.js";
import { DEFAULT_OUT, type GenerateOptions, listOf, settingsOf } from "./options.js";
import { readOutputFolder } from "./output/folder.js";
import { HELPERS_FOLDER, outputOverlay } from "./output/helpers.js";
import { planJsonSchemas } from "./output/json-schemas.js";
import { checkDistinct, otherModulesOf, place, rootFor } from "./output/placement.js";
import { importStyle } from "./output/specifiers.js";
import { apply, compare, type OutputFile } from "./output/write.js";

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

export function failedResult(diagnostics: Diagnostic[]): GenerateResult {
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
  const jsonSchema = schemaPath === undefined ? undefined : { target };
  const project = liveProject(
    { files: [options.inputs].flat(), cwd, tsconfigFile: options.project },
    outputOverlay(outPath),
  );
  const cache = createModuleCache();

  function run(changed?: ReadonlySet<string>): GenerateResult {
    report({ step: "read" });
    const layout = project.locate();
    const out = readOutputFolder(outPath, ["**/*.schema.{ts,mts}", `**/${HELPERS_FOLDER}/**`]);
    const otherModules = otherModulesOf(out, layout.inputs);
    const all = [...layout.inputs, ...otherModules.map(({ source }) => source)];
    const style = importStyle(layout.tsconfig, outPath, all, options.importExtension);
    const root =
      options.root === undefined
        ? rootFor(layout.root, layout.inputs, out, otherModules)
        : resolveGiven(cwd, options.root);
    const inputs = place(layout.inputs, { cwd, out, root, fileExtension: style.fileExtension, settings });
    const placements = new Map([...otherModules, ...inputs].map((placed) => [placed.source, placed]));
    const sources = project.sources(all, changed);
    const context = { sources, out, style, placements, report, jsonSchema };

    const { plan, built } = planModules(context, cache, inputs, otherModules);
    const occupied = [...placements.values()].filter((placed) => built.get(placed)?.text !== null);
    checkDistinct(occupied, cwd);
    const own = inputs.flatMap((placed) => built.get(placed) ?? []);
    if (schemaPath !== undefined) {
      const where = { folder: readOutputFolder(schemaPath, ["*.json"]), root, inputs: layout.inputs, target };
      const schemas = own.flatMap((module) => module.schemas);
      for (const [path, text] of planJsonSchemas(schemas, where)) plan.set(path, text);
    }

    const types = own.reduce((sum, module) => sum + module.types, 0);
    const diagnostics = [...layout.warnings, ...style.warnings, ...cache.warnings()];
    const symbols = listOf(options.symbols).join(",");
    // A slip in a name would otherwise empty the output folder.
    if (types === 0 && symbols && diagnostics.length === 0) {
      fail(`No exported type matches --symbols ${symbols}.`, "Check the names; `typegen inspect` lists them.");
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
        return failedResult(diagnosticsOf(error));
      }
    },
  };
}
