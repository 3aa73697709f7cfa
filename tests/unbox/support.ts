import { afterAll, beforeAll, describe, expect } from "vitest";

const ZONES = { "Pacific/Kiritimati": -840, "Pacific/Pago_Pago": 660 };

/** Declares the tests once for each of two zones that are 25 hours apart. */
export function inEachZone(declare) {
  describe.each(Object.entries(ZONES))("in %s", (zone, offset) => {
    const original = process.env.TZ;
    beforeAll(() => {
      process.env.TZ = zone;
      expect(new Date(2024, 0).getTimezoneOffset()).toBe(offset);
    });
    afterAll(() => {
      if (original === undefined) delete process.env.TZ;
      else process.env.TZ = original;
    });
    declare();
  });
}

/** Each issue as "path code", or the value when there is none. */
export function outcome(result) {
  return result.success ? { value: result.value } : result.issues.map(({ path, code }) => `${path.join(".")} ${code}`);
}

/** The issues of a call that must throw a ValidationError. */
export function thrownIssues(run) {
  try {
    run();
  } catch (error) {
    if (error.issues) return error.issues;
    throw error;
  }
  throw new Error("nothing was thrown");
}
