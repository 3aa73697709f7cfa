/** Converts one declaration, and notes what it refers to. */
import { ts } from "ts-morph";
import type { Declaration, Type } from "../../../templates/graph/nodes.js";
import { typeParametersOf } from "../aliases/checker-types.js";
import { lostTagWarnings } from "../aliases/effort.js";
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
  locationOf,
  qualifiedName,
  typeDeclarations,
} from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { errorsIn } from "../errors/unresolved.js";
import { exportedNames } from "../exports/file-exports.js";
import { documentation } from "../jsdoc/tags.js";
import { convertCore } from "./convert.js";
import { convertTypeParameters } from "./functions.js";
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
  const symbol = term.kind === "named" ? term.symbol : undefined;
  const nodes = symbol ? typeDeclarations(session, symbol) : [];
  const home = nearestHome(session, term);
  const parameters = symbol && term.size === 1 ? typeParametersOf(session, symbol) : [];
  const { site, node } = convertBody(session, term, nodes, home, parameters.length > 0);
  const declaration: Declaration = {
    id: term.key,
    name: nameOf(session, term),
    fileName: home?.getSourceFile().fileName ?? "",
    declare: nodes[0] ? kindOf(nodes[0]) : "type",
    exportedAs: symbol && term.size === 1 && home ? exportedNames(session, home.getSourceFile(), symbol) : [],
    ...node,
    ...(parameters.length > 0 && { typeParameters: convertTypeParameters(site, parameters) }),
  };
  report(site, lostTagWarnings(session, home));
  return { term, declaration, findings: site.findings, home };
}

/** A variable, a function, a namespace or a default export. */
export function buildValue(session: Session, symbol: ts.Symbol, home: ts.Declaration): BuiltDeclaration {
  const { checker } = session;
  const nodes = declarationsOf(session, symbol).filter((node) => kindOf(node) === kindOf(home));
  const hasValue = symbol.flags & ts.SymbolFlags.Value;
  const type = hasValue ? checker.getTypeOfSymbol(symbol) : checker.getUnknownType();
  const term = declaredTerm(session, nodes, NO_SCOPE, type);
  const { site, node } = convertBody(session, term, nodes, home);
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

function convertBody(session: Session, term: Term, nodes: ts.Node[], home?: ts.Node, hasParameters = false) {
  resetInstantiationCount(session.checker);
  const { core, layers, aliases } = unwrap(session, term);
  const aliasNodes = aliases.flatMap(({ symbol }) => typeDeclarations(session, symbol));
  const site: Site = {
    session,
    findings: noFindings(),
    trail: [],
    at: home,
    within: [...nodes, ...aliasNodes],
    isData: true,
    expands: true,
    isGeneric:
      hasParameters || term.size > 1 || ((core.kind === "named" || core.kind === "anonymous") && core.size > 1),
    budget: undefined,
    constraining: [],
  };
  const errors = nodes.flatMap((node) => errorsIn(session, node));
  if (errors.length > 0) return { site, node: unresolved(site, errors) };
  const body = applyTags(site, convertCore(site, core), layers);
  const node: Type = body.typeName === "Reference" ? { typeName: "Union", items: [body] } : body;
  const described = [...nodes, ...aliasNodes, ...(core.kind === "named" ? typeDeclarations(session, core.symbol) : [])];
  const { deprecated: _, ...inherited } = documentation(session, described);
  return { site, node: { ...node, ...inherited, ...documentation(session, nodes) } };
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
  return ts.isTypeAliasDeclaration(node) ? "type" : "variable";
}
