import { convert, isTaken, outcomesOf } from "../model/convert.js";
import { encode } from "../model/encode.js";
import { lostLeaves } from "../model/law.js";
import { EXACT, JSON_FORM, LOOSE } from "../model/parts.js";
import { isValid } from "../model/valid.js";
import { valueSource } from "../support/random-values.js";

function safeEncode(schema, value) {
  try {
    return { success: true, value: schema.encode(value) };
  } catch (error) {
    if (!error.issues) throw error;
    return { success: false, issues: error.issues };
  }
}

const OPERATIONS = {
  parse: { form: JSON_FORM, model: convert, run: (schema, input) => schema.safeParse(input) },
  unbox: { form: LOOSE, model: convert, run: (schema, input) => schema.safeUnbox(input) },
  encode: { form: EXACT, model: encode, run: safeEncode },
};

/** In the model's paths, `*` stands for any rest. */
function isAt(path, allowed) {
  const open = allowed.indexOf("*");
  const text = (steps) => JSON.stringify(steps.map(String));
  return open < 0 ? text(path) === text(allowed) : text(path.slice(0, open)) === text(allowed.slice(0, open));
}

function agrees(result, outcome) {
  if (isTaken(outcome)) return result.success && valueSource(result.value) === valueSource(outcome.value);
  if (result.success || !result.issues.every(({ path }) => outcome.bad.some((bad) => isAt(path, bad)))) return false;
  return outcome.inUnion || outcome.bad.every((bad) => result.issues.some(({ path }) => isAt(path, bad)));
}

/** How the result differs from all that the model allows, or breaks the law. */
function differenceOf({ form, model, run }, schema, spec, input, settings, counts) {
  const result = run(schema, input);
  const shown = () =>
    result.success ? valueSource(result.value) : JSON.stringify(result.issues.map((it) => [it.path, it.message]));
  counts[result.success ? "taken" : "refused"]++;
  if (result.success) {
    const lost = lostLeaves(spec, input, result.value, { ...settings, form, choose: ([first]) => first });
    if (lost.length > 0) return `gives ${shown()}, and loses ${JSON.stringify(lost)}`;
  }
  let expected: string;
  for (const outcome of outcomesOf((choose) => model(spec, input, { ...settings, form, choose }))) {
    if (!outcome) counts.undecided++;
    if (!outcome || agrees(result, outcome)) return undefined;
    expected ??= isTaken(outcome) ? valueSource(outcome.value) : `issues at ${JSON.stringify(outcome.bad)}`;
  }
  return `gives ${shown()}, and the model ${expected}`;
}

/** Each way in which the schema's answers to this input differ from the model's. */
export function differencesOf(schema, spec, input, settings, counts): string[] {
  try {
    return compare(schema, spec, input, settings, counts);
  } catch (error) {
    // The report then names the type and the value.
    return [`throws ${error.stack}`];
  }
}

function compare(schema, spec, input, settings, counts): string[] {
  const valid = isValid(spec, input, settings);
  if (schema.is(input) !== valid) return [`is gives ${!valid}, and the model ${valid}`];
  return Object.entries(OPERATIONS).flatMap(([name, operation]) => {
    const difference = (valid || name !== "encode") && differenceOf(operation, schema, spec, input, settings, counts);
    return difference ? [`${name} ${difference}`] : [];
  });
}
