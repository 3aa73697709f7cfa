/** The types of an input that get generated exports. */

import { ts } from "ts-morph";
import type { Diagnostic } from "../../common/diagnostic.js";
import type { ExportedType } from "../../common/modules.js";
import { isBehaviour } from "../checker/classes.js";
import { fileStem, isAmbientModule, positionOf, symbolKey, typeDeclarations } from "../checker/locations.js";
import { cached, type Session } from "../checker/session.js";
import { hasTag } from "../jsdoc/documentation.js";
import { declaredIn, type Export, exportsOf, fileExports, nameFilter } from "./file-exports.js";
import { globalStatements } from "./top-level.js";

export type ExportedSymbol = ExportedType & { symbol: ts.Symbol };
type NamedSymbol = Omit<Export, "alias">;

export interface Selection {
  /** Whether an input leaves the types that it re-exports from a file to the module of that file. */
  isLeftTo(declaringFile: string, input: string): boolean;
  symbols: readonly string[] | undefined;
}

export function exportedTypes(
  session: Session,
  file: ts.SourceFile,
  { isLeftTo, symbols = [] }: Selection,
): ExportedSymbol[] {
  const isChosen = nameFilter(symbols);
  const isAskedFor = symbols.some((glob) => !glob.startsWith("!")) ? isChosen : () => false;
  const found: ExportedSymbol[] = [];

  const visit = ({ name, symbol }: NamedSymbol, outer: string[], ancestors: ts.Symbol[], isGlobal: boolean): void => {
    if (ancestors.includes(symbol) || hasTag(session, symbol, "typegen-ignore")) return;
    const path = [...outer, name];
    const words = path.map((step, index) =>
      step === "default" ? defaultName([...ancestors, symbol][index], file) : step,
    );
    const names = [identifier(words), words.join(".")];
    const [home] = typeDeclarations(session, symbol);
    const homeFile = home?.getSourceFile();
    const isGeneratedHere = homeFile === file || (homeFile && !isGlobal && !isLeftTo(homeFile.fileName, file.fileName));
    if (isGeneratedHere && isChosen(...names) && (isDataOnly(session, symbol) || isAskedFor(...names))) {
      const id = symbolKey(session, symbol);
      found.push({ name: names[0] as string, id, path, ...(isGlobal && { global: true }), symbol });
    }
    const hasOwnMembers = (node: ts.Node) => {
      const isHere = node.getSourceFile() === file;
      const isTakenOver = !isHere && !isGlobal && !isLeftTo(node.getSourceFile().fileName, file.fileName);
      return ts.isSourceFile(node) ? isTakenOver : ts.isModuleDeclaration(node) && (isHere || isTakenOver);
    };
    // The members of an `export =` are already among the module's own exports.
    const isAssigned =
      name === "default" &&
      outer.length === 0 &&
      file.statements.some((node) => ts.isExportAssignment(node) && node.isExportEquals);
    if (isAssigned || !symbol.declarations?.some(hasOwnMembers)) return;
    for (const member of exportsOf(session, symbol)) visit(member, path, [...ancestors, symbol], isGlobal);
  };

  for (const each of fileExports(session, file)) visit(each, [], [], false);
  const statements = ts.isExternalModule(file) ? globalStatements(file) : file.statements;
  const globals = declaredIn(session, statements).filter(({ node }) => !isAmbientModule(node));
  for (const symbol of new Set(globals.map((each) => each.symbol))) visit({ name: symbol.name, symbol }, [], [], true);
  return withUniqueNames(found);
}

/** It is declared in an input, which gives it a schema unless `--symbols` leaves it out. */
export function isExportedByInput(session: Session, symbol: ts.Symbol): boolean {
  const file = typeDeclarations(session, symbol)[0]?.getSourceFile();
  return file !== undefined && session.inputs?.has(file.fileName) === true && exportedBy(session, file).has(symbol);
}

const exportedBy = cached((session, file: ts.SourceFile): Set<ts.Symbol> => {
  const selection = { isLeftTo: () => true, symbols: undefined };
  return new Set(exportedTypes(session, file, selection).map(({ symbol }) => symbol));
});

/** Tells, under `--verbose`, of each class that the file exports and that gets no schema. */
export function notesOnClasses(
  session: Session,
  file: ts.SourceFile,
  generated: readonly ExportedSymbol[],
  isChosen: (name: string) => boolean,
): Diagnostic[] {
  return fileExports(session, file).flatMap(({ name, symbol }): Diagnostic[] => {
    const [home] = typeDeclarations(session, symbol);
    if (home?.getSourceFile() !== file || isDataOnly(session, symbol) || !isChosen(name)) return [];
    if (hasTag(session, symbol, "typegen-ignore") || generated.some((type) => type.symbol === symbol)) return [];
    const shown = name === "default" ? defaultName(symbol, file) : name;
    const message = `The class ${shown} gets no schema of its own, as it is not data alone.`;
    const hint = `To have one, name it with --symbols, or export an alias: type ${shown}Data = ${shown}.`;
    return [{ severity: "warning", verbose: true, message, hint, position: positionOf(home), input: file.fileName }];
  });
}

/** Anything but a class with methods, accessors or private members. */
function isDataOnly({ checker }: Session, symbol: ts.Symbol): boolean {
  if (!(symbol.flags & ts.SymbolFlags.Class)) return true;
  const properties = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
  return properties.length > 0 && !properties.some(isBehaviour);
}

function defaultName(symbol: ts.Symbol | undefined, file: ts.SourceFile): string {
  const name = symbol?.declarations?.map(ts.getNameOfDeclaration).find((node) => node && ts.isIdentifier(node));
  return name?.getText() ?? capitalize(fileStem(file));
}

function capitalize(word: string): string {
  return word.replace(/^./u, (letter) => letter.toUpperCase());
}

function identifier(words: string[]): string {
  const [first = "", ...rest] = words.flatMap((word) => word.match(/[\p{ID_Continue}$]+/gu) ?? []);
  const name = first + rest.map(capitalize).join("");
  return /^[\p{ID_Start}$_]/u.test(name) ? name : `_${name}`;
}

/** A type that is exported under its very name keeps it; the others get a number. */
function withUniqueNames(candidates: ExportedSymbol[]): ExportedSymbol[] {
  const isExact = ({ name, path, global }: ExportedSymbol) => !global && path.length === 1 && path[0] === name;
  const owners = new Map(candidates.filter(isExact).map(({ name, id }) => [name, id]));
  return candidates.flatMap((candidate) => {
    if (isExact(candidate)) return [candidate];
    if (owners.get(candidate.name) === candidate.id) return [];
    let { name } = candidate;
    for (let use = 2; owners.has(name); use++) name = `${candidate.name}${use}`;
    owners.set(name, candidate.id);
    return [{ ...candidate, name }];
  });
}
