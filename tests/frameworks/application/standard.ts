import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { BookingSchema } from "./gen/types.schema.js";
import { same } from "./same.js";
import type { Booking } from "./src/types.js";

export const schemas: (StandardSchemaV1<Booking> & StandardJSONSchemaV1<Booking>)[] = [
  BookingSchema,
  BookingSchema.loose,
];

same<StandardSchemaV1.InferInput<typeof BookingSchema>, Booking>(true);
same<StandardSchemaV1.InferOutput<typeof BookingSchema>, Booking>(true);
// @ts-expect-error: the proof can fail
same<StandardSchemaV1.InferOutput<typeof BookingSchema>, unknown>(true);
