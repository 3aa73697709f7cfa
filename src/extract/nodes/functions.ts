import { ts } from "ts-morph";
import type { Parameter, Signature, Type, TypeParameter } from "../../../templates/graph/nodes.js";
import { fit, termOfType } from "../aliases/checker-types.js";
import { NO_SCOPE, parameter } from "../aliases/make-terms.js";
import { type ParameterTerm, parameterTerms, returnTerm } from "../aliases/signature-terms.js";
import type { Term } from "../aliases/term.js";
import { unwrap } from "../aliases/unwrap.js";
import { readType } from "../aliases/written-types.js";
import { hash } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { documentation, parameterDescription } from "../jsdoc/documentation.js";
import { convert } from "./convert.js";
import { isSpent } from "./metadata.js";
import { convertProperties } from "./properties.js";
import { into, keepFindings, noFindings, type Site, unchecked, unreadMembers, writtenAt } from "./site.js";

function uniqueIdOf(session: Session, type: ts.Type): number {
  return Number.parseInt(hash(parameter(session, type).key).slice(0, 10), 16);
}

function writtenPart(session: Session, type: ts.Type, part: "constraint" | "default"): Term | undefined {
  const { checker } = session;
  const node = type.symbol.declarations?.filter(ts.isTypeParameterDeclaration).find((each) => each[part])?.[part];
  const isClone = checker.getDeclaredTypeOfSymbol(type.symbol) !== type;
  if (node && !isClone) return readType(session, node, NO_SCOPE);
  const actual = part === "default" ? type.getDefault() : checker.getBaseConstraintOfType(type);
  const isWritten = node || (part === "constraint" && !(type.symbol.flags & ts.SymbolFlags.TypeParameter));
  return actual && isWritten ? fit(session, node && readType(session, node, NO_SCOPE), actual) : undefined;
}

/** A type parameter is its constraint, where that means something by itself. */
export function convertParameter(site: Site, type: ts.Type): Type {
  const uniqueId = uniqueIdOf(site.session, type);
  const constraint = site.constraining.includes(type) ? undefined : writtenPart(site.session, type, "constraint");
  if (!constraint) return { typeName: "Unresolved", uniqueId };
  const inner = { ...site, findings: noFindings(), constraining: [...site.constraining, type], within: [] };
  const node = convert(inner, constraint);
  site.findings.diagnostics.push(...inner.findings.diagnostics);
  const isUncheckable = inner.findings.unsupported.some(({ isData }) => isData);
  const saysNothing = /^(Unsupported|Unresolved|Unknown|Any)$/.test(node.typeName);
  if (isUncheckable || saysNothing) return { typeName: "Unresolved", uniqueId };
  site.findings.references.push(...inner.findings.references);
  return { ...node, uniqueId };
}

export function convertTypeParameters(site: Site, types: readonly ts.Type[]): TypeParameter[] {
  const { session } = site;
  return types.map((type) => {
    const inner = { ...into(site, type.symbol.name, type.symbol.declarations?.[0]), isData: false };
    const [constraint, fallback] = [writtenPart(session, type, "constraint"), writtenPart(session, type, "default")];
    return {
      name: type.symbol.name,
      uniqueId: uniqueIdOf(session, type),
      ...(constraint && {
        constraint: convert({ ...inner, constraining: [...site.constraining, type] }, constraint),
      }),
      ...(fallback && { default: convert(inner, fallback) }),
    };
  });
}

/** A package's function is kept with all its overloads, or with none. */
export function convertFunction(outer: Site, term: Term, members: ts.Symbol[]): Type {
  const site = { ...outer, findings: noFindings() };
  const calls = term.type.getCallSignatures();
  const signatures: Signature[] = [];
  for (const signature of [...calls, ...term.type.getConstructSignatures()]) {
    const isCut = () => isSpent(writtenAt(site, signature.declaration));
    if (!isCut()) signatures.push(convertSignature(site, term, signature));
    if (isCut()) return { typeName: "Function", signatures: [], abridged: true };
  }
  const properties = convertProperties(unreadMembers(site), term, members);
  keepFindings(outer, site.findings);
  return {
    typeName: "Function",
    signatures: signatures.slice(0, calls.length),
    ...(signatures.length > calls.length && { constructors: signatures.slice(calls.length) }),
    ...(Object.keys(properties).length > 0 && { properties }),
  };
}

function convertSignature(outer: Site, owner: Term, signature: ts.Signature): Signature {
  const { declaration, typeParameters } = signature;
  const site = { ...unchecked(writtenAt(outer, declaration)), within: declaration ? [declaration] : [] };
  const returnType = convert(site, returnTerm(site.session, owner, signature));
  return {
    ...convertParameters(site, owner, signature),
    returnType,
    ...(typeParameters?.length && { typeParameters: convertTypeParameters(site, typeParameters) }),
    ...(declaration && described(documentation(site.session, [declaration]).description)),
  };
}

function described(description: string | undefined): { description?: string } {
  return description === undefined ? {} : { description };
}

export function convertParameters(site: Site, owner: Term, signature: ts.Signature): Omit<Signature, "returnType"> {
  const all = parameterTerms(site.session, owner, signature).flatMap((each) => spread(site.session, each));
  const convertOne = ({ term, name, declaration, isOptional }: ParameterTerm): Parameter => ({
    ...convert(into(site, name ?? "parameter", declaration), term),
    ...(declaration && described(parameterDescription(site.session, declaration))),
    ...(declaration && documentation(site.session, [declaration])),
    ...(name !== undefined && { parameterName: name }),
    ...(isOptional && { optional: true }),
  });
  const index = all.findIndex(({ isRest }) => isRest);
  const [leading, rest, trailing] =
    index < 0 ? [all, undefined, []] : [all.slice(0, index), all[index], all.slice(index + 1)];
  return {
    minimumParameters: leading.findLastIndex(({ isOptional }) => !isOptional) + 1 + trailing.length,
    parameters: leading.map(convertOne),
    ...(rest && { restParameters: convertOne(rest) }),
    ...(trailing.length > 0 && { trailingParameters: trailing.map(convertOne) }),
  };
}

/** A rest parameter as the arguments that it stands for: a tuple is several, an array is one of its items. */
function spread(session: Session, written: ParameterTerm): ParameterTerm[] {
  if (!written.isRest) return [written];
  const { checker } = session;
  const { core } = unwrap(session, written.term);
  if (core.kind === "named" && checker.isArrayType(core.type)) return core.items.map((term) => ({ ...written, term }));
  const target = core.kind === "tuple" ? (core.type as ts.TupleTypeReference).target : undefined;
  if (core.kind !== "tuple" || !target || target.combinedFlags & ts.ElementFlags.Variadic) {
    const item = core.kind === "broken" ? undefined : checker.getApparentType(core.type).getNumberIndexType();
    return [{ ...written, term: item ? termOfType(session, item) : core }];
  }
  return core.items.map((term, index) => {
    const label = target.labeledElementDeclarations?.[index]?.name;
    const flags = target.elementFlags[index] ?? ts.ElementFlags.Required;
    return {
      term,
      name: label && ts.isIdentifier(label) ? label.text : undefined,
      declaration: undefined,
      isOptional: (flags & ts.ElementFlags.Optional) !== 0,
      isRest: (flags & ts.ElementFlags.Rest) !== 0,
    };
  });
}
