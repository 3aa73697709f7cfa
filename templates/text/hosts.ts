/** Formats that name a machine or a mailbox. Each has a length limit, which also bounds its patterns' work. */

/** RFC 1123: labels of up to 63 letters, digits and inner hyphens. A final dot names the root. */
export function isHostname(text: string): boolean {
  return (
    text.length <= (text.endsWith(".") ? 254 : 253) &&
    /^(?!-)[a-z\d-]{1,63}(?<!-)(?:\.(?!-)[a-z\d-]{1,63}(?<!-))*\.?$/i.test(text)
  );
}

/** RFC 3986's four decimal octets. A leading zero is refused: some programs read it as octal. */
export function isIpv4(text: string): boolean {
  return /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/.test(text);
}

/** RFC 4291, section 2.2. */
export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const tail = text.lastIndexOf(":") + 1;
  const halves = (isIpv4(text.slice(tail)) ? `${text.slice(0, tail)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const isFull = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isFull && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

const LOCAL_PART = /^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/;

/** RFC 5321's mailbox, at an address literal or a fully qualified domain. */
export function isEmail(text: string): boolean {
  const at = text.lastIndexOf("@");
  if (at < 1 || at > 64 || text.length > 254 || !LOCAL_PART.test(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  if (domain.startsWith("[") && domain.endsWith("]")) {
    return /^\[ipv6:/i.test(domain) ? isIpv6(domain.slice(6, -1)) : isIpv4(domain.slice(1, -1));
  }
  return domain.includes(".") && !domain.endsWith(".") && isHostname(domain);
}

/**
 * A hostname that may also hold letters, digits and marks of any script, and the joiners and dots that some need
 * (RFC 5892, appendix A). Which of them may stand together is left to the registry.
 */
export function isIdnHostname(text: string): boolean {
  const dotted = text.replace(/[\u3002\uff0e\uff61]/g, ".");
  if (/(?:^|\.)(?:\p{M}|\u200c|\u200d)/u.test(dotted)) return false;
  return isHostname(dotted.replace(/[\p{L}\p{Nd}\p{M}\u00b7\u0375\u05f3\u05f4\u30fb]|\u200c|\u200d/gu, "a"));
}

/** RFC 6531: a mailbox whose name may hold any visible character beyond ASCII, at an international domain. */
export function isIdnEmail(text: string): boolean {
  const domain = text.slice(text.lastIndexOf("@") + 1);
  const isAddress = domain.startsWith("[") && /^[ -~]*$/.test(domain);
  return (isAddress || isIdnHostname(domain)) && isEmail(text.replace(/[^ -~\s\p{Cc}\p{Cs}]/gu, "a"));
}
