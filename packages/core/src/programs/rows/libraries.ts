import { byLiteral } from "../../dialects/go.ts";
import type { Includes } from "../layout.ts";
import { ALLOW_LIST, booleans, ONE_A_LINE, type Program } from "../program.ts";

const POSTGRESQL_FILES: Includes = {
  kind: "includes",
  mains: ["postgresql.conf"],
  mainOf: [[/\/var\/lib(\/postgresql\/.+\/)postgresql\.auto\.conf$/, "/etc$1postgresql.conf"]],
  after: ["postgresql.auto.conf"],
  afterIn: "data_directory",
  deepest: 10,
  includes: [
    { name: "include", missing: "fatal" },
    { name: "include_if_exists", missing: "expected" },
    { name: "include_dir", inFolder: /^[^.].*\.conf$/, missing: "fatal" },
  ],
};

const GO_INI = { conventions: { booleans: booleans("true/false yes/no on/off 1/0 y/n t/f"), octal: true } };

/** Programs that read their files through a library with a dialect of its own. */
export const LIBRARIES: readonly Program[] = [
  {
    name: "PostgreSQL",
    dialect: "postgresql",
    evidence: "tested with PostgreSQL 15",
    isUsual: true,
    files: `postgresql.conf, postgresql.conf.*, postgresql.*.conf, postgresql/**/conf.d/*.conf, pgsql/**/conf.d/*.conf,
      postgresql/**/recovery.conf`,
    layout: POSTGRESQL_FILES,
    facts: {
      conventions: { booleans: booleans("on/off true/false yes/no 1/0 y/n t/f"), octal: true },
      keys: [
        { keys: "dynamic_library_path", separators: ":", defaultValue: "$libdir" },
        { keys: "ssl_ciphers", separators: ":", defaultValue: "HIGH:MEDIUM:+3DES:!aNULL" },
        { keys: "listen_addresses", defaultValue: "localhost" },
        { keys: "log_destination", defaultValue: "stderr" },
        { keys: "search_path", defaultValue: '"$user", public' },
        { keys: "search_path, temp_tablespaces", needsQuotes: /[\s"]/ },
        { keys: "unix_socket_directories", showsDefault: true, hasDefault: true },
        {
          keys: "synchronous_standby_names",
          frame: { before: /^(?:(?:first|any)\s+)?\d+\s*\(/i, after: /\)\s*$/ },
          needsQuotes: /^(?!\*$|\d+$|[a-z_][\w$]*$)|^(?:first|any)$/i,
          noItems: "",
        },
        { keys: "include, include_dir, include_if_exists", ...ONE_A_LINE, isBarrier: true },
        {
          keys: `listen_addresses, *_preload_libraries, search_path, unix_socket_directories, log_destination,
            temp_tablespaces, synchronous_standby_names`,
          separators: ",",
          itemQuotes: '"',
          itemEscapes: "doubled",
        },
      ],
    },
  },
  {
    name: "Gogs",
    dialect: "go",
    evidence: "tested with go-ini 1.66; source of Gogs",
    files: "gogs/**/app.ini",
    syntax: { inlineMarkers: [] },
    facts: { ...GO_INI, holdsSecrets: true },
  },
  {
    name: "Gitea and Forgejo",
    dialect: "go",
    evidence: "tested with go-ini 1.66; source of Gitea",
    files: "{gitea,forgejo}/**/app.ini, custom/conf/app.ini, custom/conf/app.example.ini",
    syntax: { continuation: byLiteral },
    facts: {
      ...GO_INI,
      holdsSecrets: true,
      keys: [
        { keys: "EMAIL_DOMAIN_{ALLOW,WHITE}LIST, ALLOWED_DOMAINS", separators: ",", ...ALLOW_LIST },
        {
          sections: "repository.upload, repository.release",
          keys: "ALLOWED_TYPES",
          separators: ",",
          ...ALLOW_LIST,
        },
        {
          sections: "attachment",
          keys: "ALLOWED_TYPES",
          separators: ",",
          showsDefault: true,
          hasDefault: true,
        },
      ],
    },
  },
  {
    name: "Grafana",
    dialect: "go",
    evidence: "tested with go-ini 1.66; source of Grafana",
    isUsual: true,
    files: "grafana.ini, grafana*/**/{custom,defaults,sample}.ini",
    facts: {
      ...GO_INI,
      keys: [
        {
          sections: "auth.*",
          keys: "allowed_{domains,groups,organizations}, team_ids, whitelist",
          ...ALLOW_LIST,
        },
        { keys: "data_source_proxy_whitelist", ...ALLOW_LIST },
      ],
    },
  },
  {
    name: "Spring Boot",
    dialect: "properties",
    evidence: "tested with Java 17; documentation of Spring Boot",
    files: "{application,bootstrap}.properties, {application,bootstrap}-*.properties",
    facts: { documentSeparator: /^[#!]---\s*?$/m },
  },
  {
    name: "Java",
    dialect: "properties",
    evidence: "tested with Java 17",
    isUsual: true,
    files: "*.properties",
  },
  {
    name: "QSettings",
    dialect: "qt",
    evidence: "tested with Qt 5.15 and 6.4",
    isUsual: true,
    files: `qt.conf, qt[56].conf, qt[56]ct.conf, QtProject.conf, QtProject/*.{conf,ini}, Trolltech.conf,
      qBittorrent*.{conf,ini}, lxqt/*.conf, pcmanfm-qt/**/settings.conf, keepassxc.ini, flameshot.ini, nextcloud.cfg`,
    facts: { conventions: { booleans: booleans("true/false 1/0"), alsoFalse: [""] } },
  },
  {
    name: "ConfigObj",
    dialect: "configobj",
    evidence: "tested with ConfigObj 5.0.8",
    isUsual: true,
    files: "weewx.conf, weewx*/**/skin.conf, terminator/config, sabnzbd.ini",
    facts: { conventions: { booleans: booleans("True/False yes/no on/off 1/0") } },
  },
  {
    name: "Kerberos",
    dialect: "krb5",
    evidence: "tested with MIT Kerberos 1.20",
    isUsual: true,
    files: "krb5.conf, krb5.ini, kdc.conf, krb5.conf.d/*",
    layout: {
      kind: "includes",
      mains: ["krb5.conf"],
      includes: [
        { name: "include", takes: "text", missing: "fatal" },
        { name: "includedir", takes: "text", inFolder: /^[\w-]+$|^[^.].*\.conf$/, missing: "fatal" },
      ],
      relativeTo: "working folder",
    },
    facts: {
      conventions: { booleans: booleans("true/false yes/no on/off 1/0 y/n t/nil") },
      keys: [
        {
          keys: "kdc, admin_server, master_kdc, primary_kdc, kpasswd_server, auth_to_local, module, pkinit_anchors, pkinit_pool",
          ...ONE_A_LINE,
        },
        { keys: "*_enctypes", repeats: "shadows", separators: " ," },
        { keys: "{permitted,default_tkt,default_tgs}_enctypes", defaultValue: "DEFAULT" },
        { sections: "logging, capaths/*", keys: "*", ...ONE_A_LINE },
        { sections: "domain_realm", keys: "*", repeats: "shadows" },
        {
          keys: "default_realm, *_lifetime, dns_lookup_*, rdns, forwardable, proxiable, clockskew",
          repeats: "shadows",
        },
      ],
    },
  },
  {
    name: "KConfig",
    dialect: "kde",
    evidence: "tested with KConfig 5.103",
    isUsual: true,
    files: `kdeglobals, kwin*rc, plasma*rc, {dolphin,konsole,kate,kcminput,kglobalshortcuts,kscreenlocker,kxkb}rc,
      konsole/*.profile, color-schemes/*.colors, *.notifyrc, .config/*rc, kdedefaults/*rc, xdg/k*rc`,
    except:
      ".config/.*, .config/{bash,zsh,vim,input,screen,nano,wget,curl,gtk,conky,ripgrep,asound,shellcheck}rc",
  },
];
