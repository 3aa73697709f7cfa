import { z } from "zod";
import { type Model, properties, translate } from "../model.js";
import { type Operation, type Prepare, withGuard } from "../task.js";

export const prepare: Prepare = ({ operation, model, jsonSchema = {} }) => {
  // It hands a recursive schema back uncompiled.
  const schema = z.compile(model ? schemaOf(model, operation) : z.fromJSONSchema({ ...jsonSchema }));
  const issuesOf = (value: unknown): unknown => schema.safeParse(value).error?.issues;
  if (operation === "unbox") return (input) => schema.parse(input);
  if (operation === "invalid") return issuesOf;
  // `z.validate` builds no copy of the value, as `safeParse` does.
  if (operation === "validate") return (value) => (z.validate(schema, value) ? undefined : issuesOf(value));
  return withGuard(operation, (value) => z.validate(schema, value));
};

function schemaOf(model: Model, operation: Operation): z.ZodType {
  const root: z.ZodType = translate<z.ZodType>(model, {
    string: z.string(),
    number: z.number(),
    boolean: z.boolean(),
    // Transforms compile, and `z.coerce` does not.
    ...(operation === "unbox" && {
      number: z
        .string()
        .transform((text) => Number(text))
        .pipe(z.number()),
      date: z
        .string()
        .transform((text) => new Date(text))
        .pipe(z.date()),
      bigint: z.string().transform((text) => BigInt(text)),
    }),
    self: () => z.lazy(() => root),
    enum: (values) => (values.length === 1 ? z.literal(values[0]) : z.enum(values)),
    object: (fields) => (operation === "strict" ? z.strictObject : z.object)(properties(fields, z.optional)),
    array: (item) => z.array(item),
    dictionary: (item) => z.record(z.string(), item),
    pair: (item) => z.tuple([item, item]),
    union: (members, tag) => z.discriminatedUnion(tag, members as [z.ZodObject]),
  });
  return root;
}
