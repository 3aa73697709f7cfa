/** Primitives like those in an application's data: their lengths, signs and characters decide what a reader costs. */

export type Random = (below: number) => number;

export function seeded(): Random {
  let state = 20_240_131;
  return (below) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

export function pick<T>(items: T[], random: Random): T {
  return items[random(items.length)] as T;
}

const GIVEN_NAMES = ["Ana", "Mohammed", "Wei", "Charlotte", "José", "Priya", "Tom", "Ingrid", "Oluwaseun", "Yuki"];
const FAMILY_NAMES = ["Smith", "García", "Nguyen", "O'Brien", "Kowalski", "Patel", "Li", "Johansson", "Haddad"];
const WORDS = ["blue", "cotton", "shirt", "garden", "steel", "kitchen", "lamp", "oak", "wireless", "outdoor", "set"];
const CITIES = ["Leeds", "San Francisco", "Lyon", "Osaka", "Toronto", "München", "Cape Town", "Austin", "Łódź"];
const NOTES = ["Leave it with a neighbour.", 'Ring twice, the bell says "Studio".', "A gift.\nNo invoice, please."];

const digits = (count: number, random: Random): string => Array.from({ length: count }, () => random(10)).join("");
const hex = (count: number, random: Random): string =>
  Array.from({ length: count }, () => random(16).toString(16)).join("");

export const TEXTS = {
  person: (random: Random): string => `${pick(GIVEN_NAMES, random)} ${pick(FAMILY_NAMES, random)}`,
  email: (random: Random): string => `${pick(WORDS, random)}.${pick(WORDS, random)}${random(1000)}@example.com`,
  phone: (random: Random): string => `+44 20 ${digits(4, random)} ${digits(4, random)}`,
  street: (random: Random): string => `${1 + random(400)} ${pick(FAMILY_NAMES, random)} Street`,
  city: (random: Random): string => pick(CITIES, random),
  zip: (random: Random): string => digits(5, random),
  sku: (random: Random): string => `${hex(3, random).toUpperCase()}-${digits(6, random)}`,
  uuid: (random: Random): string => [8, 4, 4, 4, 12].map((count) => hex(count, random)).join("-"),
  title: (random: Random): string => Array.from({ length: 1 + random(3) }, () => pick(WORDS, random)).join(" "),
  note: (random: Random): string => pick(NOTES, random),
};

export const NUMBERS = {
  small: (random: Random): number => 1 + random(90),
  count: (random: Random): number => random(10 ** (1 + random(6))),
  price: (random: Random): number => (99 + random(10 ** (3 + random(3)))) / 100,
  /** Signed, with three decimals. */
  measure: (random: Random): number => (random(2e6) - 1e6) / 1000,
  /** Signed, with nine digits: -122.419416, 37.7749295. */
  degrees: (random: Random): number => Number((random(2e9) * 1.8e-7 - 180).toPrecision(9)),
};

/** Nineteen digits, as from a snowflake generator. */
export function longId(random: Random): bigint {
  return BigInt(`1${digits(18, random)}`);
}

export function timestamp(random: Random): Date {
  return new Date(1.6e12 + random(1e9) * 197);
}

/** Keys that a client or a database adds, and that no type declares. */
export function undeclaredKeys(random: Random): Record<string, unknown> {
  return random(2) === 0 ? { _id: hex(24, random) } : { __typename: "Node", revision: random(20) };
}
