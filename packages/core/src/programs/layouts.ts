// How programs find their files. Only `readEffective` follows this, so a row of the table does not carry it.
import type { Globs, Program } from "./program.ts";

/** A key or directive that takes in other files. */
export interface Include {
  /** The key, or the first word of the directive. */
  readonly name: string;
  /** The default is every section. */
  readonly section?: string;
  /** The default is at its own line. */
  readonly place?: "before" | "after";
  /** How its argument is written, if not as the dialect writes a value. */
  readonly takes?: "text" | "lines";
  readonly isGlob?: boolean;
  /** Set where it names a folder: the files to read in it. */
  readonly inFolder?: string;
  /** What the program makes of a file that is not there. `expected` is worth no warning. */
  readonly missing: "fatal" | "ignored" | "expected";
}

/** Sections that a program reads beside the one that is asked for. */
export interface SectionRules {
  /** Whoever reads one of the first also reads all of the second. */
  readonly alsoRead?: readonly (readonly [Globs, Globs])[];
  /** Serves the keys that a section does not set. */
  readonly defaults?: string | null;
  /** Whether a section copies the defaults when it is opened, and so misses later ones. */
  readonly copiesDefaults?: boolean;
  /** Starts the headers that hold patterns for a name, as in `Host *.org !old.org`. */
  readonly patternsAfter?: string;
}

/** A main file, what it includes, and what is read after it. */
export interface Includes extends SectionRules {
  readonly kind: "includes";
  /** The usual names of the main file. It is sought in a file's folder and the two above. */
  readonly mains: readonly string[];
  /** Turn the path of a file into that of a main file that may lead to it. */
  readonly mainOf?: readonly (readonly [RegExp, string])[];
  /** Main files that are read in turn. The user's, in `~`, counts only when it is the one that is meant. */
  readonly series?: readonly string[];
  /** Read after the main file, which may then be absent. Relative to its folder; `%` is its name without the ending. */
  readonly after?: readonly string[];
  /** The key that names another folder for `after`. */
  readonly afterIn?: string;
  /** An included file is followed by its namesake with this ending. */
  readonly companion?: string;
  readonly includes?: readonly Include[];
  /** Where a relative include starts, if not at the file that holds it. A folder, or the program's working one. */
  readonly relativeTo?: "working folder" | `${"/" | "~/"}${string}`;
  /** The section that an included file starts in is the one around it, and with `shared` its last one goes on below. */
  readonly includedSection?: "inherited" | "shared";
  /** Matches the arguments of an include that only the running program can resolve. */
  readonly unknowable?: RegExp;
  /** Keys that take in settings in a way that is not followed. */
  readonly unfollowed?: Globs;
  /** Whether `*` matches a leading dot. */
  readonly readsHidden?: boolean;
  readonly skipsWorldWritable?: boolean;
  readonly skipsCycles?: boolean;
  /** How deep includes may nest. The default is 100. */
  readonly deepest?: number;
  /** Files that stand alone. */
  readonly except?: Globs;
}

/** Folders, strongest first. The first file of a name hides the others, and so does the first drop-in of a name. */
export interface SearchPath {
  readonly folders: readonly string[];
  /** Whether names have aliases, templates, dash prefixes and a type, each with drop-ins. */
  readonly holdsUnits?: boolean;
}

export interface DropIns extends SectionRules {
  readonly kind: "drop-ins";
  readonly searchPaths: readonly SearchPath[];
  /** Matches the names of units, for a file that is in no search path. */
  readonly units: RegExp;
}

/** Left to the layer that knows git's scopes and conditions. */
export interface GitScopes extends SectionRules {
  readonly kind: "git";
}

export type Layout = Includes | DropIns | GitScopes;

const words = (text: string): string[] => text.split(/\s+/);
const inEachPrefix = (folder: string): string[] =>
  words("/etc /run /usr/local/lib /usr/lib /lib").map((prefix) => `${prefix}/${folder}`);

const systemd = (): DropIns => ({
  kind: "drop-ins",
  units:
    /(?:^|\.)(?:service|socket|timer|(?:auto)?mount|swap|target|path|slice|scope|container|volume|kube|pod)$/,
  searchPaths: [
    {
      holdsUnits: true,
      folders: words(`/etc/systemd/system.control /run/systemd/system.control /run/systemd/transient
        /run/systemd/generator.early /etc/systemd/system /etc/systemd/system.attached /run/systemd/system
        /run/systemd/system.attached /run/systemd/generator /usr/local/lib/systemd/system /lib/systemd/system
        /usr/lib/systemd/system /run/systemd/generator.late`),
    },
    {
      holdsUnits: true,
      folders:
        words(`~/.config/systemd/user.control ~/.config/systemd/user /etc/xdg/systemd/user /etc/systemd/user
        /run/systemd/user ~/.local/share/systemd/user /usr/local/share/systemd/user /usr/share/systemd/user
        /usr/local/lib/systemd/user /usr/lib/systemd/user`),
    },
    {
      holdsUnits: true,
      folders: words("/run/containers/systemd /etc/containers/systemd /usr/share/containers/systemd"),
    },
    { folders: inEachPrefix("systemd/network") },
    { folders: inEachPrefix("systemd") },
  ],
});

const mysql = (): Includes => ({
  kind: "includes",
  mains: ["my.cnf", "my.ini", "mariadb.cnf", "mysql.cnf"],
  series: ["/etc/my.cnf", "/etc/mysql/my.cnf", "~/.my.cnf"],
  includes: [
    { name: "!include", takes: "text", missing: "ignored" },
    { name: "!includedir", takes: "text", inFolder: "*.cnf", missing: "fatal" },
  ],
  relativeTo: "working folder",
  readsHidden: true,
  skipsWorldWritable: true,
  deepest: 10,
  alsoRead: [
    ["mysqld, server, mariadb, mariadbd, client, client-mariadb", "client-server"],
    ["mysql, mariadb-client", "mysql, mariadb-client, client, client-mariadb, client-server"],
    ["mysql{dump,admin,check,import,show,binlog}", "client, client-mariadb, client-server"],
  ],
});

const php = (): Includes => ({
  kind: "includes",
  // Debian links one file of mods-available into the conf.d of each server.
  mains: ["php.ini", "fpm/php.ini", "apache2/php.ini", "cli/php.ini"],
  after: ["conf.d/*.ini", "php.d/*.ini"],
  readsHidden: true,
  except: ".user.ini, php.ini-*",
});

const postgresql = (): Includes => ({
  kind: "includes",
  mains: ["postgresql.conf"],
  mainOf: [[/\/var\/lib(\/postgresql\/.+\/)postgresql\.auto\.conf$/, "/etc$1postgresql.conf"]],
  after: ["postgresql.auto.conf"],
  afterIn: "data_directory",
  deepest: 10,
  includes: [
    { name: "include", missing: "fatal" },
    { name: "include_if_exists", missing: "expected" },
    { name: "include_dir", inFolder: "*.conf", missing: "fatal" },
  ],
});

const openSsh = (): Omit<Includes, "mains"> => ({
  kind: "includes",
  includes: [{ name: "Include", isGlob: true, missing: "ignored" }],
  includedSection: "inherited",
  deepest: 16,
  unknowable: /%|\$\{/,
});

const ssh = (): Includes => ({
  ...openSsh(),
  mains: ["ssh_config", ".ssh/config"],
  series: ["~/.ssh/config", "/etc/ssh/ssh_config"],
  relativeTo: "~/.ssh",
  alsoRead: [["*", "{}, Host [*], Match all"]],
  patternsAfter: "Host ",
});

const sshd = (): Includes => ({
  ...openSsh(),
  mains: ["sshd_config"],
  relativeTo: "/etc/ssh",
  alsoRead: [["*", "Match all"]],
  defaults: null,
});

const samba = (): Includes => ({
  kind: "includes",
  mains: ["smb.conf", "smb4.conf"],
  includes: [{ name: "include", missing: "ignored" }],
  relativeTo: "working folder",
  includedSection: "shared",
  unknowable: /%|^registry$/i,
  unfollowed: "copy, config file",
  defaults: null,
  copiesDefaults: true,
});

const fail2ban = (): Includes => ({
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
  defaults: "DEFAULT",
});

/** By the name of a row. Each is made when asked for, since every edit asks whether there is one. */
export const LAYOUTS: Readonly<Record<string, () => Layout>> = {
  systemd,
  "systemd drop-in": systemd,
  Quadlet: systemd,
  MySQL: mysql,
  "MySQL client": mysql,
  PHP: php,
  PostgreSQL: postgresql,
  ssh,
  "ssh, for all users": () => ({ ...ssh(), relativeTo: "/etc/ssh" }),
  sshd,
  // The name of the file tells neither; the main file that includes it may.
  OpenSSH: () => ({ ...ssh(), mains: [...sshd().mains, ...ssh().mains] }),
  Samba: samba,
  fail2ban,
  git: () => ({ kind: "git" }),
};

/** How a program finds its files, if it reads more than one. */
export const layoutOf = (program: Program | undefined): Layout | undefined =>
  program && LAYOUTS[program.name]?.();
