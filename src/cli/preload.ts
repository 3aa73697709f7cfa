import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { cacheFolder, readCacheFile, versionOf, writeCacheFile } from "../project/cache-files.js";
import type { Invocation } from "./program.js";

/**
 * Loads the compiler from the bytecode that an earlier run left in the cache, and hands it to `require`.
 * Node does this itself from version 22 on.
 */
export function preloadCompiler(invocation: Invocation): void {
  const folder = "enableCompileCache" in Module ? undefined : cacheFolder(invocation);
  if (folder === undefined) return;
  const require = createRequire(createRequire(import.meta.url).resolve("ts-morph"));
  const filename = require.resolve("@ts-morph/common/dist/typescript.js");
  const [file, version] = [`${folder}/compiler`, versionOf([filename])];
  const cachedData = readCacheFile(file, version);
  const script = new Script(Module.wrap(readFileSync(filename, "utf8")), {
    filename,
    ...(cachedData && { cachedData }),
  });

  const module = new Module(filename);
  script.runInThisContext()(module.exports, createRequire(filename), module, filename, dirname(filename));
  require.cache[filename] = Object.assign(module, { filename, loaded: true });
  // At the end of the run, the bytecode holds every function that a run calls.
  if (script.cachedDataRejected !== false)
    process.once("exit", () => writeCacheFile(file, version, script.createCachedData()));
}
