import { ANY_NOTE, base, HASH_NOTE, lowerCase, TIGHT_STYLE } from "../../dialects/base.ts";
import { error, warning } from "../../syntax/findings.ts";
import type { Includes } from "../layout.ts";
import { ARGUMENTS, MENU, ONE_A_LINE, type Program, TIGHT_COMMAS } from "../program.ts";
import { ASTERISK } from "../syntax/asterisk.ts";
import { HERE_DOCUMENTS } from "../syntax/here-documents.ts";
import { commentsAnywhere, directives, inlineComments, keysLike } from "../syntax/parts.ts";

/** For a configparser that is not strict. */
const TAKES_REPEATS = { refusesRepeats: undefined, repeatedSection: undefined };

const FAIL2BAN_FILES: Includes = {
  kind: "includes",
  mains: [],
  mainOf: [
    [/(?<!\/filter|\/action)\.d\/[^/]+$/, ".conf"],
    [/\/paths-[^/]+$/, "/jail.conf"],
    [/\.local$/, ".conf"],
  ],
  after: ["%.d/*.conf", "%.local", "%.d/*.local"],
  companion: ".local",
  includes: [
    { name: "before", section: "INCLUDES", place: "before", takes: "lines", missing: "expected" },
    { name: "after", section: "INCLUDES", place: "after", takes: "lines", missing: "expected" },
  ],
  skipsCycles: true,
};

export const SERVERS: readonly Program[] = [
  {
    name: "WireGuard",
    dialect: "ini",
    evidence: "source of wg and wg-quick",
    files: "wireguard/*.conf, wg[0-9]*.conf, wg_confs/*.conf",
    syntax: {
      commentMarkers: ["#"],
      ...commentsAnywhere(["#"], "#"),
      ...keysLike(
        /^[^;]/,
        error("not-a-comment", 'WireGuard takes only "#" for a comment; change the marker'),
      ),
      crEndsLine: false,
      foldSection: lowerCase,
      foldKey: lowerCase,
      limits: `"#", ${base.limits}`,
    },
    facts: {
      holdsSecrets: true,
      keys: [
        { keys: "Address, DNS", repeats: "list", separators: ", " },
        { keys: "AllowedIPs", repeats: "list", separators: "," },
        { keys: "PreUp, PostUp, PreDown, PostDown", ...ONE_A_LINE },
      ],
      firstSections: "Interface",
      separateSections: "Peer",
    },
  },
  {
    name: "fail2ban",
    dialect: "python",
    evidence: "tested with fail2ban 1.0",
    files: `jail.{conf,local}, fail2ban.{conf,local}, fail2ban/*.{conf,local},
      {jail,filter,action,fail2ban}.d/*.local, fail2ban/{jail,filter,action,fail2ban}.d/*.conf, jail.d/*.conf`,
    // FreeBSD's jails, and other programs' files about fail2ban.
    except: "etc/jail.conf, conf.d/*",
    syntax: { ...inlineComments(";"), falseComment: HASH_NOTE },
    layout: FAIL2BAN_FILES,
    facts: {
      keys: [
        { sections: "Definition, Init*", keys: "*", isFreeText: true },
        { keys: "ignoreip", separators: " ," },
        { keys: "port", ...TIGHT_COMMAS },
        { keys: "action, logpath, failregex, ignoreregex, datepattern, before, after", separators: "\n" },
        { keys: "*", interpolates: true },
      ],
    },
  },
  {
    name: "Supervisor",
    dialect: "python",
    evidence: "tested with Supervisor 4.2",
    files:
      "supervisord.{conf,ini}, supervisor*/conf.d/*.{conf,ini}, supervisor{,d}.d/*.{conf,ini}, supervisor/*.conf",
    syntax: inlineComments(";", "#"),
    facts: {
      ...TAKES_REPEATS,
      keys: [
        {
          keys: "environment",
          separators: ",",
          itemQuotes: `"'`,
          quotesOnlyValues: true,
          // Any other character ends the value.
          needsQuotes: /^$|[^\w/.+():-]/,
        },
        { keys: "programs, exitcodes, events", separators: "," },
        { keys: "files", separators: " " },
        { keys: "command", ...ARGUMENTS },
        { keys: "*", interpolates: true },
      ],
    },
  },
  {
    name: "PgBouncer",
    dialect: "ini",
    evidence: "source of libusual",
    files: "pgbouncer.ini, pgbouncer/*.ini",
    syntax: {
      commentMarkers: [";", "#"],
      ...directives(/%include[ \t]/y),
      ...keysLike(
        /^(?:[\w.*-]+|["'].*)$/,
        error("bad-key", 'a key holds only letters, digits and "_.-*"; change it'),
      ),
      crEndsLine: false,
      afterHeader: "statement",
      falseComment: ANY_NOTE,
    },
    facts: {
      separateSections: "pgbouncer",
      repeatedSection: warning(
        "duplicate-section",
        "a second [pgbouncer] puts the settings above it back to their defaults; merge the two",
      ),
      keys: [
        {
          sections: "databases, users, peers",
          keys: "*",
          separators: " ",
          itemQuotes: "'",
          itemEscapes: "doubled",
          quotesOnlyValues: true,
          needsQuotes: /^$|[\s']/,
        },
        {
          keys: "listen_addr, admin_users, stats_users, {ignore_startup,track_extra}_parameters",
          separators: ",",
        },
        { keys: "server_reset_query", separators: ";" },
        { keys: "*_query", isFreeText: true },
      ],
    },
  },
  {
    name: "uWSGI",
    dialect: "ini",
    evidence: "source of uWSGI",
    files: "*uwsgi*.ini, uwsgi*/**/*.ini, vassals/*.ini",
    syntax: {
      commentMarkers: ["#", ";"],
      crEndsLine: false,
      bareKeys: true,
      topKeys: "warning",
      falseComment: ANY_NOTE,
      inspect: ({ kind, rawComment, commentStart }) =>
        kind === "section" && rawComment !== ""
          ? warning("comment-in-name", "uWSGI takes this comment into the name; move it above", commentStart)
          : undefined,
    },
    facts: {
      otherKeys: "unknown",
      keys: [
        { keys: "plugin, plugins", repeats: "list", ...TIGHT_COMMAS, isMenu: true },
        { keys: "env", ...ONE_A_LINE, isMenu: true },
        {
          keys: `socket, *-socket, http, https, pythonpath, python-path, pp, import, mount, static-map, static-map2,
            check-static, add-header, route, route-*, hook-*, exec-*, touch-*, attach-daemon*, cron, cron2, mule, logger,
            static-expires*, ini, include`,
          ...ONE_A_LINE,
        },
        {
          keys: "processes, workers, threads, master, chdir, module, uid, gid, harakiri, buffer-size",
          repeats: "shadows",
        },
        { keys: "processes, workers", hasAliases: true },
        {
          keys: "*",
          takes: {
            // The other letters are its magic variables, such as %d for the folder of the file.
            values: /^[^%]*(?:%(?:[^aflmqrwxyzABFHKLMQRWXYZ]|$)[^%]*)*$/,
            otherwise: warning(
              "lone-percent",
              "uWSGI drops this percent sign with its letter; write it as %%",
            ),
          },
        },
      ],
      keyFamilies: ["processes, workers"],
      // Options take effect as they are read, and `if-env` and `for` open blocks.
      orderedKeys: "*",
    },
  },
  {
    name: "SNMPTT",
    dialect: "ini",
    evidence: "source of Config::IniFiles",
    files: "snmptt.ini",
    syntax: HERE_DOCUMENTS,
    facts: { otherKeys: "unknown", keys: [{ keys: "snmptt_conf_files", separators: "\n" }] },
  },
  {
    name: "Asterisk",
    dialect: "ini",
    evidence: "source of Asterisk",
    files: "asterisk/**/*.conf, asterisk.conf, pjsip.conf",
    // Other programs' files about Asterisk.
    except: "conf.d/*",
    syntax: { ...ASTERISK, afterHeader: /^\(.*\)$/, style: TIGHT_STYLE },
    facts: {
      otherKeys: "unknown",
      keys: [
        { keys: "load, noload, preload, require", ...MENU },
        { keys: "allow, disallow, permit, deny, match, contact", repeats: "list", separators: "," },
        {
          keys: "exten, same, include, switch, register, member, localnet, local_net, setvar, set_var",
          ...ONE_A_LINE,
        },
        { keys: "aors, auth, outbound_auth, mailboxes", separators: "," },
      ],
      keyVariation: /\+$/,
      keyFamilies: ["allow, disallow", "permit, deny", "exten, same"],
      orderedKeys: "*",
      // A template has to stand above the sections that use it.
      sectionFamilies: ["*"],
      separateSections: "*",
    },
  },
];
