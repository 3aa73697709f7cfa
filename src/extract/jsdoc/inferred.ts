/** A type that is inferred from the schema of a validation library has none of that schema's rules. */
import { ts } from "ts-morph";
import type { Diagnostic } from "../../common/diagnostic.js";
import { isInLib, isTypeDeclaration, packageOf, positionOf, qualifiedName } from "../checker/locations.js";
import { isReferenceNode } from "../checker/references.js";
import { cached, perSession, type Session } from "../checker/session.js";
import { partsOf } from "../checker/type-facts.js";
import { operandsOf, sourcesOf } from "../errors/unresolved.js";

const LIBRARIES = new Map([
  ["zod", "Zod"],
  ["valibot", "Valibot"],
  ["arktype", "ArkType"],
  ["@sinclair/typebox", "TypeBox"],
  ["typebox", "TypeBox"],
]);

/** A schema has one of these keys, declared by its library. */
const SCHEMA_KEYS = ["_zod", "_def", "~run", "_run", "inferIn", "static", "~kind"];

const usesLibrary = perSession(({ program }) => program.getSourceFiles().some((file) => libraryAt(file)));

/** The declarations from which no inference can be reached. */
const plainNodes = perSession(() => new Set<ts.Node>());

/** For a declaration, and the aliases and bases that it is made from. Members are left until they are reached. */
export const lostSchemaRules = cached((session, start: ts.Node): Diagnostic[] => {
  if (!session.tags || !usesLibrary(session)) return [];
  const reached = new Set([start]);
  const found: Diagnostic[] = [];
  const visit = (node: ts.Node): void => {
    const library = inferringLibrary(session, node);
    if (library) return void found.push(warningAt(node, library));
    // What a schema is made of says nothing of values.
    if (ts.isTypeReferenceNode(node) && libraryOf(session.checker.getTypeFromTypeNode(node))) return;
    for (const operand of operandsOf(node, false)) visit(operand);
    for (const source of sourcesOf(session, node, true)) {
      if (!plainNodes(session).has(source) && !isInLib(session, source) && !libraryAt(source)) reached.add(source);
    }
  };
  for (const node of reached) if (!libraryAt(node)) visit(node);
  if (found.length === 0) for (const node of reached) plainNodes(session).add(node);
  return found;
});

function libraryAt(node: ts.Node): string | undefined {
  return LIBRARIES.get(packageOf(node) ?? "");
}

/** The node takes a schema and gives a type without it: `Infer<typeof S>`, `typeof S.infer` or `(typeof S)["_output"]`. */
function inferringLibrary(session: Session, node: ts.Node): string | undefined {
  const { checker } = session;
  const operands = ts.isIndexedAccessTypeNode(node) ? [node.objectType] : isReferenceNode(node) && node.typeArguments;
  const given = operands ? operands.map((operand) => checker.getTypeFromTypeNode(operand)) : [];
  if (ts.isTypeQueryNode(node) && ts.isQualifiedName(node.exprName))
    given.push(checker.getTypeAtLocation(node.exprName.left));
  const library = given.map(libraryOf).find(Boolean);
  if (!library) return undefined;
  const result = checker.getTypeAtLocation(node);
  const holdsSchema = libraryOf(result) || (result as ts.TypeReference).typeArguments?.some(libraryOf);
  return holdsSchema || result.flags & ts.TypeFlags.Instantiable ? undefined : library;
}

function libraryOf(type: ts.Type): string | undefined {
  const named = partsOf(type).filter(({ flags, symbol }) => flags & ts.TypeFlags.Object && symbol);
  const keys = named.flatMap((part) => SCHEMA_KEYS.flatMap((key) => part.getProperty(key)?.declarations ?? []));
  return keys.map(libraryAt).find(Boolean);
}

function warningAt(node: ts.Node, library: string): Diagnostic {
  const name = qualifiedName(ts.findAncestor(node, (it) => isTypeDeclaration(it) || ts.isTypeElement(it)) ?? node);
  return {
    severity: "warning",
    message: `${name} is inferred from a schema of ${library}, so it is checked without that schema's rules.`,
    hint: "Check such values with the schema itself, or say its rules in tags.",
    position: positionOf(node),
    topic: "schema-rules",
    inferred: { name, library },
  };
}
