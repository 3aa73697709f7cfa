/** How badly an override fits a maker, which decides the member of a union that it is meant for. */

import { itemAt, type Maker, membersOf, type ObjectPlan, type Plan } from "./maker.js";

export type Given = Record<string | symbol, unknown>;

/** A key that a member lacks says more against it than a bad value does, and a wrong discriminant says most. */
const [BAD_VALUE, UNKNOWN_KEY, WRONG_DISCRIMINANT] = [1, 2, 1000];

export function isPlain(value: unknown): value is Given {
  const prototype = typeof value === "object" && value !== null ? Object.getPrototypeOf(value) : {};
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const planOf = ({ plan }: Maker): Plan => (plan.kind === "none" && plan.abandoned) || plan;

/** The maker that an override goes through to, where this one only tests or wraps its values. */
export function innerOf(member: Maker, given: unknown): Maker | undefined {
  const plan = planOf(member);
  if (plan.kind === "filter") return plan.from;
  return plan.kind === "conversion" && plan.keepsKeys && isPlain(given) ? plan.from : undefined;
}

/** The makers of the values under a key that the object does not declare. */
function entryPlaces(entry: Maker | undefined, key: string | symbol): Maker[] {
  return (entry ? membersOf(entry) : []).flatMap((member) => {
    const plan = planOf(member);
    if (plan.kind === "filter") return entryPlaces(plan.from, key);
    const [keys, value] = plan.kind === "list" ? plan.head : [];
    const spellings = typeof key === "string" && String(Number(key)) === key ? [key, Number(key)] : [key];
    const takes = (it: Maker): boolean => {
      const inner = innerOf(it, key);
      return inner ? membersOf(inner).some(takes) : spellings.some((spelling) => it.takes?.(spelling));
    };
    return keys && value && membersOf(keys).some(takes) ? [value] : [];
  });
}

export function placeOf(plan: ObjectPlan, key: string | symbol): Maker | undefined {
  return plan.keys.find((it) => it.key === key)?.maker ?? entryPlaces(plan.entry, key)[0];
}

function isDiscriminant(place: Maker): boolean {
  return membersOf(place).every(({ plan }) => plan.kind === "leaf" && plan.values.isConstant);
}

export class Misfits {
  readonly #known = new Map<unknown, Map<Maker, number>>();

  /** That of the member that fits best. */
  at(place: Maker, given: unknown): number {
    return membersOf(place).reduce((least, member) => Math.min(least, this.of(member, given)), Infinity);
  }

  /** Zero when all that is given fits, and Infinity for a value of another kind. */
  of(member: Maker, given: unknown): number {
    const known = this.#known.get(given) ?? new Map<Maker, number>();
    this.#known.set(given, known);
    // Zero stands in while it is weighed, since the given value may be cyclic.
    if (!known.has(member)) known.set(member, 0).set(member, this.#weigh(member, given));
    return known.get(member) as number;
  }

  #weigh(member: Maker, given: unknown): number {
    const plan = planOf(member);
    const inner = innerOf(member, given);
    if (inner) return this.at(inner, given);
    if (plan.kind === "object" && isPlain(given)) {
      const keys = Reflect.ownKeys(given).filter((key) => given[key] !== undefined);
      return keys.reduce((sum, key) => sum + this.#weighPart(placeOf(plan, key), given[key]), 0);
    }
    if (plan.kind === "list" && Array.isArray(given)) {
      const length = Math.max(given.length, plan.min);
      return given.reduce((sum, item, index) => sum + this.#weighPart(itemAt(plan, index, length), item), 0);
    }
    return member.takes?.(given) ? 0 : Infinity;
  }

  #weighPart(place: Maker | undefined, given: unknown): number {
    if (!place) return UNKNOWN_KEY;
    const weight = this.at(place, given);
    if (weight < Infinity) return weight;
    return isDiscriminant(place) ? WRONG_DISCRIMINANT : BAD_VALUE;
  }
}
