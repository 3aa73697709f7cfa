/** The JSON forms that the user's code gives: a codec's, and that of `toJSON`. */

import type { ts } from "ts-morph";
import type { Type } from "../../../templates/graph/nodes.js";
import { NO_SCOPE } from "../aliases/make-terms.js";
import { declaredTerm, propertyTerm } from "../aliases/members.js";
import type { ParameterTerm } from "../aliases/signature-terms.js";
import { parameterTerms, returnTerm } from "../aliases/signature-terms.js";
import type { Term } from "../aliases/term.js";
import { alternativesOf, unwrap } from "../aliases/unwrap.js";
import { toJsonOf } from "../checker/classes.js";
import type { CodecSource } from "../checker/codecs.js";
import { isOwnInstance } from "../checker/codecs.js";
import type { Session } from "../checker/session.js";
import { convert } from "./convert.js";
import type { Site } from "./site.js";
import { into, optionalData } from "./site.js";

/** The node of a type in memory, with the type of `decode`'s parameter as its JSON form. */
export function withCodec(outer: Site, item: Type, codec: CodecSource): Type {
  const { session } = outer;
  const { symbol, value } = codec;
  // Inside its own JSON form, a type is what it would be without the codec.
  if (outer.decoding.includes(symbol)) return item;
  const site = {
    ...into(outer, `${symbol.name}.decode`, symbol.valueDeclaration),
    decoding: [...outer.decoding, symbol],
  };
  const owner = declaredTerm(session, symbol.declarations ?? [], NO_SCOPE, session.checker.getTypeOfSymbol(symbol));
  const decode = methodOf(session, owner, owner.type.getProperty("decode") as ts.Symbol);
  const { term, declaration } = parameterTerms(
    session,
    decode,
    decode.type.getCallSignatures()[0] as ts.Signature,
  )[0] as ParameterTerm;
  const inner = { ...site, within: declaration ? [declaration] : [] };
  // A `decode` that takes its own result too, as many constructors do, is still given only JSON.
  const options = alternativesOf(session, term);
  const readable = options.filter(({ type }) => !isOwnInstance(session, codec, type));
  const items = readable.length < options.length ? readable.map((option) => convert(inner, option)) : undefined;
  const wire: Type = items ? { typeName: "Union", items } : convert(inner, term);
  return { typeName: "Codec", item, wire, codec: value };
}

function methodOf(session: Session, owner: Term, method: ts.Symbol): Term {
  return propertyTerm(session, unwrap(session, owner).core, method);
}

/** What the type's `toJSON` returns, if it has one. It only describes, so where it is too hard it is `unknown`. */
export function toJsonPart(outer: Site, owner: Term, members: readonly ts.Symbol[]): { toJson?: Type } {
  const { session } = outer;
  const method = toJsonOf(session, members);
  if (!method) return {};
  const term = methodOf(session, owner, method);
  const [signature, ...overloads] = term.type.getCallSignatures();
  if (!signature || signature.typeParameters || overloads.length > 0) return { toJson: { typeName: "Unknown" } };
  const { declaration } = signature;
  const site = { ...optionalData(into(outer, "toJSON", declaration)), within: declaration ? [declaration] : [] };
  const node = convert(site, returnTerm(session, term, signature));
  return { toJson: node.typeName === "Unsupported" ? { typeName: "Unknown" } : node };
}
