// Puts what a document holds and what a real reader finds into one form, so that the two can be compared.
import { isDeepStrictEqual } from "node:util";

const same = (name) => name;
const lower = (name) => name.toLowerCase();
const asciiLower = (name) => name.replace(/[A-Z]/g, lower);
const sambaName = (name) => asciiLower(name).replace(/[ \t-\r]/g, "");
const beforeDot = (name) => name.replace(/^[^.]*/, lower);

/** How each reader compares names, and whether it reports every assignment or only the last. */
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
export function reported(dialect, value, raw) {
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
    .map(({ section, key, value, raw }) => [section, key, reported(doc.dialect.name, value, raw)]);
}

/** The values of each name. */
function settings(dialect, rows) {
  const found = new Map();
  const arrays = new Set();
  for (const [section, spelled, value] of rows) {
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
    found.set(name, [...((accumulates && found.get(name)) || []), value]);
  }
  return found;
}

/** Each name for which the reader's rows differ from those expected, with both lists of values. */
export function differences(dialect, expected, read) {
  const [ours, theirs] = [settings(dialect, expected), settings(dialect, read)];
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
  php: ["duplicate-section", "hidden-section"],
  mysql: ["needs-newline", "value-cut", "bad-key"],
  samba: ["text-after-header"],
  editorconfig: ["text-after-header"],
};

export function differsOnPurpose(doc) {
  const codes = [...ON_PURPOSE.all, ...(ON_PURPOSE[doc.dialect.name] ?? [])];
  // PHP also evaluates variables in names.
  if (doc.dialect.name === "php" && /\[.*\$\{.*\]/.test(doc.toString())) return true;
  return doc.diagnostics.some(({ code }) => codes.includes(code));
}

/** MariaDB would follow an include into this machine's own files. It passes over a directive that it does not know. */
export function withoutIncludes(bytes) {
  return Buffer.from(Buffer.from(bytes).toString("latin1").replaceAll("!include", "!skipped"), "latin1");
}

export const hasError = (doc) => doc.diagnostics.some(({ severity }) => severity === "error");

/** What is wrong with a document, given what its reader made of the same bytes. */
export function disagreement(doc, { entries, error }) {
  if (error !== undefined) return hasError(doc) || differsOnPurpose(doc) ? undefined : { unreported: error };
  const differing = differences(doc.dialect.name, rowsOf(doc), entries);
  if (differsOnPurpose(doc)) return undefined;
  if (!hasError(doc)) return differing.length > 0 ? { differing } : undefined;
  // These readers lose a key, or the rest of the file, without a word.
  if (/^(?:php|desktop|editorconfig)$/.test(doc.dialect.name)) return undefined;
  // A line with no key is an error also where the reader passes over it, and so are `[]` and `[s]\`.
  const falseAlarm = doc.diagnostics.filter(
    ({ severity, code }) => severity === "error" && code !== "missing-key",
  );
  return falseAlarm.length > 0 && !/\[\]|\]\\/.test(doc.toString()) ? { falseAlarm } : undefined;
}

/** How many random cases to try. git and MariaDB take a process for each. `RUNS=10` tries ten times as many. */
export const runsFor = (dialect) =>
  (/^(?:git|mysql)$/.test(dialect) ? 48 : 240) * Number(process.env.RUNS || 1);
