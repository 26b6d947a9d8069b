// usage: npm run bench [-- SUITE... [--cpu] | -- --write]    --write puts the results into docs/performance.md.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { format } from "prettier";
import { drawChart } from "./chart.js";
import { table } from "./report.js";
import { SUITES } from "./suites.js";

const PAGE = join(import.meta.dirname, "../docs/performance.md");
/** The page has the targets of every suite, and the tables of these. */
const ON_THE_PAGE = ["small", "large", "real", "objects", "weight", "loading", "command", "tools"];
const RESULTS = /(?<=<!-- results -->\n)[^]*(?=<!-- end of results -->)/;

const { values, positionals } = parseArgs({
  options: { write: { type: "boolean" }, cpu: { type: "boolean" } },
  allowPositionals: true,
});
const isPartial = values.cpu || positionals.length > 0;
if ((values.write && isPartial) || positionals.some((name) => !Object.hasOwn(SUITES, name))) {
  console.error(`give --write alone, or --cpu and any of ${Object.keys(SUITES).join(", ")}`);
  process.exit(2);
}

/** Each suite has a process of its own, so that it gives the same figures alone as among the others. */
function measure(name) {
  const start = performance.now();
  const parameters = [
    // Only the memory suite forces collections. In a timed suite they would discard optimised code.
    ...(name === "memory" ? ["--expose-gc"] : []),
    join(import.meta.dirname, "suite.js"),
    name,
    ...(values.cpu ? ["--cpu"] : []),
  ];
  const output = execFileSync(process.execPath, parameters, { stdio: ["ignore", "pipe", "inherit"] });
  console.error(`measured ${name} in ${Math.ceil((performance.now() - start) / 1000)} s`);
  return { name, ...JSON.parse(output) };
}

const results = (positionals.length > 0 ? positionals : Object.keys(SUITES)).map(measure);
/** The targets, followed by the tables of some of the results. */
const report = (shown) =>
  [
    "## Targets",
    `Measured with Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0].model.trim()}.`,
    table(
      ["Work", "Target", "Measured", "Met"],
      results.flatMap((result) => result.targets ?? []),
    ),
    ...shown.flatMap(({ missing, title, table }) =>
      missing ? [`Not measured: ${missing}.`] : [`### ${title}`, table],
    ),
  ].join("\n\n");
console.log(await format(report(results), { parser: "markdown" }));

if (values.write) {
  const { chart } = results.find((result) => result.chart);
  writeFileSync(
    PAGE.replace(/md$/, "svg"),
    drawChart("Parse 1 MB, set one key, print: shorter is faster", chart),
  );
  const shown = results.filter(({ name, missing }) => missing ?? ON_THE_PAGE.includes(name));
  const page = readFileSync(PAGE, "utf8").replace(RESULTS, () => `\n${report(shown)}\n\n`);
  writeFileSync(PAGE, await format(page, { parser: "markdown" }));
}
