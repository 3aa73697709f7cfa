/** A full run can be made in parts. Each keeps its results here until the page is written. */
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { progress } from "./report.js";
import { BENCH } from "./workspace.js";

const FOLDER = join(BENCH, "gen/parts");

export function keepPart(name: string, results: unknown): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, name), serialize(results));
}

export function missingParts(names: string[]): string[] {
  return names.filter((name) => !existsSync(join(FOLDER, name)));
}

export function readPart<Results>(name: string): Results {
  const file = join(FOLDER, name);
  progress(`${name}: measured ${Math.round((Date.now() - statSync(file).mtimeMs) / 60_000)} minutes ago`);
  return deserialize(readFileSync(file));
}
