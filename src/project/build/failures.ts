/** typegen threw while it compiled these declarations. The batch is to be read again without them. */
export class CompileFailure extends Error {
  readonly causes: Map<string, unknown>;

  constructor(causes: Map<string, unknown>) {
    super(`Cannot compile ${[...causes.keys()].join(", ")}`, { cause: [...causes.values()][0] });
    this.causes = causes;
  }
}

/** Builds the types together. When that throws, it finds by halving those that throw alone. */
export function buildOrBlame<Type extends { id: string }, Result>(
  types: Type[],
  build: (types: Type[], isRetry: boolean) => Result,
): Result {
  const causes = new Map<string, unknown>();
  const blame = (group: Type[], error: unknown): void => {
    if (group.length === 1) return void causes.set((group[0] as Type).id, error);
    const middle = group.length >> 1;
    for (const half of [group.slice(0, middle), group.slice(middle)]) {
      try {
        build(half, true);
      } catch (cause) {
        blame(half, cause);
      }
    }
  };
  try {
    return build(types, false);
  } catch (error) {
    blame(types, error);
    throw causes.size > 0 ? new CompileFailure(causes) : error;
  }
}
