import { ts } from "ts-morph";
import type { Constructor, Type, TypeOf, ValueReference } from "../../../templates/graph/nodes.js";
import { structureOf } from "../aliases/checker-types.js";
import { propertiesOf } from "../aliases/members.js";
import type { Term, TermOf } from "../aliases/term.js";
import { dataKindOf, hasOwnData, holdsData, isBehaviour, isConstructible, isFromPackage } from "../checker/classes.js";
import { isInLib, isInPackage, typeDeclarations } from "../checker/locations.js";
import type { Session } from "../checker/session.js";
import { isHidden } from "../checker/type-facts.js";
import { importableValue } from "../checker/values.js";
import { toJsonPart } from "./codecs.js";
import { convertParameters } from "./functions.js";
import { isSpent } from "./metadata.js";
import { isNotPrototype, needsInstanceOf } from "./objects.js";
import { convertIndexSignatures, convertProperties } from "./properties.js";
import type { Site } from "./site.js";
import { optionalData, unchecked, unreadMembers, unsupported } from "./site.js";

export function convertClass(site: Site, term: TermOf<"named">): Type {
  const { session } = site;
  const needsClass = needsInstanceOf(session, term);
  const instanceOf = needsClass ? importableValue(session, term.symbol) : undefined;
  // The user cannot make a package export its class, so there the public members have to do.
  const isOpaque = needsClass && !instanceOf && typeDeclarations(session, term.symbol).some(isInPackage);
  if (needsClass && !instanceOf && !isOpaque) {
    const reason = `the class ${term.symbol.name} is told by instanceof, and no module exports it as a value`;
    return unsupported(site, reason, "Export the class, or use an interface of its public members.");
  }
  const members = propertiesOf(session, term).filter((member) => !isOpaque || !isHidden(member));
  const written = toJsonPart(site, term, members);
  const { data, ...reading } = readingOf(session, term, members, instanceOf, "toJson" in written);
  const inner = instanceOf ? unreadMembers(site) : site;
  const statics = structureOf(session, session.checker.getTypeOfSymbol(term.symbol));
  const staticMembers = propertiesOf(session, statics).filter(isNotPrototype);
  const indexSignatures = convertIndexSignatures(inner, term);
  const signature = constructorOf(unchecked(site), statics);
  return {
    typeName: "Class",
    staticProperties: convertProperties(unreadMembers(site), statics, staticMembers),
    properties: convertProperties(inner, term, members, instanceOf && { members: data, site: optionalData(site) }),
    ...(indexSignatures.length > 0 && { indexSignatures }),
    ...(signature && { signature }),
    ...(instanceOf && { instanceOf }),
    ...(isOpaque && { opaque: true }),
    ...written,
    ...reading,
  };
}

type Reading = Pick<TypeOf<"Class">, "publicData" | "construct"> & { data: ts.Symbol[] };

/** The public data of a class of the user's that is more than data, and whether `new` and that data make an instance. */
function readingOf(
  session: Session,
  { type, symbol }: TermOf<"named">,
  members: ts.Symbol[],
  instanceOf: ValueReference | undefined,
  writesItself: boolean,
): Reading {
  if (!hasOwnData(session, type) || !(instanceOf || members.some(isBehaviour))) return { data: [] };
  const all = members.filter((member) => holdsData(session, member));
  // A package's base class may hold its whole library, which `instanceof` spares us.
  const data = instanceOf ? all.filter((member) => !isFromPackage(session, member)) : all;
  const isReadable = !writesItself && data.length === all.length && isConstructible(session, symbol);
  const construct = isReadable ? importableValue(session, symbol) : undefined;
  if (!instanceOf && !construct) return { data: [] };
  const publicData = Object.fromEntries(data.map((member) => [member.name, dataKindOf(member)]));
  return { data, publicData, ...(construct && { construct }) };
}

/** With overloads, the implementation takes the arguments of them all. */
function constructorOf(site: Site, statics: Term): Constructor | undefined {
  const signatures = statics.type.getConstructSignatures();
  const [first] = signatures;
  if (!first?.declaration || isInLib(site.session, first.declaration)) return undefined;
  if (isSpent(site)) return undefined;
  const { parent } = first.declaration;
  const implementation =
    ts.isClassLike(parent) && parent.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const signature =
    signatures.length > 1 && implementation && site.session.checker.getSignatureFromDeclaration(implementation);
  return convertParameters(site, statics, signature || first);
}
