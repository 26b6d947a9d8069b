import { ANY_NOTE, asciiLowerCase, HASH_NOTE, TIGHT_STYLE } from "../../dialects/base.ts";
import { byIndent } from "../../syntax/continuations.ts";
import { error } from "../../syntax/findings.ts";
import type { Grammar } from "../../syntax/grammar.ts";
import { ALLOW_LIST, booleans, EXAMPLES, MENU, type Program, TIGHT_COMMAS } from "../program.ts";
import { bashArrays } from "../syntax/bash-arrays.ts";
import { directives } from "../syntax/parts.ts";
import { DNSMASQ, OPENSSL, OSLO, WSL } from "../syntax/quotes.ts";

/** `key=value` lines with `#` for comments, and no sections. */
const FLAT: Partial<Grammar> = {
  hasNoSections: true,
  topKeys: true,
  commentMarkers: ["#"],
  crEndsLine: false,
  falseComment: HASH_NOTE,
};

const INDENTED = error("stray-indent", "this line is indented and continues no value; move it to the margin");
const rejectIndented: Grammar["reject"] = ({ indentWidth }) => (indentWidth > 0 ? INDENTED : undefined);

const OPENSTACK = `nova,neutron,cinder,glance,keystone,heat,placement,octavia,ironic,manila,barbican,designate,magnum,ceilometer,aodh,trove`;

/** Daemons and system tools that each have a reader of their own. */
export const SYSTEM: readonly Program[] = [
  {
    name: "Postfix",
    dialect: "ini",
    evidence: "checked with `postconf` 3.7",
    files: "main.cf, postfix/main.cf.*",
    syntax: {
      ...FLAT,
      continuation: byIndent(),
      reject: rejectIndented,
      // The lines of a value are one line to the reader.
      decode: (raw) => raw.replace(/\n+/g, " ").trimStart(),
    },
    facts: {
      conventions: { booleans: booleans("yes/no") },
      keys: [
        {
          keys: `mydestination, mynetworks, inet_interfaces, inet_protocols, *_domains, *_maps, *_restrictions, *_milters,
            *_protocols, *_options, *_hosts, *_networks, *_list, *_checks, alias_database`,
          separators: ", ",
          hasGroups: true,
        },
        {
          keys: "*_restrictions",
          beforeArgument:
            /\b(?:check_\w+_(?:access|service)|(?:reject|permit)_\w+[bw]l_\w+|warn_if_reject|sleep)\s+/g,
        },
        { keys: "inet_interfaces", notAList: /^(?:all|loopback-only)$/ },
        { keys: "mydestination", defaultValue: "$myhostname, localhost.$mydomain, localhost" },
        { keys: "local_recipient_maps", defaultValue: "proxy:unix:passwd.byname $alias_maps", ...ALLOW_LIST },
        { keys: "postscreen_access_list", defaultValue: "permit_mynetworks" },
        {
          keys: `mynetworks, inet_{interfaces,protocols}, alias_{maps,database}, smtpd_relay_restrictions,
            proxy_{read,write}_maps, *_security_options, *_tls_{,mandatory_}protocols`,
          hasDefault: true,
        },
      ],
    },
  },
  {
    name: "dnsmasq",
    dialect: "ini",
    evidence: "checked with `dnsmasq --test` 2.90",
    files: "dnsmasq.conf, dnsmasq.d/*, dnsmasq-shared.d/*",
    except: "README*",
    syntax: { ...FLAT, ...DNSMASQ, bareKeys: true, falseComment: undefined, style: TIGHT_STYLE },
    facts: {
      otherKeys: "likely-list",
      keys: [
        { keys: "conf-file, conf-dir", ...EXAMPLES, isBarrier: true },
        {
          keys: `port, cache-size, user, group, pid-file, log-facility, dns-forward-max, edns-packet-max, *-ttl,
            dhcp-leasefile, dhcp-lease-max, dhcp-script`,
          repeats: "shadows",
        },
        {
          keys: "interface, except-interface, no-dhcp-interface, listen-address",
          repeats: "list",
          ...TIGHT_COMMAS,
        },
        { keys: "interface, listen-address", ...ALLOW_LIST },
        {
          keys: `domain-needed, bogus-priv, expand-hosts, strict-order, all-servers, filterwin2k, read-ethers, dnssec,
            no-{hosts,resolv,poll,negcache}, bind-{interfaces,dynamic}, dhcp-authoritative, log-dhcp, stop-dns-rebind`,
          takes: {
            values: /^$/,
            otherwise: error(
              "bad-value",
              "dnsmasq takes this key only alone; write it without a value, or remove it",
            ),
          },
        },
        {
          keys: "server, local, address, cname, dhcp-host, dhcp-option, dhcp-range, *-record, srv-host",
          ...EXAMPLES,
        },
        { keys: "*", separators: "" },
      ],
    },
  },
  {
    name: "Zabbix",
    dialect: "ini",
    evidence: "checked with the agent of Zabbix 6.0",
    files:
      "zabbix_{agentd,agent2,server,proxy,web_service}.conf, zabbix_{agentd,agent2,server,proxy}*.d/**/*.conf",
    syntax: { ...FLAT, style: TIGHT_STYLE },
    facts: {
      conventions: { booleans: booleans("1/0") },
      keys: [
        { keys: "Include", ...EXAMPLES, isBarrier: true },
        { keys: "UserParameter", ...MENU, isFreeText: true },
        { keys: "Alias, AllowKey, DenyKey, LoadModule, PerfCounter*", ...EXAMPLES },
        { keys: "Server, ServerActive, ListenIP, StatsAllowedIP, TLSAccept", ...TIGHT_COMMAS },
        { keys: "ListenIP", ...ALLOW_LIST },
        { keys: "TLSAccept", hasDefault: true },
      ],
      keyFamilies: ["AllowKey, DenyKey"],
    },
  },
  {
    name: "OpenSSL",
    dialect: "ini",
    evidence: "tested with `openssl req` 3.0",
    files: "openssl.cnf, openssl{-,_}*.cnf, openssl.conf, openssl.cfg",
    syntax: {
      ...OPENSSL,
      // With "=", which OpenSSL allows there, these are edited as keys.
      ...directives(/\.(?:include|pragma)\b(?![ \t]*=)/y),
      crEndsLine: false,
      topKeys: true,
      decodeSection: (raw) => raw.trim(),
    },
    // The order of a section's keys is that of the parts of a name, and a value can use the keys above it.
    facts: {
      orderedKeys: "*",
      expandsKeys: true,
      topSections: "default",
      keys: [
        { keys: ".include, .pragma", ...EXAMPLES, isBarrier: true },
        { keys: "keyUsage, extendedKeyUsage, basicConstraints, {subject,issuer}AltName", separators: "," },
      ],
    },
  },
  {
    name: "oslo.config",
    dialect: "ini",
    evidence: "checked with oslo.config 9.0",
    files: `{nova,neutron,cinder,keystone,octavia,ironic,manila,barbican,glance-api}.conf, etc/{${OPENSTACK}}/*.conf,
      etc/{${OPENSTACK}}/*.conf.d/*.conf, etc/neutron/**/*.ini`,
    // Python's own configparser, or dnsmasq, reads these.
    except: "logging*.conf, rootwrap.conf, *paste.ini, dnsmasq*.conf",
    syntax: {
      ...OSLO,
      delimiters: ["=", ":"],
      continuation: byIndent({ endsAtGap: true }),
      reject: rejectIndented,
      foldSection: (name) => (name === "DEFAULT" ? name : name.toLowerCase()),
      falseComment: ANY_NOTE,
    },
    // Whether a key may be repeated is declared in the program.
    facts: { otherKeys: "unknown" },
  },
  {
    name: "WSL",
    dialect: "ini",
    evidence: "source of WSL",
    files: "wsl.conf",
    syntax: { ...WSL, foldSection: asciiLowerCase, foldKey: asciiLowerCase },
    facts: { winner: "first", keys: [{ sections: "automount", keys: "options", ...TIGHT_COMMAS }] },
  },
  {
    name: "useradd",
    dialect: "ini",
    evidence: "checked with `useradd` 4.13",
    files: "etc/default/useradd",
    syntax: { ...FLAT, style: TIGHT_STYLE },
  },
  {
    name: "mkinitcpio",
    dialect: "shell",
    evidence: "tested with bash 5.2",
    files: "mkinitcpio.conf, mkinitcpio.conf.d/*.conf, mkinitcpio.d/*.preset",
    syntax: bashArrays(/^(?:MODULES|BINARIES|FILES|HOOKS|COMPRESSION_OPTIONS|PRESETS)$/),
  },
  {
    name: "RabbitMQ's environment",
    dialect: "shell",
    evidence: "documentation of RabbitMQ",
    files: "rabbitmq-env.conf",
    facts: { keys: [{ keys: "*_ARGS", separators: " " }] },
  },
];
