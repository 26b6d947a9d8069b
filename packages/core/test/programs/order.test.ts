// Sorting must not change what a program ends with. Each program's own answer is compared before and after.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseDocument } from "@verbatini/core";
import { describeWith, readWith, scratch, seeded } from "@verbatini/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";

function sorted(text, filename) {
  const doc = parseDocument(text, { filename });
  doc.sortKeys();
  if (filename !== ".editorconfig") doc.sortSections();
  return doc.toString();
}

/** Files of some of these headers, each with some of its lines. `mayRepeat` is for a reader that takes repeats. */
function files(headers, lines, mayRepeat = true) {
  const some = (choices) =>
    mayRepeat
      ? fc.array(fc.constantFrom(...choices), { minLength: 2, maxLength: 5 })
      : fc.shuffledSubarray(choices, { minLength: Math.min(2, choices.length) });
  const block = (header) => some(lines[header] ?? lines).map((chosen) => [header, ...chosen].join("\n"));
  return some(headers).chain((chosen) =>
    fc.tuple(...chosen.map(block)).map((blocks) => `${blocks.join("\n")}\n`),
  );
}

/** Each key's values in order, whatever the order of the keys. */
function byKey(rows) {
  const values = {};
  for (const [section, key, value] of rows) (values[`${section} ${key}`] ??= []).push(value);
  return values;
}

const read = (reader) => (texts) =>
  readWith(reader, texts).map(({ entries, error }) => error ?? byKey(entries));

/** Runs a program on each text, saved as `name`. */
const run = (name, command, outcome) => (texts) =>
  texts.map((text) => {
    const [program, ...rest] = command(join(scratch({ [name]: text }), name));
    const env = { ...process.env, SYSTEMD_LOG_LEVEL: "debug" };
    return outcome(spawnSync(program, rest, { encoding: "utf8", env, maxBuffer: Infinity }));
  });

const PLAIN = ["z = 1", "a = 2", "M = 3", "b = 4"];
const REPEATED = [...PLAIN, "a = 5", "z = 6"];
const HEADERS = ["[z]", "[a]", "[M]"];

const PROGRAMS = [
  {
    needs: "testparm",
    filename: "smb.conf",
    count: 6,
    files: files(
      ["[global]", "[data]", "[zone]", "[audio]"],
      [
        "valid users = ann",
        "valid users = bob",
        "writable = yes",
        "read only = yes",
        "public = yes",
        "guest ok = no",
        "path = /b",
        "directory = /c",
        "create mode = 0600",
        "create mask = 0640",
      ],
    ),
    outcomes: read("testparm"),
  },
  {
    needs: "my_print_defaults",
    filename: "my.cnf",
    count: 15,
    files: files(
      ["[mysqld]", "[mariadb]", "[server]", "[client-server]", "[client]", "[abc]"],
      ["port = 1", "port = 2", "skip-ssl", "ssl = 1", "loose-ssl = 0", "max_size = 1", "max-size = 2"],
    ),
    outcomes: run(
      "my.cnf",
      (path) => [
        "my_print_defaults",
        `--defaults-file=${path}`,
        "mysqld",
        "mariadb",
        "server",
        "client-server",
      ],
      ({ stdout }) => byKey(stdout.split("\n").map((line) => ["", /ssl|port|size|$/.exec(line)[0], line])),
    ),
  },
  {
    needs: "php",
    filename: "php.ini",
    count: 8,
    files: files(
      ["[PHP]", "[Session]", "[Date]", "[PATH=/x]"],
      ["z = 1", "z = 2", "a = ${z}", "m = 3", "m = 4", "b[] = 1", "b[] = 2"],
    ),
    outcomes: run(
      "php.ini",
      (path) => [
        "php",
        "-n",
        "-c",
        path,
        "-r",
        "echo json_encode(array_map('get_cfg_var', ['z', 'a', 'm', 'b']));",
      ],
      ({ stdout }) => JSON.parse(stdout),
    ),
  },
  {
    needs: "systemd-analyze",
    filename: "a.timer",
    count: 4,
    files: files(
      ["[Timer]"],
      ["OnCalendar=", "OnCalendar=daily", "OnBootSec=5min", "OnBootSec=", "Persistent=true", "AccuracySec=1"],
    ).map((text) => `${text}OnActiveSec=1\n[Unit]\nDefaultDependencies=no\n`),
    outcomes: run(
      "a.timer",
      (path) => ["systemd-analyze", "verify", "--man=no", path],
      ({ stdout }) => stdout.match(/^\s+On\w+: .*/gm).sort(),
    ),
  },
  {
    needs: "git",
    filename: ".gitconfig",
    count: 15,
    files: files(
      ["[credential]", '[credential "https://b.example"]', '[credential "https://*.example"]', "[core]"],
      ["username = a", "username = b", "Helper = c", "helper = d"],
    ),
    outcomes: run(
      "config",
      (path) => ["git", "config", "--file", path, "--get-urlmatch", "credential", "https://b.example"],
      ({ stdout }) => stdout,
    ),
  },
  {
    needs: "pacman",
    filename: "pacman.conf",
    count: 15,
    files: files(
      ["[options]", "[extra]", "[core]"],
      {
        "[options]": ["LogFile = /b", "LogFile = /a", "HoldPkg = z", "HoldPkg = a"],
        "[extra]": ["Server = z", "Server = a", "Usage = All"],
        "[core]": ["Usage = All", "Server = b"],
      },
      false,
    ),
    outcomes: (texts) => readWith("pacman", texts),
  },
  {
    needs: "desktop",
    filename: "a.desktop",
    files: files(["[Desktop Action z]", "[Desktop Action a]"], REPEATED).map(
      (text) => `[Desktop Entry]\nz=1\n${text}`,
    ),
    // GLib starts an application only if its group is the first.
    outcomes: (texts) => readWith("desktop", texts).map(({ entries }) => [entries[0][0], byKey(entries)]),
  },
  {
    needs: "python",
    filename: "setup.cfg",
    files: files([...HEADERS, "[DEFAULT]"], REPEATED),
    outcomes: read("python"),
  },
  {
    needs: "aws",
    filename: ".aws/config",
    files: files(HEADERS, [...PLAIN, "s3 =\n  z = 1\n  a = 2"], false),
    outcomes: read("aws"),
  },
  {
    needs: "npm",
    filename: ".npmrc",
    files: files(HEADERS, [...REPEATED, "a[] = 7"]),
    outcomes: read("npm"),
  },
  {
    needs: "editorconfig",
    filename: ".editorconfig",
    files: files(HEADERS, REPEATED),
    outcomes: read("editorconfig"),
  },
  {
    needs: "mercurial",
    filename: "hgrc",
    files: files(HEADERS, [...REPEATED, "%unset a"]),
    outcomes: read("mercurial"),
  },
  {
    needs: "supervisor",
    filename: "supervisord.conf",
    files: files(HEADERS, REPEATED),
    outcomes: read("supervisor"),
  },
  {
    needs: "fail2ban",
    filename: "jail.local",
    files: files([...HEADERS, "[DEFAULT]"], PLAIN, false),
    outcomes: read("fail2ban"),
  },
  { needs: "dnf", filename: "a.repo", files: files(HEADERS, REPEATED), outcomes: read("dnf") },
  {
    needs: "rclone",
    filename: "rclone.conf",
    count: 3,
    files: files(HEADERS, REPEATED),
    outcomes: read("rclone"),
  },
  {
    needs: "shell",
    filename: "os-release",
    count: 10,
    files: files([""], ["Z=1", "Y=2", "A=$Z", "Z=3", "B=4", "export A=5"]),
    outcomes: read("shell"),
  },
  { needs: "dotenv", filename: ".env", files: files([""], REPEATED), outcomes: read("dotenv") },
  {
    needs: "postgresql",
    filename: "postgresql.conf",
    count: 4,
    files: files([""], ["x.z = 1", "X.Z = 2", "x.a = 3", "x.a = 4", "x.m = 5"]),
    outcomes: read("postgresql"),
  },
  {
    needs: "ssh",
    filename: ".ssh/config",
    count: 8,
    files: files(
      ["Host web", "Host z", "Host a", "Host *", "Host a web"],
      ["User z", "User a", "Port 2", "Port 1", "HostName h"],
    ),
    outcomes: run(
      "config",
      (path) => ["ssh", "-G", "-F", path, "web"],
      ({ stdout }) => stdout,
    ),
  },
  {
    needs: "go",
    filename: "grafana.ini",
    files: files([...HEADERS, "[DEFAULT]"], REPEATED),
    outcomes: read("go"),
  },
  {
    needs: "properties",
    filename: "a.properties",
    files: files([""], REPEATED),
    outcomes: read("properties"),
  },
  {
    needs: "qt",
    filename: "qt.conf",
    files: files([...HEADERS, "[General]"], [...REPEATED, "a/z = 7"]),
    outcomes: read("qt"),
  },
  {
    needs: "kde",
    filename: "kdeglobals",
    count: 2,
    files: files([...HEADERS, "[a][b]"], [...REPEATED, "a[$i] = 7"]),
    outcomes: read("kde"),
  },
  {
    needs: "configobj",
    filename: "weewx.conf",
    files: files([...HEADERS, "[b]\n[[z]]\nk = 1\n[[a]]"], PLAIN, false),
    outcomes: read("configobj"),
  },
  {
    needs: "krb5",
    filename: "krb5.conf",
    files: files(HEADERS, [...REPEATED, "R = {\nz = 1\na = 2\n}"]),
    outcomes: read("krb5"),
  },
];

for (const { needs, filename, count = 25, files, outcomes } of PROGRAMS) {
  describeWith(needs, filename, () => {
    test("means the same once it is sorted", () => {
      const pairs = fc
        .sample(files, seeded(20 * count))
        .map((text) => [text, sorted(text, filename)])
        .filter(([before, after]) => before !== after)
        .slice(0, seeded(count).numRuns);
      const results = outcomes(pairs.flat());
      pairs.forEach((pair, at) => expect(results[2 * at + 1], pair.join("\n")).toEqual(results[2 * at]));
      expect(new Set(results.map((result) => JSON.stringify(result))).size).toBeGreaterThan(1);
    });
  });
}

// prettier-ignore
test.each([
  ["shares on either side of [global]", "smb.conf", "[z]\n[b]\n[global]\n[y]\n[a]\n", "[b]\n[z]\n[global]\n[a]\n[y]\n"],
  ["the server's groups together", "my.cnf", "[mysqld]\n[client]\n[mariadb]\n", "[client]\n[mysqld]\n[mariadb]\n"],
  ["php.ini's sections, but those that share a key", "php.ini", "[z]\nk=1\n[m]\nj=1\n[a]\nk=2\n", "[m]\nj=1\n[z]\nk=1\n[a]\nk=2\n"],
  ["around a value that uses another", "/etc/default/a", "Z=1\nY=1\nB=$Z\nD=1\nC=1\n", "Y=1\nZ=1\nB=$Z\nC=1\nD=1\n"],
  ["a timeout after the general one", "a.service", "[Service]\nUser=a\nTimeoutStopSec=1\nTimeoutSec=2\n", "[Service]\nTimeoutStopSec=1\nTimeoutSec=2\nUser=a\n"],
  ["no option of uWSGI", "uwsgi.ini", "[uwsgi]\nif-env = A\nchdir = b\nendif =\n", "[uwsgi]\nif-env = A\nchdir = b\nendif =\n"],
  ["no template of Asterisk", "pjsip.conf", "[z](!)\n[a](z)\n", "[z](!)\n[a](z)\n"],
  ["Pylint's enable after its disable", "pylintrc", "[Z]\njobs=1\nenable=a\ndisable=all\n[A]\n", "[Z]\nenable=a\ndisable=all\njobs=1\n[A]\n"],
  ["no two spellings of one option", "tox.ini", "[flake8]\na_b=1\na-b=2\n", "[flake8]\na_b=1\na-b=2\n"],
  ["no certificate across skip-ssl", "my.cnf", "[client]\nssl-ca=a\nskip-ssl\nport=1\n", "[client]\nport=1\nssl-ca=a\nskip-ssl\n"],
  ["nothing across an include or a child", "a.ini", "[z]\nz=1\ninclude=a\nb=1\n[y]\n[a : y]\n", "[z]\nz=1\ninclude=a\nb=1\n[y]\n[a : y]\n"],
  ["no pattern of mypy", "mypy.ini", "[mypy-*.z]\n[mypy-*.a]\n[a]\n", "[a]\n[mypy-*.z]\n[mypy-*.a]\n"],
])("sorts %s", (_title, filename, before, after) => expect(sorted(before, filename)).toBe(after));
