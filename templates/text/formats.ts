/** One check for each value of `@format`, and the bounds of a date. */

import { readIsoTime } from "./date.js";

export { isBase64 } from "./base64.js";
export { isEmail, isHostname, isIdnEmail, isIdnHostname, isIpv4, isIpv6 } from "./hosts.js";
export { isLocalDateTime, isLocalTime } from "./local-time.js";
export { isIri, isIriReference, isUri, isUriReference, isUriTemplate, isUrl } from "./uri.js";

/** RFC 9562, of any version. */
export function isUuid(text: string): boolean {
  return /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i.test(text);
}

/** RFC 3339's date-time, whose year has four digits. */
export function isDateTime(text: string): boolean {
  return text[4] === "-" && typeof readIsoTime(text, false) === "number";
}

/** RFC 3339's full-date. */
export function isFullDate(text: string): boolean {
  return text.length === 10 && typeof readIsoTime(text, true) === "number";
}

/** RFC 3339's full-time, which has a zone. */
export function isTime(text: string): boolean {
  return isDateTime(`1970-01-01T${text}`);
}

/** RFC 3339, appendix A. As in ISO 8601, any unit may be left out. */
export function isDuration(text: string): boolean {
  return /^P(?!$)(?:\d+W|(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+S)?)?)$/.test(text);
}

/** An ECMA-262 pattern. It is parsed, never run. */
export function isRegex(text: string): boolean {
  try {
    RegExp(text);
    return true;
  } catch {
    return false;
  }
}

/** RFC 6901. */
export function isJsonPointer(text: string): boolean {
  return text === "" || (text.startsWith("/") && !/~(?![01])/.test(text));
}

/** How many levels to go up, then a JSON pointer from there, or `#` for the key. */
export function isRelativeJsonPointer(text: string): boolean {
  const rest = text.replace(/^(?:0|[1-9]\d*)/, "");
  return rest !== text && (rest === "#" || isJsonPointer(rest));
}

/** Text that is no ISO date passes this and `isNotAfter`: to refuse it is the job of a format. */
export function isNotBefore(value: Date | string, time: number): boolean {
  return !(timeOf(value) < time);
}

export function isNotAfter(value: Date | string, time: number): boolean {
  return !(timeOf(value) > time);
}

function timeOf(value: Date | string): number {
  const time = typeof value === "string" ? readIsoTime(value, true) : value.getTime();
  return typeof time === "number" ? time : NaN;
}
