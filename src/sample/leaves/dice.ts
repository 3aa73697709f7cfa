import { Random } from "fast-check";

/** `plausible` values look like real data. `wide` ones come from all over the type, and often from its edges. */
export type Style = "simplest" | "plausible" | "wide";

/** The chance behind one value, and how much larger than the smallest that value may still grow. */
export class Dice {
  readonly random: Random;
  style: Style;
  /** Each optional key, extra item or larger union member spends some. That is what ends recursion. */
  spare: number;
  #reserve = 2000;
  /** The chance that an optional key is there. */
  readonly fullness: number;

  constructor(random: Random, style: Style, spare: number) {
    this.random = random;
    this.style = style;
    this.spare = spare;
    this.fullness = style === "wide" ? this.pick([0.2, 0.5, 0.5, 0.8, 1]) : 0.7;
  }

  /** Both ends count. */
  integer(low: number, high: number): number {
    return this.random.nextInt(low, high);
  }

  chance(probability: number): boolean {
    return this.integer(0, 0xffffff) < probability * 0x1000000;
  }

  pick<T>(list: ArrayLike<T>): T {
    return list[this.integer(0, list.length - 1)] as T;
  }

  /** A wide value may take a part of any size, or the large members of a union would never be reached. */
  affords(size: number): boolean {
    return size <= this.spare || (this.style === "wide" && this.spare > 0 && size < Infinity);
  }

  spend(size: number): void {
    this.spare -= this.style === "wide" ? Math.min(size, Math.ceil(this.spare / 2)) : size;
  }

  /** Tops up the room, for items that must differ from each other. The reserve for that runs out too. */
  borrow(size: number): void {
    const loan = Math.min(Math.max(size - this.spare, 0), this.#reserve);
    this.#reserve -= loan;
    this.spare += loan;
  }

  /** Leaves one of `count` parts its share of the room, and returns the rest, to be put back after it. */
  keepBack(count: number): number {
    const takesAll = this.style === "wide" && this.chance(1 / count);
    const kept = takesAll ? 0 : this.spare - Math.ceil(this.spare / count);
    this.spare -= kept;
    return kept;
  }
}

/**
 * A counter, scrambled (SplitMix in 32 bits). fast-check's own generators come only through a whole run, which costs as
 * much as a sample does and heeds `fc.configureGlobal`.
 */
class Scrambler {
  #state: number;

  constructor(state: number) {
    this.#state = state;
  }

  next(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    const mixed = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    const remixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return remixed ^ (remixed >>> 15);
  }

  jump(): void {
    this.#state = this.next();
  }

  clone(): Scrambler {
    return new Scrambler(this.#state);
  }

  getState(): number[] {
    return [this.#state];
  }
}

/** Most draws are of a few choices, and for those a remainder is even enough, at a fraction of the cost. */
class QuickRandom extends Random {
  readonly #source: Scrambler;

  constructor(state: number) {
    super(new Scrambler(~state));
    this.#source = new Scrambler(state);
  }

  override nextInt(low = -(2 ** 31), high = 2 ** 31 - 1): number {
    const count = high - low + 1;
    return count <= 0x1000000 ? low + ((this.#source.next() >>> 2) % count) : super.nextInt(low, high);
  }
}

export function seeded(seed: number): Random {
  return new QuickRandom(new Scrambler(seed | 0).next() ^ (seed / 2 ** 32));
}
