// The cases in which a real reader cannot be compared with a document. Every rule here looks only at source text, and
// this file imports nothing from the product: a bug in a dialect must never be able to excuse itself.
import { OWN_LINES } from "./awkward.ts";

/** Readers disagree about a byte-order mark, NUL and a final Ctrl-Z. U+FFFD stands for bytes that are not UTF-8. */
const ENCODING_TROUBLE = /^\ufeff|\0|\x1a$|\ufffd/;

/** A line that has a delimiter but no key. Only Java and npm accept that, and most other readers skip it. */
const NO_KEY = /(?:^|[\r\n])[^\S\r\n]*=/;

/** Text that a reader takes in an unusual way, which its dialect does not imitate. */
const QUIRKS = {
  // Before version 2.45, git reads an unquoted tab or CR inside a value as a space.
  git: [/=[ \t]*[^ \t\n](?:.|\\\r?\n|[\r\u2028])*?(?:\t|\r(?!\n))[ \t]*[^\s#;]/],
  php: [
    // PHP expands variables in names too.
    /\[.*\$\{.*\]/,
    // A value ends at an empty pair of single quotes.
    /''/,
    // `parse_ini_file` keeps only the last block of a repeated section.
    /\[([^\]\r\n]+)\](?!\s*=)[^]*[\r\n]\s*\[\1\]/,
  ],
  mysql: [
    // A directive on an unterminated last line loses its last character.
    /(?:^|\n)\s*![^\n]*$/,
    // The reader trims the byte A0, even where it is the last byte of a character such as `à`.
    /[à\xa0]\s*(?:[\]=#\n]|$)/,
    // A quote in a key stays open into the value.
    /(?:^|\n)[^\n=#;[]*["']/,
  ],
  // The npm package stops at any text after a header.
  editorconfig: [/^[ \t]*\[.*\][ \t]*[^\s\]][^\]\r\n]*$/m, /^[ \t]*\[.*\][ \t]*[^\S \t\r\n]/m],
  // Every CR is text, even on a blank line.
  shell: [/\r\n/],
  // A key is found after U+2028, which ends a line for the reader's regular expression, even inside a comment.
  dotenv: [/\u2028/],
  kde: [
    // Every CR is dropped, a key is decoded twice, and a backslash consumes one byte of a multi-byte character.
    /\r(?!\n)|^\[.*\\|^[^=\n]*\\.*=|\\[^\0-\x7f]|\ufeff/m,
    // `kreadconfig5` cannot be asked for a group with an empty name.
    /\[\]/,
  ],
  // Even a broken line is ignored above the first header, and a final `key =` is an empty group.
  krb5: [/^[^[]|=\s*$/],
  // An indent serves as the key of a line that has no other.
  configobj: [/^\s+(?:=|["'](?!.*["']\s*=))/m],
  // Java skips a line that is only a backslash, where the dialect reads an empty key.
  properties: [/^[ \t\f]*\\$/m],
  // A form feed is trimmed only at the end of a line.
  ssh: [/\f/],
  qt: [
    // A backslash consumes one byte of a multi-byte character, and U+FEFF is dropped after a quote.
    /\\[^\0-\x7f]|\ufeff/,
    // Qt cannot look up a name with an empty part, such as `/a`, `a//b` or `a\`.
    /^\s*[\\/]|^[^=;\r\n]*[\\/]\s*[\\/=\]]|^\s*\[\s*[\\/\]]/m,
    // A quote that is never closed takes in the rest of the file, even the final line ending.
    (text) => text.replace(/\\[^]|"(?:\\[^]|[^"\\])*"|;.*/g, "").includes('"'),
    // A quote or a final backslash on a header's line swallows the lines below.
    /^[ \t]*\[.*(?:"|\\$)/m,
  ],
};

/** Invalid text that a reader does not reject: it silently skips the line, or the rest of the file. */
const SILENT_ERRORS = {
  php: [
    // An apostrophe opens a string. If that is never closed, the rest of the file is lost.
    (text) => /'/.test(text.replace(/"(?:\\[^]|[^"\\])*"|'[^']*'|;.*/g, "")),
    // A final `$` takes the line ending with it, and a tab splits a key.
    /\$$/m,
    /^[ \t]*[^\s;=][^;=\r\n]*\t[ \t]*[^\s=;]/m,
  ],
  systemd: [/\[\]/],
  // GLib drops a value that has an unknown escape.
  desktop: [/^[^#\n]*=(?:[^\\\n]|\\[sntr\\;])*\\(?![sntr\\;])/m],
  // The npm package stops at a header without a name or `]`, and at a line without `=`.
  editorconfig: [/\[\]/, /^[ \t]*\[[^\]\r\n]*$/m, /^[ \t]*(?![#;[ \t])[^=\r\n]+$/m],
  // `true =x` runs a command that succeeds.
  shell: [/^[ \t]*true[ \t]+=/m],
  // A line that does not start with a name and a delimiter is skipped.
  dotenv: [/^[ \t]*(?!#|(?:export )?[\w.-]+(?:[ \t]*=|: ))[^ \t\r\n].*[=:]|^[ \t]*:/m],
  kde: [/^[ \t]*\[[^\]\n]*$/m, /^[ \t]*(?![#[ \t])[^=\r\n]+$/m],
  configobj: [/\[\]/],
  // ssh is told to skip unknown keys, so it also skips a first word that is no keyword, or that has no value.
  ssh: [/^[ \t]*(?![# \t\r\n]|\w+[ \t=]|$)/m],
};

const matchesAny = (rules = [], text) =>
  rules.some((rule) => (rule instanceof RegExp ? rule.test(text) : rule(text)));

/** Whether the reader is known to read this text differently from its dialect. */
export const hasQuirk = (dialect, text) => ENCODING_TROUBLE.test(text) || matchesAny(QUIRKS[dialect], text);

/** Whether the text may have an error that the reader does not report. */
export const hasSilentError = (dialect, text) =>
  (!/^(?:properties|npm)$/.test(dialect) && NO_KEY.test(text)) || matchesAny(SILENT_ERRORS[dialect], text);

const SHELL_EXPANSION = /\$[\w{(@*#?$!-]|`/;

function isEvaluatedByShell(raw) {
  // An escape and a single-quoted string are literal. Inside double quotes, only `$` and backticks are special.
  const active = raw.replace(/\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"/g, (part) =>
    part[0] === '"' && SHELL_EXPANSION.test(part.replace(/\\[^]/g, " ")) ? "$x" : " ",
  );
  return SHELL_EXPANSION.test(active) || /(?:^|:)~[\w.+-]*(?:[/:]|$)/.test(active);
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

/** Whether the reader computes a value from this text, where a document only removes quotes and escapes. */
export function isEvaluated(dialect, { raw, text = "" }) {
  if (dialect === "shell") return isEvaluatedByShell(raw);
  if (dialect === "php") return isEvaluatedByPhp(raw);
  if (dialect === "kde") return /^[^=]*\[\$e\]/.test(text) && raw.includes("$");
  if (dialect === "qt") return /^"?@[A-Z]\w+\(.*\)"?$/s.test(raw);
  // GLib accepts `\;` only when it is asked for a list.
  return dialect === "desktop" && raw.replaceAll("\\\\", "").includes("\\;");
}

/** Whether the reader returns a list for this text, because it has a comma outside quotes. */
export function isList(dialect, raw) {
  if (dialect === "qt") return raw.replace(/\\[^]|"(?:\\[^]|[^"\\])*"?/g, "").includes(",");
  const oneString = /^(?:"""|'''|(["'])(?:(?!\1\s*,)[^])*\1$)/;
  return dialect === "configobj" && raw.includes(",") && !oneString.test(raw);
}

/** The logical lines of a shell file, without comments, and with each quoted string or escape reduced to a dot. */
function shellLines(text) {
  const skipped =
    /(?<=^|[ \t\n;&|])#[^\n]*|\\[^]|'[^']*'|"\$k \$\{m:-"x y"\}"|"(?:\\[^]|[^"\\])*"|\$\(true 'a\)'\)/g;
  return text.replace(skipped, (part) => (part[0] === "#" || part === "\\\n" ? "" : ".")).split("\n");
}

const isShellCommand = (line) => !/^[ \t]*(?:(?:export[ \t]+)?[a-z_]\w*=[^ \t;&|<>()]*[ \t]*)?$/i.test(line);

/** The commands that the generator writes on purpose. They do nothing but assign. */
const OWN_COMMANDS = OWN_LINES.shell.filter((text) => shellLines(text).some(isShellCommand));

const withoutOwnCommands = (text) => OWN_COMMANDS.reduce((rest, own) => rest.replaceAll(own, ""), text);

/** Whether a shell file has a line of random text that the shell runs as a command. */
export const hasStrayCommand = (dialect, text) =>
  dialect === "shell" && shellLines(withoutOwnCommands(text)).some(isShellCommand);

/** The variables that a command may set, as in `if true; then k=1; fi`. A document has no entries for those. */
export function assignedByCommands(dialect, text) {
  if (dialect !== "shell") return [];
  const commands = [
    ...OWN_COMMANDS.filter((own) => text.includes(own)),
    ...shellLines(withoutOwnCommands(text)).filter(isShellCommand),
  ];
  return commands.join("\n").match(/\w+(?==)/g) ?? [];
}
