import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { BookingSchema, SearchSchema } from "./gen/types.schema.js";
import { same } from "./same.js";
import type { Booking, Search } from "./src/types.js";

export const server = new Hono()
  .post("/bookings", sValidator("json", BookingSchema), (context) => {
    const booking = context.req.valid("json");
    same<typeof booking, Booking>(true);
    return context.json({ year: booking.arrival.getUTCFullYear(), nights: booking.nights });
  })
  .get("/search", sValidator("query", SearchSchema.loose), (context) => {
    const search = context.req.valid("query");
    same<typeof search, Search>(true);
    return context.json(search);
  });
