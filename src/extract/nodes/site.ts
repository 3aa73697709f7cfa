import type { ts } from "ts-morph";
import type { Annotations, Constraints, Type } from "../../../templates/graph/nodes.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { isError } from "../../common/failure.js";
import type { Layer, Term } from "../aliases/term.js";
import { isInLib, isInPackage } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { unexplainedError } from "../errors/messages.js";
import type { SourceError } from "../errors/syntax.js";
import { clashOf, joinConstraints } from "../jsdoc/constraints.js";
import { tagsOf } from "../jsdoc/tags.js";
import { typeTagsOf } from "../jsdoc/type-tags.js";
import { withCodec } from "./codecs.js";

/** The place in a declaration that is being converted. Each step down makes a new site. */
export interface Site {
  session: Session;
  declarationId: string;
  findings: Findings;
  /** The keys that lead here from the declaration. */
  trail: string[];
  /** The nearest declaration, for a diagnostic. */
  at: ts.Node | undefined;
  /** An anonymous type that is written inside one of these stays in place. */
  within: readonly ts.Node[];
  /** Values are checked against it: it is not in a signature, a promise or a class told by `instanceof`. */
  isData: boolean;
  /** An instantiation becomes a declaration, rather than a reference with type arguments. */
  expands: boolean;
  /** The declaration is a generic or an instantiation. Its signatures make no instantiations, as those may not end. */
  isGeneric: boolean;
  /** How many more nodes a type may take, while we try whether it is small enough to stay in place. */
  budget: { left: number } | undefined;
  /** It is written in the user's own code. */
  isOwn: boolean;
  /** `"ahead"` at the start of a type that only metadata holds, and `"inside"` while that type is being measured. */
  metadata: "ahead" | "inside" | undefined;
  /** It is a member that no check reads: a static or private one, or one of a function. */
  isUnreadMember: boolean;
  /**
   * The nodes of metadata left for what packages wrote, and how many of the user's types did not fit.
   * Undefined where nothing is cut.
   */
  allowance: { left: number; failures: number } | undefined;
  /** The type parameters whose constraints are being converted. */
  constraining: readonly ts.Type[];
  /** The codecs whose JSON forms are being converted. */
  decoding: readonly ts.Symbol[];
  /** It is used where it can be, and left out where it cannot: so it may be larger than other metadata. */
  isOptionalData?: boolean;
}

interface Found {
  trail: string[];
  isData: boolean;
}

export interface Findings {
  references: (Found & { term: Term })[];
  diagnostics: (Found & { diagnostic: Diagnostic })[];
  unsupported: (Found & Obstacle)[];
}

/** Why a type cannot be checked at run time. */
export interface Obstacle {
  reason: string;
  hint: string;
  at: ts.Node | undefined;
}

export function noFindings(): Findings {
  return { references: [], diagnostics: [], unsupported: [] };
}

/** One step down, to a member. */
export function into(site: Site, key: string, node: ts.Node | undefined): Site {
  return { ...writtenAt(site, node), trail: [...site.trail, key] };
}

/** A position in the standard library would tell the user nothing. */
export function writtenAt(site: Site, node: ts.Node | undefined): Site {
  return node ? { ...site, at: isInLib(site.session, node) ? site.at : node, isOwn: !isInPackage(node) } : site;
}

/** Into a position whose values are never looked at. */
export function unchecked(site: Site): Site {
  const inner = { ...site, isData: false, expands: site.expands && !site.isGeneric };
  return site.allowance && !site.metadata ? { ...inner, metadata: "ahead", budget: undefined } : inner;
}

/** Into a type that is used if it can be checked, and that must not cost its owner a schema if it cannot. */
export function optionalData(site: Site): Site {
  return { ...unchecked(site), expands: site.expands, isOptionalData: site.isData };
}

export function unreadMembers(site: Site): Site {
  return { ...unchecked(site), isUnreadMember: true };
}

export function keepFindings({ findings }: Site, more: Findings): void {
  findings.references.push(...more.references);
  findings.diagnostics.push(...more.diagnostics);
  findings.unsupported.push(...more.unsupported);
}

export function refer({ findings, trail, isData }: Site, term: Term): Type {
  findings.references.push({ term, trail, isData });
  return { typeName: "Reference", id: term.key };
}

export function report({ findings, trail, isData }: Site, diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) findings.diagnostics.push({ diagnostic, trail, isData });
}

export function unsupported({ findings, trail, isData, at }: Site, reason: string, hint: string): Type {
  findings.unsupported.push({ reason, hint, at, trail, isData });
  return { typeName: "Unsupported", reason };
}

/** Where no value is checked against a type, only an error that the user wrote counts. */
export function reportErrors(site: Site, errors: SourceError[]): void {
  const { at, isData } = site;
  const isUsers = at !== undefined && !isInPackage(at);
  const counted = errors.filter((error) => isData || (isUsers && isError(error) && !error.awaitsOutput));
  report(
    site,
    counted.map(({ awaitsOutput: _, ...error }) => error),
  );
}

/** A type that does not resolve. It is `unknown` when the compiler, too, lets that pass. */
export function unresolved(site: Site, errors: SourceError[]): Type {
  const causes = errors.length === 0 && site.isData ? [unexplainedError(site.session, site.at)] : errors;
  reportErrors(site, causes);
  const isExcused = causes.length > 0 && !causes.some(isError);
  return isExcused ? { typeName: "Unknown" } : { typeName: "Unsupported", reason: "it does not resolve" };
}

/** Adds annotations to a node. Where two constraints of one name meet, each keeps a node of its own, so both bind. */
export function annotate(node: Type, { constraints, ...others }: Annotations): Type {
  if (constraints && node.constraints && clashOf(node.constraints, constraints)) {
    return { typeName: "Union", items: [node], ...others, constraints };
  }
  const { default: _value, defaultText: _text, ...bare } = node;
  const base = "default" in others || "defaultText" in others ? (bare as Type) : node;
  return {
    ...base,
    ...others,
    ...(constraints && { constraints: joinConstraints(node.constraints ?? {}, constraints) }),
  };
}

/** The outermost layer has the last word on a default. */
export function applyTags(site: Site, node: Type, layers: readonly Layer[]): Type {
  return layers.reduceRight((inner, { source, level, via }) => {
    const { levels = [], diagnostics = [] } = tagsOf(site.session, source) ?? {};
    report(site, diagnostics);
    const { codec, ...annotations } = levels[level] ?? {};
    if (via === "itself") return annotate(codec ? withCodec(site, inner, codec) : inner, annotations);
    const constraints = constraintsNamed(STILL_HOLDING[via], annotations.constraints ?? {});
    return Object.keys(constraints).length > 0 ? annotate(inner, { constraints }) : inner;
  }, node);
}

/** Those of typia, which are parts of the type itself. */
export function applyTypeTags(site: Site, node: Type, type: ts.Type): Type {
  const { annotations = [], diagnostics = [] } = typeTagsOf(site.session, type, site.at) ?? {};
  report(site, diagnostics);
  return annotations.reduce(annotate, node);
}

/** A base's transform would return a base. A mapped copy may lack what a check reads. */
const STILL_HOLDING = {
  base: /^(check|strict|uniqueItems|m(in|ax)(Items|Properties|Date))$/,
  copy: /^(strict|minItems|maxItems|maxProperties)$/,
};

function constraintsNamed(names: RegExp, { messages = {}, ...constraints }: Constraints): Constraints {
  const keep = (record: object) => Object.entries(record).filter(([name]) => names.test(name));
  const kept = keep(messages);
  return { ...Object.fromEntries(keep(constraints)), ...(kept.length > 0 && { messages: Object.fromEntries(kept) }) };
}
