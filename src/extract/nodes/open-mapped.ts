/** The mapped types over a type parameter that the parameter's guard is enough to check. */
import { ts } from "ts-morph";
import type { Type } from "../../../templates/graph/nodes.js";
import { termOfType } from "../aliases/checker-types.js";
import { homomorphicSource, keyParameter, mappedKeys, mappedNode, scopeInside } from "../aliases/members.js";
import type { Term } from "../aliases/term.js";
import { unwrap } from "../aliases/unwrap.js";
import { readType } from "../aliases/written-types.js";
import { isToolsFile, positionOf } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { unsubstituted } from "../checker/type-facts.js";
import { diagnosticOf } from "../jsdoc/syntax/tag.js";
import { convert } from "./convert.js";
import { waitsForParameter } from "./primitives.js";
import { applyTags, report, type Site } from "./site.js";

/** `isPartial`: a mapped type around this one has made its keys optional. */
export function convertOpenMapped(site: Site, term: Term, isPartial = false): Type {
  const { session } = site;
  const node = mappedNode(term);
  const refuse = () => waitsForParameter(site, "it is a mapped type over a type parameter");
  if (!node?.type || node.nameType || node.questionToken?.kind === ts.SyntaxKind.MinusToken) return refuse();
  const scope = scopeInside(session, term);
  const isOptional = isPartial || node.questionToken !== undefined;

  const copied = copiedType(session, node, node.type);
  if (copied) {
    const source = scope.get(copied) ?? termOfType(session, copied);
    if (source.type === term.type) return refuse();
    if (!isOptional) return convert(site, source);
    const { core, layers } = unwrap(session, source);
    const mappedLayers = layers.map((layer) => ({ ...layer, isMapped: true }));
    return applyTags(site, convertOpenMapped(site, core, true), mappedLayers);
  }

  const keys = mappedKeys(session, node, scope);
  if (unwrap(session, keys).core.kind !== "parameter" || mentions(node.type, node.typeParameter.name.text))
    return refuse();
  const value = readType(session, node.type, scope);
  if (!isOptional && site.isData) warnOfRequiredKeys(site, session.checker.typeToString(keys.type));
  const item = convert(site, value);
  const takesUndefined = isOptional && !session.program.getCompilerOptions().exactOptionalPropertyTypes;
  const items: Type = takesUndefined ? { typeName: "Union", items: [{ typeName: "Undefined" }, item] } : item;
  return {
    typeName: "Record",
    keys: convert(site, keys),
    items: { ...items, ...(isOptional && { optional: true }) },
  };
}

/** The `T` of `{ [K in keyof T]: T[K] }`. */
function copiedType(session: Session, node: ts.MappedTypeNode, template: ts.TypeNode): ts.Type | undefined {
  const source = homomorphicSource(session, node);
  const value = session.checker.getTypeFromTypeNode(template);
  if (!source || !(source.flags & ts.TypeFlags.TypeParameter) || !(value.flags & ts.TypeFlags.IndexedAccess))
    return undefined;
  const { objectType, indexType } = value as ts.IndexedAccessType;
  return unsubstituted(objectType) === source && indexType === keyParameter(session, node) ? source : undefined;
}

function mentions(node: ts.Node, name: string): boolean {
  return ts.isIdentifier(node) ? node.text === name : ts.forEachChild(node, (child) => mentions(child, name)) === true;
}

/** A guard tells a key when it sees one, but cannot list the keys. */
function warnOfRequiredKeys(site: Site, name: string): void {
  const message = `A record over the type parameter ${name} requires no key, even where ${name} is a union of literals.`;
  const hint = "Export an alias that gives it type arguments, or make its keys optional with Partial.";
  const { session, at } = site;
  const isToolsHelper = at && isToolsFile(session, at.getSourceFile());
  report(site, [diagnosticOf(isToolsHelper ? "note" : "warning", { message, hint }, at && positionOf(at))]);
}
