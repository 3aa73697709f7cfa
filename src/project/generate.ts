import type { Diagnostic, RunNote } from "../common/diagnostic.js";
import { diagnosticsOf, fail, ProjectError } from "../common/failure.js";
import { kindOf } from "../sources/file-system.js";
import { real, relative, resolveGiven, workingFolder } from "../sources/paths.js";
import type { Sources } from "../sources/sources.js";
import type { Tsconfig } from "../sources/tsconfig.js";
import type { BuildContext } from "./build/batch.js";
import { groupModules, type ModuleGroup, requestOf } from "./build/groups.js";
import type { ModuleCache } from "./build/module-cache.js";
import { planModules } from "./build/plan.js";
import { misplacedOutput, notesOnExcludedInputs } from "./build-fit.js";
import { SOURCE_FILE } from "./inputs.js";
import { type LiveProject, liveProject, type ProjectLayout } from "./open.js";
import { DEFAULT_OUT, type GenerateOptions, listOf, settingsOf } from "./options.js";
import { generatedFiles, jsonFiles, type OutputFolder, readOutputFolder } from "./output/folder.js";
import { outputOverlay } from "./output/helpers.js";
import { planJsonSchemas } from "./output/json-schemas.js";
import { checkDistinct, otherModulesOf, prefixesOf, rootFor, stemOfInput } from "./output/placement.js";
import { folderBytes, notesOnSize } from "./output/size.js";
import { apply, compare, type OutputFile, PartialWriteError, removeAbandonedDrafts } from "./output/write.js";
import { type RunOutcome, recallRun, rememberRun } from "./run-cache.js";
import { notesOnToolsFiles, shownWarnings } from "./warnings.js";

export interface GenerateResult {
  /** False after an error, a failed `check`, or a warning under `failOnWarning`. Nothing was written then. */
  success: boolean;
  /** Modules, helpers and JSON Schemas, sorted by path. After an error, only those that could not be put back. */
  files: OutputFile[];
  diagnostics: Diagnostic[];
  /** What is worth knowing and is no fault: what makes the output large, or what is skipped in a file of another tool. */
  notes: RunNote[];
  /** The size of the output folder. */
  bytes: number;
  /** How many types the inputs gave, and in how many modules. */
  types: number;
  modules: number;
}

/** Runs the generator once. A fault in the files is a diagnostic; only an option that makes no sense throws. */
export function generate(options: GenerateOptions): GenerateResult {
  settingsOf(options);
  return recallRun(options) ?? generateAnew(options);
}

/** Runs without a look at the cache, and fills it. */
export function generateAnew(options: GenerateOptions): GenerateResult {
  return rememberRun(options, () => createGenerator(options).run());
}

export function failedResult(diagnostics: Diagnostic[]): GenerateResult {
  return { success: false, files: [], diagnostics, notes: [], bytes: 0, types: 0, modules: 0 };
}

export interface Generator {
  project: LiveProject;
  /** Brings the output up to date, building only what changed since the last run. */
  run(changed?: ReadonlySet<string>): RunOutcome;
}

export function createGenerator(options: GenerateOptions): Generator {
  const shaping = settingsOf(options);
  const cwd = workingFolder(options.cwd);
  const outPath = real(resolveGiven(cwd, options.out ?? DEFAULT_OUT));
  const schemaPath = options.jsonSchema === undefined ? undefined : resolveGiven(cwd, options.jsonSchema);
  const { jsonSchemaTarget: target, onProgress: report = () => {} } = options;
  const jsonSchema = schemaPath === undefined ? undefined : { target };
  const patterns = [options.inputs].flat();
  const silenced = listOf(options.silence);
  const isWanted = ({ topic = "" }: { topic?: string }) => !silenced.includes(topic);
  const project = liveProject({ files: patterns, cwd, tsconfigFile: options.project }, outputOverlay(outPath));
  const caches = new Map<string, ModuleCache>();

  /** The group of this command's modules, then those of the other commands that share the folder. */
  function groupsOf(layout: ProjectLayout, out: OutputFolder): ModuleGroup[] {
    const { inputs, tsconfig, tsconfigs } = layout;
    const others = otherModulesOf(out, inputs);
    const root =
      options.root === undefined ? rootFor(layout.root, inputs, out, others) : resolveGiven(cwd, options.root);
    const settings = {
      ...shaping,
      ...(options.codecs !== undefined && { codecs: codecsFrom(out, cwd, options.codecs) }),
    };
    const own = inputs.map((source) => ({ source, stem: stemOfInput(source, root, out, cwd), settings, tsconfig }));
    return groupModules([...own, ...others.map((placed) => requestOf(placed, out, tsconfigs))], out, tsconfigs);
  }

  function run(changed?: ReadonlySet<string>): RunOutcome {
    report({ step: "read" });
    const layout = project.locate();
    const out = readOutputFolder(outPath, generatedFiles);
    const groups = groupsOf(layout, out);
    const inputs = new Set(layout.inputs);
    const sourcesOf = openOnDemand(project, groups, changed);
    const { plan, built, shared, placements, warnings } = planModules(
      { out, inputs, sourcesOf, report, jsonSchema },
      groups,
      caches,
    );
    checkDistinct(placements, cwd);
    const own = layout.inputs.flatMap((source) => built.get(source) ?? []);
    const schemaFolder = schemaPath === undefined ? undefined : readOutputFolder(schemaPath, jsonFiles);
    if (schemaFolder) {
      const prefixOf = prefixesOf(placements, out);
      const where = { folder: schemaFolder, inputs, target, prefixOf };
      const schemas = own.flatMap((module) => module.schemas);
      for (const [path, text] of planJsonSchemas(schemas, where)) plan.set(path, text);
    }

    const types = own.reduce((sum, module) => sum + module.types, 0);
    const modules = placements.filter(({ source }) => inputs.has(source));
    const request = { layout, patterns, out, modules };
    const all = [
      ...layout.warnings,
      ...(groups[0]?.style.warnings ?? []),
      ...warnings,
      ...misplacedOutput(request),
    ].filter(isWanted);
    const diagnostics = shownWarnings(all, options.verbose);
    const symbols = listOf(options.symbols).join(",");
    // A slip in a name would otherwise empty the output folder.
    if (types === 0 && symbols && diagnostics.length === 0 && !all.some(({ toolsExport }) => toolsExport)) {
      fail(`No exported type matches --symbols ${symbols}.`, "Check the names; `typegen inspect` lists them.");
    }
    const bytes = folderBytes(out, plan);
    const notes = [
      ...notesOnToolsFiles(all, cwd),
      ...notesOnExcludedInputs(request),
      ...notesOnSize(bytes, {
        cwd,
        out,
        shared,
        modules: new Map([...built].filter(([source]) => inputs.has(source))),
      }),
    ];
    const counts = { diagnostics, notes, bytes, types, modules: modules.length };
    if (options.failOnWarning && all.some(({ verbose }) => !verbose)) {
      return { result: { success: false, files: [], ...counts }, isRepeatable: true };
    }

    report({ step: "write" });
    const files = compare(plan, cwd);
    const withDrafts = [out, schemaFolder ?? []].flat().filter(({ drafts }) => drafts.length > 0);
    if (!options.check) {
      withDrafts.forEach(removeAbandonedDrafts);
      apply(plan, files, outPath, cwd);
    }
    const isCurrent = files.every(({ status }) => status === "unchanged");
    // Whether a draft's writer still runs is nothing that the disk tells.
    const isRepeatable = withDrafts.length === 0;
    return { result: { success: !options.check || isCurrent, files, ...counts }, isRepeatable };
  }

  return {
    project,
    run(changed) {
      try {
        return run(changed);
      } catch (error) {
        const result = failedResult(
          diagnosticsOf(error).filter((it) => isWanted(it) && (options.verbose || !it.verbose)),
        );
        if (error instanceof PartialWriteError)
          return { result: { ...result, files: error.files }, isRepeatable: false };
        return { result, isRepeatable: error instanceof ProjectError };
      }
    },
  };
}

function codecsFrom(out: OutputFolder, cwd: string, given: string): string {
  const path = resolveGiven(cwd, given);
  if (kindOf(path) !== "file" || !SOURCE_FILE.test(path)) {
    fail(
      `--codecs names ${given}, which is no TypeScript file.`,
      "Give the path of the module that exports the codecs.",
    );
  }
  return relative(out.anchor, path);
}

/** Groups with one tsconfig share a program, which is read only when one of them has a module to build. */
function openOnDemand(
  project: LiveProject,
  groups: ModuleGroup[],
  changed?: ReadonlySet<string>,
): BuildContext["sourcesOf"] {
  const opened = new Map<Tsconfig | undefined, Sources>();
  return ({ tsconfig }) => {
    const sharing = groups.filter((group) => group.tsconfig === tsconfig);
    const files = [
      ...new Set(
        sharing.flatMap(({ placements, codecFile }) => [...placements.keys(), ...(codecFile ? [codecFile] : [])]),
      ),
    ];
    const sources = opened.get(tsconfig) ?? project.sources(files, tsconfig, changed);
    opened.set(tsconfig, sources);
    return sources;
  };
}
