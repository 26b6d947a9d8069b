// Puts what a document holds and what a real reader finds into one form, so that the two can be compared.
import { isDeepStrictEqual } from "node:util";
import { GRAMMARS } from "@verbatini/core/internal";
import { runs } from "@verbatini/testkit";
import { shapeOf } from "./awkward.ts";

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
 * How each reader compares names, and whether it reports every assignment or only the last. `view` is what it can show
 * of some rows.
 */
export const READERS = {
  git: { section: beforeDot, key: lower, listsAll: true },
  python: { section: same, key: lower },
  npm: { section: (name) => name.replaceAll("\\.", "."), key: (key) => key.replace(/(?<=.)\[\]$/, "") },
  php: { section: same, key: same },
  systemd: { section: same, key: same, listsAll: true },
  desktop: { section: same, key: same },
  mysql: { section: asciiLower, key: (key) => key.replaceAll("_", "-"), listsAll: true },
  samba: { section: sambaName, key: sambaName, listsAll: true },
  aws: { section: same, key: beforeDot },
  editorconfig: { section: same, key: same },
  shell: { section: same, key: same, view: (rows) => rows.filter(([, key]) => key !== "_") },
  dotenv: { section: same, key: same },
  postgresql: { section: same, key: asciiLower, listsAll: true },
  properties: { reader: "properties-utf8", section: same, key: same },
  go: { section: same, key: same, view: (rows) => rows.map((row) => row.with(0, row[0] ?? "DEFAULT")) },
  qt: { section: slashed, key: slashed, view: asQtPaths },
  kde: { section: same, key: same, view: (rows) => rows.filter(([, key]) => !key.endsWith("]")) },
  configobj: { section: same, key: same, view: withLists },
  krb5: { section: same, key: same, listsAll: true },
  ssh: { section: same, key: lower, view: asSshShows, takesFirst: true },
};

/** Stands for a value that the reader computes, and that may be anything. */
const EVALUATED = Symbol("evaluated");

export function nameOf(dialect, section, key) {
  const reader = READERS[dialect];
  return JSON.stringify([section === null ? null : reader.section(section), reader.key(key)]);
}

function isEvaluatedByPhp(raw) {
  const outsideSingle = raw.replace(/("(?:\\[^]|[^"\\])*")|'[^']*'/g, "$1 ");
  const bare = outsideSingle.replace(/"(?:\\[^]|[^"\\])*"/g, " ");
  return (
    outsideSingle.replace(/"(?:\\[^]|[^"\\])*"/g, (string) => string.replace(/\\[^]/g, "")).includes("${") ||
    /[|&^~!()]|\b(?:E|PHP)_[A-Z]+\b/.test(bare) ||
    /^(?:on|off|yes|no|true|false|none|null)\s*$/i.test(raw)
  );
}

/** A value as the reader reports it, given how it is written. */
export function reported(dialect, value, { raw, key, text }) {
  const grammar = GRAMMARS[dialect];
  if (dialect === "shell" && grammar.evaluates(raw)) return EVALUATED;
  if (dialect === "kde" && /^[^=]*\[\$e\]/.test(text ?? "") && value.includes("$")) return EVALUATED;
  if (/^(?:qt|configobj)$/.test(dialect) && grammar.evaluates(raw))
    return grammar.evaluates(raw) === "list" ? grammar.ownList.read({ raw }) : EVALUATED;
  if (dialect === "ssh" && /^global/i.test(key)) return grammar.ownList.read({ raw, rawKey: key }).join(" ");
  if (dialect === "php" && isEvaluatedByPhp(raw)) return EVALUATED;
  // GLib takes `\;` only when it is asked for a list.
  if (dialect === "desktop" && raw.replaceAll("\\\\", "").includes("\\;")) return EVALUATED;
  if (dialect !== "npm") return value;
  // The inside of single quotes is tried as JSON, and the result is reported as JSON.
  try {
    const parsed = raw.startsWith("'") && value !== raw ? JSON.parse(raw.slice(1, -1)) : "";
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

export const directivesOf = (doc) => [...doc.walk()].filter(({ kind }) => kind === "directive");

export const assignedByCommands = (doc) =>
  directivesOf(doc).flatMap(({ text }) => GRAMMARS[doc.dialect.name].assigns?.({ body: text }) ?? []);

/** Each name for which the reader's rows differ from those expected, with both lists of values. */
export function differences(doc, expected, read) {
  const dialect = doc.dialect.name;
  // What a command sets is in no entry.
  const assigned = assignedByCommands(doc);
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

/** The warnings that say that the reader sees something else than the document does. */
const ON_PURPOSE = {
  all: ["byte-order-mark", "ctrl-z", "nul", "stray-byte", "guessed-encoding"],
  git: ["version-dependent"],
  npm: ["hidden-section"],
  php: ["value-cut", "duplicate-section", "hidden-section"],
  mysql: ["needs-newline", "value-cut", "bad-key"],
  samba: ["text-after-header"],
  editorconfig: ["text-after-header"],
  qt: ["bad-key", "bad-header", "unclosed-quote"],
  ssh: ["bad-key"],
  dotenv: ["missing-delimiter", "bad-key"],
  krb5: ["missing-section"],
};

/** Text that a reader takes in a way of its own, and that the dialect never writes. */
const QUIRKS = {
  // Every CR is text, even on a blank line.
  shell: /\r\n/,
  // Every CR is dropped, a key is decoded twice, and a backslash takes one byte of a character along.
  kde: /\r(?!\n)|^\[.*\\|^[^=\n]*\\.*=|\\[^\0-\x7f]|\ufeff/m,
  // Even a broken line is ignored above the first header, and a final `key =` is an empty group.
  krb5: /^[^[]|=\s*$/,
  // An indent serves as the key of a line that has no other.
  configobj: /^\s+(?:=|["'](?!.*["']\s*=))/m,
  // A form feed is trimmed at the end of a line alone.
  ssh: /\f/,
  // A backslash takes one byte of a character along, and U+FEFF is dropped after a quote.
  qt: /\\[^\0-\x7f]|\ufeff/,
};

export function differsOnPurpose(doc) {
  const codes = [...ON_PURPOSE.all, ...(ON_PURPOSE[doc.dialect.name] ?? [])];
  // PHP also evaluates variables in names.
  if (doc.dialect.name === "php" && /\[.*\$\{.*\]/.test(doc.toString())) return true;
  if (QUIRKS[doc.dialect.name]?.test(doc.toString())) return true;
  return doc.diagnostics.some(({ code }) => codes.includes(code));
}

/**
 * MariaDB would follow an include into this machine's own files; it passes over a directive that it does not know. ssh
 * has to be told to pass over unknown keys.
 */
export function forReader(dialect, bytes) {
  const text = Buffer.from(bytes).toString("latin1").replaceAll("!include", "!skipped");
  return Buffer.from(dialect === "ssh" ? `IgnoreUnknown *\n${text}` : text, "latin1");
}

export const hasError = (doc) => doc.diagnostics.some(({ severity }) => severity === "error");

/** What is wrong with a document, given what its reader made of the same bytes. */
export function disagreement(doc, { entries, error }) {
  // The shell complains of any command that it does not find.
  if (error !== undefined && doc.dialect.name === "shell" && directivesOf(doc).length > 0) return undefined;
  if (error !== undefined) return hasError(doc) || differsOnPurpose(doc) ? undefined : { unreported: error };
  const differing = differences(doc, rowsOf(doc), entries);
  if (differsOnPurpose(doc)) return undefined;
  if (!hasError(doc)) return differing.length > 0 ? { differing } : undefined;
  // These readers lose a key, or the rest of the file, without a word.
  if (/^(?:php|desktop|editorconfig|kde)$/.test(doc.dialect.name)) return undefined;
  // ssh was told to pass over the keys that it does not know.
  if (doc.dialect.name === "ssh" && doc.entries().some(({ key }) => !shapeOf("ssh").keys.includes(key)))
    return undefined;
  // A line with no key is an error also where the reader passes over it, and so are `[]` and `[s]\`.
  const falseAlarm = doc.diagnostics.filter(
    ({ severity, code }) => severity === "error" && code !== "missing-key",
  );
  return falseAlarm.length > 0 && !/\[\]|\]\\/.test(doc.toString()) ? { falseAlarm } : undefined;
}

/** How many random cases to try. Some readers take a process, or several, for each. */
export const runsFor = (dialect) => runs({ git: 32, mysql: 32, shell: 80, ssh: 24, kde: 16 }[dialect] ?? 120);

export const readerOf = (dialect) => READERS[dialect].reader ?? dialect;
