import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileDraft } from "../json-schema/judges.js";
import { wouldBeCut } from "../model/convert.js";
import { encode } from "../model/encode.js";
import { membersOf } from "../model/spec.js";
import { builtFrom } from "../support/random-built.js";
import {
  behindGetters,
  frozen,
  jsonForm,
  looseForm,
  oddForm,
  randomJson,
  randomValue,
  spoil,
  valueSource,
} from "../support/random-values.js";
import { batchNumbers, generateBatch } from "./batches.js";
import { askCompiler } from "./compiler-judge.js";
import { differencesOf } from "./model-judge.js";

const SAMPLES = 3;

/** Spoiled JSON text may have a key such as `a.`, which `unbox` reads as the path of a form's field. */
const PATH_IN_TEXT = /\\"[^",:{[]*[a-z0-9-][.[][^",:]*\\":/;

function inputsFor({ random, sample, spec, traits }) {
  const value = sample();
  // Only the model knows what a codec writes.
  const written = traits.has("instances") && encode(spec, value, { choose: ([first]) => first }).value;
  const forms = written
    ? [value, written, looseForm(random, written)]
    : [value, jsonForm(value), looseForm(random, value)];
  const odd = [oddForm(random, value), oddForm(random, forms[1]), behindGetters(random, value)];
  return [...forms, ...odd, ...forms.map((form) => spoil(random, form, randomValue))]
    .map(frozen)
    .filter((input) => !PATH_IN_TEXT.test(valueSource(input)));
}

function askModel(cases, settings, faults, counts) {
  for (const item of cases) {
    const built = !settings.strictKeys && builtFrom(item.spec);
    const inputs = Array.from({ length: SAMPLES }, () => inputsFor(item)).flat();
    for (const [kind, schema] of Object.entries({ ...item.schemas, ...(built && { built }) })) {
      for (const input of inputs) {
        for (const difference of differencesOf(
          schema,
          item.spec,
          input,
          { ...settings, isOpen: kind === "open generic" },
          counts,
        ))
          faults.add(item, input, `${kind} ${difference}`);
      }
    }
  }
}

function trialsOf(cases, form, stranger) {
  return cases.flatMap((item) => {
    const samples = Array.from({ length: SAMPLES }, () => form(item.sample()));
    return [...samples, ...samples.map((value) => spoil(item.random, value, stranger))].map((value) => ({
      item,
      value,
    }));
  });
}

function compareWithCompiler(folder, cases, { strictKeys }, faults, counts, checksOutput) {
  // It cannot be shown an instance, knows the items of every iterable, and takes a function to have `arguments` and `caller`.
  const differsByDesign = ({ item, value }) =>
    valueSource(value).includes("instance(") ||
    (item.traits.has("iterable") && /new (Map|\w+Array)/.test(valueSource(value))) ||
    (/arguments|caller/.test(item.source) && valueSource(value).includes("=>"));
  const trials = trialsOf(cases, (value) => value, randomValue).filter((trial) => !differsByDesign(trial));
  const include = checksOutput ? ["gen", "judge"] : ["judge"];
  const { refused, otherErrors } = askCompiler(
    folder,
    cases,
    trials,
    { erasableSyntaxOnly: false, exactOptionalPropertyTypes: false },
    include,
  );
  for (const trial of trials) {
    const verdict = trial.item.schema.is(trial.value);
    // Tags only ever refuse more.
    const isExact = !strictKeys && !trial.item.source.includes("/**");
    if ((verdict || isExact) && verdict === refused.has(trial))
      faults.add(trial.item, trial.value, `is gives ${verdict}, and the compiler ${!verdict}`);
  }
  counts.compiler += trials.length;
  counts.compilerTypes += new Set(trials.map(({ item }) => item)).size;
  return otherErrors;
}

function compareWithAjv(cases, settings, faults, counts) {
  for (const item of cases.filter(({ traits }) => !traits.has("hooks") && !traits.has("tag-on-result"))) {
    // At the root, a type with no keys is described as an object.
    if (membersOf(item.spec).every(({ base }) => base.kind === "{}" || base.kind === "object")) continue;
    const accepts = compileDraft(item.schema.jsonSchema());
    counts.ajvTypes++;
    for (const { value } of trialsOf([item], jsonForm, randomJson)) {
      const { success } = item.schema.safeParse(value);
      const isExcused = () => !success && (item.traits.has("trailing-items") || wouldBeCut(item.spec, value, settings));
      if (accepts(value) !== success && !isExcused())
        faults.add(item, value, `safeParse gives ${success}, and Ajv ${!success}`);
      counts.ajv++;
    }
  }
}

/** A file that gets a line of counts for each batch. A run leaves out the batches that it lists as clean. */
const LOG = process.env.TYPEGEN_FUZZ_LOG;

function batchesLeft() {
  const lines = LOG && existsSync(LOG) ? readFileSync(LOG, "utf8").split("\n").filter(Boolean) : [];
  const clean = lines.map((line) => JSON.parse(line)).filter((it) => it.report === "" && it.typeErrors.length === 0);
  return batchNumbers(2).filter((batch) => !clean.some((it) => it.batch === batch));
}

test.each(batchesLeft())("the model, the compiler and Ajv agree on the widest types, batch %i", async (batch) => {
  const types = { tags: batch % 3 !== 1, json: true, wide: true, hooks: true, open: true };
  const settings = { strictKeys: batch % 6 === 2 };
  const { folder, cases, faults } = await generateBatch(3000 + batch, { types, generator: settings });
  const counts = {
    batch,
    types: cases.length,
    taken: 0,
    refused: 0,
    undecided: 0,
    compiler: 0,
    compilerTypes: 0,
    ajv: 0,
    ajvTypes: 0,
  };
  askModel(cases, settings, faults, counts);
  compareWithAjv(cases, settings, faults, counts);
  const typeErrors = compareWithCompiler(folder, cases, settings, faults, counts, batch % 10 === 0);
  if (LOG) appendFileSync(LOG, `${JSON.stringify({ ...counts, report: faults.report(), typeErrors })}\n`);

  expect(faults.report()).toBe("");
  expect(typeErrors).toEqual([]);
  expect(Math.min(counts.taken, counts.refused)).toBeGreaterThan(cases.length * SAMPLES * 4);
  expect(counts.undecided).toBeLessThan(counts.taken / 100);
});
