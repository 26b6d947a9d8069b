import { chmodSync, readFileSync } from "node:fs";
import { inspect } from "node:util";
import { parseDocument } from "@verbatini/core";
import { matchesWildcards, PROGRAMS } from "@verbatini/core/internal";
import { describe, expect, it } from "vitest";
import { overridesOf } from "../src/effective/overrides.ts";
import { readEffectiveWith, readEffectiveWithSync } from "../src/effective/read.ts";
import { answer, world } from "./effective-world.ts";

const ETC = "etc/systemd/system";
const LIB = "usr/lib/systemd/system";
const mysqld = (lines: string): string => `[mysqld]\n${lines}\n`;
const fault = (code: string, message: RegExp): unknown =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

it("has a layout for every row of a dialect that has one program", () => {
  const rows = PROGRAMS.filter(({ dialect }) => /^(?:systemd|mysql|postgresql|ssh|samba|git)$/.test(dialect));
  expect(rows.filter((row) => !row.layout).map(({ name }) => name)).toEqual([]);
});

describe("the answer", () => {
  it("names each assignment, and is the same in both APIs", async () => {
    const { at, read } = world({
      "my.cnf": mysqld("max_connections = 500\n!includedir @@/conf.d"),
      "conf.d/z.cnf": "\n[server]\nmax-connections = 7\n",
    });
    for (const each of [read("my.cnf"), await readEffectiveWith(undefined, at("my.cnf"))]) {
      expect(each.files).toEqual([at("my.cnf"), at("conf.d/z.cnf")]);
      expect([each.get("mysqld", "max_connections"), each.get("mysqld", "none")]).toEqual(["7", undefined]);
      expect(each.origins("mysqld", "max_connections")).toEqual([
        {
          section: "mysqld",
          key: "max_connections",
          value: "500",
          file: at("my.cnf"),
          line: 2,
          status: "overridden",
        },
        {
          section: "server",
          key: "max-connections",
          value: "7",
          file: at("conf.d/z.cnf"),
          line: 3,
          status: "effective",
        },
      ]);
      expect(inspect(each, { depth: 9 })).not.toContain("max");
    }
  });

  it("finds the main file from a part that is named like one", () => {
    const { read } = world({
      "my.cnf": "!includedir @@/conf.d\n",
      "conf.d/my.cnf": "",
      "conf.d/mysql.cnf": "",
      "conf.d/php.ini": "",
      "conf.d/z.ini": "",
    });
    for (const name of ["conf.d/my.cnf", "conf.d/mysql.cnf"]) expect(read(name).names[0]).toBe("my.cnf");
    expect(read("conf.d/php.ini").names).toEqual(["conf.d/php.ini", "conf.d/z.ini"]);
  });

  it("turns round a key that says the opposite", () => {
    const ours = world({ "my.cnf": mysqld("ssl=1\nskip-ssl\nskip-networking") }).read("my.cnf");
    expect(["ssl", "skip-ssl", "skip_networking"].map((key) => ours.get("mysqld", key))).toEqual([
      "0",
      null,
      null,
    ]);
  });

  it("shows a reset, also by another key of the family", () => {
    const ours = world({
      "a.timer": "[Timer]\nOnBootSec=1\nOnCalendar=daily\n",
      "a.timer.d/x.conf": "[Timer]\nOnCalendar=\nOnCalendar=weekly\n",
    }).read("a.timer");
    expect(ours.story("Timer", "OnCalendar")).toEqual([
      "a.timer:3 overridden",
      "a.timer.d/x.conf:2 reset",
      "a.timer.d/x.conf:3 effective",
    ]);
    expect([ours.get("Timer", "OnBootSec"), ours.getAll("Timer", "OnBootSec")]).toEqual([undefined, []]);
    expect(ours.entries().map(({ value }) => value)).toEqual(["weekly"]);
  });

  it("lists a section with what it takes from others", () => {
    const ours = world({ "jail.conf": "[DEFAULT]\na = 1\nb = 1\n[sshd]\nb = 2\n" }).read("jail.conf");
    const listed = (section?: string): string[] =>
      ours.entries(section).map((each) => `${each.section}.${each.key}`);
    expect(listed()).toEqual(["DEFAULT.a", "DEFAULT.b", "sshd.b"]);
    expect(listed("sshd")).toEqual(["DEFAULT.a", "sshd.b"]);
    expect([listed("none"), ours.hasSection("none"), ours.get("none", "a")]).toEqual([[], false, undefined]);
  });

  it("keeps apart the blocks that are each a thing of their own", () => {
    const peers = "[Peer]\nEndpoint=a\n[Peer]\nEndpoint=b\n";
    expect(world({ "wg0.conf": peers }).read("wg0.conf").getAll("Peer", "Endpoint")).toEqual(["a", "b"]);
  });

  it("is the file itself for any other program", () => {
    const ours = world({ "a.ini": "top=0\n[S]\nk=1\ninclude=b.ini\nk=2\n", "b.ini": "[S]\nk=3\n" }).read(
      "a.ini",
    );
    expect([ours.names, ours.get("s", "K"), ours.getAll("S", "k"), ours.get("", "top")]).toEqual([
      ["a.ini"],
      "2",
      ["1", "2"],
      "0",
    ]);
    expect(ours.entries().map(({ value }) => value)).toEqual(["0", "b.ini", "2"]);
  });

  it.each(["-> /dev/null", ""])("has nothing of a unit that is masked by %j", (mask) => {
    const { root, read } = world({ [`${LIB}/a.service`]: "[Service]\nUser=a\n", [`${ETC}/a.service`]: mask });
    const ours = read(`${LIB}/a.service`, { root });
    expect([ours.get("Service", "User"), ours.said]).toEqual([undefined, [`masked ${ETC}/a.service:`]]);
  });

  it("says what it cannot follow", () => {
    const ours = world({ "smb.conf": "[global]\ninclude = /etc/%m.conf\n[a]\ncopy = b\n" }).read("smb.conf");
    expect(ours.said).toEqual(["not-followed smb.conf:2", "not-followed smb.conf:4"]);
  });

  it("checks its arguments", () => {
    const { at, read } = world({ "a.ini": "" });
    expect(() => read("a.ini", { rot: "/" } as never)).toThrow(/did you mean root/);
    expect(() => read("a.ini", { root: at("none") })).toThrow(fault("io", /no such folder/));
    expect(() => read("a.ini").get("s", 1 as never)).toThrow(fault("invalid-argument", /a key/));
  });
});

describe("root", () => {
  it("starts absolute includes, links and the standard files, and takes the file by either name", () => {
    const { root, short } = world({
      "etc/my.cnf": mysqld("a=1"),
      "etc/mysql/my.cnf": "-> /etc/alternatives/my.cnf",
      "etc/alternatives/my.cnf": "-> /etc/mysql/mariadb.cnf",
      "etc/mysql/mariadb.cnf": "!includedir /etc/mysql/conf.d/\n",
      "etc/mysql/conf.d/x.cnf": mysqld("b=2"),
    });
    for (const path of [
      "/etc/mysql/my.cnf",
      `${root}/etc/mysql/mariadb.cnf`,
      `${root}/etc/mysql/conf.d/x.cnf`,
    ])
      expect(readEffectiveWithSync(undefined, path, { root }).files.map(short)).toEqual([
        "etc/my.cnf",
        "etc/mysql/my.cnf",
        "etc/mysql/conf.d/x.cnf",
      ]);
  });

  it("finds a unit by a path that neither has", () => {
    const { root, short } = world({ [`${LIB}/only-here.service`]: "[Unit]\n" });
    const { files } = readEffectiveWithSync(undefined, `/${ETC}/only-here.service`, { root });
    expect(files.map(short)).toEqual([`${LIB}/only-here.service`]);
  });

  it("is left by no link and no ..", () => {
    const { at, read } = world({
      "outside/x.cnf": mysqld("leak=1"),
      "outside/x.inc": "[mysqld]\n\tleak=1\n",
      "image/my.cnf":
        "!include /absolute.cnf\n!include /relative.cnf\n!include /../outside/x.cnf\n!include /folder/x.cnf\n",
      "image/etc/gitconfig":
        "[include]\n\tpath=../../outside/x.inc\n\tpath=/folder/x.inc\n\tpath=@@/outside/x.inc\n",
      "image/absolute.cnf": "-> @@/outside/x.cnf",
      "image/relative.cnf": "-> ../outside/x.cnf",
      "image/folder": "-> @@/outside",
      "image/a.ini": "-> @@/outside/x.cnf",
    });
    const options = { root: at("image") };
    for (const name of ["image/my.cnf", "image/etc/gitconfig"])
      expect(read(name, options).names).toEqual([name]);
    expect(() => read("image/a.ini", options)).toThrow(fault("io", /no such file/));
  });

  it("holds for git's scopes and conditions", () => {
    const { root, read } = world({
      "etc/gitconfig": '[a]\n\tk=system\n[includeIf "gitdir:/srv/"]\n\tpath=/etc/srv.inc\n',
      "etc/srv.inc": "[a]\n\tk=srv\n",
      "srv/app/.git/HEAD": "",
      "srv/app/.git/config": "[a]\n\tk=local\n",
    });
    expect(read("srv/app/.git/config", { root }).getAll("a", "k")).toEqual(["system", "srv", "local"]);
  });

  it("holds for sshd's relative includes and a user's units", () => {
    const { root, read } = world({
      "etc/ssh/sshd_config": "Include sshd_config.d/*.conf\nMaxSessions 1\n",
      "etc/ssh/sshd_config.d/a.conf": "MaxSessions 2\n",
      "usr/lib/systemd/user/a.service": "[Service]\nNice=1\n",
      "home/u/.config/systemd/user/a.service.d/x.conf": "[Service]\nUMask=0\n",
    });
    expect(read("etc/ssh/sshd_config", { root }).get(null, "maxsessions")).toBe("2");
    expect(read("home/u/.config/systemd/user/a.service.d/x.conf", { root }).get("Service", "Nice")).toBe("1");
  });
});

describe("trouble", () => {
  it("names a cycle, also through a link", () => {
    const { read, short } = world({
      "my.cnf": "!include @@/a.cnf\n",
      "a.cnf": "\n!include @@/b.cnf\n",
      "b.cnf": "-> my.cnf",
    });
    expect(() => read("my.cnf")).toThrow(
      expect.toSatisfy(
        ({ message }: Error) =>
          short(message) === "a.cnf:2: includes form a cycle, my.cnf -> a.cnf -> b.cnf; remove one of them",
      ),
    );
  });

  it.each([
    [
      "postgresql.conf",
      "\ninclude 'gone.conf'\n",
      /postgresql\.conf:2: the included file .*gone\.conf does not exist/,
    ],
    ["my.cnf", "!includedir @@/gone\n", /my\.cnf:1: the included folder .*gone does not exist/],
    ["my.cnf", "!include @@\n", /it is a folder/],
    ["my.cnf", "-> my.cnf", /form a loop/],
  ])("fails for %s with %j", (name, text, message) => {
    expect(() => world({ [name]: text }).read(name)).toThrow(fault("io", message));
  });

  it.each(["my.cnf", "a.service", "a.service.d/x.conf", "php.ini", "jail.local", ".gitconfig", "a.ini"])(
    "fails for a missing %s",
    (name) => {
      expect(() => world({}).read(name)).toThrow(fault("io", /no such file/));
    },
  );

  it.skipIf(process.platform === "win32")("does not wait for an included pipe", () => {
    const { at, read } = world({ "my.cnf": "!include @@/pipe\n" });
    answer("mkfifo", [at("pipe")]);
    expect(() => read("my.cnf")).toThrow(fault("io", /no regular file/));
  });

  it.skipIf(process.platform === "win32")(
    "names a file or folder that is closed to the user, but lets an edit pass",
    () => {
      const { root, at, read, setting } = world({
        "my.cnf": mysqld("a=1\n!includedir @@/conf.d"),
        "conf.d/closed.cnf": "",
        "conf.d/z.cnf": mysqld("a=2"),
        "postgresql.conf": "data_directory = '@@/data'\n",
        "data/postgresql.auto.conf": "",
      });
      chmodSync(root, 0o755);
      for (const name of ["conf.d/closed.cnf", "data"]) chmodSync(at(name), 0);
      const user = process.geteuid!();
      if (user === 0) process.seteuid!(65_534);
      try {
        expect(() => read("my.cnf")).toThrow(fault("io", /closed\.cnf: cannot read: permission denied/));
        expect(() => read("postgresql.conf")).toThrow(
          fault("io", /auto\.conf: cannot read: permission denied/),
        );
        expect(setting("my.cnf", "mysqld", "a", "3")).toEqual([expect.stringContaining("z.cnf:2")]);
      } finally {
        process.seteuid!(user);
        chmodSync(at("data"), 0o755);
      }
    },
  );

  it("bounds the files and their depth", () => {
    const chain = (count: number, times: number) =>
      world(
        Object.fromEntries(
          Array.from({ length: count + 1 }, (_, at) => [
            `${at}.conf`,
            at < count ? `include '${at + 1}.conf'\n`.repeat(times) : "",
          ]),
        ),
      );
    const options = { dialect: "postgresql" } as const;
    expect(chain(10, 1).read("0.conf", options).files).toHaveLength(11);
    expect(() => chain(11, 1).read("0.conf", options)).toThrow(fault("malformed", /more than 10 deep/));
    expect(() => chain(9, 10).read("0.conf", options)).toThrow(fault("too-large", /more than 10000 files/));
  });

  it("matches wildcards without trying every way", () => {
    const cases = ["*.conf a.conf", "[a-c]?[!x] b12", "\\*[]] *]", "[ ["].map((each) => each.split(" "));
    expect(cases.filter(([pattern, name]) => !matchesWildcards(pattern!, name!))).toEqual([]);
    expect(matchesWildcards(`${"*a".repeat(60)}b`, "a".repeat(200))).toBe(false);
  });
});

describe("after an edit", () => {
  const FILES = {
    "my.cnf": mysqld("port=1\n!includedir @@/conf.d"),
    "conf.d/a.cnf": mysqld("port=2"),
    "conf.d/z.cnf": mysqld("datadir=x\nport=3\nreplicate-do-db=a"),
  };

  it("names the file and line that override the key, from the main file or a part", () => {
    const { setting } = world(FILES);
    for (const name of ["my.cnf", "conf.d/a.cnf"])
      expect(setting(name, "mysqld", "port", "9")).toEqual([
        '"port" is overridden by conf.d/z.cnf:3; change it there',
      ]);
  });

  it("is silent for the winner, for the same value, and for a list", () => {
    const { setting } = world(FILES);
    expect(setting("conf.d/z.cnf", "mysqld", "port", "9")).toEqual([]);
    expect(setting("conf.d/a.cnf", "mysqld", "port", "3")).toEqual([]);
    expect(setting("conf.d/a.cnf", "mysqld", "replicate-do-db", "b")).toEqual([]);
  });

  it("sees a file that is not there yet", () => {
    const { at } = world(FILES);
    const found = overridesOf(undefined, at("conf.d/new.cnf"), parseDocument(mysqld("datadir=y")), [
      { section: "mysqld", key: "datadir" },
    ]);
    expect(found).toMatchObject([{ file: at("conf.d/z.cnf"), line: 2 }]);
  });

  it("goes on past what cannot be read", () => {
    const { setting } = world({
      ...FILES,
      "conf.d/b.cnf": "!include @@/my.cnf\n!include @@\n!includedir @@/gone\n",
    });
    expect(setting("my.cnf", "mysqld", "port", "9")).toHaveLength(1);
    expect(setting("my.cnf", "mysqld", "port", "9", { root: "/no/such/folder" })).toEqual([]);
  });

  it("tells of a reset, and of a file that is not read at all", () => {
    const { at, setting } = world({
      ...FILES,
      [`${LIB}/a.service`]: "[Service]\nExecStart=a\n",
      [`${ETC}/a.service.d/x.conf`]: "[Service]\nExecStart=\nExecStart=b\n",
      [`${LIB}/b.service`]: "",
      [`${ETC}/b.service`]: "[Service]\nUser=b\n",
    });
    expect(setting(`${LIB}/a.service`, "Service", "ExecStart", "c")).toEqual([
      `"ExecStart" is reset by ${ETC}/a.service.d/x.conf:2; change it there`,
    ]);
    expect(setting(`${LIB}/b.service`, "Service", "User", "c")).toEqual([
      `the program does not read this file, since ${ETC}/b.service takes its place; "User" is set at ${ETC}/b.service:2`,
    ]);
    chmodSync(at("conf.d/z.cnf"), 0o666);
    expect(setting("conf.d/z.cnf", "mysqld", "datadir", "y")).toEqual([
      expect.stringContaining("everyone may write"),
    ]);
  });

  it("knows that sshd's first value wins, and reads git's edit from memory", () => {
    const { at, setting } = world({
      "ssh/sshd_config": "Include sshd_config.d/*.conf\nPasswordAuthentication yes\n",
      "ssh/sshd_config.d/50.conf": "PasswordAuthentication yes\n",
      "a.gitconfig": "[user]\n\tname = a\n[include]\n\tpath = b\n",
      b: "[user]\n\temail = b\n",
    });
    expect(setting("ssh/sshd_config", null, "PasswordAuthentication", "no")).toEqual([
      expect.stringContaining("50.conf:1"),
    ]);
    expect(setting("a.gitconfig", "user", "email", "a")).toEqual([
      '"email" is overridden by b:2; change it there',
    ]);
    expect(readFileSync(at("a.gitconfig"), "utf8")).not.toContain("email");
  });
});
