import { JSON_SCHEMA_TARGETS, type JsonSchemaTarget } from "../../templates/json-schema/types.js";
import { DEFAULT_MAX_DEPTH } from "../../templates/recursion/walk.js";
import { WARNING_TOPICS, type WarningTopic } from "../common/diagnostic.js";
import { UsageError } from "../common/failure.js";
import type { Part } from "../emit/index.js";
import type { Progress } from "./build/batch.js";
import type { ModuleSettings } from "./build/groups.js";
import type { ImportExtension, OutputLanguage } from "./output/specifiers.js";

export const PARTS: readonly Part[] = ["is", "validate", "unbox", "encode"];
export const IMPORT_EXTENSIONS: readonly ImportExtension[] = ["js", "ts", "none"];
export const OUTPUT_LANGUAGES: readonly OutputLanguage[] = ["ts", "js"];
export const DEFAULT_OUT = "gen";

/** The options of the command line. A list may be one comma-separated text, as it is there. */
export interface GenerateOptions {
  /** Files, folders or globs; `!glob` excludes. */
  inputs: string | readonly string[];
  /** Where relative paths start. */
  cwd?: string | undefined;
  out?: string | undefined;
  /** A tsconfig, or its folder. */
  project?: string | undefined;
  root?: string | undefined;
  symbols?: string | readonly string[] | undefined;
  only?: string | readonly Part[] | undefined;
  strictKeys?: boolean | undefined;
  /** A file whose codecs serve every use of the classes and interfaces that they decode to. */
  codecs?: string | undefined;
  tags?: boolean | undefined;
  /** The folder for `<Name>.json` files. */
  jsonSchema?: string | undefined;
  jsonSchemaTarget?: JsonSchemaTarget | undefined;
  /** `"js"` writes `.schema.js` and `.schema.d.ts` in place of `.schema.ts`. */
  emit?: OutputLanguage | undefined;
  importExtension?: ImportExtension | undefined;
  maxDepth?: number | undefined;
  check?: boolean | undefined;
  /** With `false`, the run neither reads nor writes `node_modules/.cache/typegen`. */
  cache?: boolean | undefined;
  failOnWarning?: boolean | undefined;
  /** Drops the warnings of these topics. */
  silence?: string | readonly WarningTopic[] | undefined;
  /** Lists each warning, where those about one package are otherwise summed up. */
  verbose?: boolean | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

/** Splits at the commas that are not inside the braces of a glob. */
export function listOf(given: string | readonly string[] = []): string[] {
  const items = [given].flat().flatMap((text) => text.split(/,(?![^{]*\})/));
  return items.map((item) => item.trim()).filter(Boolean);
}

/** Checks the options, and returns those that shape a module. */
export function settingsOf(options: GenerateOptions): ModuleSettings {
  const { inputs = [], maxDepth = DEFAULT_MAX_DEPTH } = options;
  if (inputs.length === 0) throw new UsageError("Name at least one input: a file, a folder or a glob.");
  if (!Number.isSafeInteger(maxDepth) || maxDepth < 1)
    throw new UsageError("--max-depth takes a whole number from 1 up.");
  const only = listOf(options.only);
  if (options.only !== undefined && only.length === 0) checkChoice("--only", "", PARTS);
  for (const part of only) checkChoice("--only", part, PARTS);
  for (const topic of listOf(options.silence)) checkChoice("--silence", topic, WARNING_TOPICS);
  checkChoice("--emit", options.emit, OUTPUT_LANGUAGES);
  checkChoice("--import-extension", options.importExtension, IMPORT_EXTENSIONS);
  checkChoice("--json-schema-target", options.jsonSchemaTarget, JSON_SCHEMA_TARGETS);
  if (options.out === "" || options.jsonSchema === "") throw new UsageError("An output folder needs a name.");

  const symbols = listOf(options.symbols);
  return {
    ...(symbols.length > 0 && { symbols }),
    ...(only.length > 0 && { only: PARTS.filter((part) => only.includes(part)) }),
    ...(options.strictKeys && { strictKeys: true }),
    ...(options.tags === false && { tags: false }),
    ...(maxDepth !== DEFAULT_MAX_DEPTH && { maxDepth }),
    ...(options.emit === "js" && { emit: "js" }),
    ...(options.importExtension && { importExtension: options.importExtension }),
  };
}

function checkChoice(flag: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UsageError(`${flag} does not take "${value}". Choose from ${choices.join(", ")}.`);
}
