/** `parse` and `unbox`, slowly: try every member of every union, and keep a record of what became of each part. */
import { instanceWith, isInstance, isPlain, valueSource } from "../support/random-values.js";
import { hookNamed } from "./hooks.js";
import { EXACT, entriesIn, isBlank, JSON_FORM, LOOSE, listIn, objectIn, opened } from "./parts.js";
import { Digits, FROM_JSON, FROM_LOOSE, withoutDigits } from "./scalars.js";
import {
  type Base,
  itemSpecs,
  type Member,
  membersOf,
  objectSpec,
  type Spec,
  tagValues,
  withoutHooks,
} from "./spec.js";
import { bestOf } from "./unions.js";
import {
  has,
  isBuiltIn,
  isMember,
  isObject,
  isValid,
  type Settings,
  type Slot,
  slotsOf,
  tagsHold,
  unknownKeys,
} from "./valid.js";

export type Path = (string | number)[];

export interface Taken {
  value: unknown;
  /** The loosest form that any part was read in. */
  form: number;
  /** What became of each key or item of the input that was kept. A leaf has none. */
  parts?: Map<string | number, Taken>;
  /** It passed through, with all that it holds. */
  isWhole?: boolean;
  /** The input became the one item of a list. */
  isLone?: boolean;
  /** That, or an object became a Map. */
  changesKind?: boolean;
  /** The keys that a default, or undefined, was put in for. */
  filled?: [string, unknown][];
  dropsBlank?: boolean;
  /** The keys of the object that the items of a list were read from. */
  keys?: string[];
  /** Makes the value again from other parts. */
  rebuild?(parts: Map<string | number, Taken>): unknown;
}

export interface Refused {
  /** Where an issue may be. Unless a union was in the way, there must be one at each. */
  bad: Path[];
  inUnion?: boolean;
}

export type Outcome = Taken | Refused;

export interface Run extends Settings {
  /** The loosest form that is allowed. */
  form: number;
  /** As the compiler does, a poorer member of a union may take what a richer one refuses. */
  fallsBack?: boolean;
  /** The type is a generic that is given its argument at run time. */
  isOpen?: boolean;
  /** Picks one where the rules leave a choice. */
  choose<T>(choices: T[]): T;
}

const HERE: Refused = { bad: [[]] };
const ANY_LIST: Base = { kind: "array", item: { kind: "unknown" } };
const ANY_RECORD = objectSpec([], [{ key: { kind: "string" }, item: { kind: "unknown" } }]);

export const isTaken = (outcome: Outcome): outcome is Taken => !("bad" in outcome);

/** A value that stands by itself or in a list, where it cannot be left out. */
export function convert(spec: Spec, input: unknown, run: Run): Outcome {
  const outcome = convertPresent(spec, input, run);
  if (isTaken(outcome) && outcome.value !== undefined) return outcome;
  const isAbsent =
    run.form === LOOSE ? isBlank(input) : run.form === JSON_FORM && input === null && admits(spec, undefined);
  const fallback = (input === undefined || isAbsent) && defaultOf({ specs: [spec] }, run);
  if (fallback)
    return isTaken(fallback) ? { value: fallback.value, form: isBlank(input) ? run.form : JSON_FORM } : fallback;
  if (isTaken(outcome)) return outcome;
  if (run.form === LOOSE && isBlank(input) && admits(spec, null)) return { value: null, form: LOOSE };
  return isAbsent && admits(spec, undefined) ? { value: undefined, form: input === null ? JSON_FORM : LOOSE } : outcome;
}

function admits(spec: Spec, value: null | undefined): boolean {
  return isValid(spec, value);
}

function convertPresent(spec: Spec, input: unknown, run: Run, mayVanish = false): Outcome {
  const members = membersOf(spec);
  const changes = (tag) => run.form !== EXACT && members.some(({ comments }) => tagValues(comments, tag).length > 0);
  const isStacked = run.form !== EXACT && members.some(({ comments }) => comments.length > 1);
  // Tags that wait for the value to be changed, or that lie over those of an alias, may have no say in which member takes it.
  const waits = members.length > 1 && (changes("round") || changes("transform") || isStacked) && either(run);
  // Beside a member that reads objects, text that opens like one is JSON, and not one item of a list of texts.
  const readsObjects = members.some(({ base }) => /^(object|map|class)/.test(base.kind));
  const inputOf = ({ base }: Member) =>
    readsObjects && /^(array|set|iterable|tuple)$/.test(base.kind) ? opened(input, run.form, /^\{/) : input;
  const outcomes = members.map((member) => convertMember(member, inputOf(member), run, members, { mayVanish, waits }));
  const outcome = members.length === 1 ? outcomes[0] : bestOf(spec, members, outcomes, input, run);
  return waits && isTaken(outcome) && outcome.value !== undefined && !isValid(spec, outcome.value, run)
    ? HERE
    : outcome;
}

/** True or false, where the rules do not say. */
export function either(run: Run): boolean {
  return run.choose([{ value: false }, { value: true }]).value;
}

function convertMember(given: Member, input: unknown, run: Run, siblings: Member[], { mayVanish, waits }): Outcome {
  const member = run.skipsHooks ? { ...given, comments: withoutHooks(given.comments) } : given;
  const outcome = convertBase(member, input, run, siblings);
  if (!isTaken(outcome))
    return member.comments.length > 0 ? { ...outcome, bad: [[], ...outcome.bad], inUnion: true } : outcome;
  const transforms = run.form === EXACT ? [] : tagValues(member.comments, "transform");
  const value = transforms.reduce((last, name) => (last == null ? last : hookNamed(name)(last)), outcome.value);
  const isGone = value === undefined && (mayVanish || siblings.some((it) => isMember(it, value, run)));
  const holds = value === undefined ? isGone : waits || tagsHold(member.comments, run.form === EXACT ? input : value);
  return holds ? { ...outcome, value } : HERE;
}

function convertBase(member: Member, input, run: Run, siblings: Member[]): Outcome {
  const { base, comments } = member;
  switch (base.kind) {
    case "object type":
      return convertObject(member, input, run);
    case "codec":
      return convertCoded(base, input, run);
    case "class": {
      if (run.form !== EXACT && isMember({ base, comments: [] }, input, run)) return whole(input);
      const outcome = convertObject({ base: base.data, comments }, input, run);
      if (!isTaken(outcome) || (run.form === EXACT && !isInstance(input)))
        return { bad: [["describe"], [], ...(outcome.bad ?? [])], inUnion: true };
      if (run.form === EXACT) return outcome;
      return {
        ...outcome,
        value: instanceWith(outcome.value),
        form: Math.max(outcome.form, JSON_FORM),
        rebuild: undefined,
      };
    }
    case "map":
      return convertMap(base, input, run);
    case "iterable":
      if (!Array.isArray(input) && !(input instanceof Set) && isMember(member, input, run)) {
        return whole(run.form === EXACT && ArrayBuffer.isView(input) ? [...input] : input);
      }
      return convertList(base, input, run, (items) => (input instanceof Set ? new Set(items) : items));
    case "array":
    case "tuple":
      return convertList(base, input, run, (items) => items);
    case "set":
      return convertList(base, input, run, (items) => new Set(items));
    case "Int16Array": {
      if (input instanceof Int16Array) return { value: input, form: EXACT };
      const item: Spec = {
        kind: "tagged",
        inner: { kind: "number" },
        tags: ["@integer", "@minimum -32768", "@maximum 32767"],
      };
      return convertList({ ...base, item }, input, run, (items) => Int16Array.from(items));
    }
    case "unknown":
    case "{}":
    case "object": {
      const read = base.kind === "object" ? opened(input, run.form, /^[[{]/) : input;
      const value = withoutDigits(read);
      // Only own keys are written, so what lies behind getters does not pass through.
      if (run.form === EXACT && !isBuiltIn(value) && valueSource(value).includes("behindGetters("))
        return convertBase({ base: Array.isArray(value) ? ANY_LIST : ANY_RECORD, comments: [] }, value, run, siblings);
      return isMember({ base, comments: [] }, value, run)
        ? { ...whole(value), form: read === input ? EXACT : LOOSE }
        : HERE;
    }
    default: {
      const outcome = convertScalar(base, input, run, siblings);
      const rounds = run.form === LOOSE && tagValues(comments, "round").length > 0;
      if (!isTaken(outcome) || !rounds || typeof outcome.value !== "number" || Number.isInteger(outcome.value))
        return outcome;
      return { value: Math.sign(outcome.value) * Math.round(Math.abs(outcome.value)) + 0, form: LOOSE };
    }
  }
}

/** To `encode`, the value of a codec is its JSON form. */
function convertCoded({ memory, wire, decode, encode }: Base, input: unknown, run: Run): Outcome {
  if (isValid(memory, input)) return { value: run.form === EXACT ? encode(input) : input, form: EXACT, isWhole: true };
  const json = run.form === EXACT ? HERE : convert(wire, input, run);
  if (!isTaken(json)) return json;
  try {
    const value = decode(json.value);
    return isValid(memory, value) ? { ...json, value, form: Math.max(json.form, JSON_FORM), rebuild: undefined } : HERE;
  } catch {
    return HERE;
  }
}

/** A value that passes through with all that it holds. */
function whole(value: unknown): Taken {
  const entries =
    Array.isArray(value) || value instanceof Set ? [...[...value].entries()] : isPlain(value) && Object.entries(value);
  return {
    value,
    form: EXACT,
    isWhole: true,
    ...(entries && { parts: new Map(entries.map(([key, item]) => [key, whole(item)])) }),
  };
}

function convertScalar(base: Base, input: unknown, run: Run, siblings: Member[]): Outcome {
  const fits = (value) => isMember({ base, comments: [] }, value, run);
  // Text that stays text keeps all that another member could read from it.
  if (fits(input)) return { value: input, form: EXACT, isWhole: typeof input === "string" };
  const kind = base.kind === "literal" ? typeof base.value : base.kind === "template" ? "string" : base.kind;
  for (const [form, readers] of [
    [JSON_FORM, FROM_JSON],
    [LOOSE, FROM_LOOSE],
  ]) {
    const value = form <= run.form ? readers[kind]?.(input) : undefined;
    if (value !== undefined && fits(value))
      return { value, form: input instanceof Digits && form === JSON_FORM ? EXACT : form };
  }
  if (run.form !== LOOSE || base.kind !== "literal") return HERE;
  if (base.value === null) {
    if (typeof input !== "string" || input.trim() !== "null") return HERE;
    // An open generic can only ask its argument whether it takes this very text.
    const takesText = siblings.some(
      (it) => it.base.kind === "string" && (!run.isOpen || isMember(it, input, run) || either(run)),
    );
    return takesText ? HERE : { value: null, form: LOOSE };
  }
  const text = typeof input === "string" ? input.trim() : FROM_LOOSE.string(input);
  const texts = new Set(siblings.map((it) => it.base.value).filter((value) => typeof value === "string"));
  const matches = texts.has(text) ? [text] : [...texts].filter((value) => value.toLowerCase() === text?.toLowerCase());
  return matches.length === 1 && matches[0] === base.value ? { value: base.value, form: LOOSE } : HERE;
}

/** The container, if each of its parts was taken. */
function assembled(outcomes: [string | number, Outcome][], form: number, rebuild: Taken["rebuild"]): Outcome {
  const refused = outcomes.filter(([, outcome]) => !isTaken(outcome));
  if (refused.length > 0) {
    const bad = refused.flatMap(([key, outcome]) => outcome.bad.map((path) => [key, ...path]));
    return { bad, inUnion: refused.some(([, outcome]) => outcome.inUnion) };
  }
  const parts = new Map(outcomes);
  return { value: rebuild(parts), form: Math.max(form, ...outcomes.map(([, part]) => part.form)), parts, rebuild };
}

function convertList(base: Base, input: unknown, run: Run, make: (items: unknown[]) => unknown): Outcome {
  const list = listIn(base, input, run.form);
  const specs = list && itemSpecs(base, list.items.length);
  if (!specs) return { bad: [[]], inUnion: true };
  const outcomes = specs.map((spec, index) => [index, convert(spec, list.items[index], run)]);
  const outcome = assembled(outcomes, list.form, (parts) => make([...parts.values()].map(({ value }) => value)));
  if (list.isLone && isTaken(outcome) && namesRows(input, outcome.parts.get(0), run))
    return { bad: [[]], inUnion: true, isLone: true };
  return list.isLone && !isTaken(outcome)
    ? { bad: [[], ...outcome.bad], inUnion: true, isLone: true }
    : { ...outcome, isLone: list.isLone, changesKind: list.isLone, keys: list.keys };
}

/** An object that holds objects, none of whose keys the item declares, is rows under names and no lone item. */
function namesRows(input: unknown, item: Taken, run: Run): boolean {
  const { object } = objectIn(input, run.form) ?? {};
  if (!item.filled || !isPlain(object)) return false;
  const holdsObjects = Object.values(object).some((it) => isObject(it) && !isBuiltIn(it) && !(it instanceof Digits));
  return holdsObjects && Object.keys(object).every((key) => !has(item.value, key));
}

function convertMap({ key, item }: Base, input: unknown, run: Run): Outcome {
  const found = entriesIn(input, run.form);
  if (!found) return HERE;
  const pair: Spec = { kind: "tuple", required: [key, item], optional: [], trailing: [] };
  const outcomes = found.entries.map((entry, index) => [
    index,
    Array.isArray(entry) ? convert(pair, entry, run) : HERE,
  ]);
  const outcome = assembled(outcomes, found.form, (parts) => new Map([...parts.values()].map(({ value }) => value)));
  if (isTaken(outcome) && outcome.value.size >= new Set(found.entries.map(([own]) => own)).size)
    return { ...outcome, changesKind: !!objectIn(input, run.form) && !(input instanceof Map) };
  // An entry is named by its key or by its position.
  return { bad: [["*"]], inUnion: true };
}

function convertObject(member: Member, input: unknown, run: Run): Outcome {
  const found = objectIn(input, run.form);
  if (!found) return HERE;
  const { object } = found;
  // A type that asks for no key would make `{}` of anything.
  // Such a type says nothing of what a Date or a Map holds, so `encode` may also refuse it.
  if (run.form === EXACT && isBuiltIn(object) && either(run)) return { bad: [["*"]], inUnion: true };
  const isWritten = run.form === EXACT && member.base.indexes.length === 0 && typeof object === "object";
  if (
    member.base.fields.every(({ optional }) => optional) &&
    !isWritten &&
    (isBuiltIn(object) || typeof object === "function")
  ) {
    if (run.form !== EXACT || member.base.fields.length > 0 || !isMember(member, object, run)) return HERE;
    const hasTextKeys = object instanceof Map && [...object.keys()].every((key) => typeof key === "string");
    return typeof object === "function" ? HERE : whole(hasTextKeys ? Object.fromEntries(object) : object);
  }
  const outcomes = unknownKeys(member, object, run).map((key) => [key, HERE]);
  let { form } = found;
  const filled = [];
  let dropsBlank = false;
  for (const slot of slotsOf(member.base, object)) {
    const outcome = convertSlot(slot, object, run);
    // A default in place of a blank is what has become of that key.
    if (!outcome.wasMissing || (outcome.form === LOOSE && outcome.value !== undefined))
      outcomes.push([slot.key, outcome]);
    else if ("value" in outcome) filled.push([slot.key, outcome.value]);
    dropsBlank ||= outcome.wasMissing ? outcome.form === LOOSE : !!outcome.dropsBlank;
    form = Math.max(form, outcome.form ?? EXACT);
  }
  const rebuild = (parts) => Object.fromEntries([...filled, ...[...parts].map(([key, { value }]) => [key, value])]);
  const outcome = assembled(outcomes, form, rebuild);
  // Defaults alone are no copy of a Map or a Date.
  const hasOtherData =
    run.form !== EXACT &&
    (isBuiltIn(object) || typeof object === "function") &&
    !member.base.fields.some(({ key }) => key in object);
  if (isTaken(outcome)) return hasOtherData ? HERE : { ...outcome, filled, dropsBlank };
  return isBuiltIn(object) || typeof object === "function" ? { bad: [[], ...outcome.bad], inUnion: true } : outcome;
}

function convertSlot(slot: Slot, object: object, run: Run) {
  const { key, specs, optional, declared } = slot;
  const spec: Spec = specs.length === 1 ? specs[0] : { kind: "intersection", parts: specs };
  const input = has(object, key) ? object[key] : undefined;
  const outcome = input === undefined ? HERE : convertPresent(spec, input, run, optional && declared);
  const isBlanked = run.form === LOOSE && isBlank(input) && !isTaken(outcome);
  const isGone = isTaken(outcome) && outcome.value === undefined;
  if (input !== undefined && !isBlanked && !isGone) return outcome;

  const missing = { wasMissing: true, form: isBlanked ? LOOSE : EXACT };
  const fallback = declared && defaultOf(slot, run);
  const isNeeded = !optional && !admits(spec, undefined);
  if (fallback && !isTaken(fallback)) return fallback;
  if (fallback && !(optional && fallback.value === undefined))
    return { ...missing, value: fallback.value, form: Math.max(missing.form, isNeeded ? JSON_FORM : EXACT) };
  if (optional && declared) return missing;
  if (isBlanked && admits(spec, null)) return { value: null, form: LOOSE };
  if (!admits(spec, undefined) || (run.form === EXACT && !has(object, key))) return outcome;
  return { ...missing, value: undefined };
}

/** What becomes of the outermost `@default` that fits the type. The user's functions have no say in whether it fits. */
export function defaultOf({ specs: [spec], withoutDefault, optional }: Slot, run: Run): Outcome | undefined {
  if (withoutDefault || run.form === EXACT) return undefined;
  const members = membersOf(spec).filter(({ base }) => base.kind !== "literal" || base.value != null);
  const own = ({ comments }) => comments.filter((tags) => members.every((it) => it.comments.includes(tags)));
  const texts = membersOf(spec).flatMap((member) => tagValues(own(member).toReversed(), "default"));
  const json = { ...run, form: JSON_FORM };
  const text = texts.find((it) => isTaken(convertPresent(spec, JSON.parse(it), { ...json, skipsHooks: true })));
  return text && convertPresent(spec, JSON.parse(text), json, optional);
}

/** Every outcome that the rules allow, up to a limit. The last is undefined if there are more. */
export function* outcomesOf(compute: (choose: Run["choose"]) => Outcome, limit = 40): Generator<Outcome | undefined> {
  const pending: number[][] = [[]];
  for (let count = 0; pending.length > 0; count++) {
    if (count === limit) return yield undefined;
    const picks = pending.shift();
    let asked = 0;
    yield compute((all) => {
      if (all.length === 1) return all[0];
      const choices = [...new Map(all.map((choice) => [valueSource(choice.value), choice])).values()];
      if (choices.length === 1) return choices[0];
      if (asked === picks.length) {
        for (let other = 1; other < choices.length; other++) pending.push([...picks, other]);
        picks.push(0);
      }
      return choices[picks[asked++]];
    });
  }
}

/** The exception to JSON Schema's agreement: the JSON is of the type, but `parse` would lose a declared value of it. */
export function wouldBeCut(spec: Spec, json: unknown, settings: Settings = {}, form = JSON_FORM): boolean {
  const outcomes = (fallsBack) => [
    ...outcomesOf((choose) => convert(spec, json, { ...settings, form, fallsBack, choose })),
  ];
  return outcomes(true).some((it) => it && isTaken(it)) && outcomes(false).some((it) => it && !isTaken(it));
}
