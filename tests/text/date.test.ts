import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { dateFromEpoch, readDateTime, readLooseDate } from "../../templates/text/date.js";
import { holds, nearMisses } from "./fuzz.js";

const CALENDAR = "that day is not in the calendar";
const CLOCK = "that time is not on the clock";
const ORDER = "is the day or the month first?";
const UNIT = "is it in seconds or milliseconds?";

const show = (result) => (result instanceof Date ? result.toISOString() : result);
const datesFrom = (year, last) =>
  fc.noBias(fc.date({ min: new Date(`${year}-01-01`), max: new Date(`${last}-12-31`), noInvalidDate: true }));

describe("readDateTime", () => {
  test.each([
    ["2024-01-31T10:20:30Z", "2024-01-31T10:20:30.000Z"],
    ["2024-01-31t10:20:30.5z", "2024-01-31T10:20:30.500Z"],
    ["2024-01-31 10:20:30.123999+05:30", "2024-01-31T04:50:30.123Z"],
    ["0001-01-01T00:00:00-00:00", "0001-01-01T00:00:00.000Z"],
    ["2000-02-29T00:00:00Z", "2000-02-29T00:00:00.000Z"],
    ["1998-12-31T15:59:60-08:00", "1998-12-31T23:59:59.999Z"],
    ["+275760-09-13T00:00:00.000Z", "+275760-09-13T00:00:00.000Z"],
    ["+275760-09-13T00:00:00.001Z", "it is out of range"],
    ["-000000-01-01T00:00:00Z", ""],
    ["1900-02-29T00:00:00Z", CALENDAR],
    ["2024-12-32T00:00:00Z", CALENDAR],
    ["2024-01-31T24:00:00Z", CLOCK],
    ["2024-01-31T10:20:60Z", CLOCK],
    ["2024-01-31", "it needs a time and a zone"],
    ["2024-01-31T10:20:30", "it needs a time and a zone"],
    ["2024-01-31T10:20Z", ""],
    ["2024-01-31T10:20:30.Z", ""],
    ["2024-01-31T10:20:30+0100", ""],
    ["2024-01-31T10:20:30+24:00", ""],
    [" 2024-01-31T10:20:30Z", ""],
  ])("%j gives %j", (text, expected) => expect(show(readDateTime(text))).toBe(expected));

  test("reads every Date back", () => {
    holds(5000, fc.date({ noInvalidDate: true }), (date) => +readDateTime(date.toISOString()) === +date);
  });

  test("knows the calendar of a whole 400-year cycle", () => {
    const two = (number) => String(number).padStart(2, "0");
    const wrong = [];
    for (let year = 1800; year < 2200; year++) {
      for (let month = 0; month <= 13; month++) {
        for (const day of [0, 1, 28, 29, 30, 31, 32]) {
          const text = `${year}-${two(month)}-${two(day)}T00:00:00.000Z`;
          const exists = new Date(Date.UTC(year, month - 1, day)).toISOString() === text;
          if (show(readDateTime(text)) !== (exists ? text : CALENDAR)) wrong.push(text);
        }
      }
    }
    expect(wrong).toEqual([]);
  });

  test("gives the engine's instant for whatever near miss it takes", () => {
    const zones = fc.constantFrom("Z", "+05:30", "-11:00");
    const texts = fc.tuple(datesFrom("0001", 9999), zones).map(([date, zone]) => date.toISOString().replace("Z", zone));
    holds(10000, nearMisses(texts, "0123456789-+:.TZ"), (text) => {
      const date = readDateTime(text);
      return (
        typeof date === "string" || text.includes(":60") || +date === Date.parse(text.replace(/(\.\d{3})\d+/, "$1"))
      );
    });
  });
});

describe("readLooseDate", () => {
  test.each([
    "2024-01-31",
    " 2024-01-31\n",
    "2024/01/31",
    "2024/1/31",
    "2024.01.31",
    "2024-1-31",
    "31 Jan 2024",
    "31-JAN-2024",
    "31 January, 2024",
    "Jan 31, 2024",
    "Jan. 31 2024",
    "Wednesday, January 31, 2024",
    "Wed Jan 31 2024",
    "1706659200000",
  ])("%j is a day in UTC", (text) => expect(show(readLooseDate(text))).toBe("2024-01-31T00:00:00.000Z"));

  test.each([
    "1994-11-06T08:49",
    "1994-11-06 08:49:00",
    "1994-11-06 8:49",
    "1994-11-06T08:49Z",
    "1994-11-06 09:49:00+01",
    "1994-11-06 03:19:00.000000 -0530",
    "1994-11-06 08:49:00 UTC",
    "1994/11/6 08:49",
    "Sun, 06 Nov 1994 08:49:00 GMT",
    "Sunday, 06-Nov-94 08:49:00 GMT",
    "Sun Nov  6 08:49:00 1994",
    "Sat, 5 Nov 1994 23:49:00 -0900",
    "Sun Nov 06 1994 09:49:00 GMT+0100 (Central European Standard Time)",
    "Nov 6, 1994, 08:49",
  ])("%j is an instant", (text) => expect(show(readLooseDate(text))).toBe("1994-11-06T08:49:00.000Z"));

  test.each([
    ["0099-01-31", "0099-01-31T00:00:00.000Z"],
    ["31 Jan 0024", "0024-01-31T00:00:00.000Z"],
    ["2024-02-30", CALENDAR],
    ["2024/13/01", CALENDAR],
    ["29 Feb 2023", CALENDAR],
    ["2024-01-31 25:00", CLOCK],
    ["01/02/2024", ORDER],
    ["1.2.24", ORDER],
    ["31-01-2024 10:00", ORDER],
    ["42", UNIT],
    ["2024", UNIT],
    ["20240131", UNIT],
    ["1706659200", UNIT],
    ["1706659200.5", UNIT],
    ["Mon, 31 Jan 2024 00:00:00 GMT", "the weekday does not fit the date"],
    ["Monday, 06-Nov-24 08:49:00 GMT", "the weekday does not fit the date"],
    ["", ""],
    ["now", ""],
    ["2024-01", ""],
    ["Jan 2024", ""],
    ["Jan 31", ""],
    ["31 Jan 24", ""],
    ["1 May 2024,3", ""],
    ["31 Janus 2024", ""],
    ["31 Ju 2024", ""],
    ["Jan 31, 2024 10:00 PM", ""],
    ["Wed, 31 Jan 2024 10:00:00 CST", ""],
    ["2024-01-31T10:20:30 01:00", ""],
    ["2024-01-31T10:20:3001", ""],
    ["2024-01-31T10:20,5", ""],
    ["2024-01-31T", ""],
  ])("%j gives %j", (text, expected) => expect(show(readLooseDate(text))).toBe(expected));

  test("reads what the engine and Intl write", () => {
    const days = [
      new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" }),
      new Intl.DateTimeFormat("en-US", { dateStyle: "full", timeZone: "UTC" }),
      new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" }),
      new Intl.DateTimeFormat("ja-JP", { dateStyle: "medium", timeZone: "UTC" }),
    ];
    holds(2000, datesFrom(1980, 9999), (date) => {
      const down = (unit) => +date - (+date % unit);
      // Fourteen digits may read as a time stamp.
      if (String(+date).length !== 14) expect(+readLooseDate(String(+date))).toBe(+date);
      expect(+readLooseDate(date.toISOString().slice(0, -1))).toBe(+date);
      expect(+readLooseDate(date.toUTCString())).toBe(down(1000));
      expect(+readLooseDate(date.toString())).toBe(down(1000));
      for (const day of days) expect(+readLooseDate(day.format(date))).toBe(down(864e5));
    });
  });

  test("finds the century of an old HTTP date from its weekday", () => {
    const weekday = new Intl.DateTimeFormat("en-US", { weekday: "long", timeZone: "UTC" });
    holds(2000, datesFrom(1900, 2099), (date) => {
      const [, day, month, year, time] = date.toUTCString().split(" ");
      const text = `${weekday.format(date)}, ${day}-${month}-${year.slice(2)} ${time} GMT`;
      return readLooseDate(text).toUTCString() === date.toUTCString();
    });
  });

  test("gives the engine's instant for whatever near miss of an HTTP date it takes", () => {
    const texts = datesFrom(1000, 9999).map((date) => date.toUTCString().slice(5));
    holds(10000, nearMisses(texts, "0123456789 ,:-"), (text) => {
      const date = readLooseDate(text);
      const judged = Date.parse(text);
      // The engine moves years under 100, and has no leap second.
      const isBeyondJudge = Number.isNaN(judged) || /\b00\d\d\b|:60/.test(text);
      return typeof date === "string" || isBeyondJudge || +date === judged;
    });
  });

  test("answers on megabytes", () => {
    for (const piece of ["1", " ", "a", "-", "1 ", ":1", ":1z (", "1-a"]) {
      for (const start of ["111", "mon", "1 jan 1:"]) expect(readLooseDate(`${start}${piece.repeat(2e5)}x`)).toBe("");
    }
    expect(show(readLooseDate(`2024-01-31T10:20:30.${"9".repeat(2e6)}`))).toBe("2024-01-31T10:20:30.999Z");
  });
});

test.each([
  [0, "1970-01-01T00:00:00.000Z"],
  [1e11, "1973-03-03T09:46:40.000Z"],
  [-1e11, "1966-10-31T14:13:20.000Z"],
  [1e11 - 1, UNIT],
  [-1, UNIT],
  [8.64e15 + 1, "it is out of range"],
  [NaN, "it is out of range"],
])("dateFromEpoch(%d) gives %j", (ms, expected) => expect(show(dateFromEpoch(ms))).toBe(expected));
