/** The compiler that ts-morph bundles, without the rest of ts-morph. The bundle of the command line takes `ts` from here. */
import type { ts as Compiler } from "ts-morph";
import { COMPILER_FILE, requireFromMorph } from "./library.js";

export const ts: typeof Compiler = requireFromMorph(COMPILER_FILE);
