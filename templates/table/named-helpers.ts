/** The helpers that the rules of the graph name. They name them so that JSON Schema, which reads those rules, bundles none. */
import { toArrayBuffer, toBuffer, toBytes, toRegExp, toTemporal, toTypedArray, toUrl } from "../convert/built-ins.js";
import { encodeBytes, encodeDate, encodeDay, encodeText, encodeUntyped } from "../convert/encode.js";
import { toBigint, toDate, toDay, toRoundedBigint } from "../convert/scalars.js";
import {
  isBase64,
  isDateTime,
  isDuration,
  isEmail,
  isFullDate,
  isHostname,
  isIdnEmail,
  isIdnHostname,
  isIpv4,
  isIpv6,
  isIri,
  isIriReference,
  isJsonPointer,
  isLocalDateTime,
  isLocalTime,
  isNotAfter,
  isNotBefore,
  isRegex,
  isRelativeJsonPointer,
  isTime,
  isUri,
  isUriReference,
  isUriTemplate,
  isUrl,
  isUuid,
} from "../text/formats.js";
import { hasUniqueItems, isMultipleOf } from "../text/measure.js";
import {
  isArrayBuffer,
  isBuffer,
  isBytes,
  isDate,
  isRegExp,
  isTemporal,
  isTypedArray,
  isUrlObject,
} from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";

type Helper = (...args: Unchecked[]) => Unchecked;

const HELPERS: Record<string, Helper> = {
  isArrayBuffer,
  isBuffer,
  isBytes,
  isDate,
  isRegExp,
  isTemporal,
  isTypedArray,
  isUrlObject,
  toArrayBuffer,
  toBigint,
  toBuffer,
  toBytes,
  toDate,
  toDay,
  toRegExp,
  toRoundedBigint,
  toTemporal,
  toTypedArray,
  toUrl,
  encodeBytes,
  encodeDate,
  encodeDay,
  encodeText,
  encodeUntyped,
  hasUniqueItems,
  isMultipleOf,
  isNotAfter,
  isNotBefore,
  isBase64,
  isDateTime,
  isDuration,
  isEmail,
  isFullDate,
  isHostname,
  isIdnEmail,
  isIdnHostname,
  isIpv4,
  isIpv6,
  isIri,
  isIriReference,
  isJsonPointer,
  isLocalDateTime,
  isLocalTime,
  isRegex,
  isRelativeJsonPointer,
  isTime,
  isUri,
  isUriReference,
  isUriTemplate,
  isUrl,
  isUuid,
};

export function helperNamed(name: string | null | undefined): Helper {
  const helper = HELPERS[name ?? ""];
  if (!helper) throw new Error(`The helper ${name} is not listed in table/named-helpers.ts`);
  return helper;
}
