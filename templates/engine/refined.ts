/** A type with tags. */
import { type Form, isBlank, LOOSE } from "../convert/form.js";
import { type Hook, runCheck, runPreprocess, runTransform } from "../convert/hooks.js";
import { hidesFraction, rounded } from "../convert/scalars.js";
import { separated } from "../forms/controls.js";
import { at, Fault, mismatch, violation, widened } from "../issues/fault.js";
import { withMessage } from "../issues/messages.js";
import type { Unchecked } from "../values/unchecked.js";
import { withPartial } from "./parts.js";
import { converts, JUDGE, type Reader, readerOf, type Table, wrap } from "./reader.js";

/** One tag that binds a value. */
export interface RuleTable {
  code: string;
  /** What the rule looks at, such as the length of a text. Undefined for a value of a kind that it does not bind. */
  of: (value: Unchecked) => unknown;
  test: (subject: Unchecked, argument: Unchecked) => boolean;
  /** The limit serves, where this is absent. */
  argument?: unknown;
  expected: string;
  limit?: number | string | undefined;
  message?: string | undefined;
  /** It counts parts, and so can be told of a container whose parts are bad. */
  counts?: boolean | undefined;
}

export type HookTable = [hook: Hook, name: string, message?: string];

export interface Refinement {
  rules?: RuleTable[] | undefined;
  checks?: HookTable[] | undefined;
  /** The null or undefined that a union adds to the type, which the user's functions are not shown. */
  unseen?: unknown[] | undefined;
  /** The base as it converts, where that differs from how it judges. */
  converting?: Table | undefined;
  /** The union has taken a blank as text. If a function refuses that, it is null: this is what the union expects. */
  orNull?: string | undefined;
  isInteger?: boolean | undefined;
  /** It stands at a key that may be left out, so a transform may answer undefined. */
  mayVanish?: boolean | undefined;
}

function withBrokenRules(fault: Fault | undefined, rules: RuleTable[], value: unknown): Fault | undefined {
  return rules.reduce((all, { code, of, test, expected, limit, argument = limit, message }) => {
    const subject = of(value);
    return subject === undefined || test(subject, argument)
      ? all
      : at(all, undefined, violation(value, code, expected, message, limit));
  }, fault);
}

function orNull(result: unknown, input: unknown, form: Form, expected: string | undefined): unknown {
  if (!expected || !(result instanceof Fault)) return result;
  return form === LOOSE && isBlank(input) ? null : widened(result, input, expected);
}

export function refined(base: Table, refinement: Refinement): Reader {
  const { rules = [], checks = [], unseen = [], converting, isInteger, mayVanish } = refinement;
  const convert = readerOf(converting ?? base).read;
  // Where the members of a union convert under these rules, they have told their counts.
  const counts = rules.filter((rule) => rule.counts && !converting);
  return wrap(base, (read) => (input, mode, call, draft) => {
    const result = (converts(mode) ? convert : read)(input, mode, call, draft);
    if (result instanceof Fault) {
      if (!converts(mode)) return result.vague ? result : withBrokenRules(result, rules, input);
      return result.partial
        ? withPartial(withBrokenRules(result, counts, result.partial) as Fault, result.partial)
        : result;
    }
    const value = converts(mode) ? result : input;
    if (mayVanish && value === undefined) return result;
    if (isInteger && hidesFraction(input, value)) return mismatch(input, "an integer", "it has a fraction");
    let fault = withBrokenRules(undefined, rules, value);
    // The user's function is promised a value that is otherwise valid.
    if (!fault && !unseen.includes(value)) {
      for (const [check, name, message] of checks) fault ??= runCheck(check, value, name, message);
      if (fault) draft?.refuseWhole();
    }
    if (!fault) return result;
    return converts(mode) ? orNull(fault, input, mode, refinement.orNull) : fault;
  });
}

export interface Change extends Pick<Refinement, "unseen" | "orNull" | "isInteger" | "mayVanish"> {
  transforms?: HookTable[] | undefined;
  rounds?: boolean | undefined;
}

/** Under `@transform` or `@round`. `unbound` converts without the tags of `whole`, which wait for the changed value. */
export function changed(whole: Table, unbound: Table, change: Change): Reader {
  const { transforms = [], unseen = [], rounds, isInteger, mayVanish } = change;
  const convert = readerOf(unbound).read;
  const facts = transforms.length > 0 ? { choices: undefined } : {};
  const isFinal = (result: unknown): boolean => result instanceof Fault || (!!mayVanish && result === undefined);
  return wrap(
    whole,
    (read) => (input, mode, call, draft) => {
      if (!converts(mode)) return read(input, mode, call, draft);
      let result = convert(input, mode, call, draft);
      if (isFinal(result)) return result;
      if (isInteger && hidesFraction(input, result)) return mismatch(input, "an integer", "it has a fraction");
      if (rounds) result = rounded(result, mode);
      for (const [transform, name, message] of unseen.includes(result) ? [] : transforms) {
        result = runTransform(transform, result, name, message);
        if (isFinal(result)) return result;
      }
      return orNull(read(result, JUDGE, call), input, mode, change.orNull);
    },
    facts,
  );
}

/** Its functions see the raw input, even a missing one, before all else. */
export function preprocessed(table: Table, hooks: Hook[]): Reader {
  const prepare = (input: unknown): unknown =>
    hooks.reduce((value, hook) => (value instanceof Fault ? value : runPreprocess(hook, value)), input);
  return wrap(
    table,
    (read) => (given, mode, call, draft) => {
      const input = converts(mode) ? prepare(given) : given;
      return input instanceof Fault ? input : read(input, mode, call, draft);
    },
    { choices: undefined, opens: undefined, fields: undefined },
  );
}

/** For `@message`. */
export function worded(table: Table, message: string): Reader {
  return wrap(table, (read) => (input, mode, call, draft) => withMessage(read(input, mode, call, draft), message));
}

/** For `@separator`. */
export function split(table: Table, separator: string): Reader {
  return wrap(
    table,
    (read) => (input, mode, call, draft) =>
      read(converts(mode) ? separated(input, mode, separator) : input, mode, call, draft),
    { opens: undefined },
  );
}
