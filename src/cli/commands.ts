// The compiler is most of the start-up, so each command imports it only once there is work for it.
import { diagnosticsOf } from "../common/failure.js";
import type { Progress } from "../project/build/batch.js";
import type { GenerateResult } from "../project/generate.js";
import { listOf } from "../project/options.js";
import { recallRun } from "../project/run-cache.js";
import { preloadCompiler } from "./preload.js";
import type { Invocation } from "./program.js";
import { printDiagnostics, printResult, showProgress } from "./report.js";
import { colorsFor, showStatus } from "./terminal.js";

export async function runGenerate(invocation: Invocation): Promise<number> {
  const result = recallRun(invocation) ?? (await runAnew(invocation));
  showStatus("");
  printResult(result, performance.now(), invocation);
  return result.success ? 0 : 1;
}

async function runAnew(invocation: Invocation): Promise<GenerateResult> {
  preloadCompiler(invocation);
  const { generateAnew } = await import("../project/generate.js");
  return generateAnew({ ...invocation, onProgress: invocation.quiet ? undefined : showProgress });
}

/** Ends at Ctrl-C. */
export async function runWatch(invocation: Invocation): Promise<number> {
  const { watch } = await import("../project/watch/watch.js");
  let started: number | undefined;
  let shown: GenerateResult | undefined;
  let interrupted: Promise<unknown> | undefined;
  // Until there is output to protect, Ctrl-C stops the first run at once.
  const catchSignals = () => {
    interrupted ??= new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  };

  function onProgress(progress: Progress): void {
    if (progress.step === "read") started = started === undefined ? 0 : performance.now();
    if (progress.step === "write") catchSignals();
    if (invocation.quiet) return;
    // A look at the disk that finds nothing to do should not flicker.
    if (progress.step === "write") showStatus("");
    else if (progress.step !== "read" || started === 0) showProgress(progress);
  }

  function onChange(result: GenerateResult): void {
    catchSignals();
    showStatus("");
    printResult(result, performance.now() - (started ?? 0), invocation, shown);
    if (result.success) shown = result;
  }

  const watcher = watch({ ...invocation, onProgress, onChange });
  if (!invocation.quiet)
    process.stdout.write(`${colorsFor(process.stdout).dim("Watching for changes. Ctrl-C stops.")}\n`);
  await interrupted;
  showStatus("");
  await watcher.close();
  return 0;
}

export async function runInspect({ inputs, cwd, project, symbols, tags }: Invocation): Promise<number> {
  const { findManyDeclarations } = await import("../library/index.js");
  try {
    const graph = findManyDeclarations({
      files: inputs,
      cwd,
      tags: tags !== false,
      ...(project !== undefined && { tsconfigFile: project }),
      ...(symbols !== undefined && { symbols: listOf(symbols) }),
    });
    process.stdout.write(`${JSON.stringify(graph, null, 2)}\n`);
    return 0;
  } catch (error) {
    printDiagnostics(diagnosticsOf(error), cwd);
    return 1;
  }
}
