/** The compiler's verdict on assigning a string literal to a template literal or string mapping type. */

export type Hole = "string" | "number" | "bigint";

/** A string mapping type. In a list, the innermost comes first. */
export type Casing = "Uppercase" | "Lowercase" | "Capitalize" | "Uncapitalize";

/** Each hole ends at the first place where the next text occurs, and there is no second try. */
export function matchesTemplate(
  text: string,
  texts: readonly string[],
  holes: readonly Hole[],
  casings?: readonly (readonly Casing[])[],
): boolean {
  const prefix = texts[0] ?? "";
  const suffix = texts[holes.length] ?? "";
  const limit = text.length - suffix.length;
  if (limit < prefix.length || !text.startsWith(prefix) || !text.endsWith(suffix)) return false;
  let start = prefix.length;
  for (let index = 0; index < holes.length; index++) {
    let end = limit;
    let next = limit;
    if (index < holes.length - 1) {
      const delimiter = texts[index + 1] ?? "";
      // A hole right before another takes one character.
      end = delimiter === "" ? start + 1 : text.indexOf(delimiter, start);
      next = end + delimiter.length;
      if (end < 0 || next > limit) return false;
    }
    const part = text.slice(start, end);
    const casing = casings?.[index];
    if (!fitsHole(part, holes[index]) || (casing !== undefined && !hasCasing(part, casing))) return false;
    start = next;
  }
  return true;
}

export function matchesAnyTemplate(
  text: string,
  variants: readonly (readonly string[])[],
  holes: readonly Hole[],
  casings?: readonly (readonly Casing[])[],
): boolean {
  return variants.some((texts) => matchesTemplate(text, texts, holes, casings));
}

function fitsHole(part: string, hole: Hole | undefined): boolean {
  if (hole === "number") return part !== "" && Number.isFinite(Number(part));
  return hole !== "bigint" || /^-?(?:0|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(part);
}

/** Whether the mappings, applied innermost first, give the same text back. */
export function hasCasing(text: string, casing: readonly Casing[]): boolean {
  return casing.reduce(applyCasing, text) === text;
}

export function applyCasing(text: string, casing: Casing): string {
  switch (casing) {
    case "Uppercase":
      return text.toUpperCase();
    case "Lowercase":
      return text.toLowerCase();
    case "Capitalize":
      return text.charAt(0).toUpperCase() + text.slice(1);
    case "Uncapitalize":
      return text.charAt(0).toLowerCase() + text.slice(1);
  }
}
