import { at, Fault, isFull, mismatch } from "../issues/fault.js";
import { readBase64 } from "../text/base64.js";
import { temporalPattern } from "../text/temporal.js";
import {
  globalAt,
  isArrayBuffer,
  isBuffer,
  isBytes,
  isRegExp,
  isTemporal,
  isTypedArray,
  isUrlObject,
} from "../values/kinds.js";
import type { Unchecked } from "../values/unchecked.js";
import { indexedItems } from "./containers.js";
import { EXACT, type Form, isBlank, LOOSE, openJson } from "./form.js";
import { toBigint, toNumber } from "./scalars.js";

/** Builds from the text of a JSON form. The builder refuses by throwing or by returning nothing. */
function fromText(
  value: unknown,
  form: Form,
  expected: string,
  cause: string,
  build: (text: string) => unknown,
): unknown {
  if (typeof value !== "string" || form === EXACT) return mismatch(value, expected);
  try {
    return build(form === LOOSE ? value.trim() : value) ?? mismatch(value, expected, cause);
  } catch {
    return mismatch(value, expected, isBlank(value) ? "" : cause);
  }
}

export function toRegExp(value: Unchecked, form: Form): Unchecked {
  if (isRegExp(value)) return new RegExp(value.source, value.flags);
  return fromText(value, form, "RegExp", "it is not a regular expression written as /source/flags", (text) => {
    const end = text.lastIndexOf("/");
    return text.startsWith("/") && end > 1 ? new RegExp(text.slice(1, end), text.slice(end + 1)) : undefined;
  });
}

export function toUrl(value: Unchecked, form: Form): Unchecked {
  const Url = globalAt("URL");
  if (isUrlObject(value)) return new Url(value.href);
  return fromText(value, form, "URL", "it is not an absolute URL", (text) => new Url(text));
}

/** A value of `Temporal` never changes, so it needs no copy. */
export function toTemporal(value: unknown, form: Form, name: string): Unchecked {
  if (isTemporal(value, name)) return value;
  const Class = globalAt(...name.split("."));
  if (!Class) return mismatch(value, name, "this platform has no Temporal");
  return fromText(value, form, name, `it is not the ISO text of a ${name}`, (text) => {
    const iso = form === LOOSE ? text.replace(/^(\S{10,13}) (?=\d)/, "$1T") : text;
    return new RegExp(temporalPattern(name) ?? "").test(iso) ? Class.from(iso) : undefined;
  });
}

export function toBytes(value: Unchecked, form: Form): Unchecked {
  if (isBytes(value)) return new Uint8Array(value);
  return fromText(value, form, "Uint8Array", "it is not base64", readBase64);
}

export function toBuffer(value: Unchecked, form: Form): Unchecked {
  const NodeBuffer = globalAt("Buffer");
  if (isBuffer(value)) return NodeBuffer.from(value);
  return fromText(value, form, "Buffer", "it is not base64", (text) => NodeBuffer.from(readBase64(text)));
}

export function toArrayBuffer(value: Unchecked, form: Form): Unchecked {
  if (isArrayBuffer(value)) return value.slice(0);
  return fromText(value, form, "ArrayBuffer", "it is not base64", (text) => readBase64(text)?.slice().buffer);
}

/** Any typed array but bytes. Its JSON form lists its elements, and each must fit. */
export function toTypedArray(value: unknown, form: Form, className: string): Unchecked {
  const TypedArray = globalAt(className);
  if (isTypedArray(value, className)) return new TypedArray(value);
  const opened = openJson(value, form);
  const items = (form === LOOSE && indexedItems(opened, false)) || opened;
  if (items instanceof Fault) return items;
  if (form === EXACT || !TypedArray || !Array.isArray(items)) return mismatch(value, className);
  const result = new TypedArray(items.length);
  const read = className.startsWith("Big") ? toBigint : toNumber;
  let fault: Fault | undefined;
  for (let index = 0; index < items.length && !isFull(fault); index++) {
    const item = read(items[index], form);
    if (item instanceof Fault) fault = at(fault, index, item);
    else {
      result[index] = item;
      const fits = className.startsWith("Float") ? Number.isFinite(result[index]) : result[index] === item;
      if (!fits) fault = at(fault, index, mismatch(item, typeof item, `it does not fit in a ${className}`));
    }
  }
  return fault ?? result;
}
