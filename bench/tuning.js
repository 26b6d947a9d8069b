// Code that is there only for V8's sake has to show its worth, so it is timed against a build without it.
import { join } from "node:path";
import { constants, PerformanceObserver } from "node:perf_hooks";
import { setImmediate, setTimeout } from "node:timers/promises";
import { build } from "esbuild";
import { generate, KB, MB } from "./inputs.js";
import { mapValues, median, timeOf } from "./measure.js";
import { table, times } from "./report.js";

const ROUNDS = 24;
const CALLS = 100;

const dropSpecimens = {
  name: "drop-specimens",
  setup(builder) {
    builder.onLoad({ filter: /[\\/]specimens\.js$/ }, () => ({
      contents: "export function keepSpecimen() {}",
    }));
  },
};

async function copyOfLibrary(name, plugins) {
  const entryPoints = [join(import.meta.dirname, "../dist/index.js")];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", write: false, plugins });
  return import(
    `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}#${encodeURIComponent(name)}`
  );
}

/** Takes memory, as the rest of a program would, until V8 has collected everything a few times of its own accord. */
async function provokeCollections() {
  let count = 0;
  const observer = new PerformanceObserver((list) => {
    count += list
      .getEntries()
      .filter(({ detail }) => detail.kind === constants.NODE_PERFORMANCE_GC_MAJOR).length;
  });
  observer.observe({ entryTypes: ["gc"] });
  while (count < 4) await setImmediate((globalThis.held = Buffer.allocUnsafe(40 * MB)));
  observer.disconnect();
}

const { text, section, key } = generate("ini", "entry-heavy", 4 * KB);

const WORKS = {
  "one `set`"({ parseDocument }) {
    const doc = parseDocument(text);
    doc.set(section, key, "changed");
    return doc.toBytes().length;
  },
  "plain `parse`": ({ parse }) => Object.keys(parse(text)).length,
};

/** A row for each work, of a process that does it now and then, with `collect` in between. */
async function rowsAfter(title, collect) {
  const libraries = {
    kept: await copyOfLibrary(title, []),
    dropped: await copyOfLibrary(title, [dropSpecimens]),
  };
  const results = mapValues(WORKS, () => mapValues(libraries, () => []));
  for (let round = 0; round < ROUNDS; round++) {
    await collect();
    // The collector's threads finish, and neither build always comes first.
    await setTimeout(20);
    const order = round % 2 === 0 ? ["kept", "dropped"] : ["dropped", "kept"];
    for (const [name, work] of Object.entries(WORKS)) {
      for (const each of order) results[name][each].push(timeOf(() => work(libraries[each]), CALLS));
    }
  }
  const settled = (samples) => times(median(samples.slice(ROUNDS / 3)));
  return Object.entries(results).map(([name, { kept, dropped }]) => [
    `${name}, ${title}`,
    settled(kept),
    settled(dropped),
  ]);
}

export async function tuning() {
  const rows = [
    ...(await rowsAfter("between forced collections", globalThis.gc)),
    ...(await rowsAfter("between V8's own", provokeCollections)),
  ];
  return {
    title: "A process that parses 4 KB now and then",
    table: table(["", "with specimens", "without"], rows),
  };
}
