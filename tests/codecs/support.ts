import { expect } from "vitest";
import { compileDraft } from "../json-schema/judges.js";

/** Each issue as `path: code`. */
export function issuesOf(result) {
  return result.success ? [] : result.issues.map(({ path, code }) => `${path.join(".")}: ${code}`);
}

/** The value is written as this JSON, which its JSON Schema takes, and which is read back as the value. */
export function expectRoundTrip(schema, value, json) {
  expect(JSON.parse(schema.stringify(value))).toEqual(json);
  expect(compileDraft(schema.jsonSchema(), "draft-2020-12")(json)).toBe(true);
  expect(schema.parseJson(JSON.stringify(json))).toStrictEqual(value);
}

/** Ajv and `safeParse` both refuse each of these. */
export function expectRefused(schema, ...values) {
  const accepts = compileDraft(schema.jsonSchema(), "draft-2020-12");
  for (const value of values)
    expect([value, accepts(value), schema.safeParse(value).success]).toEqual([value, false, false]);
}
