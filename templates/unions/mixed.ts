/** A union of any members. Its objects come as one member, which is a union of its own. */
import { JSON_FORM, openJson } from "../convert/form.js";
import { isNullText } from "../convert/scalars.js";
import { converts, fieldsOf, JUDGE, type Read, type Reader, readerOf, type Table } from "../engine/reader.js";
import { Fault } from "../issues/fault.js";
import { once } from "../objects/memo.js";
import { choose } from "./choose.js";
import { closest } from "./closest.js";

/** Each number is the position of a member. */
export interface MixedOptions {
  /** Those that give a valid value back as it is, and so need no contest for one. */
  primitives?: number[] | undefined;
  /** The only one that could take an array, and the only one that could take a plain object. */
  ifArray?: number | undefined;
  ifObject?: number | undefined;
  /** Those that read the text "null", where the others would make null of it beside a member that takes text. */
  ifNullText?: number[] | undefined;
}

/** When several members can read loose input, the earlier wins. */
export function union(tables: Table[], expected: string, options: MixedOptions = {}): Reader {
  const members = tables.map(readerOf);
  const pick = (positions: number[] = []): Reader[] => positions.map((at) => members[at] as Reader);
  const primitives = pick(options.primitives);
  const [ifArray, ifObject] = [members[options.ifArray ?? -1], members[options.ifObject ?? -1]];
  const ifNullText = options.ifNullText ? pick(options.ifNullText) : members;

  const among =
    (some: Reader[]): Read =>
    (input, mode, call, draft) =>
      choose(some, expected, (faults) => closest(input, expected, faults.values()), input, mode, call, draft);
  const readByAll = among(members);

  const read: Read = (input, mode, call, draft) => {
    const faults: Fault[] = [];
    for (const member of mode === JUDGE ? members : primitives) {
      const verdict = member.read(input, JUDGE, call);
      if (!(verdict instanceof Fault)) return converts(mode) || mode === JUDGE ? input : member.read(input, mode, call);
      faults.push(verdict);
    }
    if (mode === JUDGE) return closest(input, expected, faults);
    // An object with the key 0 may be a list.
    const only = Array.isArray(input) ? ifArray : input?.constructor === Object && input[0] === undefined && ifObject;
    if (only) return only.read(input, mode, call, draft);
    if (!converts(mode)) return readByAll(input, mode, call, draft);
    if (isNullText(input, mode)) return among(ifNullText)(input, mode, call, draft);
    const opened = openJson(input, mode);
    if (Object.is(opened, input)) return readByAll(input, mode, call, draft);
    // Text that starts like JSON is JSON, unless a member takes it as text.
    const asText = readByAll(input, JSON_FORM, call);
    if (!(asText instanceof Fault)) return asText;
    return opened instanceof Fault ? opened : readByAll(opened, mode, call, draft);
  };
  const choices = members.reduce((sum, { choices = Number.NaN }) => sum + choices, 0);
  const fields = members.some((it) => it.fields) ? once(() => members.flatMap(fieldsOf)) : undefined;
  return {
    read,
    fields,
    follow: members.find((it) => it.follow)?.follow,
    choices: Number.isNaN(choices) ? undefined : choices,
  };
}
