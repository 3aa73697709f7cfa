/** The terms of an object's members. The checker says what they are; their declarations say how they were written. */
import { ts } from "ts-morph";
import { mappedKeyOf, symbolOf, thisTypeOf, withoutMissing } from "../checker/internals.js";
import { isCopiedBrand } from "../checker/lineage.js";
import { compareNodes, compareText, declarationsOf, typeDeclarations } from "../checker/locations.js";
import { referencedSymbol } from "../checker/references.js";
import { cached, perSession, type Session } from "../checker/session.js";
import { escapedKey, isReference, isSameType, objectFlags, unsubstituted } from "../checker/type-facts.js";
import { errorsIn } from "../errors/unresolved.js";
import { fit, termOfType } from "./checker-types.js";
import { readOnce } from "./effort.js";
import { intersect } from "./intersect.js";
import { bind, NO_SCOPE, typeIn, union } from "./make-terms.js";
import type { Term, TermOf, TypeScope } from "./term.js";
import { alternativesOf, scopeOf, unwrap, withTags } from "./unwrap.js";
import { readType } from "./written-types.js";

export interface IndexTerms {
  keys: Term;
  items: Term;
}

const propertyTable = cached(({ checker }, type: ts.Type): Map<ts.__String, ts.Symbol> => {
  return new Map(checker.getPropertiesOfType(type).map((property) => [property.escapedName, property]));
});

export function propertyNamed(session: Session, type: ts.Type, name: ts.__String): ts.Symbol | undefined {
  return propertyTable(session, type).get(name);
}

export function mappedNode(term: Term): ts.MappedTypeNode | undefined {
  const isMapped = term.kind === "anonymous" && objectFlags(term.type) & ts.ObjectFlags.Mapped;
  return isMapped && term.node && ts.isMappedTypeNode(term.node) ? term.node : undefined;
}

export function scopeInside(session: Session, core: Term): TypeScope {
  return core.kind === "anonymous" ? core.scope : core.kind === "named" ? scopeOf(session, core) : NO_SCOPE;
}

export function keyParameter({ checker }: Session, node: ts.MappedTypeNode): ts.Type {
  return checker.getDeclaredTypeOfSymbol(symbolOf(checker, node.typeParameter) as ts.Symbol);
}

/** The `T` of `[K in keyof T]`, over whose unions, arrays and primitives the checker maps by special rules. */
export function homomorphicSource({ checker }: Session, node: ts.MappedTypeNode): ts.Type | undefined {
  const { constraint } = node.typeParameter;
  const isKeyOf = constraint && ts.isTypeOperatorNode(constraint) && constraint.operator === ts.SyntaxKind.KeyOfKeyword;
  return isKeyOf ? unsubstituted(checker.getTypeFromTypeNode(constraint.type)) : undefined;
}

export function mappedKeys(session: Session, node: ts.MappedTypeNode, scope: TypeScope): Term {
  return readType(session, node.typeParameter.constraint as ts.TypeNode, scope);
}

const basesByTerm = new WeakMap<Term, Term[]>();

/** The types that a class or an interface extends. */
export function basesOf(session: Session, term: TermOf<"named">): Term[] {
  const known = basesByTerm.get(term);
  if (known) return known;
  const { checker } = session;
  const scope = scopeOf(session, term);
  const written = typeDeclarations(session, term.symbol)
    .flatMap((node) => (node as ts.InterfaceDeclaration).heritageClauses ?? [])
    .flatMap(({ token, types }) => (token === ts.SyntaxKind.ExtendsKeyword ? types : []))
    .filter((node) => (referencedSymbol(session, node)?.flags ?? 0) & ts.SymbolFlags.Type)
    .map((node) => readType(session, node, scope));
  const target = isReference(term.type) ? term.type.target : term.type;
  const types = target.isClassOrInterface() ? checker.getBaseTypes(target) : [];
  const unwritten = types
    .map((type) => typeIn(session, type, scope))
    .filter((type) => !written.some((base) => isSameType(checker, base.type, type)));
  // A base that the checker refused, such as one in a circle, gives no members.
  const bases = types.length === 0 ? [] : [...written, ...unwritten.map((type) => termOfType(session, type))];
  basesByTerm.set(term, bases);
  return bases;
}

const knownOrders = perSession(() => new Map<string, ts.__String[]>());

/** The properties in the order in which they were written: own ones before inherited ones. */
export function propertiesOf(session: Session, owner: Term): ts.Symbol[] {
  const { core } = unwrap(session, owner);
  const table = propertyTable(session, core.type);
  let order = knownOrders(session).get(core.key);
  if (!order) {
    // Bases in a circle lead back here.
    knownOrders(session).set(core.key, []);
    order = writtenOrder(session, core);
  }
  const written = new Set(order.filter((name) => table.has(name)));
  knownOrders(session).set(core.key, [...written]);
  const others = [...table.values()].filter(({ escapedName }) => !written.has(escapedName));
  const properties = [...written, ...byPosition(session, others)].map((name) => table.get(name) as ts.Symbol);
  return properties.filter((property) => !isCopiedBrand(session, core.type, property));
}

function writtenOrder(session: Session, core: Term): ts.__String[] {
  const inherited = (terms: Term[]) =>
    terms.flatMap((term) => propertiesOf(session, term).map(({ escapedName }) => escapedName));
  const properties = [...propertyTable(session, core.type).values()];
  if (core.kind === "intersection") return inherited(core.items);
  if (core.kind === "named") {
    const own = properties.filter((property) => isOwn(session, core, property));
    return [...byPosition(session, own), ...inherited(basesOf(session, core))];
  }
  const node = mappedNode(core);
  if (!node) return [];
  const keys = alternativesOf(session, mappedKeys(session, node, scopeInside(session, core)));
  const ranks = new Map(keys.map(({ type }, index) => [escapedKey(type), index]));
  const rank = (name: ts.__String) => {
    const key = mappedKeyOf(propertyNamed(session, core.type, name) as ts.Symbol);
    return (key && ranks.get(escapedKey(key))) ?? keys.length;
  };
  return byPosition(session, properties).sort((a, b) => rank(a) - rank(b));
}

function byPosition(session: Session, properties: ts.Symbol[]): ts.__String[] {
  const entries = properties.map((property) => ({ property, home: declarationsOf(session, property)[0] }));
  const isAugmenting = (node: ts.Node) => {
    const owner = symbolOf(session.checker, node.parent);
    return Number(owner !== undefined && declarationsOf(session, owner)[0]?.getSourceFile() !== node.getSourceFile());
  };
  entries.sort(
    (a, b) =>
      Number(!a.home) - Number(!b.home) ||
      (a.home && b.home ? isAugmenting(a.home) - isAugmenting(b.home) || compareNodes(session, a.home, b.home) : 0) ||
      compareText(a.property.name, b.property.name),
  );
  return entries.map(({ property }) => property.escapedName);
}

function isOwn(session: Session, owner: TermOf<"named">, property: ts.Symbol): boolean {
  return property.declarations?.some((node) => isDeclaredBy(session, owner, node)) ?? false;
}

function isDeclaredBy({ checker }: Session, owner: TermOf<"named">, member: ts.Node): boolean {
  return symbolOf(checker, ts.isParameter(member) ? member.parent.parent : member.parent) === owner.symbol;
}

/** The term of a property, under its tags. */
export function propertyTerm(session: Session, owner: Term, property: ts.Symbol): Term {
  const { checker } = session;
  const type = checker.getTypeOfSymbol(property);
  const actual = property.flags & ts.SymbolFlags.Optional ? withoutMissing(checker, type) : type;
  const receiver = unwrap(session, owner).core;
  let core = receiver;
  while (core.kind === "named" && !isOwn(session, core, property)) {
    const base = basesOf(session, core).find((term) => propertyNamed(session, term.type, property.escapedName));
    if (!base) break;
    core = unwrap(session, base).core;
  }
  const self = core.kind === "named" ? thisTypeOf(checker.getDeclaredTypeOfSymbol(core.symbol)) : undefined;
  const scope = self ? bind(scopeInside(session, core), self, receiver) : scopeInside(session, core);
  const read = () => readProperty(session, core, scope, property, actual);
  if (core === receiver && core.size === 1) return read();
  // Each heir asks its base, and `Pick<T & U, K>` asks both parts, which doubles the work at each level of nesting.
  return readOnce(session, self ? receiver : core, property, read) ?? termOfType(session, actual);
}

function readProperty(session: Session, core: Term, scope: TypeScope, property: ts.Symbol, actual: ts.Type): Term {
  if (core.kind === "intersection") {
    const parts = core.items.flatMap((part) => {
      const own = propertyNamed(session, part.type, property.escapedName);
      return own ? [propertyTerm(session, part, own)] : [];
    });
    return intersect(session, parts, actual);
  }
  const node = mappedNode(core);
  const key = node && mappedKeyOf(propertyNamed(session, core.type, property.escapedName) ?? property);
  if (node && key) return mappedValue(session, node, scope, termOfType(session, key), actual);
  return declaredTerm(session, declarationsOf(session, property), scope, actual);
}

/** The term of a property, a parameter or a variable, from its declarations. */
export function declaredTerm(
  session: Session,
  declarations: readonly ts.Node[],
  scope: TypeScope,
  actual: ts.Type,
): Term {
  const node = declarations
    .map((each) => annotationOf(each) ?? typeInComment(session, each))
    .find((annotation) => annotation !== undefined);
  return withTags(session, fit(session, node && readType(session, node, scope), actual, scope), declarations);
}

/** The type of a `@typedef` or a `@property`. JavaScript has names that TypeScript lacks: the checker reads those. */
export function typeInComment(session: Session, node: ts.Node): ts.TypeNode | undefined {
  const written = ts.isJSDocPropertyTag(node) || ts.isJSDocTypedefTag(node) ? node.typeExpression : undefined;
  const type = written && ts.isJSDocTypeExpression(written) ? written.type : undefined;
  return type && errorsIn(session, type).length === 0 ? type : undefined;
}

function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
  if (ts.isSetAccessor(declaration)) return declaration.parameters[0]?.type;
  if (ts.isFunctionLike(declaration) && !ts.isGetAccessor(declaration) && !ts.isIndexSignatureDeclaration(declaration))
    return undefined;
  if (ts.isClassLike(declaration) || ts.isTypeAliasDeclaration(declaration)) return undefined;
  const { type, initializer } = declaration as ts.VariableDeclaration;
  if (type || !initializer) return type;
  return ts.isAssertionExpression(initializer) && !ts.isConstTypeReference(initializer.type)
    ? initializer.type
    : undefined;
}

export function mappedValue(
  session: Session,
  node: ts.MappedTypeNode,
  scope: TypeScope,
  key: Term,
  actual: ts.Type,
): Term {
  const inner = bind(scope, keyParameter(session, node), key);
  return fit(session, node.type && readType(session, node.type, inner), actual, inner);
}

/** The index signatures, in a fixed order. */
export function indexInfosOf(session: Session, type: ts.Type): ts.IndexInfo[] {
  const key = (info: ts.IndexInfo) => termOfType(session, info.keyType).key;
  return [...session.checker.getIndexInfosOfType(type)].sort(
    (a, b) => a.keyType.flags - b.keyType.flags || compareText(key(a), key(b)),
  );
}

export function indexTerms(session: Session, owner: Term, info: ts.IndexInfo): IndexTerms {
  const { checker } = session;
  const { core } = unwrap(session, owner);
  const scope = scopeInside(session, core);
  const from = (terms: Term[]) =>
    terms.flatMap((term) => {
      const own = checker
        .getIndexInfosOfType(term.type)
        .find(({ keyType }) => isSameType(checker, keyType, info.keyType));
      return own ? [indexTerms(session, term, own)] : [];
    });

  const { declaration } = info;
  const isInherited = core.kind === "named" && !(declaration && isDeclaredBy(session, core, declaration));
  const parts =
    core.kind === "intersection" ? from(core.items) : isInherited ? from(basesOf(session, core)).slice(0, 1) : [];
  if (parts.length > 0) {
    const [keys, items] = [parts.map((part) => part.keys), parts.map((part) => part.items)];
    return { keys: intersect(session, keys, info.keyType), items: intersect(session, items, info.type) };
  }
  const node = mappedNode(core);
  if (node) {
    const keys = fit(session, writtenKeys(session, node, scope, info.keyType), info.keyType);
    return { keys, items: mappedValue(session, node, scope, keys, info.type) };
  }
  const keys = declaredTerm(session, declaration?.parameters ?? [], scope, info.keyType);
  return { keys, items: declaredTerm(session, declaration ? [declaration] : [], scope, info.type) };
}

/** The keys of a mapped type that make one index signature. Literal keys beside them are properties. */
function writtenKeys(session: Session, node: ts.MappedTypeNode, scope: TypeScope, keyType: ts.Type): Term | undefined {
  const options = alternativesOf(session, mappedKeys(session, node, scope));
  const matching = options.filter(({ type }) => isSameType(session.checker, type, keyType));
  return matching.length > 0 && !node.nameType ? union(session, keyType, matching) : undefined;
}
