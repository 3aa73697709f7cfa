import fc from "fast-check";

const SCALE = Number(process.env.TYPEGEN_FUZZ_SCALE ?? 1);

/** Runs a seeded property. */
export function holds(runs, arbitrary, predicate) {
  fc.assert(fc.property(arbitrary, predicate), { seed: 20240131, numRuns: Math.ceil(runs * SCALE) });
}

/** Seeded samples, for a judge that takes them all at once. */
export function samples(runs, arbitrary) {
  return fc.sample(arbitrary, { seed: 20240131, numRuns: Math.ceil(runs * SCALE) });
}

/** Text made of these pieces. */
export function textOf(pieces, minLength, maxLength) {
  return fc.array(fc.constantFrom(...pieces), { minLength, maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** The text with up to three pieces put in, taken out or swapped. */
export function nearMisses(texts, pieces) {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(1), fc.constantFrom("", ...pieces));
  return fc.tuple(texts, fc.array(edit, { maxLength: 3 })).map(([original, edits]) =>
    edits.reduce((text, [position, removed, piece]) => {
      const at = position % (text.length + 1);
      return text.slice(0, at) + piece + text.slice(at + removed);
    }, original),
  );
}
