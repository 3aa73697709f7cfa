/**
 * The rule for unions. Each member reads the input.
 *
 * 1. The fullest member that fits is taken, and of those the one that takes the input in the strictest form.
 * 2. The keys that the other fitting members keep are added.
 * 3. A member that fails is reported if it has a place for a key that the result lacks.
 */
import { EXACT, type Form, LOOSE } from "../convert/form.js";
import { Draft, failsOnlyWithin, join, keepsMore, lossOf } from "../engine/draft.js";
import { type Call, converts, JUDGE, type Mode, type Reader, WRITE } from "../engine/reader.js";
import { at, Fault, mismatch } from "../issues/fault.js";
import type { Unchecked } from "../values/unchecked.js";

/** The readings of one input by the members of a union. */
interface Contest {
  input: unknown;
  mode: Mode;
  call: Call;
  members: Map<Draft, Reader>;
}

/**
 * The result, or the fault of a member that the input is known to be meant for. Where no member fits and none is
 * known to be meant, `refuse` is given their faults.
 */
export function choose(
  members: readonly Reader[],
  expected: string,
  refuse: (faults: Map<Reader, Fault>) => Fault,
  input: unknown,
  mode: Mode,
  call: Call,
  outer?: Draft,
): Unchecked {
  const contest: Contest = { input, mode, call, members: new Map() };
  const fitting: Draft[] = [];
  const failed: Draft[] = [];
  for (const member of members) {
    const draft = new Draft();
    // One that has no rival here or further out need not tell what it keeps.
    draft.result = member.read(input, mode, call, outer || members.length > 1 ? draft : undefined);
    // Another member might fit by dropping the deep part, and so hide that it was there.
    if (endsTooDeep(draft.result)) return outer ? outer.adopt(draft) : draft.result;
    contest.members.set(draft, member);
    (draft.result instanceof Fault ? failed : fitting).push(draft);
  }
  const fail = (fault: Fault): Fault => {
    if (outer) outer.alternatives = [...contest.members.keys()];
    return fault;
  };

  // A value that is valid and cannot be written is of that member, whatever the others say.
  const certainAmong = (drafts: Draft[]): Draft | undefined => {
    const certain = drafts.filter((it) => it.result.isCertain || (mode === WRITE && takes(contest, it, JUDGE)));
    return certain.find((it) => !it.result.vague) ?? certain[0];
  };

  if (fitting.length === 0) {
    const faults = new Map(failed.map((it) => [contest.members.get(it) as Reader, it.result]));
    const certain = certainAmong(failed);
    const fuller = certain && failed.find((draft) => keepsMore(draft, certain));
    return fail((fuller ?? certain)?.result ?? refuse(faults));
  }
  const sum = joinAll(contest, byPreference(contest, fitting));
  if (!sum) return fail(mismatch(input, expected, "its keys belong to several members, and together fit none"));

  const result = failed.reduce((all, draft) => (onlyDisagrees(contest, draft, all) ? join(all, draft) : all), sum);
  const meant = failed.filter((draft) => keepsMore(draft, result));
  if (meant.length === 0) return outer ? outer.adopt(result) : result.result;
  const blamed = certainAmong(meant) ?? meant.reduce((best, it) => (it.result.count < best.result.count ? it : best));
  return fail(markCertain(blamed.result));
}

function takes({ members, input, call }: Contest, draft: Draft, mode: Mode, value = input): boolean {
  return !((members.get(draft) as Reader).read(value, mode, call) instanceof Fault);
}

/** The fullest first. A member that changes the kind of the input counts only if all do. */
function byPreference(contest: Contest, fitting: Draft[]): Draft[] {
  const direct = fitting.filter(({ changesKind }) => !changesKind);
  const drafts = direct.length > 0 ? direct : fitting;
  if (drafts.length < 2) return drafts;
  drafts.sort((a, b) => lossOf(a) - lossOf(b));
  const fullest = drafts.filter((it) => lossOf(it) === lossOf(drafts[0] as Draft));
  for (let form = EXACT; fullest.length > 1 && converts(contest.mode) && form < contest.mode; form++) {
    const strictest = fullest.find((it) => takes(contest, it, form as Form));
    if (strictest) return [strictest, ...drafts.filter((it) => it !== strictest)];
  }
  return drafts;
}

/** The first with the keys of the others. Where it cannot take them, or that is no valid value, the next serves. */
function joinAll(contest: Contest, drafts: Draft[]): Draft | undefined {
  const { mode, members } = contest;
  for (const base of drafts) {
    const sum = drafts.reduce((all, draft) => (keepsMore(draft, all) ? join(all, draft) : all), base);
    if (drafts.some((draft) => keepsMore(draft, sum))) continue;
    const isJudged = sum !== base && converts(mode) && mode !== EXACT;
    if (!isJudged || [base, ...members.keys()].some((it) => takes(contest, it, JUDGE, sum.result))) return sum;
  }
  return undefined;
}

/**
 * Two members may read a key that they share in different ways, as text and as a Date. The value that their keys
 * make together holds it one way, and must be taken again: so that is no bad value to the other member.
 */
function onlyDisagrees(contest: Contest, draft: Draft, sum: Draft): boolean {
  const isJoint = contest.mode !== LOOSE && keepsMore(draft, sum) && keepsMore(sum, draft);
  return isJoint && failsOnlyWithin(draft, sum) && takes(contest, draft, LOOSE);
}

/** No union around this one needs to guess at the closest member. */
function markCertain(fault: Fault): Fault {
  return Object.assign(at(undefined, undefined, fault), { isCertain: true });
}

function endsTooDeep(result: unknown): boolean {
  if (!(result instanceof Fault)) return false;
  let last = result;
  while (last.inner) last = last.inner;
  return last.problem?.code === "too_deep";
}
