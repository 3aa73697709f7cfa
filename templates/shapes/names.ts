export function capitalize(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

/** Words from any text, fit to go inside an identifier. ASCII only, as compilers disagree on the rest. */
export function pascalCase(text: string): string {
  return text
    .split(/[^A-Za-z0-9]+/)
    .map(capitalize)
    .join("");
}
