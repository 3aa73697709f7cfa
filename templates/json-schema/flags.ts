/**
 * A regular expression as JSON Schema reads it: in Unicode mode and with no other flag.
 * Undefined when it has no such spelling.
 */
export function withoutFlags(pattern: string, flags = "u"): string | undefined {
  if (flags === "u") return pattern;
  const hidesLetters = flags.includes("i") && /\\[1-9kux]|\\[pP]\{L\w/.test(pattern);
  const combinesSets = flags.includes("v") && /--|&&|\\q/.test(pattern);
  if (hidesLetters || combinesSets) return undefined;
  const token =
    /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|.)|\[(?:\\.|[^\\\]])*\]|\(\?<\w+>|\{\d+,?\d*\}|./;
  const source = pattern.replace(new RegExp(token, "gsu"), (text) => rewriteToken(text, flags));
  try {
    new RegExp(source, "u");
    return source;
  } catch {
    return undefined;
  }
}

function rewriteToken(token: string, flags: string): string {
  if (token.startsWith("[")) return rewriteClass(token, flags);
  if (token.startsWith("\\")) return token === "\\-" ? "-" : withoutNeedlessEscape(token);
  if (/^[{}\]]$/.test(token)) return `\\${token}`;
  if (token === "." && flags.includes("s")) return "[\\s\\S]";
  if (token === "^" && flags.includes("m")) return "(?<!.)";
  if (token === "$" && flags.includes("m")) return "(?!.)";
  const other = flags.includes("i") && [...token].length === 1 ? otherCase(token) : token;
  return other === token ? token : `[${token}${other}]`;
}

function rewriteClass(token: string, flags: string): string {
  const negated = token.startsWith("[^");
  const part =
    /\\[dDsSwW]|\\[pP]\{[^}]*\}|(\\u\{[^}]*\}|\\u.{4}|\\x..|\\.|.)(?:-(?!\\[dDsSwW])(\\u\{[^}]*\}|\\u.{4}|\\x..|\\.|.))?/;
  const body = token.slice(negated ? 2 : 1, -1).replace(new RegExp(part, "gsu"), (text, from?: string, to?: string) => {
    if (from === undefined) return text;
    const ends = to === undefined ? [from] : [from, to];
    const own = ends.map((end) => (end === "-" ? "\\-" : withoutNeedlessEscape(end))).join("-");
    const hasTwin = flags.includes("i") && ends.every((end) => [...end].length === 1 && otherCase(end) !== end);
    const twins = ends.map(otherCase);
    return hasTwin && String(twins[0]) <= String(twins.at(-1)) ? own + twins.join("-") : own;
  });
  return `[${negated ? "^" : ""}${body}]`;
}

/** Unicode mode refuses a backslash before a character that has no special meaning. */
function withoutNeedlessEscape(token: string): string {
  return /^\\[^\da-zA-Z$()*+./?[\\\]^{|}-]$/u.test(token) ? token.slice(1) : token;
}

function otherCase(character: string): string {
  const other = character === character.toLowerCase() ? character.toUpperCase() : character.toLowerCase();
  return other.length === character.length ? other : character;
}
