import { ts } from "ts-morph";
import { minimumArguments } from "../checker/internals.js";
import type { Session } from "../checker/session.js";
import { fit, termOfType } from "./checker-types.js";
import { declaredTerm, scopeInside } from "./members.js";
import type { Term, TypeScope } from "./term.js";
import { unwrap } from "./unwrap.js";
import { readType } from "./written-types.js";

export interface ParameterTerm {
  /** For a rest parameter, the term of the whole list. */
  term: Term;
  name: string | undefined;
  declaration: ts.ParameterDeclaration | undefined;
  isOptional: boolean;
  isRest: boolean;
}

/** An instantiated signature has clones of the type parameters that its syntax names. */
function signatureScope(session: Session, owner: Term, signature: ts.Signature): TypeScope {
  const { checker } = session;
  const clones = (signature.typeParameters ?? []).flatMap((clone): [ts.Type, Term][] => {
    const original = checker.getDeclaredTypeOfSymbol(clone.symbol);
    return original === clone ? [] : [[original, termOfType(session, clone)]];
  });
  return new Map([...scopeInside(session, unwrap(session, owner).core), ...clones]);
}

export function parameterTerms(session: Session, owner: Term, signature: ts.Signature): ParameterTerm[] {
  const scope = signatureScope(session, owner, signature);
  return signature.parameters.map((symbol, index) => {
    const declaration = symbol.declarations?.find(ts.isParameter);
    const isRest = declaration?.dotDotDotToken !== undefined && index === signature.parameters.length - 1;
    return {
      term: declaredTerm(session, declaration ? [declaration] : [], scope, session.checker.getTypeOfSymbol(symbol)),
      // In JSDoc's `function(string)` a parameter has no name at all.
      name: declaration && declaration.name?.kind !== ts.SyntaxKind.Identifier ? undefined : symbol.name,
      declaration,
      isOptional: !isRest && index >= minimumArguments(signature),
      isRest,
    };
  });
}

export function returnTerm(session: Session, owner: Term, signature: ts.Signature): Term {
  const scope = signatureScope(session, owner, signature);
  const node = signature.declaration?.type;
  const written =
    node && ts.isTypeNode(node) && !ts.isTypePredicateNode(node) ? readType(session, node, scope) : undefined;
  return fit(session, written, signature.getReturnType(), scope);
}
