import { type GenerateResult, type GenerateWatcher, generate, watch } from "typegen";
import { defineConfig, type Plugin } from "vite";

/** Generates before a build, and after each change while the dev server runs. */
function typegen(inputs: string[]): Plugin {
  let watcher: GenerateWatcher | undefined;
  return {
    name: "typegen",
    configResolved({ command, root, logger }) {
      const report = ({ success, diagnostics }: GenerateResult) => {
        for (const { message, position: at } of diagnostics) {
          logger.warn(at ? `${at.fileName}:${at.line}:${at.column} ${message}` : message);
        }
        if (!success && command === "build") throw new Error("typegen failed");
      };
      if (command === "build") report(generate({ cwd: root, inputs }));
      else watcher = watch({ cwd: root, inputs, onChange: report });
    },
    closeBundle: () => watcher?.close(),
  };
}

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

export default defineConfig({ plugins: [typegen(["src/booking.ts"]), bookings] });
