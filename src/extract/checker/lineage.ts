/** Where a property came from, which its own symbol no longer says. */
import { ts } from "ts-morph";
import { isBrand, isPhantom } from "./brands.js";
import { mappedOriginOf, symbolOf } from "./internals.js";
import type { Session } from "./session.js";
import { isReference } from "./type-facts.js";

/** Each type that the property has passed through, by mapped types, intersections and `extends`, with its symbol there. */
function lineageOf({ checker }: Session, owner: ts.Type, property: ts.Symbol): Map<ts.Type, ts.Symbol> {
  const lineage = new Map([[owner, property]]);
  for (const [type, own] of lineage) {
    const { escapedName, declarations = [] } = own;
    const origin = mappedOriginOf(type, own);
    if (origin) lineage.set(origin.owner, lineage.get(origin.owner) ?? origin.property);
    const target = isReference(type) ? type.target : type;
    const inherits =
      target.isClassOrInterface() && !declarations.some(({ parent }) => symbolOf(checker, parent) === type.symbol);
    for (const source of type.isIntersection() ? type.types : inherits ? checker.getBaseTypes(target) : []) {
      const found = checker.getPropertyOfType(source, ts.unescapeLeadingUnderscores(escapedName));
      if (found && !lineage.has(source)) lineage.set(source, found);
    }
  }
  return lineage;
}

/** `Readonly<User>` and `extends User` list the brand of `User` among their keys. */
export function isCopiedBrand(session: Session, owner: ts.Type, property: ts.Symbol): boolean {
  if (!property.name.startsWith("_") || !isPhantom(session, property, false)) return false;
  const lineage = lineageOf(session, owner, property);
  const hasBrand = (type: ts.Type): boolean =>
    type.isIntersection() && type.types.some((part) => lineage.has(part) && isBrand(session, part, false));
  return [...lineage.keys()].some(hasBrand);
}

/** Whether `Partial`, or another mapped type with a `?`, has had the property on its way. */
export function isMadeOptional(session: Session, owner: ts.Type, property: ts.Symbol): boolean {
  if (!(property.flags & ts.SymbolFlags.Optional) || !(property.flags & ts.SymbolFlags.Transient)) return false;
  return [...lineageOf(session, owner, property).keys()].some((type) => {
    const mark = type.symbol?.declarations?.find(ts.isMappedTypeNode)?.questionToken;
    return mark !== undefined && mark.kind !== ts.SyntaxKind.MinusToken;
  });
}
