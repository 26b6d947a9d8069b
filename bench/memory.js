import { parseDocument } from "verbatini";
import { inputsOf, MB } from "./inputs.js";
import { sink } from "./measure.js";
import { atMost, table } from "./report.js";

function usedMemory() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** What a document holds on top of its source, as a share of the source, after `touch`. */
function extraMemory(input, touch) {
  const before = usedMemory();
  const doc = parseDocument(input.text, { dialect: input.dialect });
  touch(doc, input);
  const after = usedMemory();
  sink.total += doc.toString().length;
  return Number((Math.max(after - before, 0) / input.text.length).toFixed(2));
}

export function memory() {
  const rows = inputsOf(10 * MB).map((input) => ({
    name: input.name,
    untouched: extraMemory(input, () => {}),
    one: extraMemory(input, (doc, { section, key }) => doc.get(section, key)),
    all: extraMemory(input, (doc) => doc.entries().forEach((entry) => entry.value)),
  }));
  const column = (name) => rows.map((row) => row[name]);
  return {
    title: "Memory on top of a 10 MB source",
    targets: [
      atMost("memory after reading every value, over the source", 4, column("all")),
      atMost("the same, untouched", 1, column("untouched")),
    ],
    table: table(
      ["", "untouched", "after one `get`", "after reading every value"],
      rows.map(({ name, untouched, one, all }) => [name, `${untouched}x`, `${one}x`, `${all}x`]),
    ),
  };
}
