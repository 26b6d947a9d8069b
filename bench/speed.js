import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "verbatini";
import { EDITORS, FLOOR, isLossless, OURS, PARSERS, READERS } from "./contenders.js";
import { inputsOf, KB, MB } from "./inputs.js";
import { race } from "./measure.js";
import { atLeast, table, times } from "./report.js";

const CORPUS = process.env.VERBATINI_CORPUS ?? join(import.meta.dirname, "../../shared/corpus");
const label = ({ dialect, kind }) => `${dialect}, ${kind}`;
const each = (contenders, work) =>
  Object.fromEntries(Object.entries(contenders).map(([name, run]) => [name, () => work(run)]));

/** `js-ini` runs out of memory on one of the real files, which no `catch` can stop. */
const CORPUS_EDITORS = Object.fromEntries(Object.entries(EDITORS).filter(([name]) => name !== "js-ini"));

/** The corpus files that every peer gets through, each with its middle key. */
function corpusInputs() {
  const folders = existsSync(CORPUS) ? readdirSync(CORPUS, { withFileTypes: true }) : [];
  const inputs = folders
    .filter((folder) => folder.isDirectory())
    .flatMap(({ name: dialect }) =>
      readdirSync(join(CORPUS, dialect)).map((name) => {
        const text = readFileSync(join(CORPUS, dialect, name), "utf8");
        const entries = parseDocument(text, { dialect }).entries();
        const { section, key } = entries[entries.length >> 1] ?? {};
        return { text, dialect, section, header: section, key };
      }),
    );
  return inputs.filter((input) => {
    try {
      return Object.values(CORPUS_EDITORS).every((edit) => edit(input).length > 0);
    } catch {
      return false;
    }
  });
}

/** Parse, one `set` and print. `ini-simple-parser` takes part with its parse alone. */
export function editing() {
  const rows = [];
  const bySize = new Map();
  for (const [name, size] of [
    ["4 KB", 4 * KB],
    ["1 MB", MB],
    ["10 MB", 10 * MB],
  ]) {
    const results = inputsOf(size).map((input) => {
      const works = each(EDITORS, (edit) => edit(input).length);
      works["ini-simple-parser"] = () => Object.keys(PARSERS["ini-simple-parser"](input)).length;
      const result = race(works, size > MB ? 3 : undefined);
      rows.push([`${name}, ${label(input)}`, result]);
      return result;
    });
    bySize.set(name, results);
  }
  const real = corpusInputs();
  if (real.length > 0) {
    const all = (edit) => real.reduce((sum, input) => sum + edit(input).length, 0);
    rows.push([`${real.length} real files`, race(each(CORPUS_EDITORS, all))]);
  }

  const [sample] = inputsOf(4 * KB);
  const names = Object.keys(rows[0][1]);
  const lossless = names.map((name) =>
    name === FLOOR ? "" : !EDITORS[name] ? "cannot print" : isLossless(EDITORS[name], sample) ? "yes" : "no",
  );
  const fastestPeer = (result) =>
    Math.min(...names.filter((name) => name !== OURS && name !== FLOOR).map((name) => result[name]));
  const targets = [
    ["1 MB", 20],
    ["4 KB", 10],
  ].flatMap(([size, factor]) => [
    atLeast(
      `parse, one \`set\`, print, ${size}: speed over \`ini\``,
      factor,
      bySize.get(size).map((result) => result.ini / result[OURS]),
    ),
    atLeast(
      "the same: speed over the fastest peer",
      1,
      bySize.get(size).map((result) => fastestPeer(result) / result[OURS]),
    ),
  ]);
  const cells = rows.map(([name, result]) => [name, ...names.map((contender) => times(result[contender]))]);
  return {
    title: "Parse, one `set`, print",
    targets,
    table: table(["", ...names], [["changes only that line", ...lossless], ...cells]),
    chart: rows.filter(([name]) => name.startsWith("1 MB")),
  };
}

function compareOn1MB(title, contenders, consume, factors) {
  const results = inputsOf(MB).map((input) => [
    label(input),
    race(each(contenders, (run) => consume(run(input)))),
  ]);
  const names = Object.keys(contenders);
  return {
    title,
    targets: Object.entries(factors).map(([peer, factor]) =>
      atLeast(
        `${title[0].toLowerCase() + title.slice(1)}: speed over \`${peer}\``,
        factor,
        results.map(([, result]) => result[peer] / result[OURS]),
      ),
    ),
    table: table(
      ["", ...names],
      results.map(([name, result]) => [name, ...names.map((contender) => times(result[contender]))]),
    ),
  };
}

export const reading = () =>
  compareOn1MB("Parse and read every value, 1 MB", READERS, (size) => size, { ini: 3 });

export const plainObjects = () =>
  compareOn1MB("Plain-object `parse`, 1 MB", PARSERS, (object) => Object.keys(object).length, {
    ini: 5,
    "ini-simple-parser": 1,
  });
