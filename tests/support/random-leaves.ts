import { literalSpec, type Spec, unionSpec } from "../model/spec.js";
import { declare, either, oneOf, type RandomType, type Scope, unionOf } from "./random-scope.js";
import { BIGINTS, DATES, NUMBERS, randomJson, STRINGS, valueSource } from "./random-values.js";

export function leaf(scope: Scope): RandomType {
  return scope.random.weighted([
    [8, primitive],
    [3, literal],
    [3, literals],
    [2, template],
    [1.5, enumeration],
    [3, converted],
    [1, top],
    [0.5, brand],
    [scope.json ? 0 : 1, withoutJsonForm],
  ])(scope);
}

export function primitive(scope: Scope): RandomType {
  const [source, values] = scope.random.weighted<[string, unknown[]]>([
    [4, ["string", STRINGS]],
    [4, ["number", NUMBERS]],
    [2, ["boolean", [true, false]]],
    [0.5, ["null", [null]]],
  ]);
  return oneOf(scope, source, values, source === "null" ? literalSpec(null) : undefined);
}

export function constant(value: unknown): RandomType {
  return { source: valueSource(value), spec: literalSpec(value), sample: () => value };
}

function literal(scope: Scope): RandomType {
  const value = scope.random.pick(scope.random.pick<unknown[]>([STRINGS, STRINGS, NUMBERS, [true, false], BIGINTS]));
  if (typeof value === "bigint") scope.traits.add("converted");
  return constant(value);
}

/** Long unions are compiled differently from short ones. */
function literals(scope: Scope): RandomType {
  const { random } = scope;
  const values = random.pick<unknown[]>([STRINGS, NUMBERS, [...STRINGS, ...NUMBERS, true, null]]);
  const union = unionOf(scope, random.some(values, 2, random.chance(0.15) ? 25 : 4).map(constant));
  if (random.chance(0.9)) return union;
  return { ...union, source: `Exclude<${union.source} | "gone", "gone">` };
}

const HOLES: [source: string, texts: string[]][] = [
  ["string", ["", "a", "a-b", "x.y", "1", "px"]],
  ["string", ["b", "Hello", "/"]],
  ["number", ["1", "-2", "0.5", ".5", "1e3", "0x1f", " 1", "+4", "01"]],
  ["bigint", ["0", "12", "-7", "0b1"]],
  ['"a" | "b"', ["a", "b"]],
  ["boolean", ["true", "false"]],
  ["Uppercase<string>", ["A", "", "É1"]],
  ["Lowercase<string>", ["a", "é-"]],
  ["Capitalize<string>", ["Ab", "1a"]],
];

function template(scope: Scope): RandomType {
  const { random } = scope;
  if (random.chance(0.15)) {
    const [source, texts] = random.pick(HOLES.slice(-3));
    return oneOf(scope, source, texts, templateSpec(["", ""], [source]));
  }
  const text = () => random.pick(["", "", "-", ".", "px", "e", "/", "(a)", "1", "[*]"]);
  const head = text();
  const spans = random.list(1, 3, () => ({ hole: random.pick(HOLES), tail: text() }));
  return {
    source: `\`${head}${spans.map(({ hole, tail }) => `\${${hole[0]}}${tail}`).join("")}\``,
    spec: templateSpec(
      [head, ...spans.map(({ tail }) => tail)],
      spans.map(({ hole }) => hole[0]),
    ),
    sample: () => head + spans.map(({ hole, tail }) => random.pick(hole[1]) + tail).join(""),
  };
}

/** The compiler spells out each hole that has only a few values. */
export function templateSpec(texts: string[], holes: string[]): Spec {
  if (holes.length === 0) return literalSpec(texts[0]);
  if (texts.join("") === "" && holes.every((hole) => hole === "string")) return { kind: "string" };
  const at = holes.findIndex((hole) => hole === "boolean" || hole.includes("|"));
  if (at < 0) return { kind: "template", texts, holes };
  const [, values] = HOLES.find(([source]) => source === holes[at]);
  const filled = (value) => texts.toSpliced(at, 2, texts[at] + value + texts[at + 1]);
  return unionSpec(values.map((value) => templateSpec(filled(value), holes.toSpliced(at, 1))));
}

/** At run time an enum member is its value, which the compiler does not let a string literal stand for. */
export function enumMembers(scope: Scope, count: number): { name: string; members: RandomType[] } {
  const { random } = scope;
  const pool = random.pick<unknown[]>([STRINGS, [0, 1, 2, 3, -1, 12, 1.5], ["a", "b", "on", 0, 1, 7]]);
  const values = random.some(pool, count, count);
  const body = values.map((value, index) => `M${index} = ${valueSource(value)}`).join(", ");
  const name = declare(scope, (own) => `${random.chance(0.2) ? "const " : ""}enum ${own} { ${body} }`);
  return {
    name: either(name, `(${values.map((value) => valueSource(value)).join(" | ")})`),
    members: values.map((value, index) =>
      oneOf(scope, either(`${name}.M${index}`, valueSource(value)), [value], literalSpec(value)),
    ),
  };
}

function enumeration(scope: Scope): RandomType {
  const { name, members } = enumMembers(scope, scope.random.int(1, 4));
  return scope.random.chance(0.25) ? members[0] : { ...unionOf(scope, members), source: name };
}

function converted(scope: Scope): RandomType {
  scope.traits.add("converted");
  const [source, values] = scope.random.weighted<[string, unknown[]]>([
    [4, ["Date", DATES]],
    [4, ["bigint", BIGINTS]],
    [1, ["Uint8Array", [new Uint8Array([]), new Uint8Array([1, 2, 250, 4])]]],
    [0.5, ["Int16Array", [new Int16Array([]), new Int16Array([-32768, 5, 32767])]]],
    [0.5, ["RegExp", [/ab/, /a\/.b/gi]]],
  ]);
  return oneOf(scope, source, values);
}

function top(scope: Scope): RandomType {
  const source = scope.random.pick(["unknown", "unknown", "any", "{}", "object"]);
  const sample = () => randomJson(scope.random);
  const spec = (source === "any" ? { kind: "unknown", isAny: true } : { kind: source }) as Spec;
  return {
    source,
    spec,
    sample: source === "object" ? () => scope.random.pick([[sample()], { a: sample() }]) : sample,
  };
}

function brand(scope: Scope): RandomType {
  const [base, values] = scope.random.pick<[string, unknown[]]>([
    ["string", STRINGS],
    ["number", NUMBERS],
  ]);
  return oneOf(scope, either(`(${base} & { readonly __brand: "Id" })`, base), values, {
    kind: base,
    isBranded: true,
  } as Spec);
}

function withoutJsonForm(scope: Scope): RandomType {
  const [source, value] = scope.random.pick<[string, unknown]>([
    ["((text: string) => number)", () => 1],
    [either("symbol", "(typeof someSymbol)"), Symbol.iterator],
    ["Promise<string>", Promise.resolve("")],
    ["void", undefined],
    ["undefined", undefined],
  ]);
  return oneOf(scope, source, [value], value === undefined ? literalSpec(undefined) : { kind: "opaque" });
}
