const DAY = new Date("2024-01-31T00:00:00Z");
const INSTANT = new Date("2024-01-31T23:30:00Z");
const BIG = 123456789012345678901234567890n;

const all = (inputs, value) => inputs.map((input) => [input, value]);
const because = (cause, ...inputs) => inputs.map((input) => ({ input, cause }));
const plainly = (...inputs) => because(/^expected/, ...inputs);

export const DECLARATIONS = `
  /** @integer */ export type Int = number;
  /** @integer
   * @round */ export type Rounded = number;
  export enum Color { Red = "red", Blue = "blue" }
  export enum Level { Low = 1, High = 2 }
`;

/**
 * For each type: `json` pairs an input with its value, and the first pair is what `encode` writes; `loose` pairs are for
 * unbox alone; `refused` inputs come with the cause that the message must give.
 */
// biome-ignore format: a table reads best with few line breaks
export const CELLS = {
  number: {
    json: [[1.5, 1.5]],
    loose: [["42", 42], [" 42\n", 42], ["-1.5e3", -1500], ["+7", 7], [10n, 10]],
    refused: [
      ...plainly("", " ", null, true, false, [], [7], {}, DAY, NaN, Infinity, "Infinity", "NaN", "null"),
      ...because(/decimal digits/, "0x10", "12abc"),
      ...because(/comma/, "1,5", "1,000"),
      ...because(/lose digits/, "9007199254740993", 9007199254740993n),
      ...because(/range/, "1e999"),
    ],
  },
  Int: {
    json: [[42, 42]],
    loose: all(["42", "42.0", " 42 ", 42n], 42),
    refused: because(/integer|2\^53/, 42.9, -0.5, "42.5", 2 ** 53, "9007199254740992", "1e21"),
  },
  Rounded: {
    json: [[42, 42]],
    loose: [[42.9, 43], ["42.4", 42], [-1.5, -2], ["-1.5", -2], [-0.4, 0]],
    refused: plainly("", "abc", 2 ** 53),
  },
  bigint: {
    json: [[String(BIG), BIG], ["-5", -5n], [42, 42n]],
    loose: all([" 42 ", "+42", "42.0"], 42n),
    refused: [
      ...plainly("", " ", null, true, [1, 2], [7], DAY, NaN),
      ...because(/fraction/, 1.5, -1.5, "-1.5"),
      ...because(/digits/, 2 ** 53, 1e30, "0x10", "9".repeat(4097)),
      ...because(/comma/, "1,000"),
    ],
  },
  string: {
    json: [[" a ", " a "], ["", ""], ["null", "null"], ['{"a":1}', '{"a":1}'], ['"a"', '"a"']],
    loose: [[1.5, "1.5"], [BIG, String(BIG)], [false, "false"], [INSTANT, "2024-01-31T23:30:00.000Z"]],
    refused: plainly(null, undefined, {}, [], ["a"], NaN, Infinity, new Date(NaN), Symbol("a"), () => "a"),
  },
  boolean: {
    json: [[true, true]],
    loose: [...all([1, "1", "true", "TRUE", " Yes ", "oN"], true), ...all([0, "0", "False", "NO", "off"], false)],
    refused: plainly("", null, 2, -1, "2", "y", "t", "01", "truthy", {}, [], [true], DAY, 10n),
  },
  Date: {
    json: [["2024-01-31T23:30:00.000Z", INSTANT], ["2024-02-01T05:00:00+05:30", INSTANT]],
    loose: [
      ...all(["2024-01-31", " 2024-01-31 ", "2024/01/31", "31 Jan 2024", "Jan 31, 2024"], DAY),
      ...all(["2024-01-31T23:30:00", "2024-01-31 23:30:00", "2024-01-31T23:30", +INSTANT, `${+INSTANT}`], INSTANT),
      ...all(["Wed, 31 Jan 2024 23:30:00 GMT", "Wednesday, 31-Jan-24 23:30:00 GMT", "Wed Jan 31 23:30:00 2024"], INSTANT),
      [0, new Date(0)],
    ],
    refused: [
      ...plainly("", null, "now", true, {}, [], new Date(NaN), NaN),
      ...because(/calendar/, "2024-02-30", "2024-02-30T00:00:00Z", "2024-13-01"),
      ...because(/day or the month first/, "01/02/2024"),
      ...because(/seconds/, 1706659200, 42, "42", -1),
    ],
  },
  '"asc" | "desc"': { json: [["asc", "asc"]], loose: all(["ASC", " Asc "], "asc"), refused: plainly("", "up", 1, null) },
  '"mb" | "MB"': { json: [["MB", "MB"]], refused: because(/letter case/, "Mb") },
  '"1" | "true"': { json: [["1", "1"]], loose: [[1, "1"], [true, "true"]], refused: plainly(2, false) },
  "1 | 2": { json: [[2, 2]], loose: all(["2", " 2.0", 2n], 2), refused: plainly("3", true, "") },
  "10n": { json: [["10", 10n], [10, 10n]], loose: [[" 10", 10n]], refused: plainly("11", 10.5) },
  true: { json: [[true, true]], loose: all(["on", 1], true), refused: plainly("off", false) },
  Color: { json: [["red", "red"]], loose: [["BLUE", "blue"]], refused: plainly("green", 0) },
  Level: { json: [[1, 1]], loose: [["2", 2]], refused: plainly("3", "Low", 0) },
  "number[]": {
    json: [[[1, 2], [1, 2]]],
    loose: [['[1, "2"]', [1, 2]], [["1", "2"], [1, 2]], ["7", [7]], [7, [7]], [" []", []]],
    refused: [...plainly("", null, "1,2", {}, [1, null], ["1", ""]), ...because(/JSON/, "[1,")],
  },
  "string[]": { json: [[["a"], ["a"]]], loose: [["a,b", ["a,b"]], ['["a"]', ["a"]], ["{a}", ["{a}"]]] },
  "bigint[]": { json: [[["1"], [1n]]], loose: [[`[${BIG}]`, [BIG]]], refused: because(/fraction/, "[1.5]", `[${BIG}.5]`) },
  "{ id: number }[]": { json: [[[{ id: 1 }], [{ id: 1 }]]], loose: all([{ id: "1" }, '{"id":1}', ['{"id":1}']], [{ id: 1 }]) },
  "[number, Date?]": {
    json: [[[1, DAY.toISOString()], [1, DAY]], [[1], [1]]],
    loose: [['["1", "2024-01-31"]', [1, DAY]]],
    refused: plainly(1, "1", [], [1, DAY, 3]),
  },
  "[string, ...string[]]": { json: [[["a"], ["a"]]], loose: [["a", ["a"]]], refused: plainly([], "") },
  "Set<bigint>": {
    json: [[["1", "2"], new Set([1n, 2n])]],
    loose: all(["[1, 2]", new Set([" 1", 2])], new Set([1n, 2n])),
    refused: plainly(null, {}, ["x"], new Map()),
  },
  "Map<number, Date>": {
    json: [[[[1, DAY.toISOString()]], new Map([[1, DAY]])]],
    loose: all(['[[1, "2024-01-31"]]', { 1: "2024-01-31" }, '{"1": "2024-01-31"}'], new Map([[1, DAY]])),
    refused: plainly(null, 5, [1], [[1]], [[1, DAY, 3]], { x: DAY }, new Set([1]), DAY),
  },
  Uint8Array: { json: [["AQL/", Uint8Array.of(1, 2, 255)], ["", Uint8Array.of()]], refused: because(/base64/, "AQL", "A?==") },
  ArrayBuffer: { json: [["AQI=", Uint8Array.of(1, 2).buffer]], refused: plainly(5, "AQI") },
  RegExp: { json: [["/a\\/b/gi", /a\/b/gi]], refused: plainly("a", "/(/", "/a/x", "", {}) },
  URL: { json: [["https://example.com/a?b", new URL("https://example.com/a?b")]], refused: plainly("/a", "", {}) },
  "{ a?: { b: Date } }": {
    json: [[{ a: { b: DAY.toISOString() } }, { a: { b: DAY } }], [{ other: 1 }, {}]],
    loose: all(['{"a":{"b":"2024-01-31"}}', { a: '\ufeff{"b":"2024-01-31"}' }, JSON.stringify({ a: '{"b":"2024-01-31"}' })], { a: { b: DAY } }),
    refused: [...plainly(5, "5", true, [1], "[1]", null, new Map([["a", 1]]), DAY), ...because(/JSON/, "{a:1}")],
  },
  "Record<string, number>": {
    json: [[{ a: 1 }, { a: 1 }]],
    loose: all(['{"a":"1"}', new URLSearchParams("a=1")], { a: 1 }),
    refused: plainly(5, [], null, new Map([["a", 1]]), new Set([1]), { a: "x" }),
  },
  "string | null": { json: [[null, null], ["null", "null"], ["", ""]] },
  "number[] | null": { json: [[null, null]], loose: [["null", null], ["1", [1]]] },
  "number | Date": { json: [[1, 1]], refused: because(/calendar/, "2024-02-30") },
  "`id-${number}` | null": { json: [["id-1", "id-1"]], loose: all(["null", ""], null), refused: plainly("id-") },
  "number | null": { json: [[null, null]], loose: all(["null", " null ", "", " "], null), refused: plainly("nil", undefined) },
  "Date | null": { json: [[null, null]], loose: all(["null", ""], null), refused: because(/calendar/, "2024-02-30") },
};
