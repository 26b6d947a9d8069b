// Each program is asked what it ends with, in a folder that the test makes.
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, findProgram, readWith } from "@verbatini/testkit";
import { afterEach, expect, it, vi } from "vitest";
import { answer, world } from "./effective-world.ts";

const lines = (text: string): string[] => text.split("\n").filter((line) => line !== "");
const service = (name: string): string => `[Service]\nEnvironment=FROM=${name}\n`;

afterEach(() => void vi.unstubAllEnvs());

describeWith("systemd-analyze", "systemd", () => {
  const [ETC, RUN, LIB] = ["etc", "run", "usr/lib"].map((prefix) => `${prefix}/systemd/system`);

  /** The lines of the dump that systemd prints of a unit. */
  function dump(root: string, unit: string): (label: string) => string[] {
    const env = { ...process.env, SYSTEMD_LOG_LEVEL: "debug" };
    const args = ["verify", "--man=no", "--recursive-errors=yes", `--root=${root}`, unit];
    const all = lines(answer("systemd-analyze", args, { env })).map((line) => line.trim());
    return (label) =>
      all.filter((line) => line.startsWith(`${label}: `)).map((line) => line.slice(label.length + 2));
  }
  const UNIT = "[Unit]\nDefaultDependencies=no\nDescription=vendor\n[Service]\nType=oneshot\nExecStart=:\n";
  const runnable = (files: Record<string, string>) => {
    const made = world({ "bin/a": "", "bin/b": "", ...files });
    for (const name of ["bin/a", "bin/b"]) chmodSync(made.at(name), 0o755);
    return made;
  };

  it("takes the drop-ins of the instance, template, prefixes, aliases and type, in systemd's order", () => {
    const folders = [
      "a-b-c@x.service",
      "a-b-c@.service",
      "a-b-.service",
      "a-b-@x.service",
      "a-@.service",
      "a-.service",
      "other@.service",
      "service",
    ];
    const files: Record<string, string> = {
      [`${LIB}/a-b-c@.service`]: UNIT.replace(":", "/bin/a"),
      [`${ETC}/other@.service`]: "-> /usr/lib/systemd/system/a-b-c@.service",
      [`${ETC}/a-b-c@y.service.d/y.conf`]: service("y"),
      [`${ETC}/a-b-c@x.service.d/.hidden.conf`]: service("hidden"),
      [`${ETC}/a-b-c@x.service.d/old.conf.bak`]: service("bak"),
    };
    // Each pair of folders has a name in common, so every question of rank is asked.
    const all = [ETC, LIB].flatMap((place) => folders.map((name) => `${place}/${name}.d`));
    all.forEach((one, at) =>
      all.forEach((_, other) => (files[`${one}/${Math.min(at, other)}-${Math.max(at, other)}.conf`] = "")),
    );
    const { root, read } = runnable(files);
    const told = dump(root, "a-b-c@x.service");
    expect(told("DropIn Path")).toHaveLength(136);
    expect(read(`${LIB}/a-b-c@x.service`, { root }).files).toEqual([
      ...told("Fragment Path"),
      ...told("DropIn Path"),
    ]);
  });

  it("replaces a unit, masks a drop-in, and resets only the lists that reset", () => {
    const { root, read } = runnable({
      [`${LIB}/web.service`]: `${UNIT}Nice=9\n`,
      [`${RUN}/web.service`]: `${UNIT.replace(":", "/bin/a")}Environment=A=1\n[Unit]\nAfter=one.target\n`,
      [`${LIB}/web.service.d/10-masked.conf`]: "[Unit]\nAfter=masked.target\n",
      [`${ETC}/web.service.d/10-masked.conf`]: "-> /dev/null",
      [`${LIB}/web.service.d/30-last.conf`]: "[Unit]\nDescription=last\n[Service]\nEnvironment=C=3\n",
      [`${ETC}/web.service.d/20-own.conf`]:
        "[Unit]\nDescription=own\nAfter=\nAfter=two.target\n[Service]\nExecStart=\nExecStart=/bin/b\nEnvironment=\nEnvironment=B=2\n",
    });
    const told = dump(root, "web.service");
    for (const start of [`${LIB}/web.service`, `${ETC}/web.service`, `${ETC}/web.service.d/20-own.conf`]) {
      const ours = read(start, { root });
      expect([ours.get("Unit", "Description")]).toEqual(told("Description"));
      expect(ours.getAll("Service", "ExecStart")).toEqual(told("Command Line"));
      expect(ours.getAll("Service", "Environment")).toEqual(told("Environment"));
      const after = told("After").map((line) => line.split(" ")[0]!);
      expect(ours.getAll("Unit", "After")).toEqual(after.filter((name) => name.endsWith(".target")).sort());
      expect([ours.get("Service", "Nice"), told("Nice")]).toEqual([undefined, []]);
    }
  });

  it("reads journald.conf.d in every prefix", () => {
    const { root, read } = world({
      "etc/systemd/journald.conf": "[Journal]\nStorage=auto\n",
      "usr/lib/systemd/journald.conf.d/b.conf": "[Journal]\nStorage=none\n",
      "run/systemd/journald.conf.d/b.conf": "[Journal]\nStorage=volatile\n",
      "etc/systemd/journald.conf.d/a.conf": "[Journal]\nStorage=persistent\n",
      "usr/local/lib/systemd/journald.conf.d/B.conf": "[Journal]\nSeal=no\n",
    });
    const told = lines(answer("systemd-analyze", [`--root=${root}`, "cat-config", "systemd/journald.conf"]));
    const ours = read("etc/systemd/journald.conf", { root });
    expect(ours.files).toEqual(told.filter((line) => line.startsWith("# /")).map((line) => line.slice(2)));
    expect(ours.entries().map(({ key, value }) => `${key}=${value}`)).toEqual([
      "Seal=no",
      "Storage=volatile",
    ]);
  });
});

describeWith("my_print_defaults", "MySQL", () => {
  it("follows !include and !includedir, and joins the server's groups", () => {
    const { root, at, read } = world({
      "my.cnf":
        "[mysqld]\nreplicate-do-db=a\n!include @@/one.cnf\nreplicate_do_db=c\n!include @@/gone.cnf\n!includedir @@/conf.d/\n",
      "one.cnf": "[server]\nreplicate-do-db=b\n[client]\nreplicate-do-db=no\n",
      "conf.d/.a.cnf": "[client-server]\nreplicate-do-db=d\n",
      "conf.d/B.cnf": "[MariaDB]\nreplicate-do-db=e\n!include  near.cnf  \n",
      "near.cnf": "[mysqld]\nreplicate-do-db=f\n",
      "conf.d/a.cnf": "[mysqld]\nreplicate-do-db=g\n",
      "conf.d/open.cnf": "[mysqld]\nreplicate-do-db=no\n",
      "conf.d/z.conf": "[mysqld]\nreplicate-do-db=no\n",
    });
    chmodSync(at("conf.d/open.cnf"), 0o666);
    const told = answer("my_print_defaults", [`--defaults-file=${at("my.cnf")}`, "--mysqld"], { cwd: root });
    expect(lines(told)).toHaveLength(7);
    for (const start of ["my.cnf", "conf.d/a.cnf"])
      expect(read(start).getAll("mysqld", "replicate-do-db")).toEqual(
        lines(told).map((line) => line.split("=")[1]),
      );
    expect(read("my.cnf").said).toEqual([
      "missing-file my.cnf:5",
      "relative-include conf.d/B.cnf:3",
      "ignored-file conf.d/open.cnf:",
    ]);
  });
});

describeWith("php", "PHP", () => {
  it("reads conf.d after php.ini, whatever the sections", () => {
    const { at, read } = world({
      "php/cli/php.ini": "[PHP]\nmemory_limit=1G\nprecision=3\nuser_agent=main\n[PATH=/srv]\nprecision=4\n",
      "php/cli/conf.d/.first.ini": "user_agent=hidden\n",
      "php/cli/conf.d/9-late.ini": "[Other]\nmemory_limit=3G\n",
      "php/cli/conf.d/10-early.ini": "-> ../../mods-available/early.ini",
      "php/cli/conf.d/20-gone.ini": "-> nowhere",
      "php/cli/conf.d/z.ini.off": "memory_limit=4G\n",
      "php/mods-available/early.ini": "memory_limit=2G\n",
    });
    const keys = ["memory_limit", "precision", "user_agent"];
    const code = `echo ${keys.map((key) => `ini_get("${key}")`).join(', "\\n", ')};`;
    const env = { ...process.env, PHP_INI_SCAN_DIR: at("php/cli/conf.d") };
    const told = lines(answer("php", ["-c", at("php/cli/php.ini"), "-r", code], { env }));
    for (const start of ["cli/php.ini", "cli/conf.d/9-late.ini", "mods-available/early.ini"])
      expect(keys.map((key) => read(`php/${start}`).get("PHP", key))).toEqual(told);
  });
});

describeWith("postgresql", "PostgreSQL", () => {
  it("follows its three includes, and ends with postgresql.auto.conf in the data folder", () => {
    const { at, read } = world({
      "etc/postgresql.conf":
        "data_directory = '@@/data'\nport = 1\ninclude 'sub/it''s.conf' # why\nINCLUDE_IF_EXISTS 'gone.conf'\ninclude_dir = 'conf.d'\nmax_connections = 30\n",
      "etc/sub/it's.conf": "cluster_name = one\ninclude='next.conf'\n",
      "etc/sub/next.conf": "Cluster_Name = two\n",
      "etc/conf.d/B.conf": "max_connections = 40\ngeqo_effort = 2\n",
      "etc/conf.d/a.conf": "port = 2\ngeqo_effort = 3\n",
      "etc/conf.d/.z.conf": "geqo_seed = 1\n",
      "etc/postgresql.auto.conf": "port = 4\n",
      "data/postgresql.auto.conf": "port = '3'\n",
    });
    const versions = existsSync("/usr/lib/postgresql") ? readdirSync("/usr/lib/postgresql") : [];
    const postgres = findProgram("postgres") ?? join("/usr/lib/postgresql", versions.at(-1)!, "bin/postgres");
    const ours = read("etc/postgresql.conf");
    for (const key of ["port", "cluster_name", "max_connections", "geqo_effort"])
      expect(ours.get(null, key), key).toBe(answer(postgres, ["-C", key, "-D", at("etc")]).trim());
    expect([ours.get(null, "geqo_seed"), ours.warnings]).toEqual([undefined, []]);
  });
});

/** The values of a key in what `ssh -G` prints. */
const valuesIn = (told: string, key: string): string[] =>
  lines(told).flatMap((line) => (line.startsWith(`${key.toLowerCase()} `) ? line.slice(key.length + 1) : []));

describeWith("ssh", "ssh", () => {
  it("takes the first value among the blocks that match, and includes under their conditions", () => {
    const { at, read } = world({
      ".ssh/config":
        'Include @@/.ssh/conf.d/*.conf "@@/.ssh/a b"\nHost other\n  Include @@/.ssh/only\nHost w?b !db\n  Port 2\nHost web db\n  Port 3\n  User late\n  SendEnv B\nHost *\n  ConnectTimeout 9\n',
      ".ssh/conf.d/1.conf": "SendEnv A\nHost web\n  User early\n",
      ".ssh/a b": "ServerAliveCountMax 7\n",
      ".ssh/only": "ConnectTimeout 5\nHost *\n  Port 4\n",
    });
    for (const host of ["web", "db", "other"]) {
      const told = answer("ssh", ["-GT", "-F", at(".ssh/config"), host]);
      const ours = read(".ssh/config");
      for (const key of [
        "Port",
        "ConnectTimeout",
        "ServerAliveCountMax",
        "SendEnv",
        ...(host === "other" ? [] : ["User"]),
      ])
        expect(ours.getAll(`Host ${host}`, key), `${host} ${key}`).toEqual(valuesIn(told, key));
    }
  });
});

describeWith("sshd", "sshd", () => {
  it("takes the first value, and lets a Match block override the others", () => {
    const { root, at, read } = world({
      sshd_config:
        "Include @@/sshd_config.d/*.conf\nMaxAuthTries 1\nMaxSessions 2\nPort 23\nClientAliveCountMax 1\nMatch User backup\n  MaxSessions 4\nMatch all\n  ClientAliveCountMax 8\n",
      "sshd_config.d/10.conf": "MaxAuthTries 5\nPort 24\nMatch User backup\n  MaxSessions 3\n",
      "sshd_config.d/9.conf": "MaxAuthTries 7\nLoginGraceTime 7\n",
    });
    const ours = read("sshd_config.d/9.conf");
    // The reader gives up root, and reports what differs from the defaults.
    chmodSync(root, 0o755);
    const told = readWith("sshd", [readFileSync(at("sshd_config"))])[0]!.entries!;
    for (const user of [null, "backup"]) {
      for (const key of ["MaxAuthTries", "MaxSessions", "Port", "LoginGraceTime", "ClientAliveCountMax"]) {
        const values = told
          .filter((row) => row[0] === user && row[1] === key.toLowerCase())
          .map((row) => row[2]);
        expect(ours.getAll(user && `Match User ${user}`, key), `${user} ${key}`).toEqual(values);
      }
    }
  });
});

describeWith("testparm", "Samba", () => {
  it("reads an include as if it stood there, and gives a share the defaults above it", () => {
    const { at, read } = world({
      "smb.conf":
        "[global]\nworkgroup = ONE\nmax connections = 5\ninclude = @@/more.conf\ncomment = goes on\n[b]\npath = /tmp\nread only = yes\ninclude = @@/b.conf\n[global]\nmax connections = 6\n",
      "more.conf": "work group = TWO\n[a]\npath = /tmp\ncomment = first\n",
      "b.conf": "writeable = yes\n",
    });
    const ours = read("smb.conf");
    for (const [section, key] of [
      ["global", "workgroup"],
      ["global", "max connections"],
      ["a", "comment"],
      ["a", "max connections"],
      ["b", "read only"],
    ] as const) {
      const told = answer("testparm", [
        "-s",
        `--section-name=${section}`,
        `--parameter-name=${key}`,
        at("smb.conf"),
      ]);
      expect(ours.get(section, key)?.toLowerCase(), key).toBe(told.trim().toLowerCase());
    }
  });
});

describeWith("fail2ban-client", "fail2ban", () => {
  it("reads .conf, .d/*.conf, .local and .d/*.local, each with its includes", () => {
    const { at, read } = world({
      "fail2ban/jail.conf":
        "[INCLUDES]\nbefore = paths-a.conf\n  gone.conf\nafter = last.conf\n[DEFAULT]\na = conf\nb = conf\n[sshd]\nc = conf\nd = conf\ne = conf\nf = conf\n",
      "fail2ban/paths-a.conf": "[DEFAULT]\na = before\ng = before\n[INCLUDES]\nbefore = jail.conf\n",
      "fail2ban/paths-a.local": "[DEFAULT]\ng = its local\n",
      "fail2ban/last.conf": "[sshd]\nf = after\n",
      "fail2ban/jail.d/z.conf": "[sshd]\nc = d.conf\nd = d.conf\n",
      "fail2ban/jail.local": "[DEFAULT]\nb = local\nc = default\n[sshd]\nd = local\ne = local\n",
      "fail2ban/jail.d/a.local": "[sshd]\nE = d.local\n",
    });
    const code = `import sys
from fail2ban.client.configreader import ConfigReaderUnshared
reader = ConfigReaderUnshared(basedir=sys.argv[1])
reader.read("jail")
for key in "abcdefg": print(reader.get("sshd", key))`;
    const told = lines(answer("/usr/bin/python3", ["-c", code, at("fail2ban")]));
    for (const start of ["jail.conf", "jail.local", "jail.d/z.conf", "paths-a.conf", "paths-a.local"])
      expect(
        [..."abcdefg"].map((key) => read(`fail2ban/${start}`).get("sshd", key)),
        start,
      ).toEqual(told);
  });
});

describeWith("git", "git", () => {
  it("reads every scope, with the includes whose conditions hold", () => {
    const { at, read } = world({
      system: "[a]\n\tk = system\n",
      ".gitconfig":
        '[a]\n\tk = user\n[includeIf "gitdir:~/work/"]\n\tpath = work.inc\n[includeIf "gitdir:/none/"]\n\tpath = work.inc\n',
      "work.inc": "[A]\n\tK = work\n",
      "work/.git/HEAD": "ref: refs/heads/main\n",
      "work/.git/objects/x": "",
      "work/.git/refs/x": "",
      "work/.git/config":
        '[core]\n\trepositoryFormatVersion = 0\n[includeIf "onbranch:main"]\n\tpath = ../.gitconfig\n[a]\n\tk = local\n',
      "work/.gitconfig": "[a]\n\tk = project\n",
    });
    const env = { HOME: at(""), GIT_CONFIG_SYSTEM: at("system"), XDG_CONFIG_HOME: at("none") };
    for (const name of Object.keys(process.env)) if (name.startsWith("GIT_")) vi.stubEnv(name, undefined);
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    const told = (cwd: string): string[] => lines(answer("git", ["config", "--get-all", "a.k"], { cwd }));
    expect(told(at("work"))).toHaveLength(5);
    for (const start of ["work/.git/config", "work/.gitconfig"])
      expect(read(start).getAll("a", "k")).toEqual(told(at("work")));
    expect(read(".gitconfig").getAll("a", "k")).toEqual(told(at("")));
    expect(read("work/.git/config").get("A", "K")).toBe("local");
  });
});
