import { parseDocument } from "verbatini";
import { EDITORS, OURS, READERS } from "./contenders.js";
import { inputsOf, MB } from "./inputs.js";
import { race } from "./measure.js";
import { atMost, ratio, table, times } from "./report.js";

/** Times each pair of a small and a tenfold piece of work. */
export function tenfold(title, [small, large], goal, pairs, rounds = 5) {
  const results = pairs.map(([name, prepare]) => [
    name,
    race({ small: prepare(1), large: prepare(10) }, rounds),
  ]);
  return {
    title,
    targets: [
      atMost(
        `${title}: time`,
        goal,
        results.map(([, result]) => result.large / result.small),
      ),
    ],
    table: table(
      ["", small, large, "ratio"],
      results.map(([name, result]) => [
        name,
        times(result.small),
        times(result.large),
        ratio(result.large / result.small),
      ]),
    ),
  };
}

export function size() {
  const inputs = { 1: inputsOf(MB), 10: inputsOf(10 * MB) };
  const works = {
    "one `set`": (input) => EDITORS[OURS](input).length,
    "read every value": READERS[OURS],
  };
  const pairs = Object.entries(works).flatMap(([name, work]) =>
    inputs[1].map(({ dialect, kind }, at) => [
      `${name}: ${dialect}, ${kind}`,
      (scale) => () => work(inputs[scale][at]),
    ]),
  );
  return tenfold("10 times the size", ["1 MB", "10 MB"], 13, pairs);
}

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("");
const oneSection = (count) => `[s]\n${lines(count, (at) => `; note\nk${at} = ${at}\n`)}`;
const manySections = (count) => lines(count, (at) => `[s${at}]\nk = ${at}\n\n`);
const oneList = (count) => `[s]\n${lines(count, (at) => `k = ${at}\n`)}`;

const EDITS = [
  ["sets in one section", oneSection, (doc, at) => doc.set("s", `k${at}`, "x")],
  ["sets across sections", manySections, (doc, at) => doc.set(`s${at}`, "k", "x")],
  ["new keys in one section", oneSection, (doc, at) => doc.set("s", `new${at}`, "x")],
  ["new sections", manySections, (doc, at) => doc.set(`new${at}`, "k", "x")],
  ["adds to one key, if missing", oneList, (doc, at) => doc.add("s", "k", `x${at}`, { ifMissing: true })],
  ["adds across sections", manySections, (doc, at) => doc.add(`s${at}`, "k", "x")],
  ["removals in one section", oneSection, (doc, at) => doc.remove("s", `k${at}`)],
  ["removals from one key, by value", oneList, (doc, at) => doc.remove("s", "k", { matching: `${at}` })],
  ["removals across sections", manySections, (doc, at) => doc.remove(`s${at}`, "k")],
  ["removals of sections", manySections, (doc, at) => doc.removeSection(`s${at}`)],
];

export function edits() {
  const pairs = EDITS.map(([name, write, edit]) => [
    name,
    (scale) => {
      const count = 2000 * scale;
      const text = write(count);
      return () => {
        const doc = parseDocument(text);
        for (let at = 0; at < count; at++) edit(doc, at);
        return doc.toBytes().length;
      };
    },
  ]);
  return tenfold("10 times the edits", ["2,000", "20,000"], 15, pairs);
}
