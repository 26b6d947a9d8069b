import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "verbatini";
import { EDITORS, editWithWarnings, FLOOR, isLossless, OURS, PARSERS, READERS } from "./contenders.js";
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

/** Files that Debian's packages install, each with the name that selects its program. `.ci/run` installs them all. */
const STOCK_FILES = {
  "/usr/lib/php/8.2/php.ini-production": "php.ini",
  "/usr/share/postgresql/15/postgresql.conf.sample": "postgresql.conf",
  "/usr/share/openssh/sshd_config": "sshd_config",
  "/usr/share/samba/smb.conf": "smb.conf",
  "/etc/fail2ban/jail.conf": "jail.conf",
  "/etc/supervisor/supervisord.conf": "supervisord.conf",
  "/lib/systemd/system/systemd-journald.service": "systemd-journald.service",
};

/** A file with its middle key, unless it has none. */
function inputOf(path, choice) {
  const text = readFileSync(path, "utf8");
  const entries = attempt(() => parseDocument(text, choice).entries()) ?? [];
  if (entries.length === 0) return [];
  const { section, key } = entries[entries.length >> 1];
  return [{ text, ...choice, section, header: section, key }];
}

function corpusInputs() {
  const folders = readdirSync(CORPUS, { withFileTypes: true }).filter((folder) => folder.isDirectory());
  return folders.flatMap(({ name: dialect }) =>
    readdirSync(join(CORPUS, dialect)).flatMap((name) => inputOf(join(CORPUS, dialect, name), { dialect })),
  );
}

const stockInputs = () =>
  Object.entries(STOCK_FILES).flatMap(([path, filename]) =>
    existsSync(path) ? inputOf(path, { filename }) : [],
  );

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const WITH_WARNINGS = "with `warnings`";

/** A row of times for editing all the files that every editor can handle. */
function raceOverFiles(kind, files) {
  // `js-ini` runs out of memory on one of the files, which no `catch` can stop.
  const peers = Object.entries(EDITORS).filter(([name]) => name !== "js-ini");
  const editors = { [WITH_WARNINGS]: editWithWarnings, ...Object.fromEntries(peers) };
  const inputs = files.filter((input) => Object.values(editors).every((edit) => attempt(() => edit(input))));
  const editAll = (edit) => () => inputs.reduce((sum, input) => sum + edit(input).length, 0);
  const works = mapValues(editors, editAll);
  // One pass calls each dialect only a few times, so V8 needs many passes to optimise them.
  race(works);
  return [`${inputs.length} ${kind}`, race(works, 15)];
}

export function real() {
  const sets = {
    "stock files of Debian": stockInputs(),
    "files of the corpus": existsSync(CORPUS) ? corpusInputs() : [],
  };
  const rows = Object.entries(sets).flatMap(([kind, files]) =>
    files.length > 0 ? [raceOverFiles(kind, files)] : [],
  );
  if (rows.length === 0) return { missing: "the real files: name a folder of them in VERBATINI_CORPUS" };
  const withWarnings = rows.map(([, result]) => result.ini / result[WITH_WARNINGS]);
  return {
    title: "Parse, one `set`, print: real files",
    targets: [
      atLeast("parse, one `set`, `warnings`, print, real files: speed over `ini`", 2.5, withWarnings),
      atLeast("the same without `warnings`", 5, speedOver("ini", rows)),
    ],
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
