import fc from "fast-check";
import { arbitrary, sample } from "../../src/sample/index.js";

export const wide = (schema, numRuns = 200) => fc.sample(arbitrary(schema), { seed: 1, numRuns });

export const plausible = (schema, count = 20) => Array.from({ length: count }, (_, seed) => sample(schema, { seed }));

/** The value that a property shrinks to, from each of a few seeds. */
export function counterexamples(schema, holds) {
  const property = fc.property(arbitrary(schema), holds);
  return [1, 2, 3, 4].map((seed) => fc.check(property, { seed, numRuns: 2000 }).counterexample?.[0]);
}

/** A source with one exported alias for each row, named `T0`, `T1` and so on. */
export function aliasesOf(rows) {
  const alias = ([tags, type], index) =>
    `/**\n * ${tags.replace(/ @(?=[a-z]\w+( |$))/g, "\n * @")}\n */\nexport type T${index} = ${type};`;
  return rows.map(alias).join("\n");
}
