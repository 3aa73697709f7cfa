import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { createFormControl } from "react-hook-form";
import { BookingSchema } from "./gen/types.schema.js";
import { same } from "./same.js";
import type { Booking } from "./src/types.js";

export function createForm(defaultValues: Booking) {
  const form = createFormControl({ resolver: standardSchemaResolver(BookingSchema.loose), defaultValues });
  form.handleSubmit((values) => same<typeof values, Booking>(true));
  form.register("rooms.0.beds");
  // @ts-expect-error: a room has no such field
  ((name: Parameters<typeof form.register>[0]) => name)("rooms.0.floor");
  return form;
}
