import { ts } from "ts-morph";
import { exists } from "../../sources/file-system.js";
import { absolute, ancestors, parent } from "../../sources/paths.js";
import { system } from "../../sources/system.js";

/** How to mend an import that does not resolve. */
export function importAdvice(specifier: string, containingFile: string, options: ts.CompilerOptions): string {
  const found = ts.resolveModuleName(specifier, containingFile, options, system).resolvedModule;
  if (!options.jsx && found && /\.[jt]sx$/.test(found.resolvedFileName)) {
    return 'It is a file of JSX, which the compiler reads only when the tsconfig sets "jsx", as to "react-jsx".';
  }
  if (specifier.startsWith(".")) return "Check the path of the import.";
  const hasPnp = (folder: string) => [".pnp.cjs", ".pnp.js"].some((name) => exists(absolute(folder, name)));
  return ancestors(parent(containingFile)).some(hasPnp)
    ? `Packages cannot be read under Yarn's Plug'n'Play: set "nodeLinker: node-modules" in .yarnrc.yml, and run yarn install.`
    : 'Install the package and its types, or check "paths" in the tsconfig.';
}
