import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "verbatini";
import { EDITORS, FLOOR, isLossless, OURS, PARSERS, READERS } from "./contenders.js";
import { inputsOf, KB, MB } from "./inputs.js";
import { mapValues, race } from "./measure.js";
import { atLeast, atMost, table, times } from "./report.js";

const CORPUS = process.env.VERBATINI_CORPUS ?? join(import.meta.dirname, "../../shared/corpus");

/** Gives a row of `[name, { contender: milliseconds }]` for each input. `consume` reduces a result to a number. */
function raceOn(inputs, contenders, consume) {
  return inputs.map((input) => [input.name, race(mapValues(contenders, (run) => () => consume(run(input))))]);
}

function tableOf(rows, firstRows = []) {
  const names = Object.keys(rows[0][1]);
  const cells = rows.map(([name, result]) => [name, ...names.map((contender) => times(result[contender]))]);
  return table(["", ...names], [...firstRows, ...cells]);
}

const speedOver = (peer, rows) => rows.map(([, result]) => result[peer] / result[OURS]);

function speedOverFastest(rows) {
  const isPeer = ([name]) => name !== OURS && name !== FLOOR;
  const fastest = (result) =>
    Math.min(...Object.entries(result).flatMap((pair) => (isPeer(pair) ? [pair[1]] : [])));
  return rows.map(([, result]) => fastest(result) / result[OURS]);
}

/** `ini-simple-parser` cannot print, so only its parsing is timed. */
function raceEditors(size) {
  const parseAlone = (input) => Object.keys(PARSERS["ini-simple-parser"](input));
  return raceOn(inputsOf(size), { ...EDITORS, "ini-simple-parser": parseAlone }, (result) => result.length);
}

export function small() {
  const rows = raceEditors(4 * KB);
  const [sample] = inputsOf(4 * KB);
  const lossless = Object.keys(rows[0][1]).map((name) => {
    if (name === FLOOR) return "";
    if (!EDITORS[name]) return "cannot print";
    return isLossless(EDITORS[name], sample) ? "yes" : "no";
  });
  return {
    title: "Parse, one `set`, print: 4 KB",
    targets: [
      atLeast("parse, one `set`, print, 4 KB: speed over the fastest peer", 1.2, speedOverFastest(rows)),
      atLeast("the same: speed over `ini`", 10, speedOver("ini", rows)),
    ],
    table: tableOf(rows, [["changes only that line", ...lossless]]),
  };
}

export function large() {
  const rows = raceEditors(MB);
  const overFloor = rows.map(([, result]) => result[OURS] / result[FLOOR]);
  return {
    title: "Parse, one `set`, print: 1 MB",
    targets: [
      atMost("parse, one `set`, print, 1 MB: time over the floor", 1.5, overFloor),
      atLeast("the same: speed over the fastest peer", 1.2, speedOverFastest(rows)),
      atLeast("the same: speed over `ini`", 20, speedOver("ini", rows)),
    ],
    table: tableOf(rows),
    chart: rows,
  };
}

/** Each file of the corpus, with its middle key. */
function corpusInputs() {
  const folders = readdirSync(CORPUS, { withFileTypes: true }).filter((folder) => folder.isDirectory());
  return folders.flatMap(({ name: dialect }) =>
    readdirSync(join(CORPUS, dialect)).flatMap((name) => {
      const text = readFileSync(join(CORPUS, dialect, name), "utf8");
      const entries = attempt(() => parseDocument(text, { dialect }).entries()) ?? [];
      if (entries.length === 0) return [];
      const { section, key } = entries[entries.length >> 1];
      return [{ text, dialect, section, header: section, key }];
    }),
  );
}

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function real() {
  if (!existsSync(CORPUS)) return { missing: "the real files: name a folder of them in VERBATINI_CORPUS" };
  // `js-ini` runs out of memory on one of the files, which no `catch` can stop.
  const editors = Object.fromEntries(Object.entries(EDITORS).filter(([name]) => name !== "js-ini"));
  const inputs = corpusInputs().filter((input) =>
    Object.values(editors).every((edit) => attempt(() => edit(input))),
  );
  const editAll = (edit) => () => inputs.reduce((sum, input) => sum + edit(input).length, 0);
  const works = mapValues(editors, editAll);
  // One pass calls each dialect only a few times, so V8 needs many passes to optimise them.
  race(works);
  const rows = [[`${inputs.length} files`, race(works, 15)]];
  return {
    title: "Parse, one `set`, print: real files",
    targets: [atLeast("parse, one `set`, print, real files: speed over `ini`", 8, speedOver("ini", rows))],
    table: tableOf(rows),
  };
}

export function values() {
  const rows = raceOn(inputsOf(MB), READERS, (size) => size);
  return {
    title: "Parse and read every value: 1 MB",
    targets: [atLeast("parse and read every value, 1 MB: speed over `ini`", 3, speedOver("ini", rows))],
    table: tableOf(rows),
  };
}

export function objects() {
  const rows = raceOn(inputsOf(MB), PARSERS, (object) => Object.keys(object).length);
  return {
    title: "Plain `parse`: 1 MB",
    targets: [
      atLeast("plain `parse`, 1 MB: speed over `ini`", 4, speedOver("ini", rows)),
      atLeast("the same: speed over `ini-simple-parser`", 1.2, speedOver("ini-simple-parser", rows)),
    ],
    table: tableOf(rows),
  };
}
