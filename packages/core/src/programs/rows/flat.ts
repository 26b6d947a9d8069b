import { HASH_NOTE, TIGHT_STYLE } from "../../dialects/base.ts";
import { envValues } from "../../dialects/env-values.ts";
import { error, warning } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import type { Statement } from "../../syntax/statement.ts";
import { inEachPrefix } from "../layout.ts";
import { ALLOW_LIST, MENU, OPTION_VARIABLES, type Program, TIGHT_COMMAS } from "../program.ts";
import { commentsAnywhere } from "../syntax/parts.ts";

const SPACED = warning(
  "bad-key",
  "the reader takes the spaces around = for part of the key and value; remove them",
);

const NO_VARIABLE = error("bad-key", 'a key holds only letters, digits and "_"; change it');

const inspectSpaces = ({ kind, separator }: Statement) =>
  kind === "entry" && separator !== "=" ? SPACED : undefined;

/** `key=value` exactly, and `#` for comments. */
const TIGHT: Partial<Grammar> = {
  commentMarkers: ["#"],
  crEndsLine: false,
  style: TIGHT_STYLE,
  falseComment: HASH_NOTE,
  inspect: inspectSpaces,
};

const NO_SECTIONS = { hasNoSections: true, topKeys: true } as const;

/** If a slash is a sysctl's first separator, slashes and dots change roles. */
const withDots = (key: string): string =>
  /^[^.]*\//.test(key) ? key.replace(/[./]/g, (mark) => (mark === "." ? "/" : ".")) : key;

/** Programs with the plainest of readers, to which the quotes and the `;` of `ini` would be text. */
export const FLAT: readonly Program[] = [
  {
    name: "libpq",
    dialect: "ini",
    evidence: "source of libpq",
    files: "pg_service.conf, .pg_service.conf",
    syntax: TIGHT,
    facts: {
      holdsSecrets: true,
      winner: "first",
      readsFirstBlockOnly: true,
      keys: [{ keys: "host, hostaddr, port", separators: ",", takesNoSpace: true }],
    },
  },
  {
    name: "vsftpd",
    dialect: "ini",
    evidence: "documentation of vsftpd",
    files: "vsftpd.conf",
    syntax: { ...TIGHT, ...NO_SECTIONS },
    facts: {
      keys: [
        { keys: "cmds_allowed", ...ALLOW_LIST },
        { keys: "cmds_allowed, cmds_denied", ...TIGHT_COMMAS },
      ],
    },
  },
  {
    name: "hostapd",
    dialect: "ini",
    evidence: "source of hostapd",
    files: "hostapd.conf, hostapd/*.conf",
    syntax: { ...TIGHT, ...NO_SECTIONS, falseComment: undefined },
    facts: {
      holdsSecrets: true,
      // Each `bss` starts the settings of another network.
      otherKeys: "unknown",
      orderedKeys: "*",
      keys: [
        { keys: "bss", ...MENU },
        { keys: "wpa_key_mgmt, wpa_pairwise, rsn_pairwise", separators: " " },
      ],
    },
  },
  {
    name: "pam_env",
    dialect: "ini",
    evidence: "source of Linux-PAM",
    files: "etc/environment",
    syntax: {
      ...TIGHT,
      ...NO_SECTIONS,
      ...commentsAnywhere(["#"], "#"),
      inspect: (line) =>
        line.kind === "entry" && !/^(?:export )?\w+$/.test(line.rawKey) ? NO_VARIABLE : inspectSpaces(line),
      decodeKey: (raw) => raw.replace(/^export /, ""),
      decode: (raw) => (/^["']/.test(raw) ? raw.slice(1).replace(/["']$/, "") : raw),
      // Shells source the file too, and systemd reads it as one of its environment.d.
      ...envValues({
        keepsEscapes: true,
        quoted: (value) => [`"${value}"`, `'${value}'`],
        readers: { systemd: { bare: /\\|\$[\w{$]/, "'": /'|\$[\w{$]/, '"': /"|\\(?:[\\`$]|$)|\$[\w{$]/ } },
      }),
      limits: 'line breaks, NUL, or "#"',
    },
    facts: {
      keys: [
        { keys: "*PATH, LANGUAGE", separators: ":" },
        { keys: "no_proxy, NO_PROXY", ...TIGHT_COMMAS },
        OPTION_VARIABLES,
      ],
    },
  },
  {
    name: "sysctl",
    dialect: "ini",
    evidence: "documentation of procps and systemd",
    files: "sysctl.conf, sysctl.d/*.conf",
    layout: { kind: "folders", steps: [inEachPrefix("sysctl.d"), "/etc/sysctl.conf"] },
    syntax: { ...NO_SECTIONS, bareKeys: true, falseComment: HASH_NOTE, foldKey: withDots },
    facts: {
      listSeparator: " ",
      // It only says that failure is no error.
      keyPrefix: /^-/,
      // Writing one setting can reset others, as ip_forward does.
      orderedKeys: "*",
      keys: [{ keys: "*_ports", separators: ",", takesNoSpace: true }],
    },
  },
];
