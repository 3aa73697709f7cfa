import { ts } from "ts-morph";
import type { Parameter, Signature, Type, TypeParameter } from "../../../templates/graph/nodes.js";
import { read } from "../aliases/read.js";
import { fit, termOfType, unwrap } from "../aliases/reconcile.js";
import { type ParameterTerm, parameterTerms, returnTerm } from "../aliases/signature-terms.js";
import type { Term } from "../aliases/term-shapes.js";
import { NO_SCOPE, parameter } from "../aliases/terms.js";
import { hash } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { documentation, parameterDescription } from "../jsdoc/tags.js";
import { convert } from "./convert.js";
import { into, noFindings, opaque, type Walk } from "./walk.js";

function uniqueIdOf(session: Session, type: ts.Type): number {
  return Number.parseInt(hash(parameter(session, type).key).slice(0, 10), 16);
}

function writtenPart(session: Session, type: ts.Type, part: "constraint" | "default"): Term | undefined {
  const { checker } = session;
  const node = type.symbol.declarations?.filter(ts.isTypeParameterDeclaration).find((each) => each[part])?.[part];
  const isClone = checker.getDeclaredTypeOfSymbol(type.symbol) !== type;
  if (node && !isClone) return read(session, node, NO_SCOPE);
  const actual = part === "default" ? type.getDefault() : checker.getBaseConstraintOfType(type);
  const isWritten = node || (part === "constraint" && !(type.symbol.flags & ts.SymbolFlags.TypeParameter));
  return actual && isWritten ? fit(session, node && read(session, node, NO_SCOPE), actual) : undefined;
}

/** A type parameter is its constraint, where that means something by itself. */
export function convertParameter(walk: Walk, type: ts.Type): Type {
  const uniqueId = uniqueIdOf(walk.session, type);
  const constraint = walk.constraining.includes(type) ? undefined : writtenPart(walk.session, type, "constraint");
  if (!constraint) return { typeName: "Unresolved", uniqueId };
  const inner = { ...walk, findings: noFindings(), constraining: [...walk.constraining, type], within: [] };
  const node = convert(inner, constraint);
  walk.findings.diagnostics.push(...inner.findings.diagnostics);
  if (
    inner.findings.unsupported.some(({ isData }) => isData) ||
    /^(Unsupported|Unresolved|Unknown|Any)$/.test(node.typeName)
  ) {
    return { typeName: "Unresolved", uniqueId };
  }
  walk.findings.references.push(...inner.findings.references);
  return { ...node, uniqueId };
}

export function convertTypeParameters(walk: Walk, types: readonly ts.Type[]): TypeParameter[] {
  const { session } = walk;
  return types.map((type) => {
    const inner = { ...into(walk, type.symbol.name, type.symbol.declarations?.[0]), isData: false };
    const [constraint, fallback] = [writtenPart(session, type, "constraint"), writtenPart(session, type, "default")];
    return {
      name: type.symbol.name,
      uniqueId: uniqueIdOf(session, type),
      ...(constraint && {
        constraint: convert({ ...inner, constraining: [...walk.constraining, type] }, constraint),
      }),
      ...(fallback && { default: convert(inner, fallback) }),
    };
  });
}

export function convertSignature(outer: Walk, owner: Term, signature: ts.Signature): Signature {
  const { declaration, typeParameters } = signature;
  const walk = { ...opaque(outer), within: declaration ? [declaration] : [] };
  const returnType = convert(walk, returnTerm(walk.session, owner, signature));
  return {
    ...convertParameters(walk, owner, signature),
    returnType,
    ...(typeParameters?.length && { typeParameters: convertTypeParameters(walk, typeParameters) }),
    ...(declaration && described(documentation(walk.session, [declaration]).description)),
  };
}

function described(description: string | undefined): { description?: string } {
  return description === undefined ? {} : { description };
}

export function convertParameters(walk: Walk, owner: Term, signature: ts.Signature): Omit<Signature, "returnType"> {
  const all = parameterTerms(walk.session, owner, signature).flatMap((each) => spread(walk.session, each));
  const convertOne = ({ term, name, declaration, isOptional }: ParameterTerm): Parameter => ({
    ...convert(into(walk, name ?? "parameter", declaration), term),
    ...(declaration && described(parameterDescription(walk.session, declaration))),
    ...(declaration && documentation(walk.session, [declaration])),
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
