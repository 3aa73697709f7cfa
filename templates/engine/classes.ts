/** Types that are more than their keys: classes, and types with a codec. */
import { type CodecFunctions, constructed, decoded, encodedBy, needsCodec } from "../convert/codecs.js";
import { hasBehaviour } from "../convert/containers.js";
import { asItem, encodeUntyped } from "../convert/encode.js";
import { EXACT, JSON_FORM } from "../convert/form.js";
import { Fault, issuesOf, mismatch } from "../issues/fault.js";
import type { Issue } from "../issues/result.js";
import { isInstance, isRecord } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { Draft, keepsMore } from "./draft.js";
import { type Call, converts, JUDGE, type Read, type Reader, readerOf, type Table, WRITE, wrap } from "./reader.js";

/** The valid value itself, which has lost no key. */
function asItIs(read: Read, input: unknown, call: Call, draft?: Draft): Unchecked {
  const verdict = read(input, JUDGE, call, draft);
  if (!(verdict instanceof Fault)) draft?.keepWhole();
  return verdict;
}

function isValid(read: Read, input: unknown, call: Call): boolean {
  return !(read(input, JUDGE, call) instanceof Fault);
}

const UNMADE = "a class that is not made by new";

/** Methods work on the state of their own object, so a valid instance is handed back and not copied. */
export function withMethods(table: Table, className?: string): Reader {
  return wrap(table, (read) => (input, mode, call, draft) => {
    if (!converts(mode)) return read(input, mode, call, draft);
    if (hasBehaviour(input) && isValid(read, input, call)) return input;
    const result = read(input, mode, call, draft);
    return className && lacksMethod(result) ? needsCodec(input, className, UNMADE) : result;
  });
}

/** No JSON can hold a method, so to name it would be no help. */
function lacksMethod(result: unknown): boolean {
  const isOfMethod = ({ code, path, expected }: Issue): boolean =>
    code === "missing" && path.length === 1 && expected === "function";
  return result instanceof Fault && issuesOf(result).some(isOfMethod);
}

/** An instance that is handed back has skipped the rule for the unions in it, which `encode` will hold it to. */
export function withUnions(table: Table): Reader {
  return wrap(table, (read) => (input, mode, call, draft) => {
    const result = read(input, mode, call, draft);
    const json = converts(mode) && result === input && read(input, WRITE, call);
    return json instanceof Fault && blamesMember(json) ? json : result;
  });
}

function blamesMember(fault: Fault): boolean {
  const parts = new Set([fault]);
  for (const { isCertain, previous, inner } of parts) {
    if (isCertain) return true;
    for (const part of [previous, inner]) if (part) parts.add(part);
  }
  return false;
}

/** It has private state, which a copy would lose. */
export function opaque(table: Table): Reader {
  return wrap(
    table,
    (read) => (input, mode, call, draft) => {
      const verdict = asItIs(read, input, call, draft);
      return mode === WRITE && !(verdict instanceof Fault) ? encodeUntyped(input) : verdict;
    },
    { opens: undefined },
  );
}

export interface ClassTable {
  name: string;
  /** The class, where `instanceof` tells it. */
  owner?: (() => unknown) | undefined;
  /** What is read and written of an instance. With none, its `toJSON` writes it. */
  data?: Table | undefined;
  /** The class, where `new` makes it. */
  construct?: (() => unknown) | undefined;
  /** The keys of `data` that the class works out itself. */
  getters?: string[] | undefined;
  /** It has only accessors, so plain data would pass for it, and is to become an instance. */
  looksLikeData?: boolean | undefined;
}

/** `keys` is what is checked of an instance in memory. */
export function classOf(
  keys: Table,
  { name, owner, data, construct, getters = [], looksLikeData }: ClassTable,
): Reader {
  const isOfClass = (input: unknown): boolean => !!owner && isInstance(input, owner());
  const readWith = (readKeys: Read): Read => {
    const judge: Read = (input, _, call, draft) =>
      owner && !isOfClass(input) ? mismatch(input, name) : readKeys(input, JUDGE, call, draft);
    return (input, mode, call, draft) => {
      if (mode === JUDGE) return judge(input, mode, call);
      if (mode === WRITE) {
        const verdict = asItIs(judge, input, call, draft);
        if (verdict instanceof Fault) return verdict;
        return data ? readerOf(data).read(input, mode, call, draft) : encodeUntyped(input);
      }
      if (isOfClass(input)) return asItIs(judge, input, call, draft);
      if (!data) {
        return !owner && typeof input?.toJSON === "function"
          ? readKeys(input, mode, call, draft)
          : needsCodec(input, name, "its toJSON()");
      }
      if (!construct) {
        const verdict = asItIs(judge, input, call, draft);
        const isJson = verdict instanceof Fault && isRecord(input) && !hasBehaviour(input);
        return isJson ? needsCodec(input, name, UNMADE) : verdict;
      }
      if ((!looksLikeData || hasBehaviour(input)) && isValid(judge, input, call)) return input;
      const made = constructed(readerOf(data).read(input, mode, call, draft), construct(), name, getters);
      return made instanceof Fault ? made : judge(made, mode, call);
    };
  };
  return wrap(keys, readWith, { opens: undefined });
}

/** `memory` is the type, and `wire` its JSON form. */
export function coded(memory: Table, wire: Table, codec: CodecFunctions, name: string, isObject?: boolean): Reader {
  const readMemory: Read = (input, mode, call, draft) => readerOf(memory).read(input, mode, call, draft);
  const readWire: Read = (input, mode, call, draft) => readerOf(wire).read(input, mode, call, draft);

  /** Plain data that fits both is JSON, or what `encode` wrote would not come back. But no declared key is dropped for that. */
  const isInMemory = (input: unknown, call: Call): boolean => {
    const [asJson, asValue] = [Draft.of(readWire, input, JSON_FORM, call), Draft.of(readMemory, input, EXACT, call)];
    return !keepsMore(asJson, asValue) && (asJson.result instanceof Fault || keepsMore(asValue, asJson));
  };

  return {
    read(input, mode, call, draft) {
      const verdict = readMemory(input, JUDGE, call);
      if (mode === JUDGE || (verdict instanceof Fault && (mode === WRITE || mode === EXACT))) return verdict;
      if (mode === WRITE) {
        if (draft) draft.isValid = true;
        const json = encodedBy(input, codec, name);
        return json instanceof Fault ? json : asItem(readWire(json, mode, call), json);
      }
      if (!(verdict instanceof Fault) && (mode === EXACT || hasBehaviour(input) || isInMemory(input, call))) {
        return isObject && hasBehaviour(input) ? input : readMemory(input, EXACT, call, draft);
      }
      const value = decoded(readWire(input, mode, call, draft), codec, name);
      if (draft) draft.isSealed = true;
      return value instanceof Fault ? value : readMemory(value, JUDGE, call);
    },
  };
}
