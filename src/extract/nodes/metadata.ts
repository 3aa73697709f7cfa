/**
 * What lies only inside a signature, a promise or a private member is never checked. Generated metadata keeps it whole
 * while it is small, counting all that it refers to, and else by name. What is kept depends on the declaration alone.
 */
import type { Type } from "../../../templates/graph/nodes.js";
import { workOf } from "../../sources/checker-work.js";
import { growsSteeply } from "../aliases/repeats.js";
import type { Term } from "../aliases/term.js";
import { nameOf } from "../aliases/term-names.js";
import { perSession, type Session } from "../checker/session.js";
import { isExportedByInput } from "../exports/exported-types.js";
import { convert } from "./convert.js";
import { convertDeclared, startOf } from "./declarations.js";
import { keepFindings, noFindings, type Site } from "./site.js";

/** For each parameter, result or member that the user wrote. */
const OWN_NODES = 400;
/** For a public field of an instance, or the result of a `toJSON`. */
const OPTIONAL_DATA_NODES = 5000;
/** Each method of a fluent API leads to the whole of it. After a few such in one declaration, less is tried. */
const AFTER_FAILURES = { failures: 3, nodes: 20 };
/** For all that packages wrote, in one declaration of a package. In one of the user's it is `OWN_NODES`. */
const PACKAGE_NODES = 40;
/** What finding a type too large costs, so that a class of hundreds of such methods is soon given up. */
const FAILURE_NODES = 20;
/** After this many, a generic that grows steeply is too large. */
const STEEP_ROUNDS = 3;

export function allowanceFor(session: Session, isOwn: boolean): Site["allowance"] {
  return session.inputs && { left: isOwn ? OWN_NODES : PACKAGE_NODES, failures: 0 };
}

/** Nothing is left for what a package wrote here, so its type is not even asked for. */
export function isSpent({ allowance, isOwn }: Site): boolean {
  return allowance !== undefined && allowance.left <= 0 && !isOwn;
}

export function byName(text?: string): Type {
  return { typeName: "Unsupported", reason: "it is too large for metadata", ...(text !== undefined && { text }) };
}

/** A type that an input exports costs nothing here, as it has metadata of its own. */
export function hasOwnSchema(session: Session, term: Term): boolean {
  return term.kind === "named" && term.items.length === 0 && isExportedByInput(session, term.symbol);
}

export function convertMetadata(site: Site, term: Term): Type {
  const { session, isOwn, allowance = { left: 0, failures: 0 } } = site;
  const signatureLimit = allowance.failures < AFTER_FAILURES.failures ? OWN_NODES : AFTER_FAILURES.nodes;
  const ownLimit = site.isOptionalData ? OPTIONAL_DATA_NODES : signatureLimit;
  const limit = isOwn ? ownLimit : allowance.left;
  const trial = measuring({ ...site, findings: noFindings(), isUnreadMember: false }, limit);
  const node = convert(trial, term);
  const uses = trial.findings.references.map((reference) => reference.term);
  const left = leftAfter(site, uses, isOwn, trial.budget.left);
  if (!isOwn) allowance.left -= left < 0 ? FAILURE_NODES : limit - left;
  if (isOwn && left < 0) allowance.failures++;
  if (left < 0) return byName(nameOf(session, term));
  keepFindings(site, trial.findings);
  return node;
}

/** Whether the term, with all that it refers to, is larger than a type that the user wrote may be in metadata. */
export function isLarge(site: Site, term: Term): boolean {
  return leftAfter(site, [term], true, OWN_NODES) < 0;
}

/** What is left of some nodes after these declarations and all that they refer to. Below zero it stops counting. */
function leftAfter({ session, declarationId }: Site, terms: Term[], isOwn: boolean, nodes: number): number {
  const seen = new Set([declarationId]);
  const pending = [...terms];
  let left = nodes;
  for (const term of pending) {
    if (left < 0) break;
    if (seen.size === seen.add(term.key).size || hasOwnSchema(session, term)) continue;
    const measured = measure(session, term, isOwn, left);
    if (growsSteeply(term, STEEP_ROUNDS, measured.work)) return -1;
    left -= measured.nodes;
    pending.push(...measured.uses);
  }
  return left;
}

/** The user's own type is not charged for the signatures of the packages that it uses, which have a budget of theirs. */
function measuring(site: Site, limit: number): Site & { budget: { left: number } } {
  return {
    ...site,
    metadata: "inside",
    budget: { left: limit },
    allowance: site.isOwn ? { left: 0, failures: 0 } : undefined,
  };
}

interface Measure {
  nodes: number;
  uses: Term[];
  isWhole: boolean;
  /** The checker's. */
  work: number;
}

const measures = perSession(() => new Map<string, Measure>());

/** The nodes of a declaration, counted no further than the limit. */
function measure(session: Session, term: Term, isOwn: boolean, limit: number): Measure {
  const key = `${isOwn} ${term.key}`;
  const known = measures(session).get(key);
  if (known && (known.isWhole || known.nodes > limit)) return known;
  const before = workOf(session.checker);
  const start = startOf(session, term);
  const site = { ...measuring({ ...start, isOwn }, limit), isOwn: start.isOwn };
  convertDeclared(site, term);
  const { left } = site.budget;
  const uses = site.findings.references.map((reference) => reference.term);
  const work = (known?.work ?? 0) + workOf(session.checker) - before;
  const measured = { nodes: Math.max(1, limit - Math.max(left, -1)), uses, isWhole: left >= 0, work };
  measures(session).set(key, measured);
  return measured;
}
