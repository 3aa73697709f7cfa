/** The text of a `@pattern`, with or without the delimiters that people put around one. */
import type { Problem } from "./tag.js";
import type { TagReading } from "./tag-rules.js";

interface Delimited {
  pattern: string;
  flags: string;
  message?: string | undefined;
}

/** A slash inside a class needs no escape. */
const SLASHED = /^\/((?:\\.|\[(?:\\.|[^\\\]])*\]|[^\\/[])+)\/([dgimsuvy]*)(?:\s+(.*))?$/;
const QUOTED = /^(```|`|"|')((?:\\.|(?!\1)[^\\])+)\1(?:\s+(.*))?$/;
/** With an anchor at one end, it is a literal even if its inner slashes are not escaped. */
const ANCHORED = /^(?:\/(\^.*|.*\$)\/([dgimsuvy]*)|(["'`])(\^.*\$)\3)$/;

export function readPattern(text: string, givenFlags?: string): TagReading {
  const line = text.split("\n")[0]?.trim() ?? "";
  if (line === "") return "a regular expression";
  if (givenFlags !== undefined && !/^[imsuv]*$/.test(givenFlags)) return "a @patternFlags made of i, m, s, u and v";
  const inner = withoutDelimiters(line);
  const reading = inner && barePattern(inner.pattern, givenFlags, inner.flags);
  if (typeof reading === "object") return { ...reading, message: inner?.message };
  // An invalid pattern between anchors is an error; without them, the delimiters may be part of the pattern.
  if (reading !== undefined && /^\/(\^.*|.*\$)\/[imsu]*$/.test(line)) return reading;
  const asWritten = barePattern(line, givenFlags);
  if (typeof asWritten === "string") return asWritten;
  const doubt = doubtAbout(line, givenFlags, reading);
  return { ...asWritten, ...(doubt && { doubt }) };
}

/** With no `givenFlags`, the pattern has the flag `u` if it is valid with it. */
export function barePattern(pattern: string, givenFlags?: string, literalFlags = ""): TagReading {
  const own = literalFlags.replace(/[dguy]/g, "");
  const choices = givenFlags === undefined ? [`${own}u`, own] : [[...new Set(own + givenFlags)].join("")];
  let needs = "";
  for (const patternFlags of choices) {
    try {
      new RegExp(pattern, patternFlags);
      return { constraints: patternFlags === "u" ? { pattern } : { pattern, patternFlags } };
    } catch (error) {
      needs = `a valid regular expression (${(error as Error).message.split(": ").at(-1)?.toLowerCase()})`;
    }
  }
  return needs;
}

function withoutDelimiters(line: string): Delimited | undefined {
  const [, slashed, flags = "", afterSlash] = SLASHED.exec(line) ?? [];
  if (slashed !== undefined) {
    const isLiteral = hasAnchor(slashed) || (!afterSlash && (flags !== "" || slashed.includes("\\/")));
    if (isLiteral) return { pattern: slashed, flags, message: afterSlash };
  }
  const [, quote, quoted, afterQuote] = QUOTED.exec(line) ?? [];
  if (quote !== undefined && quoted !== undefined && (!afterQuote || hasAnchor(quoted))) {
    const inner = quote.includes("`") ? quoted : unescaped(quoted);
    return { flags: "", ...(withoutDelimiters(inner) ?? { pattern: inner }), message: afterQuote };
  }
  const [, literal, literalFlags = "", , inQuotes] = ANCHORED.exec(line) ?? [];
  const pattern = literal ?? inQuotes;
  return pattern === undefined ? undefined : { pattern, flags: literalFlags };
}

/** `"^\\d$"` was written as a string, and `"^\d$"` as a pattern. Both mean one digit. */
function unescaped(quoted: string): string {
  const isString = /^(?:[^\\]|\\[\\"'])*$/.test(quoted);
  return isString ? quoted.replace(/\\(.)/g, "$1") : quoted;
}

function withoutEscapesAndClasses(pattern: string): string {
  return pattern.replace(/\\.|\[(?:\\.|[^\\\]])*\]/g, "_");
}

function hasAnchor(pattern: string): boolean {
  return /[$^]/.test(withoutEscapesAndClasses(pattern));
}

function doubtAbout(line: string, flags: string | undefined, failure: string | undefined): Problem | undefined {
  if (failure !== undefined) {
    const message = `The pattern ${line} is taken with its delimiters, as what they hold is not ${failure}.`;
    return { message, hint: "Mend the pattern, or escape its first character." };
  }
  if (/^\/.+\/$/.test(line)) {
    const hint = "If the slashes only delimit it, leave them out. If they are meant, write the first as \\/.";
    return { message: `The pattern ${line} is taken as written, so it looks for the slashes too.`, hint };
  }
  if (!flags?.includes("m") && /\$ +[^|)]*$/.test(withoutEscapesAndClasses(line))) {
    const hint = "A pattern takes the whole line. To give it a message, put the pattern in backticks.";
    return { message: `The pattern ${line} has text after its $, which nothing can match.`, hint };
  }
  return undefined;
}
