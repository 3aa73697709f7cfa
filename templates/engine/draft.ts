/** What a member of a union has made of the input, key by key. A member that fails has a draft too. */
import { inNumericOrder } from "../convert/containers.js";
import { isBlank, LOOSE, openJson } from "../convert/form.js";
import { canMerge, mergeKeys } from "../convert/merge.js";
import { Fault } from "../issues/fault.js";
import { countKeys, isMap, isRecord, isSet } from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import type { KeyReader } from "./fields.js";
import { type Call, JUDGE, type Mode, type Read, type Reader, WRITE } from "./reader.js";

/** The loss of a reading that changes the kind of the input, which is more than that of any number of keys. */
const LAST_RESORT = 1e9;

export class Draft {
  /** The value, or the fault. */
  result: Unchecked = undefined;
  /** The keys or items of the input that the member has a place for. With none, it takes the input whole or not at all. */
  parts: Map<string, Draft> | undefined = undefined;
  /** The input as an object or a list. */
  source: Unchecked = undefined;
  /** Of a list that is read from an object: the key of each item. */
  itemKeys: string[] | undefined = undefined;
  /** The input lacks a required key of the member, or has another discriminant. */
  isRuledOut = false;
  /** The keys that hold none of their several literals. One is a discriminant if another member takes its value. */
  doubts: string[] | undefined = undefined;
  /** Of a union that has failed: the drafts of its members. */
  alternatives: Draft[] | undefined = undefined;
  /** The input has become the lone item of a list, an object has become a Map, or a collection an object. */
  changesKind = false;
  /** The input is a lone item, whose parts these are. */
  isLone = false;
  /** The result is a codec's, and takes no more keys. */
  isSealed = false;
  /** The input is valid, even if it cannot be written. */
  isValid = false;
  /** Of a part: an index signature covers it. */
  isCovered = false;
  /** Of a part: it is a blank, in loose form. */
  isBlank = false;
  /** How many keys hold undefined, and are kept so. That only breaks a tie. */
  empties = 0;
  loss: number | undefined = undefined;

  static of(read: Read, input: unknown, mode: Mode, call: Call): Draft {
    const draft = new Draft();
    draft.result = read(input, mode, call, draft);
    return draft;
  }

  /** Becomes a copy of the other, and gives its result. */
  adopt(other: Draft): Unchecked {
    return Object.assign(this, other).result;
  }

  open(source: unknown): void {
    this.source = source;
    this.parts = new Map();
    this.changesKind = !isRecord(source) && (isSet(source) || isMap(source) || ArrayBuffer.isView(source));
  }

  openList(input: unknown, items: unknown[]): void {
    this.isLone = input !== items && items.length === 1 && Object.is(items[0], input);
    if (this.isLone) return;
    const source = openJson(input, LOOSE);
    this.itemKeys = isRecord(source) ? inNumericOrder(Object.keys(source)) : undefined;
    this.open(items);
  }

  /** Says whether the input is an object. */
  openMap(input: unknown, entries: unknown[]): boolean {
    this.open(entries);
    this.changesKind = isRecord(openJson(input, LOOSE));
    return this.changesKind;
  }

  openPair(index: number, entry: unknown): Draft {
    const pair = new Draft();
    pair.open(entry);
    pair.result = entry;
    this.parts?.set(String(index), pair);
    return pair;
  }

  readPart(key: string | number, reader: Reader, input: unknown, mode: Mode, call: Call): Unchecked {
    const part = Draft.of(reader.read, input, mode, call);
    if (this.isLone) return Object.assign(this, part, { changesKind: true }).result;
    part.isCovered = !Array.isArray(this.source);
    part.isBlank = mode === LOOSE && isBlank(input);
    const isLeftOut = part.isCovered && (input === undefined || part.result === undefined);
    // A type that takes nothing, or only undefined, is no place for a value.
    const isRefusedOutright = reader.choices === 0 && part.result instanceof Fault;
    if (!isLeftOut && !isRefusedOutright) this.parts?.set(this.itemKeys?.[key as number] ?? String(key), part);
    return part.result;
  }

  /** `input` is what stands for the `given` value, which differs where a form has sent nothing. */
  readField(
    { key, reader, optional, mayBeAbsent }: KeyReader,
    given: unknown,
    input: unknown,
    mode: Mode,
    call: Call,
  ): Unchecked {
    const part = Draft.of(reader.read, input, mode, call);
    const { result } = part;
    part.isBlank = mode === LOOSE && isBlank(given);
    if (result instanceof Fault) {
      const choices = result.problem?.code === "type" ? reader.choices : undefined;
      // To a type that takes null, a blank is a value, even if a tag refuses it.
      const isAbsent = given === undefined || (part.isBlank && reader.read(null, JUDGE, call) instanceof Fault);
      if (isAbsent ? !mayBeAbsent : choices !== undefined && choices < 2) this.isRuledOut = true;
      else if (choices && !isAbsent) this.doubts = [...(this.doubts ?? []), key];
    }
    const isLeftOut = result === undefined && (optional || mode === WRITE);
    if (given !== undefined && !isLeftOut) this.parts?.set(key, part);
    else if (result === undefined && !isLeftOut && Object.hasOwn(this.source, key)) this.empties++;
    return result;
  }

  /** The input passes through with all that it holds. */
  keepWhole(): void {
    this.parts = undefined;
    this.isValid = true;
  }

  /** A `@check` has refused the whole value, so the member has a claim only to the keys that it names. */
  refuseWhole(): void {
    this.isValid = false;
    this.parts &&= new Map([...this.parts].filter(([, part]) => !part.isCovered));
  }
}

/** Whether the first has a place for a key of the input, at any depth, that the second has dropped. */
export function keepsMore(draft: Draft, other: Draft, skipsBlanks: boolean = draft.result instanceof Fault): boolean {
  const { parts, alternatives } = draft;
  const kept = other.parts;
  if (!kept || parts === kept) return false;
  const hasFailed = draft.result instanceof Fault;
  if (hasFailed && alternatives) return alternatives.some((it) => keepsMore(it, other, skipsBlanks));
  if (draft.isRuledOut || draft.doubts?.some((key) => kept.has(key)) || (draft.changesKind && !other.changesKind))
    return false;
  if (!parts) return (!hasFailed || draft.isValid) && lossOf(other) % LAST_RESORT > 0;
  for (const [key, part] of parts) {
    const rival = kept.get(key);
    if (rival ? keepsMore(part, rival, skipsBlanks) : !(skipsBlanks && part.isBlank)) return true;
  }
  return false;
}

/** A dropped key counts one, and all that is dropped inside a kept key counts less than one. */
export function lossOf(draft: Draft): number {
  const { parts, source } = draft;
  if (parts && draft.loss === undefined) {
    let loss = Array.isArray(source) ? 0 : countKeys(source) - parts.size - draft.empties / LAST_RESORT;
    for (const part of parts.values()) loss += 1 - 1 / (1 + Math.max(lossOf(part), 0));
    draft.loss = loss;
  }
  return ((parts && draft.loss) || 0) + (draft.changesKind ? LAST_RESORT : 0);
}

/** Whether each bad value of the first lies at a place that the second has kept. */
export function failsOnlyWithin(draft: Draft, other: Draft): boolean {
  if (!(draft.result instanceof Fault) || !draft.parts) return true;
  return [...draft.parts].every(([key, part]) => {
    const rival = other.parts ? other.parts.get(key) : other;
    return !(part.result instanceof Fault) || (!!rival && failsOnlyWithin(part, rival));
  });
}

function heldBy({ result }: Draft): unknown {
  return result instanceof Fault ? result.partial : result;
}

/** The first with the keys that only the second has, as far as its result can take them. */
export function join(first: Draft, second: Draft): Draft {
  const sum = joinParts(first, second);
  if (sum !== first) sum.result = mergeKeys(first.result, heldBy(second));
  return sum;
}

function joinParts(first: Draft, second: Draft): Draft {
  const { parts } = first;
  if (!parts || parts === second.parts || first.isSealed || !canMerge(first.result, heldBy(second))) return first;
  const sum = Object.assign(new Draft(), first, { loss: undefined, parts: second.parts && new Map(parts) });
  for (const [key, part] of second.parts ?? []) {
    const own = parts.get(key);
    sum.parts?.set(key, own ? joinParts(own, part) : part);
  }
  return sum;
}
