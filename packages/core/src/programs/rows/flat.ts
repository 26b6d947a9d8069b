import { HASH_NOTE, TIGHT_STYLE } from "../../dialects/base.ts";
import { warning } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { MENU, type Program } from "../program.ts";

const SPACED = warning(
  "bad-key",
  "the reader takes the spaces around = for part of the key and value; remove them",
);

/** `key=value` exactly, and `#` for comments. */
const TIGHT: Partial<Grammar> = {
  commentMarkers: ["#"],
  crEndsLine: false,
  style: TIGHT_STYLE,
  falseComment: HASH_NOTE,
  inspect: ({ kind, separator }) => (kind === "entry" && separator !== "=" ? SPACED : undefined),
};

const NO_SECTIONS = { hasNoSections: true, topKeys: true } as const;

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
    name: "sysctl",
    dialect: "ini",
    evidence: "documentation of procps",
    files: "sysctl.conf, sysctl.d/*.conf",

    syntax: { ...NO_SECTIONS, bareKeys: true, falseComment: HASH_NOTE },
    // Writing one setting can reset others, as ip_forward does.
    facts: {
      listSeparator: " ",
      orderedKeys: "*",
      keys: [{ keys: "*_ports", separators: ",", takesNoSpace: true }],
    },
  },
];
