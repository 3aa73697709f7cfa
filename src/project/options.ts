import { JSON_SCHEMA_TARGETS, type JsonSchemaTarget } from "../../templates/json-schema/types.js";
import { UsageError } from "../common/failure.js";
import { DEFAULT_MAX_DEPTH } from "../common/limits.js";

export const PARTS = ["is", "validate", "unbox"] as const;
export const IMPORT_EXTENSIONS = ["js", "ts", "none"] as const;
export const DEFAULT_OUT = "gen";

export type Part = (typeof PARTS)[number];
export type ImportExtension = (typeof IMPORT_EXTENSIONS)[number];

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
  tags?: boolean | undefined;
  /** The folder for `<Name>.json` files. */
  jsonSchema?: string | undefined;
  jsonSchemaTarget?: JsonSchemaTarget | undefined;
  importExtension?: ImportExtension | undefined;
  maxDepth?: number | undefined;
  check?: boolean | undefined;
  failOnWarning?: boolean | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
}

export type Progress = { step: "read" | "extract" | "write" } | { step: "compile"; done: number; total: number };

/** The options that decide what a module exports and accepts. A default is left out. */
export interface ModuleSettings {
  symbols?: string[];
  only?: Part[];
  strictKeys?: boolean;
  tags?: boolean;
  maxDepth?: number;
}

/** Splits at the commas that are not inside the braces of a glob. */
export function listOf(given: string | readonly string[] = []): string[] {
  const items = [given].flat().flatMap((text) => text.split(/,(?![^{]*\})/));
  return items.map((item) => item.trim()).filter(Boolean);
}

/** Checks the options, and returns the settings as the text that a module's header keeps. */
export function settingsOf(options: GenerateOptions): string {
  const { inputs = [], maxDepth = DEFAULT_MAX_DEPTH } = options;
  if (inputs.length === 0) throw new UsageError("Name at least one input: a file, a folder or a glob.");
  if (!Number.isSafeInteger(maxDepth) || maxDepth < 1)
    throw new UsageError("--max-depth takes a whole number from 1 up.");
  const only = listOf(options.only);
  if (options.only !== undefined && only.length === 0) checkChoice("--only", "", PARTS);
  for (const part of only) checkChoice("--only", part, PARTS);
  checkChoice("--import-extension", options.importExtension, IMPORT_EXTENSIONS);
  checkChoice("--json-schema-target", options.jsonSchemaTarget, JSON_SCHEMA_TARGETS);
  if (options.out === "" || options.jsonSchema === "") throw new UsageError("An output folder needs a name.");

  const symbols = listOf(options.symbols);
  const settings: ModuleSettings = {
    ...(symbols.length > 0 && { symbols }),
    ...(only.length > 0 && { only: PARTS.filter((part) => only.includes(part)) }),
    ...(options.strictKeys && { strictKeys: true }),
    ...(options.tags === false && { tags: false }),
    ...(maxDepth !== DEFAULT_MAX_DEPTH && { maxDepth }),
  };
  return Object.keys(settings).length > 0 ? JSON.stringify(settings) : "";
}

function checkChoice(flag: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UsageError(`${flag} does not take "${value}". Choose from ${choices.join(", ")}.`);
}
