import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "../../common/diagnostic.js";
import { diagnosticsOfAny, UsageError } from "../../common/failure.js";
import { createGenerator, failedResult, type GenerateResult } from "../generate.js";
import type { GenerateOptions } from "../options.js";
import { type Watcher, watchFolders } from "./folders.js";

export interface WatchOptions extends GenerateOptions {
  /** Called at once, and after each change that alters the output or the diagnostics. */
  onChange?: ((result: GenerateResult) => void) | undefined;
}

/** Also the result of the latest run. */
export interface GenerateWatcher extends Watcher, Readonly<GenerateResult> {}

/** Generates now and after each change. A run that fails leaves the last good output, and the watch goes on. */
export function watch(options: WatchOptions): GenerateWatcher {
  if (options.check) throw new UsageError("--check writes nothing, so it cannot be used with --watch.");
  const generator = createGenerator(options);
  const latest = generator.run().result;
  options.onChange?.({ ...latest });

  const ownWarnings: Diagnostic[] = [];

  function publish(run: GenerateResult): void {
    const result = { ...run, diagnostics: [...ownWarnings, ...run.diagnostics] };
    const wrote = result.files.some(({ status }) => status !== "unchanged");
    if (!wrote && isDeepStrictEqual([result.diagnostics, result.notes], [latest.diagnostics, latest.notes])) return;
    Object.assign(latest, result);
    options.onChange?.(result);
  }

  function attempt(touched: ReadonlySet<string>): GenerateResult {
    try {
      return generator.run(touched).result;
    } catch (error) {
      return failedResult(diagnosticsOfAny(error));
    }
  }

  const watcher = watchFolders({
    watchTargets: generator.project.watchTargets,
    refresh: (touched) => publish(attempt(touched)),
    onPolling: (warning) => ownWarnings.push(warning),
  });
  return Object.assign(latest, watcher);
}
