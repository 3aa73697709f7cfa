import { typegen } from "typegen/vite";
import { defineConfig, type Plugin } from "vite";

/** Stands in for your own server. */
const bookings: Plugin = {
  name: "bookings",
  configureServer(server) {
    server.middlewares.use("/bookings", (request, response, next) => {
      server
        .ssrLoadModule("/src/server.ts")
        .then(({ book }) => book(request, response))
        .catch(next);
    });
  },
};

export default defineConfig({ plugins: [typegen({ inputs: "src/booking.ts" }), bookings] });
