import { describe, expect, test } from "vitest";
import { Type } from "../../src/builder/index.js";
import { compileDraft } from "../json-schema/judges.js";
import { inEveryPlace, operationsOf, READERS } from "./support.js";

const SOURCE = `
interface Wire {
  id: string;
  /** @minimum 0 */
  amount_due?: number;
  payer?: { born_on: Date };
}
interface Fields { id: string; amountDue?: number; born?: Date }
export const snake = {
  decode: (wire: Wire): Fields => ({ id: wire.id, amountDue: wire.amount_due, born: wire.payer?.born_on }),
  encode: ({ id, amountDue, born }: Fields): Wire => ({ id, amount_due: amountDue, payer: born && { born_on: born } }),
};
/** @codec snake */
export type Invoice = Fields;
export type MaybeInvoice = Invoice | null | number;

interface Old { total: number }
interface Current { v: 2; total: number }
const upgraded = (message: Old | Current): Current => ("v" in message ? message : { v: 2, total: message.total * 100 });
export const upcast = { decode: (json: Old | Current) => upgraded(json), encode: (value: Current): Old | Current => value };
export const upcastLast = { decode: (json: Current | Old) => upgraded(json), encode: (value: Current): Current => value };
/** @codec upcast */
export type Message = Current;
/** @codec upcastLast */
export type MessageLast = Current;

interface Point { x: number; y: number }
export const pairOrPoint = {
  decode: (json: [number, number] | Point): Point => (Array.isArray(json) ? { x: json[0], y: json[1] } : json),
  encode: (value: Point): [number, number] | Point => value,
};
/** @codec pairOrPoint */
export type Place = Point;

export class Currency {
  constructor(readonly code: string) {}
  label(): string { return this.code; }
}
interface Written { code: string; note?: string }
const known = new Map<string, Currency>();
export const currency = {
  decode(json: Written): Currency {
    if (!known.has(json.code)) known.set(json.code, new Currency(json.code));
    return known.get(json.code) as Currency;
  },
  encode: (value: Currency): Written => ({ code: value.code }),
};
/** @codec currency */
type Coded = Currency;
export type Exchange = { from: Coded; to: Coded } | { from: { code: string; note: string }; to: string };
export type Basket = { all: Coded[] } | { all: { code: string; note: string }[]; owner: string };

export class Sender {
  constructor(public name: string) {}
  greet(): string { return this.name; }
}
export class Courier extends Sender {
  deliver(): void {}
}
export interface Letter { sender: Sender }
export interface Parcel { sender: Courier | null }
`;

inEveryPlace(SOURCE, (at, module) => {
  describe.each(READERS)("%s", (operation) => {
    test.each(["Invoice", "MaybeInvoice"])("a bad value in the JSON form of %s is an issue", (name) => {
      const read = at(name)[operation];
      expect(read({ id: "1", amount_due: 5 })).toEqual({ value: { id: "1", amountDue: 5 } });
      expect(read({ id: "1", amount_due: "five" })).toEqual(["amount_due type"]);
      expect(read({ id: "1", amount_due: -5 })).toEqual(["amount_due minimum"]);
      expect(read({ id: "1", payer: { born_on: "2024-02-30T00:00:00Z" } })).toEqual(["payer.born_on type"]);
      expect(read({ id: "1", payer: {} })).toEqual(["payer.born_on missing"]);
      expect(read({ id: "1", amount_due: "5" })).toEqual(
        operation === "unbox" ? { value: { id: "1", amountDue: 5 } } : ["amount_due type"],
      );
    });

    test.each(["Message", "MessageLast"])("the JSON form of %s is all that its decode declares", (name) => {
      const read = at(name)[operation];
      expect(read({ total: 5 })).toEqual({ value: { v: 2, total: 500 } });
      expect(read({ v: 2, total: 500 })).toEqual({ value: { v: 2, total: 500 } });
      expect(read({ v: 2, total: "many" })).toEqual(["total type"]);
    });

    test("a member of the JSON form may be the type itself", () => {
      for (const json of [[1, 2], { x: 1, y: 2 }])
        expect(at("Place")[operation](json)).toEqual({ value: { x: 1, y: 2 } });
    });

    test.each(["USD", "EUR"])("it makes no difference whether decode gives one instance twice: %s", (code) => {
      const [from, to] = [{ code: "EUR", note: "n" }, { code }];
      const made = [from, to].map((json) => module().currency.decode(json));
      expect(at("Exchange")[operation]({ from, to })).toStrictEqual({ value: { from: made[0], to: made[1] } });
      expect(at("Basket")[operation]({ all: [from, to] })).toStrictEqual({ value: { all: made } });
    });

    test.each(["Letter", "Parcel"])("JSON is not blamed for lacking the methods of the class in %s", (name) => {
      const { value: json } = at(name).encode({ sender: new (module().Courier)("ann") });
      expect(json).toEqual({ sender: { name: "ann" } });
      const issues = at(name).issues(operation, json);
      if (issues.length === 0) expect(at(name)[operation](json).value.sender.greet()).toBe("ann");
      else expect(issues).toMatchObject([{ path: ["sender"], message: expect.stringContaining("codec") }]);
    });
  });

  test.each(["encode", "stringify"])("%s writes all that the codec's encode returns", (operation) => {
    for (const name of ["Message", "MessageLast"])
      expect(at(name)[operation]({ v: 2, total: 500 })).toEqual({ value: { v: 2, total: 500 } });
    expect(at("Place")[operation]({ x: 1, y: 2 })).toEqual({ value: { x: 1, y: 2 } });
    expect(at("Invoice")[operation]({ id: "1", amountDue: 5 })).toEqual({ value: { id: "1", amount_due: 5 } });
  });

  test("what a codec decoded is valid, and is taken again", () => {
    const { value } = at("Invoice").parse({ id: "1", amount_due: 5, payer: { born_on: new Date(0) } });
    expect(value).toEqual({ id: "1", amountDue: 5, born: new Date(0) });
    expect(at("Invoice").is(value)).toBe(true);
    expect(at("Invoice").parse(value)).toMatchObject({ value: { id: "1" } });
  });

  test("an instance of a class that JSON cannot make is still taken", () => {
    const letter = { sender: new (module().Sender)("ann") };
    expect(at("Letter").parse(letter)).toStrictEqual({ value: letter });
  });

  test("JSON Schema describes all that decode declares", () => {
    const accepts = compileDraft(module().PlaceSchema.jsonSchema());
    expect([[1, 2], { x: 1, y: 2 }, { x: 1 }].map((json) => accepts(json))).toEqual([true, true, false]);
  });
});

test.each(READERS)("%s reports a bad value in the JSON form of a built codec", (operation) => {
  const wire = Type.Record({ id: Type.String, amount_due: Type.Option(Type.Number) });
  const invoice = Type.Codec(wire, (value) => typeof value?.id === "string" && !("amount_due" in value), {
    decode: (json) => ({ id: json.id, amountDue: json.amount_due }),
    encode: (value) => ({ id: value.id, amount_due: value.amountDue }),
  });
  const read = operationsOf(invoice)[operation];
  expect(read({ id: "1", amount_due: 5 })).toEqual({ value: { id: "1", amountDue: 5 } });
  expect(read({ id: "1", amount_due: "five" })).toEqual(["amount_due type"]);
});
