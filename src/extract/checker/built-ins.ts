/** Tells the platform's types by where they are declared. A user's own `Date` is none of them. */
import { ts } from "ts-morph";
import type { Type } from "../../../templates/graph/nodes.js";
import { parentOf } from "./internals.js";
import { isGlobalBlock, isInLib } from "./locations.js";
import { cached, type Session } from "./session.js";
import { isNominal, isReference, partsOf } from "./type-facts.js";
import { globalPath, globalValue, importableValue } from "./values.js";

/** Either the whole node, or a container whose type arguments complete it. */
export type BuiltIn = { node: Type } | { container: "Array" | "Set" | "Map" | "Promise"; readonly?: true };

const PLATFORM_PACKAGE =
  /\/node_modules\/(@types\/(node|web|bun|deno|serviceworker)|@typescript\/lib-\w+|bun-types|@cloudflare\/workers-types)\//;
const TYPED_ARRAY = /^(Big(Int|Uint)64|(Int|Uint)(8|16|32)|Uint8Clamped|Float(16|32|64))Array$/;

const STANDARD = new Map<string, BuiltIn>([
  ["Array", { container: "Array" }],
  ["ReadonlyArray", { container: "Array", readonly: true }],
  ["Set", { container: "Set" }],
  ["ReadonlySet", { container: "Set", readonly: true }],
  ["Map", { container: "Map" }],
  ["ReadonlyMap", { container: "Map", readonly: true }],
  ["Promise", { container: "Promise" }],
  ["PromiseLike", { container: "Promise" }],
  ["Date", { node: { typeName: "Date" } }],
  ["RegExp", { node: { typeName: "RegularExpression" } }],
  ["ArrayBuffer", { node: { typeName: "ArrayBuffer" } }],
  ["Object", { node: { typeName: "Object", properties: {} } }],
  ["Function", { node: { typeName: "Function", signatures: [] } }],
  ["CallableFunction", { node: { typeName: "Function", signatures: [] } }],
  ["NewableFunction", { node: { typeName: "Function", signatures: [] } }],
  ["String", { node: { typeName: "String" } }],
  ["Number", { node: { typeName: "Number" } }],
  ["Boolean", { node: { typeName: "Boolean" } }],
  ["BigInt", { node: { typeName: "BigInteger" } }],
  ["Symbol", { node: { typeName: "Symbol" } }],
]);

export function builtInOf(session: Session, type: ts.Type): BuiltIn | undefined {
  return isNominal(type) ? classify(session, type.symbol) : undefined;
}

/** Told by `instanceof`. An error is left out, as plain objects often stand in for one. */
export function isPlatformClass(session: Session, type: ts.Type): boolean {
  return partsOf(type).some((part) => {
    const builtIn = builtInOf(session, part);
    return builtIn && "node" in builtIn && builtIn.node.typeName === "Instance" && !part.symbol.name.endsWith("Error");
  });
}

const classify = cached((session, symbol: ts.Symbol): BuiltIn | undefined => {
  const declarations = symbol.declarations ?? [];
  const isStandard = declarations.some((node) => isInLib(session, node));
  const parent = parentOf(symbol);
  // A polyfill may be what declares the global `Temporal`.
  const isTemporal = parent?.name === "Temporal" && globalPath(session, symbol)?.[0] === "Temporal";
  const isPlatform = isTemporal || declarations.some((node) => PLATFORM_PACKAGE.test(node.getSourceFile().fileName));
  if (!isStandard && !isPlatform) return undefined;
  if (isStandard && (!parent || parent.declarations?.some(isGlobalBlock))) {
    if (TYPED_ARRAY.test(symbol.name)) return { node: { typeName: "TypedArray", className: symbol.name } };
    if (STANDARD.has(symbol.name)) return STANDARD.get(symbol.name);
  }
  if (!isConstructor(session, symbol)) return undefined;
  const path = globalPath(session, symbol) ?? globalOfSameName(session, symbol);
  // The classes of the `NodeJS` namespace exist only as types.
  if (path?.[0] === "NodeJS") return undefined;
  const instanceOf = path ? globalValue(path) : importableValue(session, symbol);
  return instanceOf && { node: { typeName: "Instance", instanceOf } };
});

function isConstructor({ checker }: Session, symbol: ts.Symbol): boolean {
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable))) return false;
  const type = checker.getTypeOfSymbol(symbol);
  return type.getConstructSignatures().length > 0 || type.getProperty("prototype") !== undefined;
}

/** Node declares `URL` and its like in a module, and again as globals. */
function globalOfSameName({ checker }: Session, symbol: ts.Symbol): string[] | undefined {
  return checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Variable, false) && [symbol.name];
}

/**
 * The built-in that a class or an interface extends, at any distance, when members alone cannot tell its instances.
 * An `Error` is no more than its members.
 */
export function builtInBase(session: Session, type: ts.Type): ts.Type | undefined {
  if (session.checker.isTupleType(type)) return type;
  if (!isNominal(type)) return undefined;
  return inheritedBuiltIn(session, isReference(type) ? type.target : type);
}

const inheritedBuiltIn = cached((session, type: ts.Type): ts.Type | undefined => {
  for (const base of session.checker.getBaseTypes(type as ts.InterfaceType).flatMap(partsOf)) {
    const builtIn = builtInOf(session, base);
    if (builtIn && (base.symbol.name === "Object" || base.symbol.name.endsWith("Error"))) continue;
    const found = builtIn ? base : builtInBase(session, base);
    if (found) return found;
  }
  return undefined;
});
