/** Follows aliases through a conditional type, into the branch that the checker took. */
import { ts } from "ts-morph";
import { isReferenceNode, referencedSymbol } from "./faults.js";
import { symbolOf } from "./internals.js";
import { propertyNamed, propertyTerm } from "./members.js";
import { unionFor } from "./operators.js";
import { fit, isAlias, retag, split, structureOf, unwrap } from "./reconcile.js";
import { cached, type Session } from "./session.js";
import { parameterTerms, returnTerm } from "./signature-terms.js";
import { bind, plain, type Scope, type Term, typeAt, untagged } from "./terms.js";
import { isDeferred, isSameType } from "./type-facts.js";

type Inferences = Map<ts.Type, Term>;

export function conditional(session: Session, node: ts.ConditionalTypeNode, scope: Scope, actual: ts.Type): Term {
  const { checker } = session;
  if (actual.flags & ts.TypeFlags.Conditional) return structureOf(session, actual);
  const written = checker.getTypeFromTypeNode(node.checkType);
  const parameter = written.flags & ts.TypeFlags.Substitution ? (written as ts.SubstitutionType).baseType : written;
  const subject = scope.get(parameter);
  if (!subject) return branch(session, node, scope, actual);

  const distribute = (term: Term, type: ts.Type): Term => {
    const inner = bind(scope, parameter, term);
    const members = split(session, term);
    if (members.length === 0) return branch(session, node, inner, type);
    const results = members.map((member) => distribute(member, typeAt(session, node, bind(scope, parameter, member))));
    // A union that comes through whole keeps its name.
    if (results.every((result, index) => result.key === members[index]?.key)) return term;
    return unionFor(session, results, type);
  };
  return distribute(subject, actual);
}

function branch(session: Session, node: ts.ConditionalTypeNode, scope: Scope, actual: ts.Type): Term {
  const { checker } = session;
  if (actual.flags & ts.TypeFlags.Never) return plain(session, actual);
  const subject = session.read(node.checkType, scope);
  if (subject.kind === "broken") return subject;
  const unknowns = inferParameters(session, node);
  const anything = plain(session, checker.getAnyType());
  const loose = new Map([...scope, ...unknowns.map((type): [ts.Type, Term] => [type, anything])]);
  if (isDeferred(subject.type) || subject.type.flags & ts.TypeFlags.Any) return structureOf(session, actual, scope);
  if (!checker.isTypeAssignableTo(subject.type, typeAt(session, node.extendsType, loose))) {
    return fit(session, session.read(node.falseType, scope), actual, scope);
  }

  const inferred: Inferences = new Map();
  if (unknowns.length > 0) infer(session, node.extendsType, subject, inferred);
  const inner = new Map([...scope, ...inferred]);
  // Without all its parameters the branch cannot be read, though its anonymous types may still use those that we have.
  if (inferred.size < unknowns.length) return structureOf(session, actual, inner);
  const result = fit(session, session.read(node.trueType, inner), actual, inner);
  const isRebuilt = checker.isArrayType(subject.type) && checker.isArrayType(result.type) && result.key !== subject.key;
  const isElementwise =
    isRebuilt && !isSameType(checker, result.type, untagged([...inferred.values()][0] ?? subject).type);
  return isElementwise && isList(node.trueType)
    ? retag(session, result, unwrap(session, subject).layers, true)
    : result;
}

/** `DeepPartial` and its like write `Item<U>[]` for an array, whose length they keep. */
function isList(node: ts.TypeNode): boolean {
  if (ts.isTypeOperatorNode(node)) return isList(node.type);
  return (
    ts.isArrayTypeNode(node) || (ts.isTypeReferenceNode(node) && /^(Readonly)?Array$/.test(node.typeName.getText()))
  );
}

const inferParameters = cached(({ checker }, node: ts.ConditionalTypeNode): ts.Type[] => {
  const found = new Set<ts.Type>();
  const visit = (child: ts.Node): void => {
    if (ts.isInferTypeNode(child)) found.add(checker.getTypeFromTypeNode(child));
    if (!ts.isConditionalTypeNode(child)) ts.forEachChild(child, visit);
  };
  visit(node.extendsType);
  return [...found];
});

/** Matches a pattern against a term, for the common shapes. A wrong guess costs only the aliases, as `fit` has the last word. */
function infer(session: Session, pattern: ts.TypeNode | undefined, term: Term | undefined, found: Inferences): void {
  if (!pattern || !term) return;
  const { checker } = session;
  if (ts.isInferTypeNode(pattern)) return void found.set(checker.getTypeFromTypeNode(pattern), term);
  if (ts.isParenthesizedTypeNode(pattern) || ts.isTypeOperatorNode(pattern) || ts.isNamedTupleMember(pattern)) {
    return infer(session, pattern.type, term, found);
  }
  const { core, aliases } = unwrap(session, term);
  if (ts.isArrayTypeNode(pattern)) return infer(session, pattern.elementType, elementOf(session, core), found);
  if (isReferenceNode(pattern)) {
    const symbol = referencedSymbol(session, pattern);
    const isArray = symbol && checker.isArrayType(checker.getDeclaredTypeOfSymbol(symbol));
    const isSibling = (name: string) =>
      name.replace(/^Readonly|Like$/, "") === symbol?.name.replace(/^Readonly|Like$/, "");
    const match = [...aliases, core].find(
      (each) =>
        each.kind === "named" &&
        (each.symbol === symbol || (!isAlias(each) && isSibling((each as Term & { symbol: ts.Symbol }).symbol.name))),
    );
    const items = isArray ? [elementOf(session, core)] : match?.kind === "named" ? match.items : [];
    for (const [index, argument] of pattern.typeArguments?.entries() ?? [])
      infer(session, argument, items[index], found);
  } else if (ts.isTupleTypeNode(pattern) && core.kind === "tuple") {
    const rest = pattern.elements.findIndex(isSpread);
    for (const [index, element] of pattern.elements.entries()) {
      if (index === rest) continue;
      infer(
        session,
        element,
        core.items.at(rest >= 0 && index > rest ? index - pattern.elements.length : index),
        found,
      );
    }
  } else if (ts.isTypeLiteralNode(pattern)) {
    for (const member of pattern.members.filter(ts.isPropertySignature)) {
      const name = symbolOf(checker, member)?.escapedName;
      const property = name && propertyNamed(session, core.type, name);
      if (property) infer(session, member.type, propertyTerm(session, core, property), found);
    }
  } else if (ts.isFunctionTypeNode(pattern)) {
    const signature = core.type.getCallSignatures().at(-1);
    if (!signature) return;
    infer(session, pattern.type, returnTerm(session, core, signature), found);
    const parameters = parameterTerms(session, core, signature);
    for (const [index, { type, dotDotDotToken }] of pattern.parameters.entries()) {
      if (!dotDotDotToken) infer(session, type, parameters[index]?.term, found);
    }
  }
}

export function isSpread(element: ts.TypeNode): element is ts.RestTypeNode | ts.NamedTupleMember {
  return ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken !== undefined);
}

function elementOf(session: Session, core: Term): Term | undefined {
  const element = core.type.getNumberIndexType();
  if (!element || !("items" in core) || !(core.kind === "tuple" || session.checker.isArrayType(core.type)))
    return undefined;
  return unionFor(session, core.items, element);
}
