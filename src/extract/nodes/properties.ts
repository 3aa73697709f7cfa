import { ts } from "ts-morph";
import type { IndexSignature, Properties, Property, Type } from "../../../templates/graph/nodes.js";
import { indexInfosOf, indexTerms, propertyTerm } from "../aliases/members.js";
import type { Term } from "../aliases/term.js";
import { hasPhantomKey } from "../checker/brands.js";
import { isErrorStack } from "../checker/classes.js";
import { isReadonlyByChecker } from "../checker/internals.js";
import { isMadeOptional } from "../checker/lineage.js";
import { declarationsOf, qualifiedName } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { isHidden, keySymbolOf } from "../checker/type-facts.js";
import { importableValue } from "../checker/values.js";
import { syntaxErrorsIn } from "../errors/syntax.js";
import { documentation } from "../jsdoc/documentation.js";
import { lostSchemaRules } from "../jsdoc/inferred.js";
import { unreadConstraints } from "../jsdoc/unread.js";
import { convertCollaborator } from "./collaborators.js";
import { convert } from "./convert.js";
import { byName, isSpent } from "./metadata.js";
import { into, report, type Site, unreadMembers, unsupported } from "./site.js";

const MODIFIERS = [
  [ts.ModifierFlags.Export, "export"],
  [ts.ModifierFlags.Public, "public"],
  [ts.ModifierFlags.Protected, "protected"],
  [ts.ModifierFlags.Private, "private"],
  [ts.ModifierFlags.Static, "static"],
  [ts.ModifierFlags.Abstract, "abstract"],
  [ts.ModifierFlags.Async, "async"],
  [ts.ModifierFlags.Readonly, "readonly"],
] as const;

/** The members in `apart` are converted at a site of their own. */
export function convertProperties(
  site: Site,
  owner: Term,
  properties: readonly ts.Symbol[],
  apart?: { members: readonly ts.Symbol[]; site: Site },
): Properties {
  const entries = new Map<string, Property>();
  for (const property of properties) {
    if (site.budget && site.budget.left < 0) break;
    if (hasPhantomKey(site.session, property)) continue;
    const key = keySymbolOf(site.session, property);
    let name = key ? `[${symbolName(site.session, key)}]` : property.name;
    while (key && (entries.has(name) || properties.some((other) => other.name === name))) name = `[${name}]`;
    const converted = convertProperty(apart?.members.includes(property) ? apart.site : site, owner, property, name);
    if (converted)
      entries.set(name, isMadeOptional(site.session, owner.type, property) ? withoutDefault(converted) : converted);
  }
  return Object.fromEntries(entries);
}

/** An update holds only what was sent. The default of an alias is not the key's to delete, so the key is marked. */
function withoutDefault({ default: _default, ...property }: Property): Property {
  const mayHaveDefault = (node: Type): boolean =>
    "default" in node ||
    node.typeName === "Reference" ||
    (node.typeName === "Union" && node.items.some(mayHaveDefault));
  return mayHaveDefault(property) ? { ...property, withoutDefault: true } : property;
}

/** A node, with the properties that its type adds to it. */
export function withProperties(site: Site, node: Type, owner: Term, added: readonly ts.Symbol[]): Type {
  const properties = convertProperties(site, owner, added);
  if (Object.keys(properties).length === 0) return node;
  return { typeName: "Intersection", items: [node, { typeName: "Object", properties }] };
}

function symbolName(session: Session, key: ts.Symbol): string {
  const value = importableValue(session, key);
  if (value && !value.fileName && !value.module) return value.path.join(".");
  return key.valueDeclaration ? qualifiedName(key.valueDeclaration) : key.name;
}

function convertProperty(outer: Site, owner: Term, property: ts.Symbol, name: string): Property | undefined {
  const { session } = outer;
  const key = keySymbolOf(session, property);
  const declarations = declarationsOf(session, property);
  const site = into(isHidden(property) ? unreadMembers(outer) : outer, name, declarations[0]);
  const isOptional = (property.flags & ts.SymbolFlags.Optional) !== 0;
  const symbol = key && importableValue(session, key);
  if (key && !symbol) {
    if (isOptional) return undefined;
    return unsupported(site, `its key ${name} is a symbol that no module exports`, "Export the symbol.");
  }
  report(site, declarations.filter((node) => !ts.isFunctionLike(node)).flatMap(syntaxErrorsIn));
  for (const node of declarations) report(outer, unreadConstraints(session, node));
  if (site.isData) for (const node of declarations) report(site, lostSchemaRules(session, node));
  const modifiers = modifiersOf(property, declarations[0]);
  const flags = {
    ...(isOptional && { optional: true as const }),
    ...(modifiers.length > 0 && { modifiers }),
    ...(symbol && { symbol }),
    ...(isErrorStack(session, owner.type, property) && { unwritten: true as const }),
  };
  if (site.isUnreadMember && isSpent(site)) return { ...byName(), ...flags };
  const term = propertyTerm(session, owner, property);
  const written = convertCollaborator(site, declarations[0], term) ?? convert(site, term);
  if (written.typeName === "Function" && written.abridged) return { ...written, ...flags };
  // With no getter, it reads as undefined.
  const isSetter = (property.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.SetAccessor;
  const node: Type = isSetter ? { typeName: "Union", items: [{ typeName: "Undefined" }, written] } : written;
  return { ...node, ...documentation(session, declarations), ...flags };
}

function modifiersOf(property: ts.Symbol, declaration: ts.Declaration | undefined): string[] {
  let flags = declaration ? ts.getCombinedModifierFlags(declaration) : ts.ModifierFlags.None;
  const isGetter = (property.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
  const isReadonly = isReadonlyByChecker(property) ?? (isGetter || (flags & ts.ModifierFlags.Readonly) !== 0);
  flags = isReadonly ? flags | ts.ModifierFlags.Readonly : flags & ~ts.ModifierFlags.Readonly;
  if (isHidden(property) && !(flags & ts.ModifierFlags.Protected)) flags |= ts.ModifierFlags.Private;
  return MODIFIERS.filter(([flag]) => flags & flag).map(([, name]) => name);
}

export function convertIndexSignatures(outer: Site, owner: Term): IndexSignature[] {
  const { session } = outer;
  return indexInfosOf(session, owner.type).map((info) => {
    const site = into(outer, `[${session.checker.typeToString(info.keyType)}]`, info.declaration);
    const { keys, items } = indexTerms(session, owner, info);
    return {
      keys: convert(site, keys),
      items: { ...convert(site, items), ...(info.declaration && documentation(session, [info.declaration])) },
      ...(info.isReadonly && { readonly: true }),
    };
  });
}
