/**
 * Writes text of an exact length that matches several patterns at once. fast-check's `stringMatching` takes one pattern,
 * with no lookahead, `i` flag or least length, and never returns from a class that holds nothing.
 */

import { memoized } from "../../../templates/objects/memo.js";
import { alphabetOf, type Letters } from "./alphabet.js";
import type { Dice } from "./dice.js";
import { type PatternStep, readPattern } from "./pattern.js";

export interface Automaton {
  /** How many states it has: if any text is long enough, so is one at most this much longer than it must be. */
  size: number;
  hasLength(length: number): boolean;
  write(length: number, dice: Dice): string;
}

/** The rest of the text must get through each step that it needs, and through none that it avoids. */
interface Demand {
  needs: PatternStep[];
  avoids: PatternStep[];
}

interface State {
  isFinal: boolean;
  /** The states that each group of letters leads to. */
  moves: [letters: Letters, targets: number[]][];
}

/** Past this, longer matches are left unexplored. */
const MAX_STATES = 4000;

const isEnd = ({ kind }: PatternStep): boolean => kind === "end";

/** The ways to meet one demand of each list. */
function allOf(lists: Demand[][]): Demand[] {
  const both = (first: Demand, second: Demand): Demand[] => {
    const needs = [...new Set([...first.needs, ...second.needs])];
    const avoids = [...new Set([...first.avoids, ...second.avoids])];
    return needs.length > 1 && needs.some(isEnd) ? [] : [{ needs, avoids }];
  };
  const product = (found: Demand[], list: Demand[]): Demand[] =>
    found.flatMap((first) => list.flatMap((second) => both(first, second))).slice(0, MAX_STATES);
  return lists.reduce(product, [{ needs: [], avoids: [] }]);
}

/** Follows a step as far as it goes without reading a character. */
function demandsOf(step: PatternStep, isAtStart: boolean, open: PatternStep[] = []): Demand[] {
  const found = new Set([step]);
  const demands: Demand[] = [];
  for (const it of found) {
    if (it.kind === "end" || it.kind === "character") demands.push({ needs: [it], avoids: [] });
    else if (it.kind === "fork") for (const option of it.options()) found.add(option);
    else if (it.kind === "start" && isAtStart) found.add(it.next);
    else if (it.kind === "lookahead" && !open.includes(it)) {
      const [body = [], rest = []] = [it.body, it.next].map((part) => demandsOf(part, isAtStart, [...open, it]));
      demands.push(...allOf([it.negate ? [avoiding(body)] : body, rest]));
    }
  }
  return demands;
}

/** A lookahead inside a negative one is passed over. */
function avoiding(demands: Demand[]): Demand {
  const plain = demands.filter(({ needs, avoids }) => needs.length + avoids.length === 1);
  return { needs: [], avoids: plain.flatMap(({ needs }) => needs) };
}

const laterDemandsOf = memoized((step: PatternStep) => demandsOf(step, false));

function after({ needs, avoids }: Demand, character: string): Demand[] {
  const next = (step: PatternStep): Demand[] =>
    step.kind === "character" && step.takes.test(character) ? laterDemandsOf(step.next) : [];
  return allOf([...needs.map(next), [avoiding(avoids.flatMap(next))]]);
}

function explore(expressions: RegExp[]): { states: State[]; starts: number[] } {
  const patterns = expressions.map(readPattern);
  const alphabet = alphabetOf(patterns);
  let steps = 0;
  const numberOf = memoized((_step: PatternStep) => steps++);
  const numbers = new Map<string, number>();
  const demands: Demand[] = [];
  const statesFor = (found: Demand[]): number[] =>
    found.flatMap((demand) => {
      const key = [demand.needs, demand.avoids].map((list) => list.map(numberOf).sort()).join(" ");
      if (!numbers.has(key) && demands.length < MAX_STATES) numbers.set(key, demands.push(demand) - 1);
      return numbers.get(key) ?? [];
    });

  const starts = statesFor(allOf(patterns.map(({ first }) => demandsOf(first, true))));
  const states: State[] = [];
  for (const demand of demands) {
    const moves: State["moves"] = alphabet.map((letters) => [letters, statesFor(after(demand, letters.all[0] ?? ""))]);
    const isFinal = demand.needs.every(isEnd) && !demand.avoids.some(isEnd);
    states.push({ isFinal, moves: moves.filter(([, targets]) => targets.length > 0) });
  }
  return { states, starts };
}

export function automatonOf(expressions: RegExp[]): Automaton {
  const { states, starts } = explore(expressions);
  const followers = states.map(({ moves }) => [...new Set(moves.flatMap(([, targets]) => targets))]);
  /** For each length, which states can end after just so many more characters. */
  const layers = [Uint8Array.from(states, ({ isFinal }) => Number(isFinal))];

  function ending(candidates: number[], length: number): number[] {
    while (layers.length <= length) {
      const last = layers.at(-1) as Uint8Array;
      layers.push(Uint8Array.from(followers, (targets) => Number(targets.some((target) => last[target]))));
    }
    return candidates.filter((state) => layers[length]?.[state]);
  }

  function write(length: number, dice: Dice): string {
    const choose = <T>(list: T[]): T => (dice.style === "simplest" ? (list[0] as T) : dice.pick(list));
    let state = choose(ending(starts, length));
    let text = "";
    for (let left = length - 1; left >= 0; left--) {
      const layer = layers[left] as Uint8Array;
      const moves = (states[state] as State).moves.filter(([, targets]) => targets.some((target) => layer[target]));
      const plainMoves = dice.style === "plausible" ? moves.filter(([{ plain }]) => plain.length > 0) : [];
      const [{ all, plain }, targets] = choose(plainMoves.length > 0 ? plainMoves : moves);
      text += choose(plainMoves.length > 0 ? plain : all);
      state = choose(ending(targets, left));
    }
    return text;
  }

  return { size: states.length, hasLength: (length) => ending(starts, length).length > 0, write };
}
