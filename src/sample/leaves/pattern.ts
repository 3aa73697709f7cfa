/** A regular expression as steps through a text. */

import { type AST, RegExpParser, visitRegExpAST } from "@eslint-community/regexpp";
import { once } from "../../../templates/objects/memo.js";

export type PatternStep =
  | { kind: "end" }
  | { kind: "start"; next: PatternStep }
  | { kind: "character"; takes: RegExp; next: PatternStep }
  | { kind: "fork"; options: () => PatternStep[] }
  | { kind: "lookahead"; negate: boolean; body: PatternStep; next: PatternStep };

export interface Pattern {
  first: PatternStep;
  /** The tests of single characters that its steps make. */
  tests: RegExp[];
  /** The code points that it names. */
  named: number[];
}

type Atom = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;

const END: PatternStep = { kind: "end" };
export const ANY_CHARACTER = /^.$/su;

function anyTextThen(next: PatternStep): PatternStep {
  const loop: PatternStep = { kind: "fork", options: () => [next, skip] };
  const skip: PatternStep = { kind: "character", takes: ANY_CHARACTER, next: loop };
  return loop;
}

const REST = anyTextThen(END);

/** Lookbehinds and word boundaries are passed over, and a backreference repeats its group: test what comes of it. */
export function readPattern({ source, flags }: RegExp): Pattern {
  const mode = { unicode: flags.includes("u"), unicodeSets: flags.includes("v") };
  const root = new RegExpParser().parsePattern(source, 0, source.length, mode);
  const tests = new Map<string, RegExp>();
  const named: number[] = [];

  // The engine itself says what a class holds, so every flag and escape means what it will mean to `is`.
  function testOf(atom: Atom): RegExp {
    const text = atom.type === "Character" ? escaped(atom.value) : atom.raw;
    const test = tests.get(text) ?? new RegExp(`^${text}$`, flags.replace(/[^isuv]/g, ""));
    tests.set(text, test);
    return test;
  }

  const isWhole = ({ parent }: Atom): boolean => parent.type === "Alternative" || parent.type === "Quantifier";
  const note = (atom: Atom): unknown => isWhole(atom) && testOf(atom);
  visitRegExpAST(root, {
    onCharacterEnter: (atom) => [named.push(atom.value), note(atom)],
    onCharacterClassRangeEnter: ({ min, max }) => named.push((min.value + max.value) >> 1),
    onCharacterSetEnter: note,
    onCharacterClassEnter: note,
    onExpressionCharacterClassEnter: note,
  });

  function either(alternatives: AST.Alternative[], next: PatternStep): PatternStep {
    const sequence = ({ elements }: AST.Alternative): PatternStep =>
      elements.reduceRight((rest, element) => stepOf(element, rest), next);
    return { kind: "fork", options: once(() => alternatives.map(sequence)) };
  }

  function repeat(quantifier: AST.Quantifier, done: number, next: PatternStep): PatternStep {
    const { min, max, element } = quantifier;
    if (done >= max) return next;
    const options = once(() => {
      const more = stepOf(element, done >= min && max === Infinity ? step : repeat(quantifier, done + 1, next));
      return done < min ? [more] : [next, more];
    });
    const step: PatternStep = { kind: "fork", options };
    return step;
  }

  function stepOf(element: AST.Element, next: PatternStep): PatternStep {
    switch (element.type) {
      case "Group":
      case "CapturingGroup":
        return either(element.alternatives, next);
      case "Quantifier":
        return repeat(element, 0, next);
      case "Backreference": {
        const [group] = [element.resolved].flat();
        return group && group.end <= element.start ? either(group.alternatives, next) : next;
      }
      case "Assertion":
        if (element.kind === "start") return { kind: "start", next };
        if (element.kind === "end") return END;
        if (element.kind !== "lookahead") return next;
        // To repeat a group here would rule out far more than the pattern does.
        if (element.negate && /\\[1-9k]/.test(element.raw)) return next;
        return { kind: "lookahead", negate: element.negate, body: either(element.alternatives, REST), next };
      default:
        return { kind: "character", takes: testOf(element), next };
    }
  }

  function escaped(code: number): string {
    const hex = code.toString(16);
    return code > 0xffff ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
  }

  return { first: anyTextThen(either(root.alternatives, REST)), tests: [...tests.values()], named };
}
