// Puts what a document holds and what a real reader finds into one form, so that the two can be compared. The product
// only supplies the answers that are checked. Whether a difference is excused is decided in `exceptions.ts`.
import { isDeepStrictEqual } from "node:util";
import { grammarOf } from "@verbatini/core/internal";
import { runs } from "@verbatini/testkit";
import { shapeOf } from "./awkward.ts";
import {
  assignedByCommands,
  hasQuirk,
  hasSilentError,
  hasStrayCommand,
  isEvaluated,
  isList,
} from "./exceptions.ts";

const same = (name) => name;
const lower = (name) => name.toLowerCase();
const asciiLower = (name) => name.replace(/[A-Z]/g, lower);
const sambaName = (name) => asciiLower(name).replace(/[ \t-\r]/g, "");
const beforeDot = (name) => name.replace(/^[^.]*/, lower);

/** Makes one row, with an array for its value, of the rows `key[0]`, `key[1]` and so on. */
function withLists(rows) {
  const joined = [];
  for (const [section, key, value] of rows) {
    const [, name, index] = /^(.*)\[(\d+)\]$/s.exec(key) ?? [];
    if (index === undefined) joined.push([section, key, value]);
    else if (index === "0") joined.push([section, name, [value]]);
    else joined.at(-1)[2].push(value);
  }
  // An empty list leaves no row.
  return joined.filter(([, , value]) => !Array.isArray(value) || value.length > 0);
}

const slashed = (name) => name.replaceAll("\\", "/");

/** To Qt a name is one path, wherever the section ends and the key begins. */
function asQtPaths(rows) {
  return withLists(rows).map(([section, key, value]) => {
    const outer = section === null || /^general$/i.test(section) ? "" : `${section}/`;
    return [null, outer + key, value];
  });
}

/** What `ssh -G` shows: the known keys, for each host, where no global key has come first. */
function asSshShows(rows) {
  const known = shapeOf("ssh").keys.map(lower);
  const global = rows.filter(([section]) => section === null).map(([, key]) => lower(key));
  return rows
    .map(([section, key, value]) => [section && section.replace(/^Host /, ""), lower(key), value])
    .filter(
      ([section, key]) =>
        known.includes(key) && (section === null || (/^[stu]$/.test(section) && !global.includes(key))),
    );
}

/**
 * What each reader does, as found by running it:
 * - `section` and `key` normalize a name, so that names which the reader treats as one compare equal;
 * - `listsAll` means that it reports every assignment, and `takesFirst` only the first; the default is the last;
 * - `top` matches the section that is another name for the top level, and `nests` means that sections can nest;
 * - `view` reduces rows to what the reader is able to show.
 */
export const READERS = {
  git: { section: beforeDot, key: lower, listsAll: true },
  python: { section: same, key: lower },
  npm: { section: (name) => name.replaceAll("\\.", "."), key: (key) => key.replace(/(?<=.)\[\]$/, "") },
  php: { section: same, key: same },
  systemd: { section: same, key: same, listsAll: true },
  desktop: { section: same, key: same },
  // `my_print_defaults` shows a key as it is written, but MariaDB's programs take `PORT` for `port`.
  mysql: { section: asciiLower, key: (key) => asciiLower(key).replaceAll("_", "-"), listsAll: true },
  samba: { top: /^globals?$/i, section: sambaName, key: sambaName, listsAll: true },
  aws: { section: same, key: beforeDot },
  editorconfig: { section: same, key: same },
  shell: { section: same, key: same, view: (rows) => rows.filter(([, key]) => key !== "_") },
  dotenv: { section: same, key: same },
  postgresql: { section: same, key: asciiLower, listsAll: true },
  properties: { reader: "properties-utf8", section: same, key: same },
  go: {
    top: /^DEFAULT$/,
    section: same,
    key: same,
    view: (rows) => rows.map((row) => row.with(0, row[0] ?? "DEFAULT")),
  },
  qt: { top: /^general$/i, section: slashed, key: slashed, view: asQtPaths },
  kde: {
    nests: true,
    section: same,
    key: same,
    view: (rows) => rows.filter(([, key]) => !key.endsWith("]")),
  },
  configobj: { nests: true, section: same, key: same, view: withLists },
  krb5: { nests: true, section: same, key: same, listsAll: true },
  ssh: { section: same, key: lower, view: asSshShows, takesFirst: true },
};

/** Stands for a value that the reader computes, and that may be anything. */
const EVALUATED = Symbol("evaluated");

export function nameOf(dialect, section, key) {
  const reader = READERS[dialect];
  return JSON.stringify([section === null ? null : reader.section(section), reader.key(key)]);
}

/** The form in which the reader should report an entry that the document reads as `value`. */
export function reported(dialect, value, entry) {
  const { raw, key } = entry;
  const items = () => grammarOf(dialect).ownList.read({ raw, rawKey: key });
  if (isList(dialect, raw)) return items();
  if (isEvaluated(dialect, entry)) return EVALUATED;
  if (dialect === "ssh" && /^global/i.test(key)) return items().join(" ");
  if (dialect !== "npm") return value;
  // The inside of single quotes is tried as JSON, and the result is reported as JSON.
  try {
    const parsed = raw.startsWith("'") ? JSON.parse(raw.slice(1, -1)) : "";
    if (typeof parsed !== "string" && raw.endsWith("'")) return JSON.stringify(parsed);
  } catch {
    // Then it is plain text.
  }
  return value ?? "true";
}

export function rowsOf(doc) {
  return doc
    .entries()
    .map((entry) => [entry.section, entry.key, reported(doc.dialect.name, entry.value, entry)]);
}

/** The values of each name. */
function settings(dialect, rows) {
  const found = new Map();
  const arrays = new Set();
  for (const [section, spelled, value] of READERS[dialect].view?.(rows) ?? rows) {
    // npm's editorconfig reader takes a comment that holds `=` for a key.
    if (dialect === "editorconfig" && /^[#;]/.test(spelled)) continue;
    // PHP numbers the items of an array.
    const key = dialect === "php" ? spelled.replace(/\[\d+\]$/, "[]") : spelled;
    // To `parse_ini_file`, an array above the first header looks just like a section.
    const array = dialect === "php" && section === null && /^(.+?)\[(.*)\]$/s.exec(key);
    const name = array
      ? nameOf(dialect, array[1], array[2])
      : nameOf(dialect, section, dialect === "php" ? key.replace(/^0$/, "") : key);
    if (/^(?:php|npm)$/.test(dialect) && /.\[\]$/.test(key)) arrays.add(name);
    const accumulates = READERS[dialect].listsAll || arrays.has(name);
    if (found.has(name) && READERS[dialect].takesFirst) continue;
    found.set(name, [...((accumulates && found.get(name)) || []), value]);
  }
  return found;
}

/** Each name for which the reader's rows differ from those expected, with both lists of values. */
export function differences(doc, expected, read) {
  const dialect = doc.dialect.name;
  const assigned = assignedByCommands(dialect, doc.toString());
  const [ours, theirs] = [expected, read].map((rows) =>
    settings(
      dialect,
      rows.filter(([, key]) => !assigned.includes(key)),
    ),
  );
  return [...new Set([...ours.keys(), ...theirs.keys()])]
    .map((name) => ({ name, expected: ours.get(name), read: theirs.get(name) }))
    .filter(
      ({ expected, read }) =>
        !isDeepStrictEqual(
          expected?.map((value, at) => (value === EVALUATED ? read?.[at] : value)),
          read,
        ),
    );
}

/**
 * MariaDB would follow an include into this machine's own files; it passes over a directive that it does not know. ssh
 * has to be told to pass over unknown keys.
 */
export function forReader(dialect, bytes) {
  const text = Buffer.from(bytes).toString("latin1").replaceAll("!include", "!skipped");
  return Buffer.from(dialect === "ssh" ? `IgnoreUnknown *\n${text}` : text, "latin1");
}

/** Whether every value in a file has to agree with this reading of it. */
export const isComparable = (dialect, text, { error }) =>
  error === undefined && !hasQuirk(dialect, text) && !hasSilentError(dialect, text);

/** What is wrong with a document, given what its reader made of the same bytes. */
export function disagreement(bytes, doc, reading) {
  const [dialect, text] = [doc.dialect.name, Buffer.from(bytes).toString()];
  const errors = doc.diagnostics.filter(({ severity }) => severity === "error");
  if (reading.error !== undefined && !hasQuirk(dialect, text)) {
    // The shell also fails on a valid command that it cannot find. The document then has to show a command.
    const showsCommand = dialect === "shell" && doc.walk().some(({ kind }) => kind === "directive");
    const isExplained = errors.length > 0 || (showsCommand && hasStrayCommand(dialect, text));
    return isExplained ? undefined : { unreported: reading.error };
  }
  if (!isComparable(dialect, text, reading)) return undefined;
  if (errors.length > 0) return { falseAlarm: errors };
  const differing = differences(doc, rowsOf(doc), reading.entries);
  return differing.length > 0 ? { differing } : undefined;
}

/** How many random cases to try. Some readers take a process, or several, for each. */
export const runsFor = (dialect) => runs({ git: 32, mysql: 32, shell: 80, ssh: 24, kde: 16 }[dialect] ?? 120);

export const readerOf = (dialect) => READERS[dialect].reader ?? dialect;
