import { isDeepStrictEqual } from "node:util";
import { explain, UsageError } from "../../common/failure.js";
import { createGenerator, failure, type GenerateResult } from "../generate.js";
import type { GenerateOptions } from "../options.js";
import { follow, type Watcher } from "./folders.js";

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
  const latest = generator.run();
  options.onChange?.({ ...latest });

  function publish(result: GenerateResult): void {
    const wrote = result.files.some(({ status }) => status !== "unchanged");
    if (!wrote && isDeepStrictEqual(result.diagnostics, latest.diagnostics)) return;
    Object.assign(latest, result);
    options.onChange?.(result);
  }

  function attempt(suspects: ReadonlySet<string>): GenerateResult {
    try {
      return generator.run(suspects);
    } catch (error) {
      return failure(explain(error));
    }
  }

  const watcher = follow({
    interests: generator.project.interests,
    refresh: (suspects) => publish(attempt(suspects)),
    onError: (error) => publish(failure(explain(error))),
  });
  return Object.assign(latest, watcher);
}
