import { asciiLowerCase, base } from "../../dialects/base.ts";
import { error } from "../../syntax/findings.ts";
import { ALLOW_LIST, booleans, EXAMPLES, MENU, type Program } from "../program.ts";
import { keysLike } from "../syntax/parts.ts";
import { REDIS, TOR } from "../syntax/quotes.ts";

const NO_MOSQUITTO_KEY = error("bad-key", "a key is one word, and a space, not a tab, ends it; change it");

const YES_OR_NO = { booleans: booleans("yes/no") };

/** Programs whose files have `key value` lines. */
export const SPACED: readonly Program[] = [
  {
    name: "Redis and Valkey",
    dialect: "spaced",
    evidence: "checked with Redis 7.0",
    files: `{redis,valkey}.conf, {redis,valkey}{-,_}*.conf, sentinel.conf, etc/{redis,valkey}/**/*.conf`,
    // Other programs' files about Redis.
    except: "{local,override,modules,plugins,limits}.d/*, etc/{rspamd,nginx,collectd,netdata}/**/*",
    syntax: { ...REDIS, crEndsLine: false, foldKey: asciiLowerCase },
    facts: {
      conventions: YES_OR_NO,
      otherKeys: "shadows",
      keys: [
        { keys: "include", ...EXAMPLES, isBarrier: true },
        { keys: "loadmodule", ...MENU },
        { keys: "save, client-output-buffer-limit, rename-command, user, sentinel", ...EXAMPLES },
        { keys: "bind, tls-protocols, shutdown-on-*, latency-tracking-info-percentiles", separators: " " },
        { keys: "tls-ciphers, tls-ciphersuites", separators: ":" },
        { keys: "save, tls-protocols, tls-ciphers*, latency-tracking-info-percentiles", hasDefault: true },
      ],
      synonyms: [
        "replicaof, slaveof",
        ...["read-only", "priority", "serve-stale-data", "lazy-flush", "announce-ip", "announce-port"].map(
          (name) => `{replica,slave}-${name}`,
        ),
        ...[
          "hash-max-*-entries",
          "hash-max-*-value",
          "zset-max-*-entries",
          "zset-max-*-value",
          "list-max-*-size",
        ].map((name) => name.replace("*", "{listpack,ziplist}")),
      ],
    },
  },
  {
    name: "chrony",
    dialect: "spaced",
    evidence: "checked with `chronyd -p` 4.3",
    files: "chrony.conf, chrony/conf.d/*.conf, chrony.d/*.conf, chrony/sources.d/*.sources",
    syntax: { commentMarkers: ["#", "!", ";", "%"], foldKey: asciiLowerCase },
    facts: {
      otherKeys: "shadows",
      keys: [
        { keys: "include, confdir", ...EXAMPLES, isBarrier: true },
        { keys: "server, pool, peer, refclock, sourcedir", ...EXAMPLES },
        {
          keys: `allow, deny, cmdallow, cmddeny, bind*address, broadcast, hwtimestamp, initstepslew, ntsservercert,
            ntsserverkey, ntstrustedcerts`,
          ...EXAMPLES,
        },
        { keys: "log", repeats: "list", separators: " " },
      ],
      keyFamilies: ["allow, deny", "cmdallow, cmddeny"],
    },
  },
  {
    name: "shadow",
    dialect: "spaced",
    evidence: "checked with `useradd` 4.13",
    files: "login.defs, login.defs.d/*.defs",
    syntax: {
      // The reader skips the quotes before a value, and ends the value at the next one.
      decode: (raw) => /^[" \t]*([^"]*)/.exec(raw)![1]!,
      spellValue: (value, previousRaw) =>
        value === "" || previousRaw.startsWith('"') ? [`"${value}"`] : [value],
      limits: `a double quote, ${base.limits}`,
    },
    facts: {
      conventions: { ...YES_OR_NO, octal: true },
      otherKeys: "shadows",
      keys: [
        { keys: "ENV_PATH, ENV_SUPATH, CONSOLE, CONSOLE_GROUPS, MOTD_FILE", separators: ":" },
        { keys: "ENV_PATH, ENV_SUPATH", frame: { before: /^PATH=/, after: /$/ }, hasDefault: true },
      ],
    },
  },
  {
    name: "tor",
    dialect: "spaced",
    evidence: "checked with `tor --dump-config` 0.4.9",
    files: "torrc, .torrc, torrc-defaults, torrc.sample, torrc.d/*",
    syntax: { ...TOR, crEndsLine: false, foldKey: asciiLowerCase },
    facts: {
      conventions: { booleans: booleans("1/0") },
      otherKeys: "shadows",
      keys: [
        { keys: "%include", ...EXAMPLES, isBarrier: true },
        { keys: "*Policy, Reachable*Addresses, MyFamily, NodeFamily", repeats: "list", separators: "," },
        {
          keys: `*Port, Log, Address, Bridge, HiddenService*, *TransportPlugin, ServerTransport*, MapAddress, ControlSocket,
            HashedControlPassword, *Authority, FallbackDir, OutboundBindAddress*`,
          ...EXAMPLES,
        },
        { keys: "*Nodes, *Ports, *Suffixes, TrackHostExits", separators: "," },
        { keys: "{Entry,Exit,Middle}Nodes, SocksPolicy, Reachable*Addresses", ...ALLOW_LIST },
        { keys: "LongLivedPorts, WarnPlaintextPorts, FirewallPorts, AutomapHostsSuffixes", hasDefault: true },
      ],
      // Each `HiddenServiceDir` starts the settings of another service.
      keyFamilies: ["HiddenService*"],
    },
  },
  {
    name: "Mosquitto",
    dialect: "spaced",
    evidence: "checked with Mosquitto 2.0",
    files: "mosquitto.conf, mosquitto/conf.d/*.conf",
    syntax: { delimiters: [" "], ...keysLike(/^\w+$/, NO_MOSQUITTO_KEY) },
    facts: {
      conventions: { booleans: booleans("true/false"), lowerCaseOnly: true },
      // Each `listener` or `connection` starts the settings of another one.
      otherKeys: "unknown",
      orderedKeys: "*",
      keys: [
        { keys: "include_dir", ...EXAMPLES, isBarrier: true },
        { keys: "listener, connection, topic, log_dest, log_type, plugin, auth_plugin", ...EXAMPLES },
        { keys: "address, addresses", separators: " " },
      ],
    },
  },
];
