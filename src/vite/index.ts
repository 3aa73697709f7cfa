/** The entry `typegen/vite`. It takes only types from Vite. */
import picocolors from "picocolors";
import type { ErrorPayload, Logger, Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { formatDiagnostic, formatNote } from "../cli/diagnostics.js";
import { isError, UsageError } from "../common/failure.js";
import { createGenerator, type GenerateResult, type Generator, generate } from "../project/generate.js";
import { type GenerateOptions, settingsOf } from "../project/options.js";
import type { Watcher } from "../project/watch/folders.js";
import { watch } from "../project/watch/watch.js";
import { exists } from "../sources/file-system.js";
import { absolute } from "../sources/paths.js";

/** Those of `generate`. Paths start at Vite's root, and `check` bears only on a build. */
export type TypegenPluginOptions = GenerateOptions;

const NAME = "typegen";
const NO_COLORS = picocolors.createColors(false);

/** Generates before a build, and after each change while the dev server runs. */
export function typegen(given: TypegenPluginOptions): Plugin {
  if (typeof given !== "object" || Array.isArray(given))
    throw new UsageError('typegen takes its options as an object: typegen({ inputs: "src" }).');
  settingsOf(given);
  let config: ResolvedConfig;
  let options: GenerateOptions & { cwd: string };
  let tell: (result: GenerateResult) => void;
  let generator: Generator | undefined;
  const watchers: (Watcher | undefined)[] = [];

  return {
    name: NAME,
    enforce: "pre",

    configResolved(resolved) {
      config = resolved;
      options = { ...given, cwd: absolute(config.root, given.cwd ?? ".") };
      tell = createTeller(config.logger, options.cwd);
    },

    buildStart() {
      if (config.command !== "build") return;
      if (this.meta.watchMode) generator ??= createGenerator(options);
      const result = generator ? generator.run().result : generate(options);
      // A file of types is no part of the bundle, so `vite build --watch` would not look at it.
      const paths = generator?.project.watchTargets().paths ?? [];
      for (const path of paths) if (isOwnSource(path)) this.addWatchFile(path);
      tell(result);
      if (!result.success) this.error(failureOf(result, options.cwd));
    },

    configureServer(server) {
      watchers.push(serve(server, { ...options, check: false }, tell));
    },

    // A dev server calls it when it closes. On a restart, the next one has been configured by then.
    buildEnd: () => watchers.shift()?.close(),
  };
}

function isOwnSource(path: string): boolean {
  return /\.(?:[cm]?tsx?|json)$/.test(path) && !/\/node_modules\/|\/_typegen\/|\.schema\./.test(path) && exists(path);
}

function serve(
  server: ViteDevServer,
  options: GenerateOptions & { cwd: string },
  tell: (result: GenerateResult) => void,
): Watcher | undefined {
  let shown: ErrorPayload | undefined;
  const onChange = (result: GenerateResult): void => {
    tell(result);
    // A mended source may give the output that is there already, and then nothing else clears the overlay.
    if (result.success && shown) server.ws.send({ type: "full-reload" });
    shown = result.success ? undefined : overlayOf(result, options.cwd);
    if (!shown) return;
    server.config.logger.error(shown.err.message);
    server.ws.send(shown);
  };
  server.ws.on("connection", () => shown && server.ws.send(shown));
  // Test runners and frameworks start servers that watch nothing.
  if (server.config.server.watch !== null) return watch({ ...options, onChange });
  onChange(generate(options));
  return undefined;
}

/** Logs each warning and note once, for as long as it holds. */
function createTeller(logger: Logger, cwd: string): (result: GenerateResult) => void {
  let told = new Set<string>();
  let isFirst = true;
  return ({ success, diagnostics, notes }) => {
    if (!success) return;
    const warnings = diagnostics.map((warning) => formatDiagnostic(warning, cwd, NO_COLORS).trimEnd());
    for (const warning of warnings) if (!told.has(warning)) logger.warn(`[${NAME}] ${warning}`);
    if (isFirst) for (const note of notes) logger.info(`[${NAME}] ${formatNote(note, NO_COLORS).trimEnd()}`);
    [told, isFirst] = [new Set(warnings), false];
  };
}

function failureOf({ diagnostics, files }: GenerateResult, cwd: string): string {
  if (files.length > 0 && !diagnostics.some(isError))
    return "The generated files are out of date. Run typegen without check.";
  const causes = diagnostics.some(isError) ? diagnostics.filter(isError) : diagnostics;
  return causes.map((cause) => formatDiagnostic(cause, cwd, NO_COLORS).trimEnd()).join("\n\n");
}

function overlayOf(result: GenerateResult, cwd: string): ErrorPayload {
  const at = result.diagnostics.find(isError)?.position;
  const place = at && { id: at.fileName, loc: { file: at.fileName, line: at.line, column: at.column } };
  return { type: "error", err: { message: failureOf(result, cwd), stack: "", plugin: NAME, ...place } };
}
