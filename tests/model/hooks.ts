/** The functions that random types name in `@check` and `@transform`. A transform shows when it runs twice. */
export const HOOKS = {
  notSeven: { takes: "number", run: (value) => value !== 7 },
  notB: { takes: "string", run: (value) => value !== "b" || "anything but b" },
  withoutC: { takes: "object", run: (value) => !("c" in value) },
  twice: { takes: "number", run: (value) => value * 2 },
  marked: { takes: "string", run: (value) => `${value}a` },
  trimmed: { takes: "string", run: (value) => value.trim() || undefined },
  reversed: { takes: "number[]", run: (value) => [...value].reverse() },
};

/** A case names its own copy `T12_twice`, or `T12_rules.twice`. */
export function hookNamed(name: string): (value: unknown) => unknown {
  return HOOKS[name.split(/[_.]/).at(-1)].run;
}
