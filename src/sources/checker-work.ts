/**
 * Counts the checker's work, and stops it. One question to the checker can take minutes, and it has no way to be
 * cancelled there. But it cannot go far without making a type, and it makes them with a class that we can extend.
 */
import { ts } from "ts-morph";

interface CountingChecker extends ts.TypeChecker {
  getTypeCount(): number;
  getSymbolCount(): number;
  getInstantiationCount(): number;
}

type TypeClass = new (checker: ts.TypeChecker, flags: ts.TypeFlags) => object;

/** A type costs the checker about as much as this many symbols or instantiations. */
const WORK_PER_TYPE = 4;

/** It leaves the checker in the middle of its work, and of no further use. */
export class WorkLimitError extends Error {}

let limit: { checker: ts.TypeChecker; work: number } | undefined;
let isMetered = false;

/** All that it has done so far. What it has worked out before costs nothing again. */
export function workOf(checker: ts.TypeChecker): number {
  const { getTypeCount, getSymbolCount, getInstantiationCount } = checker as CountingChecker;
  return WORK_PER_TYPE * getTypeCount() + getSymbolCount() + getInstantiationCount();
}

/** Only a checker that is made after this call can be stopped. */
export function meterCheckers(): void {
  if (isMetered) return;
  isMetered = true;
  const { objectAllocator } = ts as unknown as { objectAllocator: { getTypeConstructor(): TypeClass } };
  class MeteredType extends objectAllocator.getTypeConstructor() {
    constructor(checker: ts.TypeChecker, flags: ts.TypeFlags) {
      super(checker, flags);
      if (limit?.checker === checker && workOf(checker) > limit.work) throw new WorkLimitError();
    }
  }
  objectAllocator.getTypeConstructor = () => MeteredType;
}

/** Throws a `WorkLimitError` once the checker has done this much more. */
export function withinWork<Result>(checker: ts.TypeChecker, most: number, task: () => Result): Result {
  const outer = limit;
  limit = { checker, work: workOf(checker) + most };
  try {
    return task();
  } finally {
    limit = outer;
  }
}
