/** `{ ...first, ...second }`. A target of ES2017 turns that into assignments, and a key `__proto__` into a prototype. */
export function spread(first: object, second: object = first): Record<PropertyKey, unknown> {
  if (Object.hasOwn(first, "__proto__") || Object.hasOwn(second, "__proto__")) {
    return Object.assign({ ["__proto__"]: 0 }, first, second);
  }
  return first === second ? { ...first } : { ...first, ...second };
}
