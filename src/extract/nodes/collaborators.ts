/**
 * An instance of a package's class often holds the rest of its library: a document has a connection, which has a
 * client, which has every option. Such a large collaborator is checked for being an object, and not walked.
 */
import { ts } from "ts-morph";
import type { Type } from "../../../templates/graph/nodes.js";
import type { Term } from "../aliases/term.js";
import { alternativesOf } from "../aliases/unwrap.js";
import { builtInOf } from "../checker/built-ins.js";
import { isInPackage } from "../checker/locations.js";
import { convert } from "./convert.js";
import { isLarge } from "./metadata.js";
import { needsInstanceOf } from "./objects.js";
import type { Site } from "./site.js";

/** Undefined unless the property is declared by a package's class, and may hold a large collaborator. */
export function convertCollaborator(site: Site, declaration: ts.Node | undefined, term: Term): Type | undefined {
  const { session } = site;
  const isOfClass = declaration && ts.isClassLike(declaration.parent) && isInPackage(declaration);
  if (!session.inputs || !site.isData || !isOfClass) return undefined;
  const options = alternativesOf(session, term);
  const others = options.filter((option) => !isCollaborator(site, option));
  if (others.length === options.length) return undefined;
  const object: Type = { typeName: "Object", properties: {}, nonPrimitive: true };
  const items = [...others.map((option) => convert(site, option)), object];
  return others.length === 0 ? object : { typeName: "Union", items };
}

function isCollaborator(site: Site, term: Term): boolean {
  const { session } = site;
  const { symbol } = term.type;
  if (!symbol?.declarations?.every(isInPackage) || builtInOf(session, term.type) || needsInstanceOf(session, term))
    return false;
  const hasBehaviour =
    symbol.flags & ts.SymbolFlags.Module ||
    term.type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  return Boolean(hasBehaviour) && site.metadata !== "inside" && isLarge(site, term);
}
