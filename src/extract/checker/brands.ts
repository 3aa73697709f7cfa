/** Tells the parts of a type that exist only for the compiler. */
import { ts } from "ts-morph";
import { isAmbient } from "./internals.js";
import type { Session } from "./session.js";
import { isHidden, keySymbolOf, membersOf } from "./type-facts.js";
import { importableValue } from "./values.js";

/** Names that mark a brand, unless their type says otherwise. `__typename` and `_tag` are real keys. */
const BRAND_NAME = /^_+(\w*brand(ed)?|opaque|nominal|flavou?r|phantom)_*$/i;

/** The one key of each of typia's type tags. */
export const TYPE_TAG_KEY = "typia.tag";

export function hasTypeTags(type: ts.Type): boolean {
  return type.isIntersection() && type.types.some(isTypeTag);
}

export function isTypeTag(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Object) !== 0 && type.getProperty(TYPE_TAG_KEY) !== undefined;
}

/** A phantom property marks a brand, and no value has it. On a built-in, such as an array, any `__name` is one. */
export function isPhantom(session: Session, property: ts.Symbol, isOnBuiltIn: boolean): boolean {
  const key = keySymbolOf(session, property)?.valueDeclaration;
  if (key) return isAmbient(key) && !session.program.isSourceFileDefaultLibrary(key.getSourceFile());
  if (property.name === TYPE_TAG_KEY) return true;
  if (isOnBuiltIn && (property.name.startsWith("__") || BRAND_NAME.test(property.name))) return true;
  if (BRAND_NAME.test(property.name) && !holdsData(session, property)) return true;
  const { flags } = session.checker.getTypeOfSymbol(property);
  const holdsNoData = flags & (ts.TypeFlags.Never | ts.TypeFlags.UniqueESSymbol | ts.TypeFlags.Void);
  return property.name.startsWith("_") && holdsNoData !== 0;
}

/** A brand holds a name: one literal, or what its generic is given. A `string` would tell no type from another. */
function holdsData({ checker }: Session, property: ts.Symbol): boolean {
  const written = (property.declarations?.[0] as ts.PropertySignature | undefined)?.type;
  if (written && checker.getTypeFromTypeNode(written).flags & ts.TypeFlags.TypeParameter) return false;
  const members = membersOf(checker.getTypeOfSymbol(property)).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
  if (members.some(({ flags }) => flags & (ts.TypeFlags.String | ts.TypeFlags.Number))) return true;
  // One underscore also starts many a real key.
  return (
    !property.name.startsWith("__") && (members.length > 1 || members.some(({ flags }) => flags & ts.TypeFlags.Object))
  );
}

export function isBrand(session: Session, type: ts.Type, isOnBuiltIn: boolean): boolean {
  if (session.checker.getIndexInfosOfType(type).length > 0) return false;
  return type.getProperties().every((property) => isPhantom(session, property, isOnBuiltIn));
}

/** `declare class Tag<T> { private tag: T }`. In a declaration file, where every class is so declared, the names tell. */
export function isBrandClass(session: Session, type: ts.Type): boolean {
  const isMark = (property: ts.Symbol): boolean => {
    const node = property.valueDeclaration;
    if (!node || !isHidden(property) || !ts.isPropertyDeclaration(node) || !isAmbient(node)) return false;
    return !node.getSourceFile().isDeclarationFile || isPhantom(session, property, true);
  };
  const properties = type.flags & ts.TypeFlags.Object ? type.getProperties() : [];
  return properties.length > 0 && properties.every(isMark);
}

/** The key is that of a type tag, or a symbol that is declared and never made, so no value has it. */
export function hasPhantomKey(session: Session, property: ts.Symbol): boolean {
  if (property.name === TYPE_TAG_KEY) return true;
  const key = keySymbolOf(session, property);
  return key?.valueDeclaration !== undefined && isAmbient(key.valueDeclaration) && !importableValue(session, key);
}
