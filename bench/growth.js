import { apply, parseDocument } from "verbatini";
import { COMPARISONS, sidesOf } from "./comparing.js";
import { EDITORS, FLOOR, OURS, READERS } from "./contenders.js";
import { flat, inputsOf, MB } from "./inputs.js";
import { race } from "./measure.js";
import { atMost, ratio, table, times } from "./report.js";

/** Times some work on an input and on one ten times as large, alternating with the baseline on the same two. */
function growthWithSize(name, inputs, prepare, rounds) {
  const [small, large] = inputs.map(prepare);
  const [smallFloor, largeFloor] = inputs.map((input) => () => EDITORS[FLOOR](input).length);
  const result = race({ small, smallFloor, large, largeFloor }, rounds);
  return {
    name,
    ...result,
    growth: result.large / result.small,
    floor: result.largeFloor / result.smallFloor,
  };
}

export function size() {
  const larger = inputsOf(10 * MB);
  const pairs = inputsOf(MB).map((input, at) => [input, larger[at]]);
  const works = { "one `set`": (input) => EDITORS[OURS](input).length, "read every value": READERS[OURS] };
  const rows = Object.entries(works).flatMap(([name, work]) =>
    pairs.map((pair) => growthWithSize(`${name}: ${pair[0].name}`, pair, (input) => () => work(input), 5)),
  );
  const sides = new Map(pairs.at(-1).map((input) => [input, sidesOf(input, 100)]));
  for (const [name, work] of Object.entries(COMPARISONS)) {
    const prepare = (input) => () => work(sides.get(input));
    rows.push(growthWithSize(`\`${name}\`, 1 entry in 100 changed`, pairs.at(-1), prepare, 3));
  }
  const overFloor = rows.map(({ growth, floor }) => growth / floor);
  return {
    title: "10 times the size",
    targets: [atMost("10 times the size: growth over the floor's growth", 1.3, overFloor)],
    table: table(
      ["", "1 MB", "10 MB", "growth", "the floor's"],
      rows.map((row) => [row.name, times(row.small), times(row.large), ratio(row.growth), ratio(row.floor)]),
    ),
  };
}

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("");
const oneSection = (count) => `[s]\n${lines(count, (at) => `; note\nk${at} = ${at}\n`)}`;
const manySections = (count) => lines(count, (at) => `[s${at}]\nk = ${at}\n\n`);
const oneKey = (count) => `[s]\n${lines(count, (at) => `k = ${at}\n`)}`;

/** Times `count` calls of an edit, and ten times as many, each on a file that was written for that number. */
function growthWithEdits([name, write, edit, dialect], count) {
  const [small, large] = [count, 10 * count].map((calls) => {
    const text = flat(write(calls));
    return () => {
      const doc = parseDocument(text, { dialect });
      for (let at = 0; at < calls; at++) edit(doc, at);
      return doc.toBytes().length;
    };
  });
  return { name, count, ...race({ small, large }, 5) };
}

function editSuite(title, cases, count) {
  const rows = cases.map((each) => growthWithEdits(each, count));
  const growths = rows.map((row) => row.large / row.small);
  return {
    title: `10 times the ${title}`,
    targets: [atMost(`10 times the ${title}: time`, 15, growths)],
    table: table(
      ["", ...[count, 10 * count].map((calls) => `${calls.toLocaleString("en")} calls`), "growth"],
      rows.map((row, at) => [row.name, times(row.small), times(row.large), ratio(growths[at])]),
    ),
  };
}

const EDITS = [
  ["sets in one section", oneSection, (doc, at) => doc.set("s", `k${at}`, "x")],
  ["sets across sections", manySections, (doc, at) => doc.set(`s${at}`, "k", "x")],
  ["new keys in one section", oneSection, (doc, at) => doc.set("s", `new${at}`, "x")],
  ["new sections", manySections, (doc, at) => doc.set(`new${at}`, "k", "x")],
  ["adds to one key, if missing", oneKey, (doc, at) => doc.add("s", "k", `x${at}`, { ifMissing: true })],
  ["adds across sections", manySections, (doc, at) => doc.add(`s${at}`, "k", "x")],
  ["removals in one section", oneSection, (doc, at) => doc.remove("s", `k${at}`)],
  ["removals from one key, by value", oneKey, (doc, at) => doc.remove("s", "k", { matching: `${at}` })],
  ["removals across sections", manySections, (doc, at) => doc.remove(`s${at}`, "k")],
  ["removals of sections", manySections, (doc, at) => doc.removeSection(`s${at}`)],
];

export const edits = () => editSuite("edits", EDITS, 2000);

function removeAfterLine(doc, section, key) {
  if (!(doc.entries(section, key)[0].line > 0)) throw new Error("an entry has no line");
  doc.remove(section, key);
}

const addItem = (doc, at) => doc.addItem("s", "k", `item${at}`);

/** Calls that would be quadratic if each one scanned the whole list or the whole file. */
const LOOPS = [
  ["`addItem` to a list on one line", () => "[s]\nk = a, b\n", addItem],
  ["`addItem` to a list of lines", () => "[s]\nk =\n    a\n    b\n", addItem, "python"],
  ["`apply` in one section", oneSection, (doc, at) => apply(doc, { s: { [`k${at}`]: "x" } })],
  ["`apply` across sections", manySections, (doc, at) => apply(doc, { [`s${at}`]: { k: "x" } })],
  ["`line`, then a removal, in one section", oneSection, (doc, at) => removeAfterLine(doc, "s", `k${at}`)],
  ["`line`, then a removal, across sections", manySections, (doc, at) => removeAfterLine(doc, `s${at}`, "k")],
];

export const loops = () => editSuite("calls of `addItem`, `apply` or `line`", LOOPS, 200);
