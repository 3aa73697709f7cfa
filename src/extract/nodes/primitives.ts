import { ts } from "ts-morph";
import type { Casing, Hole, Type } from "../../../templates/graph/nodes.js";
import { declarationsOf } from "../checker/locations.js";
import { isDeferred } from "../checker/type-facts.js";
import { importableValue } from "../checker/values.js";
import { syntaxErrorsIn } from "../errors/syntax.js";
import { documentation } from "../jsdoc/documentation.js";
import { report, type Site, unsupported } from "./site.js";

const SIMPLE = [
  [ts.TypeFlags.Any, "Any"],
  [ts.TypeFlags.Unknown, "Unknown"],
  [ts.TypeFlags.Never, "Never"],
  [ts.TypeFlags.Void, "Void"],
  [ts.TypeFlags.Null, "Null"],
  [ts.TypeFlags.Undefined, "Undefined"],
  [ts.TypeFlags.Boolean, "Boolean"],
  [ts.TypeFlags.Number | ts.TypeFlags.Enum, "Number"],
  [ts.TypeFlags.BigInt, "BigInteger"],
  [ts.TypeFlags.String, "String"],
  [ts.TypeFlags.ESSymbol, "Symbol"],
] as const;

export function waitsForParameter(site: Site, reason: string): Type {
  return unsupported(site, reason, "Export an alias that gives it type arguments: that one is generated.");
}

export function convertPlain(site: Site, type: ts.Type): Type {
  const { flags } = type;
  if (isDeferred(type)) return waitsForParameter(site, deferredReason(type));
  if (type.isStringLiteral()) return { typeName: "StringLiteral", value: type.value };
  if (type.isNumberLiteral()) {
    if (!Number.isFinite(type.value))
      return unsupported(site, `${type.value} is not a finite number`, "Use a finite one.");
    return { typeName: "NumberLiteral", value: type.value || 0 };
  }
  if (flags & ts.TypeFlags.BigIntLiteral) {
    const { negative, base10Value } = (type as ts.BigIntLiteralType).value;
    return { typeName: "BigIntegerLiteral", value: `${negative ? "-" : ""}${base10Value}` };
  }
  if (flags & ts.TypeFlags.BooleanLiteral) {
    return { typeName: "BooleanLiteral", value: site.session.checker.typeToString(type) === "true" };
  }
  if (flags & ts.TypeFlags.UniqueESSymbol) {
    const value = importableValue(site.session, type.symbol);
    return { typeName: "Symbol", ...(value && { value }) };
  }
  if (flags & ts.TypeFlags.NonPrimitive) return { typeName: "Object", properties: {}, nonPrimitive: true };
  if (flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping)) return convertPattern(type);
  const typeName = SIMPLE.find(([flag]) => flags & flag)?.[1];
  return typeName
    ? { typeName }
    : unsupported(site, "the compiler gives it no form that we know", "Spell the type out.");
}

function deferredReason({ flags }: ts.Type): string {
  if (flags & ts.TypeFlags.Index) return "it takes the keys of a type parameter";
  if (flags & ts.TypeFlags.IndexedAccess) return "it indexes by or into a type parameter";
  if (flags & ts.TypeFlags.Conditional) return "it is a conditional type over a type parameter";
  return "it builds a string from a type parameter";
}

interface Piece {
  hole: Hole;
  casing: Casing[];
}

function convertPattern(type: ts.Type): Type {
  const texts = [""];
  const pieces: Piece[] = [];
  const add = (part: ts.Type, casing: Casing[]): void => {
    if (part.flags & ts.TypeFlags.StringMapping) {
      add((part as ts.StringMappingType).type, [part.symbol.name as Casing, ...casing]);
    } else if (part.flags & ts.TypeFlags.TemplateLiteral) {
      const template = part as ts.TemplateLiteralType;
      for (const [index, text] of template.texts.entries()) {
        texts[texts.length - 1] += text;
        const hole = template.types[index];
        if (hole) add(hole, casing);
      }
    } else if (part.isIntersection()) {
      add(part.types.find(({ flags }) => !(flags & ts.TypeFlags.Object)) ?? part, casing);
    } else if (part.isStringLiteral() || part.isNumberLiteral()) {
      texts[texts.length - 1] += String(part.value);
    } else {
      const hole =
        part.flags & ts.TypeFlags.NumberLike ? "number" : part.flags & ts.TypeFlags.BigInt ? "bigint" : "string";
      pieces.push({ hole, casing });
      texts.push("");
    }
  };
  add(type, []);
  const [only] = pieces;
  if (only?.hole === "string" && pieces.length === 1 && texts.join("") === "") {
    return { typeName: "String", ...(only.casing.length > 0 && { casing: only.casing }) };
  }
  const casings = pieces.map(({ casing }) => casing);
  const types = pieces.map(({ hole }) => hole);
  return { typeName: "TemplateLiteral", texts, types, ...(casings.some(({ length }) => length > 0) && { casings }) };
}

export function convertEnum(site: Site, symbol: ts.Symbol): Type {
  const { session } = site;
  const declarations = declarationsOf(session, symbol).filter(ts.isEnumDeclaration);
  report(site, declarations.flatMap(syntaxErrorsIn));
  const items = declarations
    .flatMap(({ members }) => members)
    .map((member): [string, Type] => {
      const node = convertPlain({ ...site, at: member }, session.checker.getTypeAtLocation(member));
      const name = session.checker.getSymbolAtLocation(member.name)?.name ?? member.name.getText();
      return [name, { ...node, ...documentation(session, [member]) }];
    });
  const flags = declarations.some(({ members }) =>
    members.some(({ initializer }) => initializer && joinsBits(initializer)),
  );
  return { typeName: "Enumeration", items: Object.fromEntries(items), ...(flags && { flags }) };
}

function joinsBits(node: ts.Node): boolean {
  return (
    node.kind === ts.SyntaxKind.LessThanLessThanToken ||
    node.kind === ts.SyntaxKind.BarToken ||
    !!node.forEachChild(joinsBits)
  );
}
