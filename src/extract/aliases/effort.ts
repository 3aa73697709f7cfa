/** Reading syntax takes a bounded effort. Past a bound the checker's type is taken as it is, without its aliases. */
import { ts } from "ts-morph";
import type { Diagnostic } from "../../common/diagnostic.js";
import { isInLib, isTypeDeclaration, positionOf, qualifiedName } from "../checker/locations.js";
import { isReferenceNode, referencedSymbol } from "../checker/references.js";
import { cached, perSession, type Session } from "../checker/session.js";
import { tagsOf } from "../jsdoc/tags.js";
import type { Term } from "./term.js";

export const DEEPEST_READ = 200;
export const MOST_READ_STEPS = 20_000;

/** How far the current read has gone, and the syntax and terms that were given up since the last warning. */
export const effortOf = perSession(() => ({ nesting: 0, depth: 0, steps: 0, unread: new Set<ts.Node | Term>() }));

export function giveUp(session: Session, unread: Iterable<ts.Node | Term>): void {
  for (const each of unread) effortOf(session).unread.add(each);
}

/** What was read, and what was given up on the way. Null while the reading is under way. */
type Reading = { term: Term; unread: Set<ts.Node | Term> } | null;

const readingsOf = cached((_session, _type: ts.Type | ts.Symbol) => new Map<string, Reading>());

/**
 * Reads a part of `owner` once. Undefined when that leads back to itself, or lies too deep in other such readings.
 * Each starts afresh, so that its result does not depend on who asked first.
 */
export function readOnce(session: Session, owner: Term, part: ts.Type | ts.Symbol, read: () => Term): Term | undefined {
  const [effort, readings] = [effortOf(session), readingsOf(session, part)];
  if (!readings.has(owner.key)) {
    if (effort.nesting >= DEEPEST_READ) return void giveUp(session, [owner]);
    const outer = { ...effort };
    Object.assign(effort, { nesting: effort.nesting + 1, depth: 0, steps: 0, unread: new Set() });
    readings.set(owner.key, null);
    readings.set(owner.key, { term: read(), unread: effort.unread });
    Object.assign(effort, outer);
  }
  const reading = readings.get(owner.key);
  giveUp(session, reading?.unread ?? []);
  return reading?.term;
}

/** A warning when something that was given up leads to a constraint. It starts the record afresh. */
export function lostTagWarnings(session: Session, at: ts.Node | undefined): Diagnostic[] {
  const reached = new Set(effortOf(session).unread);
  effortOf(session).unread.clear();
  for (const each of reached) {
    if (!("key" in each) && mayHaveTags(each) && tagsOf(session, each)?.levels.some(({ constraints }) => constraints)) {
      const message = `The tags of ${qualifiedName(each)} may be lost here: the type is too involved to follow them.`;
      const hint = "Write the tagged type out in this place, or repeat its tags here.";
      return [{ severity: "warning", message, hint, position: positionOf(at ?? each) }];
    }
    for (const next of ingredientsOf(session, each)) reached.add(next);
  }
  return [];
}

function mayHaveTags(node: ts.Node): boolean {
  return isTypeDeclaration(node) || ts.isTypeElement(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node);
}

function ingredientsOf(session: Session, each: ts.Node | Term): (ts.Node | Term)[] {
  if ("key" in each) {
    if (each.kind === "tagged") return [each.source, each.inner];
    const written = each.kind === "named" ? each.symbol.declarations : each.kind === "anonymous" && each.node;
    return [written || [], "items" in each ? each.items : []].flat();
  }
  if (isInLib(session, each) || ts.isBlock(each)) return [];
  const found: ts.Node[] = isReferenceNode(each) ? [...(referencedSymbol(session, each)?.declarations ?? [])] : [];
  ts.forEachChild(each, (child) => void found.push(child));
  return found;
}
