import type { Constraints, Type, TypeOf } from "./nodes.js";

/** Up to this many flags, their combinations are listed. */
const MAX_LISTED_FLAGS = 8;

/** The members of an enum, and for one of flags the other combinations of their bits. */
export function valuesOfEnum({ items, flags }: TypeOf<"Enumeration">): Type[] {
  const members = Object.values(items);
  if (!flags) return members;
  const numbers = members.flatMap((it) =>
    it.typeName === "NumberLiteral" && it.value === (it.value | 0) ? [it.value] : [],
  );
  const bits = numbers.reduce((all, value) => all | value, 0);
  const single = Array.from({ length: 32 }, (_, shift) => 1 << shift).filter((bit) => bit & bits);
  if (single.length > MAX_LISTED_FLAGS) {
    const constraints: Constraints = {
      integer: true,
      minimum: bits < 0 ? 1 << 31 : 0,
      maximum: bits & ~(1 << 31),
      bits,
    };
    return [...members, { typeName: "Number", constraints }];
  }
  const all = [0];
  for (const bit of single) all.push(...all.map((sum) => sum | bit));
  const others = all.filter((value) => !numbers.includes(value));
  return [...members, ...others.map((value): Type => ({ typeName: "NumberLiteral", value }))];
}
