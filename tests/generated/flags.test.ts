import { beforeAll, describe, expect, test } from "vitest";
import { generateIn, temporaryProject, writeFiles } from "../support/generate.js";
import { STRICTEST, typeErrors } from "../support/tsc.js";

/** They pass under every flag, since the compiler looks at declarations only once it has found no other error. */
const SOURCES = {
  "lib/money.ts": "export interface Money { cents: bigint; parts?: Money[] }",
  "src/rules.ts": `
    export function isEven(value: number): boolean { return value % 2 === 0; }
    export function tidy(text: string): string { return text.trim(); }
    export const hex: { decode(text: string): number; encode(value: number): string } = {
      decode: (text) => Number.parseInt(text, 16),
      encode: (value) => value.toString(16),
    };
    export const stamp: unique symbol = Symbol();
    export class Vault { private secret: number = 1; size: number = 0; open(): number { return this.secret; } }
    export interface Ruled {
      /** @check isEven */ even: number;
      /** @transform tidy
       * @default "none" */ note: string;
      /** @codec hex */ colour: number;
      /** @pattern ^\\p{L}+$ */ word?: string;
      [stamp]: true;
      vault: Vault;
    }`,
  "src/data.ts": `
    import type { Money } from "../lib/money.js";
    export interface Tree { label: \`id-\${number}\`; children: Tree[]; price?: Money | null }
    export type Shape = { kind: "dot" } | { kind: "box"; sides: [number, number?, ...string[]] } | { kind: "big"; n: bigint };
    export type Overlap = { a: Date } | { a: string; b: Set<number> };
    export type Lookup = Record<string, Map<string, Uint8Array>> & { size?: never };
    export type Anything = unknown;
    export type Nothing = never;
    export interface Empty {}
    /** @deprecated
     * @internal */
    export type Callback = () => void;`,
  "src/generics.ts": `
    import type { Money } from "../lib/money.js";
    export interface Page<T, Meta = null> { items: T[]; meta: Meta; total: Money }
    export interface Kettle<Reading = unknown> { litres: number; onBoil?: (reading: Reading) => void }
    export interface Pump<In, Out extends { id: number }> { run(input: In): Promise<Out> }
    export interface Half<Used, Signed> { used: Used; sign(value: Signed): void }
    export type Id<_Brand> = string;
    export interface Wrapped<T> { kettle: Kettle<T>; later: Promise<T> }`,
};

const EVERY_FLAG = {
  ...STRICTEST,
  isolatedDeclarations: true,
  isolatedModules: true,
  allowUnusedLabels: false,
  noUncheckedSideEffectImports: true,
  stripInternal: true,
  checkJs: true,
  skipLibCheck: false,
  skipDefaultLibCheck: true,
};
const NO_FLAG = Object.fromEntries(
  Object.keys(STRICTEST).flatMap((name) => (STRICTEST[name] === true ? [[name, false]] : [])),
);

/** With an old target, `importHelpers` asks for tslib wherever newer syntax needs a helper. */
const OLD_TARGET = {
  target: "es2017",
  lib: ["es2020", "dom"],
  importHelpers: true,
  paths: { tslib: ["./tslib.d.ts"] },
};

const SETTINGS = {
  "every flag": EVERY_FLAG,
  "every flag, for a bundler": { ...EVERY_FLAG, module: "preserve", target: "esnext", lib: ["esnext", "webworker"] },
  "no flag, and an old target": { ...NO_FLAG, ...OLD_TARGET },
  "some of strict": {
    ...NO_FLAG,
    noImplicitAny: true,
    noUnusedLocals: true,
    noImplicitReturns: true,
    declaration: true,
  },
};

describe.each([
  ["ts", {}],
  ["js", { emit: "js" }],
  ["one part", { only: "unbox" }],
])("the output of %s", (kind, options) => {
  let folder;
  beforeAll(async () => {
    folder = temporaryProject({ ...SOURCES, "tslib.d.ts": "export {};" });
    expect((await generateIn(folder, options)).diagnostics).toEqual([]);
  });

  const names = kind === "ts" ? Object.keys(SETTINGS) : ["every flag"];
  const cases = [
    ...names.map((name) => [name, 7]),
    ...(kind === "ts"
      ? [
          ["every flag", 5],
          ["every flag", 6],
          [names[2], 5],
        ]
      : []),
  ];
  test.each(cases)("compiles under %s with TypeScript %i", (name, version) => {
    // The two exclude each other.
    const forJs = kind === "js" ? { isolatedDeclarations: false } : { checkJs: false };
    expect(typeErrors(folder, { version, compilerOptions: { ...SETTINGS[name], ...forJs } })).toEqual([]);
  });

  test.runIf(kind === "ts")("would not pass with a declaration that lacks its type", () => {
    writeFiles(folder, { "gen/canary.ts": "export const now = Date.now();" });
    const errors = typeErrors(folder, { compilerOptions: { ...EVERY_FLAG, checkJs: false } });
    expect(errors).toEqual([expect.stringMatching(/^gen.canary.*TS9010/)]);
  });
});
