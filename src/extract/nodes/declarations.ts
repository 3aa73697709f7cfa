/** Converts one declaration, and notes what it refers to. */
import { ts } from "ts-morph";
import type { Declaration, Type } from "../../../templates/graph/nodes.js";
import { isError } from "../../common/failure.js";
import { typeParametersOf } from "../aliases/checker-types.js";
import { lostTagWarnings } from "../aliases/effort.js";
import { isHelperType, nameWithoutHelpers } from "../aliases/helper-types.js";
import { inheritedLayers } from "../aliases/inheritance.js";
import { declared, NO_SCOPE } from "../aliases/make-terms.js";
import { declaredTerm } from "../aliases/members.js";
import type { Term } from "../aliases/term.js";
import { nameOf } from "../aliases/term-names.js";
import { unwrap } from "../aliases/unwrap.js";
import { resetInstantiationCount } from "../checker/internals.js";
import {
  declarationsOf,
  fileStem,
  homeOf,
  isInLib,
  isInPackage,
  isTypedef,
  locationOf,
  qualifiedName,
  typeDeclarations,
} from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { errorsIn } from "../errors/unresolved.js";
import { exportedNames } from "../exports/file-exports.js";
import { documentation } from "../jsdoc/documentation.js";
import { lostSchemaRules } from "../jsdoc/inferred.js";
import { unreadConstraints } from "../jsdoc/unread.js";
import { convertCore } from "./convert.js";
import { convertTypeParameters } from "./functions.js";
import { allowanceFor } from "./metadata.js";
import { applyTags, type Findings, noFindings, report, type Site, unresolved } from "./site.js";

export interface BuiltDeclaration {
  term: Term;
  declaration: Declaration;
  findings: Findings;
  home: ts.Node | undefined;
}

/** The term of a declared type. Looking for its errors first resolves a long chain of aliases without recursion. */
export function rootTerm(session: Session, symbol: ts.Symbol): Term {
  for (const node of typeDeclarations(session, symbol)) errorsIn(session, node);
  return declared(session, symbol);
}

export function buildType(session: Session, term: Term): BuiltDeclaration {
  resetInstantiationCount(session.checker);
  const site = startOf(session, term);
  const node = convertDeclared(site, term);
  const parameters = openParametersOf(session, term);
  const declaration: Declaration = {
    ...headOf(session, term),
    ...node,
    ...(parameters.length > 0 && { typeParameters: convertTypeParameters(site, parameters) }),
  };
  report(site, lostTagWarnings(session, site.at));
  return { term, declaration, findings: site.findings, home: site.at };
}

/** A declaration that cannot be checked. Nothing is kept of it but its name, so nothing behind it is built. */
export function buildObstacle(
  session: Session,
  term: Term,
  obstacle: Findings["unsupported"][number],
): BuiltDeclaration {
  const declaration: Declaration = { ...headOf(session, term), typeName: "Unsupported", reason: obstacle.reason };
  const home = nearestHome(session, term);
  const findings = { ...noFindings(), unsupported: [{ ...obstacle, at: obstacle.at ?? home }] };
  return { term, declaration, findings, home };
}

function headOf(
  session: Session,
  term: Term,
): Pick<Declaration, "id" | "name" | "plainName" | "fileName" | "declare" | "exportedAs"> {
  const [first] = nodesOf(session, term);
  const file = nearestHome(session, term)?.getSourceFile();
  const [name, plainName] = [nameOf(session, term), nameWithoutHelpers(session, term)];
  return {
    id: term.key,
    name,
    ...(plainName !== name && { plainName }),
    fileName: file?.fileName ?? "",
    declare: first ? kindOf(first) : "type",
    exportedAs: term.kind === "named" && term.size === 1 && file ? exportedNames(session, file, term.symbol) : [],
  };
}

function nodesOf(session: Session, term: Term): ts.Node[] {
  return term.kind === "named" ? typeDeclarations(session, term.symbol) : [];
}

function openParametersOf(session: Session, term: Term): readonly ts.Type[] {
  return term.kind === "named" && term.size === 1 ? typeParametersOf(session, term.symbol) : [];
}

/** A variable, a function, a namespace or a default export. */
export function buildValue(session: Session, symbol: ts.Symbol, home: ts.Declaration): BuiltDeclaration {
  const { checker } = session;
  const nodes = declarationsOf(session, symbol).filter((node) => kindOf(node) === kindOf(home));
  const hasValue = symbol.flags & ts.SymbolFlags.Value;
  const type = hasValue ? checker.getTypeOfSymbol(symbol) : checker.getUnknownType();
  const term = declaredTerm(session, nodes, NO_SCOPE, type);
  resetInstantiationCount(checker);
  const site = startOf(session, term, nodes, home);
  const node = convertDeclared(site, term, nodes);
  const file = home.getSourceFile();
  const name = ts.isBindingElement(home) ? home.name.getText() : qualifiedName(home);
  const declaration: Declaration = {
    id: `${locationOf(session, home)}:value`,
    name: ts.isExportAssignment(home) ? fileStem(file) : name,
    fileName: file.fileName,
    declare: kindOf(home),
    exportedAs: exportedNames(session, file, symbol),
    ...(hasValue ? node : { ...node, typeName: "Namespace", properties: {} }),
  };
  report(site, lostTagWarnings(session, home));
  return { term, declaration, findings: site.findings, home };
}

/** The site at the top of a declaration. */
export function startOf(
  session: Session,
  term: Term,
  nodes = nodesOf(session, term),
  home = nearestHome(session, term),
): Site {
  const { core, aliases } = unwrap(session, term);
  const isInstantiation = term.size > 1 || ((core.kind === "named" || core.kind === "anonymous") && core.size > 1);
  const isOwn = home !== undefined && !isInPackage(home);
  return {
    session,
    declarationId: term.key,
    findings: noFindings(),
    trail: [],
    at: home,
    within: [...nodes, ...aliases.flatMap(({ symbol }) => typeDeclarations(session, symbol))],
    isData: true,
    expands: true,
    isGeneric: isInstantiation || openParametersOf(session, term).length > 0,
    budget: undefined,
    isOwn,
    metadata: undefined,
    isUnreadMember: false,
    allowance: allowanceFor(session, isOwn),
    constraining: [],
    decoding: [],
  };
}

export function convertDeclared(site: Site, term: Term, nodes = nodesOf(site.session, term)): Type {
  const { session } = site;
  const errors = nodes.flatMap((node) => errorsIn(session, node));
  if (errors.some(isError)) return unresolved(site, errors);
  const { core, layers } = unwrap(session, term);
  const body = applyTags(site, convertCore(site, core), [...layers, ...inheritedLayers(session, core)]);
  const node: Type = body.typeName === "Reference" ? { typeName: "Union", items: [body] } : body;
  const described = [...site.within, ...nodesOf(session, core)];
  for (const each of described) report(site, [...unreadConstraints(session, each), ...lostSchemaRules(session, each)]);
  // The manual of a helper describes the open generic, and nothing that is made with it.
  const speaksOfIt = (each: ts.Node): boolean =>
    !isHelperType(session, each) || (term.size === 1 && nodes.includes(each));
  const { deprecated: _, ...inherited } = documentation(session, described.filter(speaksOfIt));
  return { ...node, ...inherited, ...documentation(session, nodes.filter(speaksOfIt)) };
}

/** Where a term is declared. For a type that the standard library makes from the user's, that is the user's file. */
function nearestHome(session: Session, term: Term): ts.Node | undefined {
  const own = term.kind === "named" ? homeOf(session, term.symbol) : term.kind === "anonymous" ? term.node : undefined;
  if (own && !isInLib(session, own)) return own;
  const inner = term.kind === "tagged" ? [term.inner] : "items" in term ? term.items : [];
  const next = inner.find(({ kind }) => kind !== "plain" && kind !== "parameter");
  return (next && nearestHome(session, next)) ?? own;
}

function kindOf(node: ts.Node): Declaration["declare"] {
  if (ts.isInterfaceDeclaration(node)) return "interface";
  if (ts.isClassLike(node)) return "class";
  if (ts.isEnumDeclaration(node)) return "enumeration";
  if (ts.isModuleDeclaration(node) || ts.isSourceFile(node)) return "namespace";
  if (ts.isFunctionDeclaration(node)) return "function";
  if (ts.isExportAssignment(node)) return "default";
  return ts.isTypeAliasDeclaration(node) || isTypedef(node) ? "type" : "variable";
}
