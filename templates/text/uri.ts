/** RFC 3986. Patterns here repeat only single characters: a repeated group overflows the stack on megabytes. */

import { isIpv6 } from "./hosts.js";

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const REFERENCE =
  /^(?:[a-z][a-z\d+.-]*:|(?![^/?#:]*:))(?:\/\/([^/?#]*)(?![^/?#])|(?!\/\/))[\w.~!$&'()*+,;=:@%/?-]*(?:#[\w.~!$&'()*+,;=:@%/?-]*)?$/i;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=:%-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;

/** A URI, or a reference relative to one. */
export function isUriReference(text: string): boolean {
  const match = REFERENCE.exec(text);
  return match !== null && !BROKEN_ESCAPE.test(text) && isAuthority(match[1] ?? "");
}

export function isUri(text: string): boolean {
  return SCHEME.test(text) && isUriReference(text);
}

/**
 * A scheme and a host, then anything but spaces and control characters, as links are really written:
 * `https://münchen.example/?ids[]=1`.
 */
export function isUrl(text: string): boolean {
  const authority = /^[a-z][a-z\d+.-]*:\/\/([^/?#]+)/i.exec(text)?.[1];
  if (authority === undefined || /[\s\p{Cc}]/u.test(text) || BROKEN_ESCAPE.test(authority)) return false;
  const hasHost = /^[^:.]/.test(authority.slice(authority.indexOf("@") + 1));
  return hasHost && isAuthority(authority.replace(/[\u00a1-\uffff]+/g, "_"));
}

function isAuthority(text: string): boolean {
  const match = AUTHORITY.exec(text);
  if (match === null) return false;
  const address = match[1];
  return address === undefined || isIpv6(address) || FUTURE_ADDRESS.test(address);
}

/** What RFC 3987 adds to the characters of a URI. It allows those for private use in a query only. */
const INTERNATIONAL = /[^\p{ASCII}\p{Cc}\p{Cs}\p{Co}\p{Noncharacter_Code_Point}\ufff0-\ufffd]/gu;

/** RFC 3987, which maps it to a URI by escaping. */
export function isIriReference(text: string): boolean {
  const escaped = text.replace(/\?[^#]*|#[\s\S]*/g, (part) =>
    part[0] === "?" ? part.replace(/\p{Co}/gu, "%00") : part,
  );
  return isUriReference(escaped.replace(INTERNATIONAL, "%00"));
}

export function isIri(text: string): boolean {
  return SCHEME.test(text) && isIriReference(text);
}

const VARIABLE = /^(?!\.)[\w%.]+(?<!\.)(?::[1-9]\d{0,3}|\*)?$/;

/** RFC 6570, at any level. */
export function isUriTemplate(text: string): boolean {
  const isVariable = (name: string): boolean => VARIABLE.test(name) && !name.includes("..");
  const literals = text.replace(/\{[+#./;?&=,!@|]?([^{}]*)\}/g, (expression, names: string) =>
    names.split(",").every(isVariable) ? "" : expression,
  );
  return !BROKEN_ESCAPE.test(text) && !/[\p{Cc} "'<>\\^`{|}]/u.test(literals);
}
