/** What makes a value a codec, and which types it fits. */
import { ts } from "ts-morph";
import type { ValueReference } from "../../../templates/graph/nodes.js";
import type { Diagnostic } from "../../common/diagnostic.js";
import { positionOf } from "./locations.js";
import { perSession, type Session } from "./session.js";
import { isNominal, isNullish, membersOf } from "./type-facts.js";
import { importableValue, resolveAlias } from "./values.js";

export interface CodecSource {
  symbol: ts.Symbol;
  value: ValueReference;
  /** The types of the parameter and the result of `decode`, and of `encode`. */
  json: ts.Type;
  decoded: ts.Type;
  encodable: ts.Type;
  encoded: ts.Type;
}

/** The codec, or what is wrong with it. */
export function codecOf(session: Session, symbol: ts.Symbol, value: ValueReference): CodecSource | string {
  const { checker } = session;
  const [decode, encode] = ["decode", "encode"].map((name) => {
    const method = checker.getTypeOfSymbol(symbol).getProperty(name);
    const [signature] = method ? checker.getTypeOfSymbol(method).getCallSignatures() : [];
    const [parameter] = signature?.parameters ?? [];
    return signature && parameter && { takes: checker.getTypeOfSymbol(parameter), gives: signature.getReturnType() };
  });
  if (!decode || !encode) return `has no ${decode ? "encode" : "decode"} function that takes a value`;
  if (decode.gives.getProperty("then") && !encode.takes.getProperty("then"))
    return "has an async decode, and no operation waits for a promise";
  const codec = {
    symbol,
    value,
    json: decode.takes,
    decoded: decode.gives,
    encodable: encode.takes,
    encoded: encode.gives,
  };
  // Null stands for failure in the types of some libraries' writers. What `encode` gives is checked when it runs.
  const unread = strayMember(session, codec.encoded, codec.json);
  if (unread) return `encodes to ${unread}, which its decode does not take`;
  const isReadable = membersOf(codec.json).some((member) => !isOwnInstance(session, codec, member));
  return isReadable ? codec : "decodes only what it decodes to, so it has no JSON form";
}

/** Whether the type is what the codec decodes to, and is more than data: `decode` may take that too, but no JSON is one. */
export function isOwnInstance({ checker }: Session, codec: CodecSource, type: ts.Type): boolean {
  const target = targetOf(codec);
  const isMethod = (member: ts.Symbol): boolean => checker.getTypeOfSymbol(member).getCallSignatures().length > 0;
  return (
    !!target &&
    type.symbol === target &&
    (!!(target.flags & ts.SymbolFlags.Class) || type.getProperties().some(isMethod))
  );
}

/** The first member of a type that the other does not take, null and undefined aside. */
function strayMember({ checker }: Session, from: ts.Type, to: ts.Type): string | undefined {
  const stray = membersOf(from).find((member) => !isNullish(member) && !checker.isTypeAssignableTo(member, to));
  return stray && checker.typeToString(checker.getBaseTypeOfLiteralType(stray));
}

/** Why the codec cannot serve the type, if it cannot. It never sees null or undefined. */
export function misfitOf(session: Session, codec: CodecSource, type: ts.Type): string | undefined {
  const shown = session.checker.typeToString(type);
  const made = strayMember(session, codec.decoded, type);
  if (made) return `decodes to ${made}, but the type is ${shown}`;
  const given = strayMember(session, type, codec.encodable);
  return given && `has an encode that does not take ${given}`;
}

/** The class or the interface that a codec decodes to. */
export function targetOf({ decoded }: CodecSource): ts.Symbol | undefined {
  const members = membersOf(decoded).filter((member) => !isNullish(member));
  const [symbol, ...others] = new Set(members.map((member) => (isNominal(member) ? member.symbol : undefined)));
  return others.length === 0 && !/^(Readonly)?Array$/.test(symbol?.name ?? "") ? symbol : undefined;
}

/** The codecs of `--codecs`, by what they decode to. */
export const fileCodecs = perSession((session) => {
  const { checker, program, codecFile } = session;
  const codecs = new Map<ts.Symbol, CodecSource[]>();
  const diagnostics: Diagnostic[] = [];
  const file = codecFile === undefined ? undefined : program.getSourceFile(codecFile);
  const module = file && checker.getSymbolAtLocation(file);
  const found = new Set((module ? checker.getExportsOfModule(module) : []).map((it) => resolveAlias(session, it)));
  let count = 0;
  for (const symbol of found) {
    const type = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
    const value = type?.getProperty("decode") && importableValue(session, symbol);
    if (!value) continue;
    count++;
    const tell = (severity: Diagnostic["severity"], what: string, hint: string): void => {
      const position = symbol.valueDeclaration && positionOf(symbol.valueDeclaration);
      diagnostics.push({ severity, message: `The codec ${symbol.name} ${what}.`, hint, ...(position && { position }) });
    };
    const codec = codecOf(session, symbol, value);
    const fault = typeof codec === "string" ? codec : misfitOf(session, codec, codec.decoded);
    const target = typeof codec === "string" ? undefined : targetOf(codec);
    const earlier = (target && codecs.get(target)) ?? [];
    if (typeof codec === "string" || fault) tell("error", String(fault), CODEC_HINT);
    else if (!target) tell("warning", "decodes to no one class or interface, so --codecs does not use it", ELSEWHERE);
    else {
      const rival = earlier.find((other) => !misfitOf(session, other, codec.decoded));
      if (rival) tell("error", `decodes to ${target.name}, as ${rival.symbol.name} does`, ELSEWHERE);
      else codecs.set(target, [...earlier, codec]);
    }
  }
  if (codecFile !== undefined && count === 0) {
    diagnostics.push({ severity: "warning", message: "The file of --codecs exports no codec.", hint: CODEC_HINT });
  }
  return { codecs, diagnostics };
});

export const CODEC_HINT = "A codec is an exported object: { decode: (json) => value, encode: (value) => json }.";
const ELSEWHERE = "Move it to another file, and name it with @codec where it should serve.";

/** A generic class may have a codec for each of its instances, so the types decide. */
export function fileCodecFor(session: Session, type: ts.Type): CodecSource | undefined {
  const { checker } = session;
  const candidates = session.codecFile === undefined ? undefined : fileCodecs(session).codecs.get(type.symbol);
  const isMade = ({ decoded }: CodecSource): boolean =>
    membersOf(decoded).some((it) => checker.isTypeAssignableTo(it, type));
  return candidates?.find((codec) => isMade(codec) && checker.isTypeAssignableTo(type, codec.encodable));
}
