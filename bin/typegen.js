#!/usr/bin/env node
import module from "node:module";

// From Node 22 on, this spares later runs the compiling of the compiler.
module.enableCompileCache?.();

// A reader that has seen enough (`typegen inspect src | head`) is no fault.
process.stdout.on("error", (error) => {
  if (error.code !== "EPIPE") throw error;
});

const { main } = await import("../dist/bundle/cli/main.js");
process.exitCode = await main(process.argv.slice(2));
