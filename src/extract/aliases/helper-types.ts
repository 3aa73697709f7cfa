/** A package's helper, such as `Selectable<T>`, makes a type of the user's. Its name and manual say nothing of that type. */
import { ts } from "ts-morph";
import { isInLib, isInPackage, typeDeclarations } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { untagged } from "./make-terms.js";
import type { Term } from "./term.js";
import { nameOf } from "./term-names.js";

/** A generic alias in a package or a declaration file, unless it spells out data of its own, as `Result<T>` may. */
export function isHelperType(session: Session, node: ts.Node): boolean {
  if (!ts.isTypeAliasDeclaration(node) || !node.typeParameters || isInLib(session, node)) return false;
  const members = ts.isUnionTypeNode(node.type) ? node.type.types : [node.type];
  return (isInPackage(node) || node.getSourceFile().isDeclarationFile) && !members.every(ts.isTypeLiteralNode);
}

/** The name with each helper replaced by what it was given: `Page<UserTable>` for `Page<Selectable<UserTable>>`. */
export function nameWithoutHelpers(session: Session, term: Term): string {
  const [name, plain] = [nameOf(session, term), nameOf(session, withoutHelpers(session, term))];
  return plain === name || /^[\p{ID_Start}_$]/u.test(plain) ? plain : "Object";
}

/** A name has no room for more levels, and arguments that are used twice would make all of them costly. */
const DEEPEST_NAMED = 6;

/** Fit for a name only. */
function withoutHelpers(session: Session, term: Term, depth = 0): Term {
  const bare = untagged(term);
  if (!("items" in bare) || depth > DEEPEST_NAMED) return bare;
  const [subject] = bare.items;
  if (subject && comesFromHelper(session, bare)) return withoutHelpers(session, subject, depth + 1);
  return { ...bare, items: bare.items.map((item) => withoutHelpers(session, item, depth + 1)) };
}

function comesFromHelper(session: Session, term: Term): boolean {
  const isHelper = (node: ts.Node): boolean => isHelperType(session, node);
  if (term.kind === "named") return typeDeclarations(session, term.symbol).some(isHelper);
  return term.kind === "anonymous" && ts.findAncestor(term.node, isHelper) !== undefined;
}
