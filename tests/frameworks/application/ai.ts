import { asSchema, type InferSchema, tool } from "ai";
import { BookingSchema, CommandSchema } from "./gen/types.schema.js";
import { same } from "./same.js";
import type { Booking, Command } from "./src/types.js";

export const bookingInput = asSchema(BookingSchema);
export const commandInput = asSchema(CommandSchema);

same<InferSchema<typeof CommandSchema>, Command>(true);

export const book = tool({
  inputSchema: BookingSchema,
  execute: (input) => same<typeof input, Booking>(true),
});
