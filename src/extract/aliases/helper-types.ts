/** A package's helper, such as `Selectable<T>`, makes a type of the user's. Its name and manual say nothing of that type. */
import { ts } from "ts-morph";
import { NAMELESS } from "../../../templates/graph/ids.js";
import { isInLib, isInPackage, typeDeclarations } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { isKeyed, membersOf } from "../checker/type-facts.js";
import { untagged } from "./make-terms.js";
import type { Term } from "./term.js";
import { nameOf } from "./term-names.js";

/** A generic alias in a package or a declaration file, unless it spells out data of its own, as `Result<T>` may. */
export function isHelperType(session: Session, node: ts.Node): boolean {
  if (!ts.isTypeAliasDeclaration(node) || !node.typeParameters || isInLib(session, node)) return false;
  const members = ts.isUnionTypeNode(node.type) ? node.type.types : [node.type];
  return (isInPackage(node) || node.getSourceFile().isDeclarationFile) && !members.every(ts.isTypeLiteralNode);
}

/**
 * The name with each helper replaced by the type that it copies: `Page<UserTable>` for `Page<Selectable<UserTable>>`.
 * It is `NAMELESS` where nobody wrote a name that says what the type is.
 */
export function nameWithoutHelpers(session: Session, term: Term): string {
  const plain = withoutHelpers(session, term, 0);
  const name = plain && nameOf(session, plain);
  return name && (term.size === 1 || !name.includes("...")) ? name : NAMELESS;
}

/** A name has no room for more levels, and arguments that are used twice would make all of them costly. */
const DEEPEST_NAMED = 6;

/** Fit for a name only. Undefined where there is no good one. */
function withoutHelpers(session: Session, term: Term, depth: number): Term | undefined {
  const bare = untagged(term);
  if (!("items" in bare) || depth > DEEPEST_NAMED) return bare;
  const [subject] = bare.items;
  if (subject && comesFromHelper(session, bare))
    return isCopyOf(session, bare, subject) ? withoutHelpers(session, subject, depth + 1) : undefined;
  const items = bare.items.map((item) => withoutHelpers(session, item, depth + 1));
  if (bare.kind === "anonymous" && (!bare.node || isInLib(session, bare.node))) {
    // `Partial<User>` is a name. What `Omit` and a chain of such helpers come to is none.
    const isSimple = items.length > 0 && items.every((item) => item && isOneWord(item));
    if (!isSimple) return undefined;
  }
  if (items.every((item) => item !== undefined)) return { ...bare, items };
  const hasOwnName = bare.kind === "anonymous" || (bare.kind === "named" && !isLibrarys(session, bare.symbol));
  return hasOwnName ? { ...bare, items: [] } : undefined;
}

function isOneWord({ kind }: Term): boolean {
  return kind === "named" || kind === "plain" || kind === "parameter";
}

function isLibrarys(session: Session, symbol: ts.Symbol): boolean {
  return typeDeclarations(session, symbol).some((node) => isInLib(session, node));
}

/** An object with keys of the subject's, and no list of subjects, nor what a schema describes. */
function isCopyOf({ checker }: Session, made: Term, subject: Term): boolean {
  if (made.isOpen) return true;
  const keysOf = ({ type }: Term) =>
    membersOf(type).flatMap((member) =>
      isKeyed(checker, member) ? member.getProperties().map(({ name }) => name) : [undefined],
    );
  const [keys, original] = [keysOf(made), new Set(keysOf(subject))];
  if (keys.includes(undefined) && !original.has(undefined)) return false;
  return keys.filter((key) => key !== undefined && original.has(key)).length * 2 > keys.length;
}

/** One that is a tuple or a list, as `Pair<T>` is, says what the type is. */
function comesFromHelper(session: Session, term: Term): boolean {
  const isHelper = (node: ts.Node): boolean =>
    isHelperType(session, node) && !isList((node as ts.TypeAliasDeclaration).type);
  if (term.kind === "named") return typeDeclarations(session, term.symbol).some(isHelper);
  return term.kind === "anonymous" && ts.findAncestor(term.node, isHelper) !== undefined;
}

function isList(node: ts.TypeNode): boolean {
  return ts.isTypeOperatorNode(node) ? isList(node.type) : ts.isTupleTypeNode(node) || ts.isArrayTypeNode(node);
}
