import { beforeAll, describe, expect, test } from "vitest";
import { compileSchema } from "../../src/compile/index.js";
import { interpreted } from "../../templates/compose.js";
import { EXACT, JSON_FORM, LOOSE } from "../../templates/convert/form.js";
import { startWalk } from "../../templates/recursion/walk.js";
import { createLowering } from "../../templates/shapes/lower.js";
import { liveTable } from "../../templates/table/live.js";
import { lent } from "../../templates/values/lending.js";
import { generateIn, load, temporaryProject } from "../support/generate.js";
import { differenceOf, outcomeOf, show, showOutcome } from "../support/outcomes.js";
import { builtFrom } from "../support/random-built.js";
import { inputsOfCase } from "../support/random-inputs.js";
import { randomCase } from "../support/random-types.js";
import { batchNumbers, faultList } from "./batches.js";

const FIRST_SEED = 500_000;
const TYPES_IN_BATCH = 50;
const SAMPLES = 3;

const OPERATIONS = {
  is: (schema, input) => (schema.is(input) ? {} : { issues: [] }),
  validate: (schema, input) => schema.validate(input),
  parse: (schema, input) => schema.safeParse(input),
  unbox: (schema, input) => schema.safeUnbox(input),
  parseJson: (schema, input) => (typeof input === "string" ? { value: schema.parseJson(input) } : {}),
  encode: (schema, input) => ({ value: schema.encode(input) }),
  stringify: (schema, input) => ({ value: JSON.parse(schema.stringify(input)) }),
};

const run = (operation, schema, input) => outcomeOf(() => OPERATIONS[operation](schema, input));

function tableOf(schema) {
  const { graph, id, values } = schema["~describe"]();
  return liveTable(createLowering(graph)(id), values);
}

/** Each type has a file and a module of its own. A second output folder has all of them in one large module. */
async function casesOf(batch: number) {
  const strictKeys = batch % 4 === 3;
  const types = { tags: batch % 4 !== 1, json: true, wide: true, hooks: true, open: true };
  const cases = Array.from({ length: TYPES_IN_BATCH }, (_, at) =>
    randomCase(FIRST_SEED + batch * TYPES_IN_BATCH + at, types),
  );
  const each = (line) => cases.map(({ name }) => line(name)).join("\n");
  const padding = Array.from({ length: 900 }, (_, at) => `k${at}?: string[];`).join(" ");
  const folder = temporaryProject({
    ...Object.fromEntries(cases.map(({ name, source }) => [`src/${name}.ts`, source])),
    "src/all.ts": `${each((name) => `export type * from "./${name}.js";`)}\nexport interface Padding { ${padding} }`,
    "both.ts": `${each((name) => `export * from "./small/${name}.schema.js";`)}\nexport * as large from "./large/all.schema.js";`,
  });
  await generateIn(folder, { inputs: "src/T*.ts", out: "small", strictKeys });
  await generateIn(folder, { inputs: "src/all.ts", out: "large", strictKeys });
  const { large, ...small } = await load(folder, "both.ts");

  return cases.map((item) => {
    const schema = small[`${item.name}Schema`];
    const [generic, argument] = (item.open ?? []).map((name) => small[`${name}Schema`]);
    const others = {
      "in a large module": large[`${item.name}Schema`],
      "compiled at run time": compileSchema(item.name, schema["~describe"]),
      "interpreted alone": interpreted(item.name, schema["~describe"], () => tableOf(schema)),
      ...(generic && { "with its argument given at run time": generic(argument) }),
    };
    const built = strictKeys ? undefined : builtFrom(item.spec);
    const inputs = Array.from({ length: SAMPLES }, () => inputsOfCase(item)).flat();
    return {
      ...item,
      source: `${strictKeys ? "// --strict-keys\n" : ""}${item.source}`,
      schema,
      others,
      built,
      inputs,
    };
  });
}

/** Under `unknown` a value passes as it is, though it may have no JSON form. */
const WITHOUT_JSON_FORM = /NaN|Infinity|Invalid Date|\[Function|Symbol\(|File |FormData|URLSearchParams/;

function lawThreeFault({ schema, source }, value): string | undefined {
  if (!schema.is(value)) return "is refuses";
  const written = run("encode", schema, value);
  if (!("value" in written) && !WITHOUT_JSON_FORM.test(show(value))) return `encode ${showOutcome(written)}`;
  // These transforms change a value each time, and so may take it past its bounds.
  if (/twice|marked/.test(source)) return undefined;
  const again = run("parse", schema, value);
  return "value" in again ? undefined : `parse ${showOutcome(again)}`;
}

describe.each(batchNumbers(4))("batch %i", (batch) => {
  let cases;
  beforeAll(async () => {
    cases = await casesOf(batch);
  });

  test("what parse or unbox returns passes is, is written by encode, and is taken by parse again", () => {
    const faults = faultList(show);
    let results = 0;
    for (const item of cases) {
      for (const input of item.inputs) {
        for (const operation of ["parse", "unbox"]) {
          const outcome = run(operation, item.schema, input);
          if (outcome.error) faults.add(item, input, `${operation} ${showOutcome(outcome)}`);
          if (!("value" in outcome)) continue;
          results++;
          const fault = lawThreeFault(item, outcome.value);
          if (fault) faults.add(item, input, `${operation} ${showOutcome(outcome)}, and of that ${fault}`);
        }
      }
    }
    expect(faults.report()).toBe("");
    expect(results).toBeGreaterThan(cases.length * SAMPLES * 8);
  });

  test("a type has one result, wherever it stands", () => {
    const faults = faultList(show);
    for (const item of cases) {
      for (const [where, schema] of Object.entries({ ...item.others, ...(item.built && { built: item.built }) })) {
        for (const input of item.inputs) {
          for (const operation of Object.keys(OPERATIONS)) {
            const [own, other] = [item.schema, schema].map((it) => run(operation, it, input));
            const kind = differenceOf(own, other);
            if (!kind || isSpelledOtherwise(item, where, kind, other)) continue;
            faults.add(item, input, `${kind}: ${operation} ${showOutcome(own)}\n${where}, it ${showOutcome(other)}`);
          }
        }
      }
    }
    expect(faults.report()).toBe("");
    expect(cases.filter(({ built }) => built).length).toBeGreaterThanOrEqual(batch % 4 === 3 ? 0 : 3);
  });

  test("a shortcut gives the interpreter's result, or gives up", () => {
    const faults = faultList(show);
    const counts = { taken: 0, left: 0 };
    for (const item of cases) {
      const { convert, write } = lent(item.schema);
      const alone = item.others["interpreted alone"];
      const trials = [
        ["parse", convert, JSON_FORM],
        ["unbox", convert, LOOSE],
        ["encode", write, EXACT],
      ];
      for (const [operation, shortcut, form] of trials.filter(([, shortcut]) => shortcut)) {
        // Inputs are frozen, so a shortcut that changed one would throw.
        for (const input of item.inputs) {
          const value = shortcut(input, form, startWalk(), 0);
          counts[value === undefined ? "left" : "taken"]++;
          const own = run(operation, alone, input);
          if (value !== undefined && differenceOf(own, { value }))
            faults.add(item, input, `${operation} ${showOutcome(own)}, and its shortcut ${show(value)}`);
        }
      }
    }
    expect(faults.report()).toBe("");
    expect(Math.min(counts.taken, counts.left)).toBeGreaterThan(cases.length * SAMPLES * 2);
  });
});

/** What may differ where the type is not the same text: the names in messages, and the order of inherited keys. */
function isSpelledOtherwise({ source }, where: string, kind: string, { issues }): boolean {
  const namesParameter = issues?.some(({ expected }) => /\bP\b/.test(expected));
  if (kind === "messages") return /built|argument/.test(where) && !namesParameter;
  // The compiler lists an interface's own keys before those of its base, and the built type has them after.
  return where === "built" && source.includes(" extends ") && (kind === "key order" || kind === "issue order");
}
