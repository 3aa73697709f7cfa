/**
 * The members of a union that lack its discriminant are candidates in every case of the switch. Where they are many,
 * what is said of them goes into a function, which the cases then share.
 */

import { type Code, call, js, list, occurrences } from "../code/code.js";
import { any, type Condition, expression, holds } from "../code/condition.js";
import {
  DEPTH,
  declareFunction,
  definition,
  FORM,
  returned,
  TYPE_ARGUMENTS,
  VALUE,
  WALK,
} from "../expressions/calls.js";

const FEWEST_SHARED = 3;

/** A call of a function that returns the expression. */
function apart(hint: string, code: Code): Code {
  const parameters = [VALUE, WALK, DEPTH, FORM, TYPE_ARGUMENTS].filter((it) => occurrences(code, it) > 0);
  return call(
    definition(hint, { write: (self) => declareFunction("convert", self, parameters, returned(code)) }),
    ...parameters,
  );
}

export function isShared(index: number, count: number, open: number): boolean {
  return open >= FEWEST_SHARED && index >= count - open;
}

/** A list with an item for each member. The last `open` members are those with no discriminant. */
export function memberList(hint: string, items: Code[], open: number, perLine = 1, extra: Code[] = []): Code {
  if (open < FEWEST_SHARED) return list("[]", [...items, ...extra], perLine);
  const shared = js`...${apart(hint, list("[]", items.slice(-open), perLine))}`;
  return list("[]", [...items.slice(0, -open), shared, ...extra], perLine);
}

export function anyMember(tests: Condition[], open: number): Condition {
  if (open < FEWEST_SHARED) return any(...tests);
  return any(...tests.slice(0, -open), holds(apart("checkOthers", expression(any(...tests.slice(-open)), "\n  "))));
}
