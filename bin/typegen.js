#!/usr/bin/env node
// From Node 22 on, this spares later runs the compiling of the compiler.
require("node:module").enableCompileCache?.();

// A reader that has seen enough (`typegen inspect src | head`) is no fault.
process.stdout.on("error", (error) => {
  if (error.code !== "EPIPE") throw error;
});

const { main } = require("../dist/bundle/cli/main.cjs");
main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
