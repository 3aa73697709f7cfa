import { type inferRouterInputs, initTRPC } from "@trpc/server";
import { BookingSchema, SearchSchema } from "./gen/types.schema.js";
import { same } from "./same.js";
import type { Booking } from "./src/types.js";

const t = initTRPC.create();

const router = t.router({
  book: t.procedure.input(BookingSchema).mutation(({ input }) => {
    same<typeof input, Booking>(true);
    return input;
  }),
  search: t.procedure.input(SearchSchema.loose).query(({ input }) => input),
});

same<inferRouterInputs<typeof router>["book"], Booking>(true);

export const caller = t.createCallerFactory(router)({});
