// biome-ignore-all lint/suspicious/noPrototypeBuiltins: inside for-in, V8 makes this spelling free, and not Object.hasOwn
/** The ceiling: the least code that gives the right verdict on these values. It explains nothing. */
import { CODES, EVENT_COUNT, type ShapeName } from "../shapes.js";
import { type Input, type Prepare, type Run, withGuard } from "../task.js";
import { refuse, toDate, toNumber } from "./conversions.js";

export const prepare: Prepare = ({ shape, operation }) => {
  if (operation === "unbox") return unboxers()[shape];
  const guard = guards(operation === "strict")[shape];
  if (!guard) return undefined;
  return operation === "validate" ? (value) => (guard(value) ? undefined : [value]) : withGuard(operation, guard);
};

const isObject = (value: Input): boolean => typeof value === "object" && value !== null;
const isStatus = (value: Input): boolean =>
  value === "open" || value === "paid" || value === "shipped" || value === "cancelled";

function countKeys(value: object): number {
  let count = 0;
  for (const _ in value) count++;
  return count;
}

/** The 40 cases of the union are written by a loop. Each is what a person would write. */
function eventSwitch(body: (index: number) => string, otherwise: string, scope: object): Run {
  const cases = Array.from({ length: EVENT_COUNT }, (_, index) => `case "event_${index}": return ${body(index)};`);
  const source = `return (v) => { switch (v?.type) { ${cases.join("\n")} default: return ${otherwise}; } };`;
  return new Function(...Object.keys(scope), source)(...Object.values(scope));
}

function guards(strict: boolean): Partial<Record<ShapeName, Run>> {
  const codes = new Set(CODES);
  const counted = strict ? " && countKeys(v) === 4" : "";
  const address: Run = (v) =>
    isObject(v) &&
    typeof v.street === "string" &&
    typeof v.city === "string" &&
    typeof v.zip === "string" &&
    (v.floor === undefined || Number.isFinite(v.floor)) &&
    (!strict || countKeys(v) === (v.floor === undefined ? 3 : 4));
  const customer: Run = (v) =>
    isObject(v) &&
    typeof v.name === "string" &&
    typeof v.email === "string" &&
    (v.phone === undefined || typeof v.phone === "string") &&
    address(v.address) &&
    (!strict || countKeys(v) === (v.phone === undefined ? 3 : 4));
  const item: Run = (v) =>
    isObject(v) &&
    typeof v.sku === "string" &&
    Number.isFinite(v.quantity) &&
    Number.isFinite(v.price) &&
    (v.gift === undefined || typeof v.gift === "boolean") &&
    (!strict || countKeys(v) === (v.gift === undefined ? 3 : 4));
  const entry: Run = (v) =>
    isObject(v) &&
    typeof v.name === "string" &&
    Number.isFinite(v.count) &&
    typeof v.listed === "boolean" &&
    (!strict || countKeys(v) === 3);
  const tree: Run = (v) => {
    if (!isObject(v) || typeof v.label !== "string" || !Number.isFinite(v.weight) || !Array.isArray(v.children))
      return false;
    for (let i = 0; i < v.children.length; i++) if (!tree(v.children[i])) return false;
    return !strict || countKeys(v) === 3;
  };
  return {
    tree,
    flat: (v) =>
      isObject(v) &&
      typeof v.id === "string" &&
      typeof v.name === "string" &&
      typeof v.email === "string" &&
      Number.isFinite(v.age) &&
      Number.isFinite(v.score) &&
      typeof v.active === "boolean" &&
      typeof v.joined === "string" &&
      (!strict || countKeys(v) === 7),
    order: (v) => {
      if (!isObject(v) || typeof v.id !== "string" || typeof v.placedAt !== "string" || !isStatus(v.status))
        return false;
      if (!customer(v.customer) || !Array.isArray(v.items) || !Number.isFinite(v.total)) return false;
      for (let i = 0; i < v.items.length; i++) if (!item(v.items[i])) return false;
      if (v.note !== undefined && typeof v.note !== "string") return false;
      return !strict || countKeys(v) === (v.note === undefined ? 6 : 7);
    },
    union: eventSwitch(
      (n) => `typeof v.at === "string" && typeof v.name${n} === "string" && Number.isFinite(v.count${n})${counted}`,
      "false",
      { countKeys },
    ),
    dictionary: (v) => {
      if (!isObject(v) || Array.isArray(v)) return false;
      for (const key in v) if (Object.prototype.hasOwnProperty.call(v, key) && !entry(v[key])) return false;
      return true;
    },
    coordinates: (v) => {
      if (!Array.isArray(v)) return false;
      for (let i = 0; i < v.length; i++) {
        const pair = v[i];
        if (!Array.isArray(pair) || pair.length !== 2 || !Number.isFinite(pair[0]) || !Number.isFinite(pair[1]))
          return false;
      }
      return true;
    },
    enum: (v) => {
      if (!Array.isArray(v)) return false;
      for (let i = 0; i < v.length; i++) if (!codes.has(v[i])) return false;
      return true;
    },
  };
}

function unboxers(): Partial<Record<ShapeName, Run>> {
  const text = (v: Input): string => (typeof v === "string" ? v : refuse());
  const flag = (v: Input): boolean => (typeof v === "boolean" ? v : refuse());
  const list = (v: Input, unbox: Run): unknown[] => {
    const items = new Array(Array.isArray(v) ? v.length : refuse());
    for (let i = 0; i < items.length; i++) items[i] = unbox(v[i]);
    return items;
  };
  const address: Run = (v) => {
    const out: Input = { street: text(v.street), city: text(v.city), zip: text(v.zip) };
    if (v.floor !== undefined) out.floor = toNumber(v.floor);
    return out;
  };
  const customer: Run = (v) => {
    const out: Input = { name: text(v.name), email: text(v.email), address: address(v.address) };
    if (v.phone !== undefined) out.phone = text(v.phone);
    return out;
  };
  const item: Run = (v) => {
    const out: Input = { sku: text(v.sku), quantity: toNumber(v.quantity), price: toNumber(v.price) };
    if (v.gift !== undefined) out.gift = flag(v.gift);
    return out;
  };
  const pair: Run = (v) => (Array.isArray(v) && v.length === 2 ? [toNumber(v[0]), toNumber(v[1])] : refuse());
  const tree: Run = (v) => ({ label: text(v.label), weight: toNumber(v.weight), children: list(v.children, tree) });
  return {
    tree,
    flat: (v) => ({
      id: BigInt(text(v.id)),
      name: text(v.name),
      email: text(v.email),
      age: toNumber(v.age),
      score: toNumber(v.score),
      active: flag(v.active),
      joined: toDate(v.joined),
    }),
    order: (v) => {
      const out: Input = {
        id: BigInt(text(v.id)),
        placedAt: toDate(v.placedAt),
        status: isStatus(v.status) ? v.status : refuse(),
        customer: customer(v.customer),
        items: list(v.items, item),
        total: toNumber(v.total),
      };
      if (v.note !== undefined) out.note = text(v.note);
      return out;
    },
    union: eventSwitch(
      (n) => `{ type: v.type, at: toDate(v.at), name${n}: text(v.name${n}), count${n}: toNumber(v.count${n}) }`,
      "refuse()",
      { text, toDate, toNumber, refuse },
    ),
    dictionary: (v) => {
      const out: Input = {};
      for (const key in v) {
        if (!Object.prototype.hasOwnProperty.call(v, key)) continue;
        const entry = key === "__proto__" ? refuse() : v[key];
        out[key] = { name: text(entry.name), count: toNumber(entry.count), listed: flag(entry.listed) };
      }
      return out;
    },
    coordinates: (v) => list(v, pair),
  };
}
