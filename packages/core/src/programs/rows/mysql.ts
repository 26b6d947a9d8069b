import { ONE_A_LINE, type Program, type ProgramFacts, TIGHT_COMMAS } from "../program.ts";

const facts: ProgramFacts = {
  keyPrefix: /^(?:loose-)?(?:skip-(?!slave-start$|replica-start$)|enable-|disable-)?/,
  negatingKeys: "{,loose-}{skip,disable}-*",
  keys: [
    { keys: "plugin-load-add", repeats: "list", separators: ";", isMenu: true },
    { keys: "plugin-load", repeats: "list", separators: ";" },
    { keys: "optimizer-switch", repeats: "list", ...TIGHT_COMMAS },
    {
      keys: `replicate-*, binlog-{do,ignore}-*, ignore-{db,table,database}*, performance-schema-instrument,
        set-variable, init-command`,
      ...ONE_A_LINE,
    },
    {
      keys: `sql-mode, tls-version, bind-address, log-output, log-slow-verbosity, log-slow-filter, slave-skip-errors,
        replica-skip-errors, disabled-storage-engines, wsrep-cluster-address, old-mode`,
      ...TIGHT_COMMAS,
    },
    { keys: "ssl-cipher, tls-ciphersuites, tmpdir", separators: ":" },
    { keys: "wsrep-provider-options, innodb-data-file-path, init-connect", separators: ";" },
  ],
  // The first empties the list that the second adds to.
  keyFamilies: ["plugin-load, plugin-load-add"],
  // A program reads several groups, and takes their options in the order of the file.
  sectionFamilies: [
    "mysqld, mysqld[-_0-9]*, mariadb, mariadb-[0-9]*, mariadb{d,-safe,_safe}*, safe_mysqld, *server, galera, embedded",
    "client*, mysql*, mariadb*",
  ],
  joinedSections: ["mysqld, server, mariadb, mariadbd", "client, client-mariadb"],
  barrierSections: "client-server",
};

export const MYSQL: readonly Program[] = [
  {
    name: "MySQL client",
    dialect: "mysql",
    evidence: "tested with `my_print_defaults` of MariaDB 10.11",
    files: ".my.cnf, mysql/debian.cnf",
    facts: { ...facts, holdsSecrets: true },
  },
  {
    name: "MySQL",
    dialect: "mysql",
    evidence: "tested with `my_print_defaults` of MariaDB 10.11",
    isUsual: true,
    files: "my.cnf, my.ini, mariadb.cnf, mysql.cnf, mysqld.cnf, *conf.d/*.cnf, my.cnf.d/*.cnf, mysql/*.cnf",
    ignoresCase: true,
    facts,
  },
];
