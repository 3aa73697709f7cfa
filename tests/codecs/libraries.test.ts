import { afterAll, expect, test } from "vitest";
import { compileDraft } from "../json-schema/judges.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { expectRefused, expectRoundTrip, issuesOf } from "./support.js";

const LIBRARIES = `
  export { Decimal } from "decimal.js";
  export { default as dayjs } from "dayjs";
  export { DateTime } from "luxon";
  export { ObjectId } from "bson";`;

const FILES = {
  "libraries.ts": LIBRARIES,
  "src/types.ts": `
    import type { ObjectId } from "bson";
    import type { Dayjs } from "dayjs";
    import type { Decimal } from "decimal.js";
    import type { DateTime } from "luxon";
    export interface Payment { id: ObjectId; total: Decimal; due: Dayjs | null; paid?: DateTime[] }`,
  "codecs.ts": `
    import { ObjectId } from "bson";
    import dayjs, { type Dayjs } from "dayjs";
    import { Decimal } from "decimal.js";
    import { DateTime } from "luxon";
    /** @pattern ^[0-9a-f]{24}$ */ type Hex = string;
    /** @pattern ^-?\\d+(\\.\\d+)?$ */ type Digits = string;
    /** @format date-time */ type Iso = string;
    export const objectId = { decode: (hex: Hex) => new ObjectId(hex), encode: (id: ObjectId) => id.toHexString() };
    export const decimal = { decode: (text: Digits) => new Decimal(text), encode: (value: Decimal) => value.toFixed() };
    export const day = { decode: (text: Iso) => dayjs(text), encode: (value: Dayjs) => value.toISOString() };
    export const dateTime = {
      decode: (text: Iso) => DateTime.fromISO(text, { setZone: true }),
      encode: (value: DateTime) => value.toISO(),
    };`,
};

const JSON_FORM = {
  id: "65b9f0c2a1b2c3d4e5f60718",
  total: "12345678901234567890.1",
  due: "2024-03-01T00:00:00.000Z",
  paid: ["2024-03-01T09:30:00.000+02:00"],
};

async function payments(options) {
  const folder = temporaryProject(FILES);
  expect((await generateIn(folder, options)).diagnostics).toEqual([]);
  const gen = await load(folder, "libraries.ts", "gen/types.schema.ts");
  const { id, total, due, paid } = JSON_FORM;
  const dates = paid.map((text) => gen.DateTime.fromISO(text, { setZone: true }));
  return {
    ...gen,
    payment: { id: new gen.ObjectId(id), total: new gen.Decimal(total), due: gen.dayjs(due), paid: dates },
  };
}

test("decimal.js, Day.js, Luxon and ObjectId round-trip through --codecs", async () => {
  const { PaymentSchema, payment } = await payments({ codecs: "codecs.ts" });
  expectRoundTrip(PaymentSchema, payment, JSON_FORM);
  expectRefused(
    PaymentSchema,
    ...Object.keys(JSON_FORM).flatMap((key) => ["x", 1, {}].map((bad) => ({ ...JSON_FORM, [key]: bad }))),
  );
  expect(PaymentSchema.parse(payment)).toStrictEqual(payment);
  expect(PaymentSchema.unbox(JSON.stringify(JSON_FORM).replace(/"(123[\d.]+)"/, "$1")).total).toStrictEqual(
    payment.total,
  );
});

test("with no codec they are written by toJSON, and not read", async () => {
  const { PaymentSchema, payment } = await payments({});
  expect(PaymentSchema.stringify(payment)).toBe(JSON.stringify(payment));
  expect(issuesOf(PaymentSchema.safeParse(JSON_FORM))).toEqual([
    "id: type",
    "total: type",
    "due: type",
    "paid.0: type",
  ]);
  const accepts = compileDraft(PaymentSchema.jsonSchema(), "draft-2020-12");
  expect(accepts(PaymentSchema.encode(payment))).toBe(true);
  expect(Object.keys(JSON_FORM).filter((key) => accepts({ ...JSON_FORM, [key]: key === "paid" ? [{}] : {} }))).toEqual(
    [],
  );
});

const TEMPORAL = {
  Instant: "2024-01-31T09:30:00.123456789Z",
  ZonedDateTime: "2024-01-31T09:30:00+01:00[Europe/Paris]",
  PlainDateTime: "2024-01-31T09:30:00",
  PlainDate: "2024-01-31",
  PlainTime: "09:30:00.5",
  PlainYearMonth: "2024-01",
  PlainMonthDay: "01-31",
  Duration: "-P1Y2W3DT4.5S",
};

const native = Object.getOwnPropertyDescriptor(globalThis, "Temporal");
afterAll(() => (native ? Object.defineProperty(globalThis, "Temporal", native) : delete globalThis.Temporal));

test.each([
  ["the compiler's", '/// <reference lib="esnext.temporal" />'],
  ["a polyfill's", 'import "temporal-polyfill/types/global";'],
])("Temporal needs no codec, with %s types", async (_, head) => {
  const fields = Object.keys(TEMPORAL).map((name) => `${name}: Temporal.${name};`);
  const folder = temporaryProject({ "src/types.ts": `${head}\nexport interface Times { ${fields.join(" ")} }` });
  await generateIn(folder);
  const { TimesSchema } = await load(folder, "gen/types.schema.ts");
  delete globalThis.Temporal;
  expect(TimesSchema.safeParse(TEMPORAL).issues[0].message).toMatch(/this platform has no Temporal/);

  const { Temporal } = await import("temporal-polyfill");
  globalThis.Temporal = Temporal;
  const times = Object.fromEntries(Object.entries(TEMPORAL).map(([name, text]) => [name, Temporal[name].from(text)]));
  expectRoundTrip(TimesSchema, times, TEMPORAL);
  expect(TimesSchema.encode(TimesSchema.parse(TEMPORAL))).toEqual(TEMPORAL);
  expect([TimesSchema.is(times), TimesSchema.is({ ...times, PlainDate: times.PlainDateTime })]).toEqual([true, false]);
  // `from` would take these, and drop a part of each.
  const longer = ["PlainDate", "PlainTime", "PlainYearMonth", "PlainMonthDay", "PlainDateTime", "Instant"];
  expectRefused(TimesSchema, ...longer.map((name) => ({ ...TEMPORAL, [name]: TEMPORAL.ZonedDateTime })));
  expectRefused(TimesSchema, { ...TEMPORAL, PlainDate: "2024-02-30" });
  expect(String(TimesSchema.unbox({ ...TEMPORAL, PlainDateTime: " 2024-01-31 09:30" }).PlainDateTime)).toBe(
    TEMPORAL.PlainDateTime,
  );
});
