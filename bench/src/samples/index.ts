/** Times 1,000 sample values of the nested order, against the mock add-ons for Zod. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { typeScriptOf } from "../race/model.js";
import { ORDER } from "../race/shapes.js";
import { atMost, duration, progress, type Report, type Settings } from "../report.js";
import { median } from "../statistics.js";
import { BENCH, bundle, createProject, GENERATE, REPOSITORY, runNode } from "../workspace.js";
import type { Measured } from "./worker.js";

export const SAMPLE_CASES = { samples: "1,000 samples of the nested order" };

const PEERS = ["zocker", "zod-schema-faker"];
const MAKERS = ["typegen", "typegen, arbitrary", ...PEERS];

export function measureSamples({ quick, selects }: Settings): Report {
  if (!selects("case", "samples")) return { tables: [], targets: [] };
  progress("Samples");
  const folder = createProject("samples", { "src/order.ts": typeScriptOf("Order", ORDER, true) });
  runNode(folder, GENERATE);
  bundle({ entryPoints: [join(folder, "gen/order.schema.ts")], outfile: join(folder, "order.js") });
  bundle({ entryPoints: [join(BENCH, "src/samples/worker.ts")], outdir: folder, packages: "external" });
  const modules = [join(folder, "order.js"), join(REPOSITORY, "dist/src/sample/index.js")].map(
    (path) => pathToFileURL(path).href,
  );

  const rounds = Array.from({ length: quick ? 1 : 5 }, () =>
    MAKERS.map((maker): Measured => JSON.parse(runNode(folder, ["worker.js", maker, ...modules]))),
  );
  const figure = (maker: string, name: keyof Measured): number =>
    median(rounds.map((round) => round[MAKERS.indexOf(maker)]?.[name] ?? Number.NaN));
  const times = ["wait", "first", "later"] as const;
  const rows = MAKERS.map((it) => [
    it,
    ...times.map((name) => duration(figure(it, name))),
    figure(it, "items").toFixed(1),
  ]);
  const overPeer = (name: keyof Measured): number =>
    figure("typegen", name) / Math.min(...PEERS.map((it) => figure(it, name)));
  const targets = [
    atMost("the first 1,000 samples: elapsed time over the fastest peer's", overPeer("wait"), 1),
    atMost("a later 1,000 samples: CPU time over the fastest peer's", overPeer("later"), 1),
  ];
  const header = ["Maker", "The first 1,000", "Their CPU time", "CPU time of a later 1,000", "Items in an order"];
  const notes = [
    "Each runs in a fresh process, and imports are not timed. CPU time includes V8's compiler, which works on another thread. The peers' lists are held to the one to three items of typegen's.",
  ];
  return { tables: [{ title: SAMPLE_CASES.samples, header, rows, notes }], targets };
}
