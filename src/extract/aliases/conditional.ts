/** Follows aliases through a conditional type, into the branch that the checker took. */
import { ts } from "ts-morph";
import { inferenceProbe, symbolOf } from "../checker/internals.js";
import { isReferenceNode, referencedSymbol } from "../checker/references.js";
import { cached, type Session } from "../checker/session.js";
import { isDeferred, membersOf, unsubstituted } from "../checker/type-facts.js";
import { fit, isUtility, referenceOf, structureOf } from "./checker-types.js";
import { giveUp } from "./effort.js";
import { asCopy, bind, plain, typeAt, typeIn } from "./make-terms.js";
import { basesOf, propertyNamed, propertyTerm } from "./members.js";
import { unionFor } from "./operators.js";
import { parameterTerms, returnTerm } from "./signature-terms.js";
import type { Term, TypeScope } from "./term.js";
import { retag, split, unwrap } from "./unwrap.js";
import { readType } from "./written-types.js";

type Inference = [parameter: ts.Type, term: Term];

/** The checker keeps no alias of these, so their tags are found through the syntax or not at all. */
const TAGGABLE = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt;

export function conditional(session: Session, node: ts.ConditionalTypeNode, scope: TypeScope, actual: ts.Type): Term {
  const { checker } = session;
  if (actual.flags & ts.TypeFlags.Conditional) return structureOf(session, actual);
  const parameter = unsubstituted(checker.getTypeFromTypeNode(node.checkType));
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

function branch(session: Session, node: ts.ConditionalTypeNode, scope: TypeScope, actual: ts.Type): Term {
  const { checker } = session;
  if (actual.flags & ts.TypeFlags.Never) return plain(session, actual);
  const inferTypes = inferTypesOf(session, node);
  // Types that take strings apart run long, and the literals that they end in have no alias to recover.
  if (inferTypes.length > 0 && membersOf(actual).every((type) => type.flags & ts.TypeFlags.Literal))
    return structureOf(session, actual);
  const subject = readType(session, node.checkType, scope);
  if (subject.kind === "broken") return subject;
  if (isDeferred(subject.type) || subject.type.flags & ts.TypeFlags.Any) return structureOf(session, actual, scope);
  const anything = plain(session, checker.getAnyType());
  const loose = new Map([...scope, ...inferTypes.map(({ parameter }): Inference => [parameter, anything])]);
  if (!checker.isTypeAssignableTo(subject.type, typeAt(session, node.extendsType, loose))) {
    return fit(session, readType(session, node.falseType, scope), actual, scope);
  }

  const guesses = new Map(inferTypes.length > 0 ? infer(session, node.extendsType, subject) : []);
  const inner = new Map(scope);
  for (const { parameter, probe, node: unknown } of inferTypes) {
    const guess = guesses.get(parameter);
    const type = probe ? typeIn(session, probe, scope) : guess?.type;
    if (!type) return structureOf(session, actual, inner);
    const written = guess ?? restOf(session, unknown, subject, type);
    if (!written && membersOf(type).some(({ flags }) => flags & TAGGABLE)) giveUp(session, [subject]);
    inner.set(parameter, fit(session, written, type));
  }
  const result = fit(session, readType(session, node.trueType, inner), actual, inner);
  const isRebuilt = checker.isArrayType(subject.type) && checker.isArrayType(result.type) && isList(node.trueType);
  return isRebuilt ? retag(session, result, unwrap(session, subject).layers.map(asCopy)) : result;
}

/** `DeepPartial` and its like write `Item<U>[]` for an array, whose length they keep. */
function isList(node: ts.TypeNode): boolean {
  if (ts.isTypeOperatorNode(node)) return isList(node.type);
  if (ts.isTypeReferenceNode(node)) return /^(Readonly)?Array$/.test(node.typeName.getText());
  return ts.isArrayTypeNode(node);
}

interface InferType {
  node: ts.InferTypeNode;
  parameter: ts.Type;
  /** Instantiated, it is what the checker inferred. Only a generic conditional type can be asked. */
  probe: ts.Type | undefined;
}

const inferTypesOf = cached(({ checker }, node: ts.ConditionalTypeNode): InferType[] => {
  const type = checker.getTypeFromTypeNode(node);
  const isGeneric = type.flags & ts.TypeFlags.Conditional && (type as ts.ConditionalType).root.node === node;
  const found: InferType[] = [];
  const visit = (child: ts.Node): void => {
    if (ts.isInferTypeNode(child)) {
      const probe = isGeneric ? inferenceProbe(type as ts.ConditionalType, child) : undefined;
      found.push({ node: child, parameter: checker.getTypeFromTypeNode(child), probe });
    }
    if (!ts.isConditionalTypeNode(child)) ts.forEachChild(child, visit);
  };
  visit(node.extendsType);
  return found;
});

/** The items that `R` takes in `[First, ...infer R]`. */
function restOf(session: Session, { parent }: ts.InferTypeNode, subject: Term, type: ts.Type): Term | undefined {
  const { core } = unwrap(session, subject);
  if (core.kind !== "tuple" || !ts.isTupleTypeNode(parent.parent) || !ts.isConditionalTypeNode(parent.parent.parent))
    return undefined;
  return referenceOf(session, type, core.items.slice(parent.parent.elements.indexOf(parent as ts.TypeNode)));
}

/** Matches the common patterns against a term. A wrong guess costs only the aliases, as `fit` has the last word. */
function infer(session: Session, pattern: ts.TypeNode | undefined, term: Term | undefined): Inference[] {
  if (!pattern || !term) return [];
  const { checker } = session;
  if (ts.isInferTypeNode(pattern)) return [[checker.getTypeFromTypeNode(pattern), term]];
  if (ts.isParenthesizedTypeNode(pattern) || ts.isTypeOperatorNode(pattern) || ts.isNamedTupleMember(pattern)) {
    return infer(session, pattern.type, term);
  }
  const { core } = unwrap(session, term);
  if (ts.isArrayTypeNode(pattern)) return infer(session, pattern.elementType, elementOf(session, core));
  if (isReferenceNode(pattern)) {
    const generic = referencedSymbol(session, pattern);
    const isWrapper = generic?.name === "Readonly" && isUtility(session, generic);
    const items = isWrapper ? [term] : argumentsAs(session, term, generic);
    return pattern.typeArguments?.flatMap((argument, index) => infer(session, argument, items[index])) ?? [];
  }
  if (ts.isTupleTypeNode(pattern) && core.kind === "tuple") {
    const { elements } = pattern;
    const rest = elements.findIndex(isSpread);
    const at = (index: number) => core.items.at(rest >= 0 && index > rest ? index - elements.length : index);
    return elements.flatMap((element, index) => (index === rest ? [] : infer(session, element, at(index))));
  }
  if (ts.isTypeLiteralNode(pattern)) {
    return pattern.members.filter(ts.isPropertySignature).flatMap((member) => {
      const name = symbolOf(checker, member)?.escapedName;
      const property = name && propertyNamed(session, core.type, name);
      return property ? infer(session, member.type, propertyTerm(session, core, property)) : [];
    });
  }
  const signature = core.type.getCallSignatures().at(-1);
  if (!signature || !ts.isFunctionTypeNode(pattern)) return [];
  const parameters = parameterTerms(session, core, signature);
  return [
    ...pattern.parameters.flatMap(({ type, dotDotDotToken }, index) =>
      dotDotDotToken ? [] : infer(session, type, parameters[index]?.term),
    ),
    ...infer(session, pattern.type, returnTerm(session, core, signature)),
  ];
}

/** The type arguments of a term, seen as an instance of this generic or of its readonly twin. */
function argumentsAs(session: Session, term: Term, generic: ts.Symbol | undefined): (Term | undefined)[] {
  if (!generic) return [];
  const { core, aliases } = unwrap(session, term);
  if (session.checker.isArrayType(session.checker.getDeclaredTypeOfSymbol(generic))) return [elementOf(session, core)];
  const stem = ({ name }: ts.Symbol) => name.replace(/^Readonly|Like$/, "");
  if (core.kind === "named" && stem(core.symbol) === stem(generic)) return core.items;
  const bases = core.kind === "named" ? basesOf(session, core) : [];
  const inherited = bases.map((base) => argumentsAs(session, base, generic)).find(({ length }) => length > 0);
  return aliases.find(({ symbol }) => symbol === generic)?.items ?? inherited ?? [];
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
