/** Sample values of generated and built schemas. */

import { Arbitrary, type Random, Stream, Value } from "fast-check";
import type { Description } from "../../templates/graph/description.js";
import { ValidationError } from "../../templates/issues/error.js";
import { issuesOf, unknownKey } from "../../templates/issues/fault.js";
import type { Issue } from "../../templates/issues/result.js";
import { memoized } from "../../templates/objects/memo.js";
import type { Schema } from "../../templates/types.js";
import { build, REFUSED, type SampleDraft, tryToBuild } from "./draft.js";
import { draw } from "./draw.js";
import { Dice, seeded } from "./leaves/dice.js";
import { isPossible, type Maker } from "./maker.js";
import { Overrider, type Overrides } from "./overrides.js";
import { makerFor, noValue, PLAUSIBLE_SPARE } from "./sampler.js";
import { smallerDrafts } from "./shrink.js";
import { hindranceOf } from "./sizes.js";

export type { Overrides } from "./overrides.js";

/** A generated or a built schema. */
export interface Sampled<T> {
  readonly name: string;
  readonly parse: (value: unknown) => T;
  readonly validate: Schema<unknown>["validate"];
  readonly "~describe": () => Description;
}

export interface SampleOptions<T> {
  /** Any integer; 0 when left out. The same seed gives the same value. */
  seed?: number | undefined;
  /** Values to use in place of drawn ones, at any depth. They must fit the type. */
  overrides?: Overrides<T> | undefined;
}

/** How often the whole value is drawn again, when a check looks at a drawn part and an overridden one together. */
const TRIES = 200;

const makerOfDescription = memoized((it: Description) => makerFor(it, { typeName: "Reference", id: it.id }));

function makerOf(caller: string, schema: Sampled<unknown>): Maker {
  if (typeof schema?.["~describe"] === "function") return makerOfDescription(schema["~describe"]());
  const advice = typeof schema === "function" ? "; that of a generic is a call, such as PageSchema(UserSchema)" : "";
  throw new TypeError(`${caller} takes a schema, such as UserSchema${advice}`);
}

function issuesIn(schema: Sampled<unknown>, value: unknown): Issue[] {
  const result = schema.validate(value);
  return result.success ? [] : result.issues;
}

/** The schema has the last word, as its depth limit is not in its description. Each further try is smaller. */
function drawValid(schema: Sampled<unknown>, maker: Maker, dice: Dice): [SampleDraft, unknown] {
  if (!isPossible(maker)) throw noValue(schema.name, hindranceOf(maker));
  const { spare } = dice;
  for (let tried = 1; ; tried++) {
    const draft = draw(maker, dice, schema.name);
    const value = build(draft);
    const [issue] = issuesIn(schema, value);
    if (!issue) return [draft, value];
    if (tried === TRIES) throw noValue(schema.name, { path: issue.path, reason: issue.message });
    dice.spare = Math.floor(spare / 2 ** tried);
  }
}

/** One plausible value of the schema's type. It throws where none can be made, or the overrides do not fit. */
export function sample<T>(schema: Sampled<T>, options: SampleOptions<NoInfer<T>> = {}): T {
  const { seed = 0, overrides } = options;
  const maker = makerOf("sample", schema);
  if (!Number.isSafeInteger(seed)) throw new TypeError(`The seed of a sample must be an integer, not ${String(seed)}`);
  const random = seeded(seed);
  const roll = (): Dice => new Dice(random, "plausible", PLAUSIBLE_SPARE);
  if (overrides === undefined) return drawValid(schema, maker, roll())[1] as T;

  let first: Issue[] | undefined;
  for (let tried = 0; tried < TRIES; tried++) {
    const dice = roll();
    if (tried > TRIES / 4 && tried % 2 === 0) dice.style = "wide";
    const overrider = new Overrider(schema.name, dice);
    const value = overrider.complete(
      maker,
      overrides,
      isPossible(maker) ? draw(maker, dice, schema.name) : undefined,
      [],
    );
    const unknown = overrider.unknownKeys.flatMap(({ path, value }) =>
      issuesOf(unknownKey(value)).map((it) => ({ ...it, path })),
    );
    const issues = unknown.length > 0 ? unknown : issuesIn(schema, value);
    if (issues.length === 0) return value as T;
    first ??= issues;
  }
  const error = new ValidationError(first ?? []);
  error.message = `The overrides do not fit ${schema.name}:\n${error.message}`;
  throw error;
}

class SchemaArbitrary<T> extends Arbitrary<T> {
  readonly #schema: Sampled<T>;
  readonly #maker: Maker;

  constructor(schema: Sampled<T>, maker: Maker) {
    super();
    this.#schema = schema;
    this.#maker = maker;
  }

  generate(random: Random): Value<T> {
    const dice = new Dice(random, "wide", 0);
    dice.spare = dice.integer(0, dice.pick([4, 16, 64, 64, 256]));
    const [draft, value] = drawValid(this.#schema, this.#maker, dice);
    return new Value(value as T, draft);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(_value: T, draft: unknown): Stream<Value<T>> {
    if (!draft) return Stream.nil();
    return new Stream(smallerDrafts(this.#maker, draft as SampleDraft))
      .map((smaller) => new Value(tryToBuild(smaller) as T, smaller))
      .filter(({ value }) => value !== REFUSED && this.#schema.validate(value).success);
  }
}

/** A fast-check arbitrary of the schema's type, edge cases included. It throws at once where no value can be made. */
export function arbitrary<T>(schema: Sampled<T>): Arbitrary<T> {
  const maker = makerOf("arbitrary", schema);
  if (!isPossible(maker)) throw noValue(schema.name, hindranceOf(maker));
  return new SchemaArbitrary(schema, maker);
}
