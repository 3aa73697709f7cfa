import { Temporal } from "temporal-polyfill";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { compileDraft } from "../json-schema/judges.js";
import { generated } from "../support/generate.js";
import { brokenRules, PROVIDERS, SDKS } from "./judges.js";

const SOURCE = `
/// <reference lib="esnext.temporal" />
export class Point {
  constructor(readonly x: number, readonly y: number) {}
  length() { return Math.hypot(this.x, this.y) }
}
/** @codec place */
export type Place = Point;
export const place = {
  decode: ([x, y]: [x: number, y: number]) => new Point(x, y),
  encode: ({ x, y }: Point): [x: number, y: number] => [x, y],
};

export class Basket {
  items: Record<string, number> = {};
  note?: string;
  get size() { return Object.keys(this.items).length }
  clear() { this.items = {} }
}

export interface Trip {
  stops: (Place | null)[];
  from?: Place;
  basket: Basket;
  /** @format date */
  day: Date;
  /** @format date */
  back?: Date | null;
  /** @minDate 2024-01-01 */
  booked: Date;
  leaves: Temporal.PlainTime;
  arrives: Temporal.Instant;
  local: Temporal.ZonedDateTime;
  lasts: Temporal.Duration;
}

export class Secret {
  #value = "hidden";
  toJSON(): { masked: Record<string, number> } { return { masked: { length: this.#value.length } } }
}
export interface Vault { secret: Secret }
`;

let types;
beforeAll(async () => {
  vi.stubGlobal("Temporal", Temporal);
  types = await generated(SOURCE.trim());
});
afterAll(() => vi.unstubAllGlobals());

describe.each(PROVIDERS)("%s", (provider) => {
  test("codecs, classes, days and Temporal values come back as they were", async () => {
    const times = {
      leaves: Temporal.PlainTime.from("09:30"),
      arrives: Temporal.Instant.from("2024-02-29T12:00:00Z"),
      local: Temporal.ZonedDateTime.from("2024-02-29T13:00+01:00[Europe/Paris]"),
      lasts: Temporal.Duration.from("PT2H30M"),
    };
    const basket = Object.assign(new types.Basket(), { items: { apples: 2 } });
    const day = new Date("2024-02-29");
    const trip = { stops: [new types.Point(3, 4), null], basket, day, back: day, booked: day, ...times };
    const model = types.forModel(types.TripSchema, provider);
    const answer = model.encode(trip);
    expect(answer).toMatchObject({
      stops: [{ x: 3, y: 4 }, null],
      day: "2024-02-29",
      back: "2024-02-29",
      lasts: "PT2H30M",
    });
    expect(brokenRules(provider, model.jsonSchema())).toEqual([]);
    expect(compileDraft(model.jsonSchema())(answer)).toBe(true);
    expect(model.jsonSchema().properties.booked.description).toContain("2024-01-01");

    const { value } = await SDKS[provider](model, answer);
    expect(value).toStrictEqual(trip);
    for (const [key, time] of Object.entries(times)) expect(String(value[key])).toBe(String(time));
    expect(model.safeParse({ ...answer, stops: [{ x: 3, y: "4" }] }).issues[0].path.slice(0, 2)).toEqual(["stops", 0]);
  });

  test("a class with toJSON is described and written by it, and reading it points to @codec", () => {
    const model = types.forModel(types.VaultSchema, provider);
    const answer = model.encode({ secret: new types.Secret() });
    expect(answer).toEqual({ secret: { masked: [{ key: "length", value: 6 }] } });
    expect(compileDraft(model.jsonSchema())(answer)).toBe(true);
    expect(model.safeParse(answer).issues).toMatchObject([
      { path: ["secret"], message: expect.stringContaining("@codec") },
    ]);
  });
});
