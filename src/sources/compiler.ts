/**
 * The part of ts-morph that we use: its compiler and standard library. `require` loads it a third sooner than
 * `import` loads the whole, so the bundle of the command line takes `ts` from here.
 */
import { createRequire } from "node:module";
import type { ts as Compiler } from "ts-morph";

interface Common {
  ts: typeof Compiler;
  getLibFiles(): { fileName: string; text: string }[];
}

const common: Common = createRequire(createRequire(import.meta.url).resolve("ts-morph"))("@ts-morph/common");

export const { ts, getLibFiles } = common;
