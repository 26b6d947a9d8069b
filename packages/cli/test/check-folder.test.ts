import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

const BAD = "[a\n";
const filesOf = ({ stdout }) => [...new Set(JSON.parse(stdout).map(({ file }) => file))];

describe("check on a folder", () => {
  it("takes *.ini and the files of known programs, by name, and stays inside", () => {
    const names = [
      "z.ini",
      "b/setup.cfg",
      "b/.gitconfig",
      "A.INI",
      "notes.txt",
      "shared",
      ".git/config",
      "b/node_modules/c.ini",
    ];
    const { run, cwd } = session({
      ...Object.fromEntries(names.map((name) => [`repo/${name}`, BAD])),
      "out/o.ini": BAD,
    });
    const links = {
      "out.ini": "../out/o.ini",
      out: "../out",
      loop: ".",
      "again.ini": "z.ini",
      "my.cnf": "shared",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, "repo", name));
    execFileSync("mkfifo", [join(cwd, "repo/pipe.ini")]);
    const result = run("check repo --json");
    expect([result.status, result.stderr, filesOf(result)]).toEqual([
      1,
      "",
      ["A.INI", "b/.gitconfig", "b/setup.cfg", "my.cnf", "z.ini"].map((name) => `repo/${name}`),
    ]);
  });

  it("reports a file that it cannot read, and checks the rest", () => {
    const { run, cwd } = session({
      "a.ini": "ab\x01\x02\x03".repeat(200),
      "krb5.conf": `[a]\n${"a = {\n".repeat(1000)}`,
      "z.ini": BAD,
    });
    symlinkSync("missing", join(cwd, "b.ini"));
    const result = run("check . --json");
    expect([result.status, result.stderr.match(/(?<=^verbatini: )[\w.]+/gm), filesOf(result)]).toEqual([
      4,
      ["a.ini", "b.ini", "krb5.conf"],
      ["z.ini"],
    ]);
  });
});

describe("check --ignore", () => {
  const { run } = session({ "a.service": "[Service]\nRestart=always # x\n[a\n" });

  it("drops those findings, also from the status", () => {
    const { stdout } = run("check a.service --ignore bad-header --json");
    expect(JSON.parse(stdout).map(({ code }) => code)).toEqual(["comment-in-value"]);
    expect(run("check . --ignore bad-header --ignore comment-in-value")).toMatchObject(printed(""));
  });

  it("refuses a code that does not exist", () => {
    expect(run("check . --ignore bad-heder")).toMatchObject(
      failed(2, '--ignore takes the code of a finding, not "bad-heder"; did you mean bad-header?'),
    );
  });
});
