/** The codecs that random types name. */
import { objectSpec, type Spec } from "./spec.js";

const TEXT: Spec = { kind: "string" };

export const CODECS = {
  epoch: {
    memory: "Date",
    wireSource: "number",
    wire: { kind: "number" } as Spec,
    decode: (json) => new Date(json),
    encode: (value) => value.getTime(),
  },
  parts: {
    memory: "RegExp",
    wireSource: "{ a: string; b?: string }",
    wire: objectSpec([
      { key: "a", spec: TEXT },
      { key: "b", spec: TEXT, optional: true },
    ]),
    decode: (json) => new RegExp(json.a, json.b),
    encode: (value) => ({ a: value.source, b: value.flags }),
  },
};
