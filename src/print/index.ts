/** A graph as the text of a TypeScript module. Through the generator, that text gives the same verdicts again. */

import type { Declaration, Graph, Type, TypeOf, TypeParameter, ValueReference } from "../../templates/graph/nodes.js";
import { declarationOf, forEachType } from "../../templates/graph/traverse.js";
import { commentOf, isTagged } from "./comments.js";
import { createNames, identifierOf, importLines, kindName, type TypeImport } from "./names.js";
import { type NamingMode, outlineOf } from "./outline.js";
import { type Printer, syntaxOf, type TypeText, tight, typeParameterList, whenPresent } from "./syntax.js";

export { quote } from "./comments.js";
export { isIdentifier } from "./syntax.js";
export type { NamingMode };

export interface TsModuleOptions {
  mode: NamingMode;
  exports: "main" | "named" | "all" | "none";
  /** Writes `declare type`. */
  declaration: boolean;
  onDuplicateName: "error" | "rename";
  /** The text for a node that is declared elsewhere. */
  external?(node: Type): External | undefined;
}

export interface External {
  /** Takes the name that `from` is imported by. */
  code(importedAs?: string): string;
  from?: TypeImport | undefined;
}

interface Alias {
  name: string;
  isTitled: boolean;
  comment: string;
  /** What follows the name. */
  definition: string;
}

/** `renamed` gives other names to the imports that a first try found to clash with a declaration. */
export function printModule(
  graph: Graph,
  rootId: string,
  options: TsModuleOptions,
  renamed = new Map<string, string>(),
): string {
  const outline = outlineOf(graph, rootId, options.mode);
  const titles = titlesOf(graph);
  const names = createNames(titles);
  const imports: TypeImport[] = [];
  const aliases: Alias[] = [];
  const namesById = new Map<string, string>();
  const namesByText = new Map<string, string>();
  const pending: Declaration[] = [];
  let scope = new Map<number | undefined, string>();

  const claim = (node: Type, title: string | undefined, mayRename: boolean): string => {
    const name = title === undefined ? kindName(node) : identifierOf(title);
    if (title !== undefined && names.has(name) && !mayRename && options.onDuplicateName === "error") {
      throw new Error(`Duplicate type name: ${name}. Change a title, or pass onDuplicateName: "rename"`);
    }
    return names.claim(name, title !== undefined);
  };

  const declared = (declaration: Declaration): string => {
    let name = namesById.get(declaration.id);
    if (name === undefined) {
      // Source files may each have a type of one name, and their user has no title to change.
      name = claim(outline.flatten(declaration), titleOf(declaration), declaration.fileName !== "");
      namesById.set(declaration.id, name);
      pending.push(declaration);
    }
    return name;
  };

  const imported = (from: TypeImport): string => {
    const name = renamed.get(from.name) ?? from.name;
    imports.push({ ...from, name });
    return name;
  };
  const value = ({ path: [first = "", ...members], module }: ValueReference, isValue = false): string => {
    const name = identifierOf(first);
    return [module === undefined ? name : imported({ path: module, name, exported: first, isValue }), ...members].join(
      ".",
    );
  };
  const comment = ({ title, ...notes }: Type, keptTitle?: string): string =>
    commentOf({ ...notes, ...(keptTitle && { title: keptTitle }) }, (reference) => value(reference, true));

  const inPlace = (node: Type): TypeText => {
    const parameter = scope.get(node.uniqueId);
    if (parameter) return tight(parameter);
    const external = options.external?.(node);
    return external ? tight(external.code(external.from && imported(external.from))) : syntaxOf(node, printer);
  };

  /** Equal parts share one alias. No type parameter is in scope there, so such a part stays in place if it can. */
  const named = (node: Type): TypeText => {
    const title = options.mode === "compact" ? undefined : node.title;
    const alias = { comment: comment(node), definition: ` = ${inScope(new Map(), () => inPlace(node)).code}` };
    const text = JSON.stringify([title, alias]);
    let name = namesByText.get(text);
    if (name === undefined) {
      name = claim(node, title, false);
      namesByText.set(text, name);
      aliases.push({ ...alias, name, isTitled: title !== undefined });
    }
    return tight(name);
  };
  const wantsName = (node: Type): boolean => scope.size === 0 && outline.wantsName(node);

  const inScope = <T>(inner: typeof scope, print: () => T): T => {
    const outer = scope;
    scope = inner;
    const printed = print();
    scope = outer;
    return printed;
  };

  const printer: Printer = {
    part(original) {
      const node = outline.flatten(original);
      return wantsName(node) || (isTagged(node) && !scope.has(node.uniqueId)) ? named(node) : inPlace(node);
    },
    documented(original, isOptional) {
      const node = outline.flatten(isOptional ? whenPresent(original) : original);
      return wantsName(node) ? { comment: "", ...named(node) } : { comment: comment(node), ...inPlace(node) };
    },
    reference({ id, typeArguments }: TypeOf<"Reference">) {
      const target = declarationOf(graph, id);
      const open = (target.typeParameters ?? []).map(({ uniqueId }) => scope.get(uniqueId) ?? "any");
      const list = typeArguments?.length ? typeArguments.map((argument) => printer.part(argument).code) : open;
      return declared(target) + (list.length > 0 ? `<${list.join(", ")}>` : "");
    },
    value,
    global: (name) => (titles.has(name) ? `globalThis.${name}` : name),
    isRecursive: outline.isRecursive,
    within: (parameters: TypeParameter[], print) =>
      inScope(new Map([...scope, ...parameters.map(({ uniqueId, name }) => [uniqueId, name] as const)]), print),
  };

  const main = declared(declarationOf(graph, rootId));
  // Printing a declaration may add others to the list, so a long chain of them takes no stack.
  for (const declaration of pending) {
    const { id, fileName, title, typeParameters = [] } = declaration;
    const node = outline.flatten(declaration);
    const definition = printer.within(
      typeParameters,
      () => `${typeParameterList(typeParameters, printer)} = ${inPlace(node).code}`,
    );
    const isTitled = titleOf(declaration) !== undefined;
    aliases.push({ name: namesById.get(id) ?? id, isTitled, comment: comment(node, fileName && title), definition });
  }

  // A type that has the title of its import, and adds nothing to it, is that import.
  const isImport = ({ name, comment, definition }: Alias): boolean =>
    definition === ` = ${name}` && comment === "" && imports.some((it) => it.name === name);
  const statement = (alias: Alias): string => {
    const { name, isTitled, comment, definition } = alias;
    const isExported = { main: name === main, named: isTitled, all: true, none: false }[options.exports];
    if (isImport(alias)) return isExported ? `export type { ${name} };` : "";
    return `${comment}${isExported ? "export " : ""}${options.declaration ? "declare " : ""}type ${name}${definition};`;
  };
  const clashes = aliases.filter((alias) => !isImport(alias) && imports.some(({ name }) => name === alias.name));
  if (clashes.length > 0) {
    const others = clashes.map(({ name }) => [name, names.claim(`Imported${name}`, false)] as const);
    return printModule(graph, rootId, options, new Map(others));
  }
  const ordered = [...aliases.filter(({ name }) => name !== main), ...aliases.filter(({ name }) => name === main)];
  return `${[importLines(imports).join("\n"), ...ordered.map(statement)].filter(Boolean).join("\n\n")}\n`;
}

/** A declaration from a source file goes by its name there, and a built one by its title, if it has one. */
function titleOf({ fileName, name, title }: Declaration): string | undefined {
  return fileName === "" ? title : name;
}

function titlesOf(graph: Graph): Set<string> {
  const titles: (string | undefined)[] = [];
  for (const declaration of Object.values(graph)) {
    titles.push(titleOf(declaration));
    forEachType(declaration, ({ title }) => titles.push(title));
  }
  return new Set(titles.filter((title) => title !== undefined).map(identifierOf));
}
