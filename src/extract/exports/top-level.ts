/** What the library finds in a file. */
import { ts } from "ts-morph";
import { fileStem, homeOf, isAmbientModule, isGlobalBlock } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { declaredIn, exportedNames, exportsOf, fileExports } from "./file-exports.js";

export interface TopLevel {
  symbol: ts.Symbol;
  /** Its own name first, then those that it is exported as. */
  names: string[];
  /** It is declared in no input, and an input exports it under these names. */
  transitedAs?: string[];
}

/** The members of namespaces are listed too when one of the globs has a dot, and so may ask for `Api.User`. */
export function topLevelSymbols(session: Session, files: ts.SourceFile[], globs: readonly string[] = []): TopLevel[] {
  const inputs = new Set(files);
  const found = new Map<ts.Symbol, TopLevel>();
  for (const file of files) {
    for (const { symbol, node } of declaredIn(session, [...file.statements, ...globalStatements(file)])) {
      if (isAmbientModule(node) || symbol.flags === ts.SymbolFlags.Alias || found.has(symbol)) continue;
      const name = ts.isExportAssignment(node) ? undefined : ts.getNameOfDeclaration(node)?.getText();
      found.set(symbol, { symbol, names: [name ?? fileStem(file), ...exportedNames(session, file, symbol)] });
    }
    for (const { name, symbol } of fileExports(session, file)) {
      const home = homeOf(session, symbol);
      if (!home || inputs.has(home.getSourceFile())) continue;
      const transitedAs = [...new Set([...(found.get(symbol)?.transitedAs ?? []), name])];
      found.set(symbol, {
        symbol,
        names: ts.isSourceFile(home) ? transitedAs : [symbol.name, ...transitedAs],
        transitedAs,
      });
    }
  }
  if (!globs.some((glob) => glob.includes(".") && !glob.startsWith("!"))) return [...found.values()];
  for (const { symbol: container, names } of found.values()) {
    if (!(container.flags & ts.SymbolFlags.Module)) continue;
    for (const { name, symbol } of exportsOf(session, container)) {
      if (!found.has(symbol)) found.set(symbol, { symbol, names: names.map((outer) => `${outer}.${name}`) });
    }
  }
  return [...found.values()];
}

/** The statements of a file's `declare global` blocks. */
export function globalStatements(file: ts.SourceFile): ts.Statement[] {
  const bodies = file.statements.filter(isGlobalBlock).map((block) => (block as ts.ModuleDeclaration).body);
  return bodies.flatMap((body) => (body && ts.isModuleBlock(body) ? body.statements : []));
}
