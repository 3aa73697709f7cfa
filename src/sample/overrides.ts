/** Lays the user's values over a drawn one, and draws what they leave out. */

import type { Issue } from "../../templates/issues/result.js";
import { own, put } from "../../templates/values/kinds.js";
import type { Unchecked } from "../../templates/values/unchecked.js";
import { build, type SampleDraft } from "./draft.js";
import { draw } from "./draw.js";
import type { Dice } from "./leaves/dice.js";
import { isPossible, itemAt, type ListPlan, type Maker, membersOf, type ObjectPlan } from "./maker.js";
import { type Given, innerOf, isPlain, Misfits, placeOf, planOf } from "./misfits.js";
import { noValue, PLAUSIBLE_SPARE } from "./sampler.js";
import { hindranceOf } from "./sizes.js";

type Path = Issue["path"];

/** A part of a `T`, at any depth. A list gives each item, and a date, a set or a map is given whole. */
export type Overrides<T> = T extends GivenWhole ? T : T extends object ? { [K in keyof T]?: Overrides<T[K]> } : T;

type GivenWhole =
  | string
  | number
  | bigint
  | boolean
  | Date
  | RegExp
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | ArrayBuffer
  | ArrayBufferView
  | PromiseLike<unknown>
  | ((...parameters: never) => unknown);

/** An `@example` with the given keys laid over it. */
function merged(example: unknown, given: unknown): unknown {
  if (!isPlain(example) || !isPlain(given)) return given;
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) delete example[key];
    else put(example, key, merged(own(example, key), value));
  }
  return example;
}

export class Overrider {
  /** The given keys that the type does not declare. */
  readonly unknownKeys: { path: Path; value: unknown }[] = [];
  readonly #name: string;
  readonly #dice: Dice;
  readonly #misfits = new Misfits();
  readonly #open = new Set<unknown>();

  constructor(name: string, dice: Dice) {
    this.#name = name;
    this.#dice = dice;
  }

  /** `drawn` is what the place would hold with no override. It stays, as far as it can. */
  complete(place: Maker, given: unknown, drawn: SampleDraft | undefined, path: Path): unknown {
    if (typeof given !== "object" || this.#open.has(given)) return given;
    if (drawn && !membersOf(place).includes(drawn.maker)) {
      const example = merged(build(drawn), given);
      if (drawn.maker.takes?.(example) && this.#misfits.at(place, given) === 0) return example;
    }
    const member = this.#choose(place, given, drawn?.maker);
    if (!member) return given;
    const plan = planOf(member);
    const kept = drawn?.maker === member ? drawn : undefined;
    const inner = innerOf(member, given);
    if (inner) {
      const value = this.complete(inner, given, kept?.parts[0]?.draft, path);
      return plan.kind === "conversion" ? plan.convert(value) : value;
    }
    this.#open.add(given);
    let value: unknown = given;
    if (plan.kind === "object" && isPlain(given))
      value = this.#object(plan, given, kept ?? this.#tryDraw(member, path), path);
    if (plan.kind === "list" && Array.isArray(given)) value = this.#list(plan, given, kept, path);
    this.#open.delete(given);
    return value;
  }

  /** The member that the fewest given values misfit. Among equals, one that can be drawn. */
  #choose(place: Maker, given: unknown, drawn: Maker | undefined): Maker | undefined {
    const members = membersOf(place);
    const fewest = this.#misfits.at(place, given);
    const best = members.filter((member) => this.#misfits.of(member, given) === fewest);
    if (drawn && best.includes(drawn)) return drawn;
    return best.some(isPossible) ? this.#dice.pick(best.filter(isPossible)) : best[0];
  }

  #object(plan: ObjectPlan, given: Given, drawn: SampleDraft | undefined, path: Path): object {
    const object: Unchecked = {};
    const parts = drawn?.parts ?? [];
    for (const { key, maker, optional } of plan.keys) {
      const part = parts.find((it) => it.key === key)?.draft;
      const at = [...path, String(key)];
      if (!Object.hasOwn(given, key)) {
        if (part || !optional) put(object, key as string, build(part ?? this.#draw(maker, at)));
      } else if (given[key] !== undefined || !optional)
        put(object, key as string, this.complete(maker, given[key], part, at));
    }
    for (const key of Reflect.ownKeys(given).filter((it) => !plan.keys.some(({ key }) => key === it))) {
      const [place, at] = [placeOf(plan, key), [...path, String(key)]];
      if (!place) this.unknownKeys.push({ path: at, value: given[key] });
      put(object, key as string, place ? this.complete(place, given[key], undefined, at) : given[key]);
    }
    // A record has the keys that are given, and drawn ones only where it needs more.
    for (const [key, value] of parts.filter((it) => it.key === undefined).map(({ draft }) => build(draft))) {
      if (Object.keys(object).length < plan.min && !Object.hasOwn(object, key)) put(object, key, value);
    }
    return object;
  }

  #list(plan: ListPlan, given: unknown[], drawn: SampleDraft | undefined, path: Path): unknown[] {
    const fixed = Math.min(plan.min, plan.head.length + plan.tail.length);
    const length = Math.max(given.length, fixed);
    return Array.from({ length }, (_, index) => {
      const [place, at] = [itemAt(plan, index, length), [...path, index]];
      const part = drawn?.parts[index]?.place === place ? drawn?.parts[index]?.draft : undefined;
      if (!place) return given[index];
      return index in given ? this.complete(place, given[index], part, at) : build(part ?? this.#draw(place, at));
    });
  }

  #tryDraw(maker: Maker, path: Path): SampleDraft | undefined {
    return isPossible(maker) ? this.#draw(maker, path) : undefined;
  }

  #draw(maker: Maker, path: Path): SampleDraft {
    if (!isPossible(maker)) {
      const hindrance = hindranceOf(maker);
      throw noValue(this.#name, { ...hindrance, path: [...path, ...hindrance.path] });
    }
    this.#dice.spare = PLAUSIBLE_SPARE / 4;
    return draw(maker, this.#dice, path.findLast((step) => typeof step === "string") ?? "");
  }
}
