import { arrayS, bigintS, boolS, dateS, dictionaryS, floatS, objectS, stringS } from "typizator";
import { translate } from "../model.js";
import type { Input, Prepare } from "../task.js";

/** Version 3 only unboxes, and has no unions or recursion. It checks an enum as a string and a pair as an array. */
export const prepare: Prepare = ({ shape, model }) => {
  if (!model || shape === "union" || shape === "tree") return undefined;
  const unsupported = (): never => {
    throw new TypeError("Typizator has no such type");
  };
  const schema = translate<Input>(model, {
    string: stringS,
    number: floatS,
    boolean: boolS,
    date: dateS,
    bigint: bigintS,
    self: unsupported,
    enum: () => stringS,
    object: (fields) =>
      objectS(
        Object.fromEntries(fields.map(({ key, type, optional }) => [key, optional ? type.optional : type.notNull])),
      ),
    array: (item) => arrayS(item.notNull),
    dictionary: (item) => dictionaryS(item.notNull),
    pair: (item) => arrayS(item.notNull),
    union: unsupported,
  });
  return (input) => schema.unbox(input);
};
