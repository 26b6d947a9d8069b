import type { Includes } from "../layout.ts";
import {
  ALLOW_LIST,
  booleans,
  ONE_A_LINE,
  type Program,
  type ProgramFacts,
  TIGHT_COMMAS,
} from "../program.ts";

const layout: Includes = {
  kind: "includes",
  mains: ["my.cnf", "my.ini", "mariadb.cnf", "mysql.cnf"],
  series: ["/etc/my.cnf", "/etc/mysql/my.cnf", "~/.my.cnf"],
  includes: [
    { name: "!include", takes: "text", missing: "ignored" },
    { name: "!includedir", takes: "text", inFolder: /\.cnf$/, missing: "fatal" },
  ],
  persisted: { section: "mysqld", folderKey: "datadir", usual: "/var/lib/mysql/mysqld-auto.cnf" },
  relativeTo: "working folder",
  readsHidden: true,
  skipsWorldWritable: true,
  deepest: 10,
};

const SERVER_GROUPS = "mysqld, server, mariadb, mariadbd";
const CLIENT_GROUPS = "client, client-mariadb, client-server";

const facts: ProgramFacts = {
  conventions: { booleans: booleans("ON/OFF true/false 1/0"), suffixes: "kmgtpe" },
  keyPrefix: /^(?:loose-)?(?:skip-(?!slave-start$|replica-start$)|enable-|disable-)?/,
  negatingKeys: "{,loose-}{skip,disable}-*",
  keys: [
    { keys: "plugin-load-add", repeats: "list", separators: ";", isMenu: true },
    { keys: "plugin-load, early-plugin-load", separators: ";" },
    // So that no later option can raise the server's rights.
    { sections: SERVER_GROUPS, keys: "user", winner: "first" },
    { keys: "optimizer-switch", repeats: "list", ...TIGHT_COMMAS },
    {
      keys: `replicate-{,wild-}{do,ignore}-{db,table}, replicate-rewrite-db, binlog-{do,ignore}-db,
        ignore-{db,table,database}*, performance-schema-instrument, set-variable, init-command`,
      ...ONE_A_LINE,
    },
    {
      keys: `sql-mode, tls-version, bind-address, log-output, log-slow-verbosity, log-slow-filter, slave-skip-errors,
        replica-skip-errors, disabled-storage-engines, wsrep-cluster-address, old-mode`,
      ...TIGHT_COMMAS,
    },
    {
      keys: "wsrep-cluster-address",
      frame: { before: /^gcomm:\/\//, after: /\?/ },
      defaultValue: "gcomm://",
      ifEmptied: "this node starts a new cluster",
    },
    { keys: "replicate-{,wild-}do-{db,table}, binlog-do-db", ...ALLOW_LIST },
    { keys: "sql-mode, tls-version", hasDefault: true },
    { keys: "log-output", defaultValue: "FILE" },
    { keys: "ssl-cipher, tls-ciphersuites, tmpdir", separators: ":" },
    { keys: "wsrep-provider-options, innodb-data-file-path, init-connect", separators: ";" },
  ],
  synonyms: [
    "long-query-time, log-slow-query-time",
    "slow-query-log, log-slow-query",
    "slow-query-log-file, log-slow-query-file",
    "min-examined-row-limit, log-slow-min-examined-row-limit",
    "tmp-table-size, tmp-memory-table-size",
    "key-buffer-size, key-buffer",
  ],
  // In each, one option can undo another.
  keyFamilies: ["plugin-load, plugin-load-add", "ssl, ssl-*", "ansi, sql-mode, transaction-isolation"],
  // A program reads several groups, and takes their options in the order of the file.
  sectionFamilies: [
    "mysqld, mysqld[-_0-9]*, mariadb, mariadb-[0-9]*, mariadb{d,-safe,_safe}*, safe_mysqld, *server, galera, embedded",
    "client*, mysql*, mariadb*",
  ],
  alsoRead: [
    [SERVER_GROUPS, `${SERVER_GROUPS}, client-server, galera`],
    ["client, client-mariadb, mysql{dump,admin,check,import,show,binlog}", CLIENT_GROUPS],
    ["mysql, mariadb-client", `mysql, mariadb-client, ${CLIENT_GROUPS}`],
  ],
  barrierSections: "client-server",
};

export const MYSQL: readonly Program[] = [
  {
    name: "MySQL client",
    dialect: "mysql",
    evidence: "tested with `my_print_defaults` of MariaDB 10.11",
    files: ".my.cnf, mysql/debian.cnf",
    facts: { ...facts, holdsSecrets: true },
    layout,
  },
  {
    name: "MySQL",
    dialect: "mysql",
    evidence: "tested with `my_print_defaults` of MariaDB 10.11",
    isUsual: true,
    files: "my.cnf, my.ini, mariadb.cnf, mysql.cnf, mysqld.cnf, *conf.d/*.cnf, my.cnf.d/*.cnf, mysql/*.cnf",
    except: "*ssl*/*conf.d/*",
    ignoresCase: true,
    facts,
    layout,
  },
];
