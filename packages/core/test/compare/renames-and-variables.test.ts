import { execFileSync } from "node:child_process";
import { diff, merge, parseDocument, patch } from "@verbatini/core";
import { describeWith } from "@verbatini/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

function merged(filename, versions, options = {}) {
  const [base, ours, theirs] = versions.map((text) => parseDocument(text, { filename }));
  const { conflicts } = merge(ours, base, theirs, options);
  return [ours.toString(), conflicts.map(({ kind }) => kind)];
}

describe("a section that they renamed", () => {
  it.each([
    [
      "keeps our values, keys, comments and layout",
      "app.ini",
      [
        "[a]\nx=1\ny=1\nz=1\n[c]\n",
        "[a] ; mine\nx = 2\n; why\nn = 1\nz = 1\n[c]\n",
        "[b]\nx=1\ny=1\nz=1\n[c]\n",
      ],
      "[b] ; mine\nx = 2\n; why\nn = 1\nz = 1\n[c]\n",
    ],
    [
      "is renamed in each of our blocks",
      "my.cnf",
      ["[mysqld]\nport=1\n", "[mysqld]\nport=1\n[client]\n[mysqld]\nuser=u\n", "[mariadbd]\nport=1\n"],
      "[mariadbd]\nport=1\n[client]\n[mariadbd]\nuser=u\n",
    ],
    [
      "may have changed too, if the program reads both names alike",
      "my.cnf",
      [
        "[mysqld]\nuser=u\nport=1\nbasedir=/usr\nold=1\n",
        "[mysqld]\nuser=u\nport=2\nbasedir=/usr\nold=1\n",
        "[mariadbd]\nuser=u\nport=1\nbasedir=/usr\nnew=1\n",
      ],
      "[mariadbd]\nuser=u\nport=2\nbasedir=/usr\nnew=1\n",
    ],
    [
      "may be followed by an empty block of the new name",
      "my.cnf",
      [
        "[mysqld]\nport=1\n\n[embedded]\n\n# Ours alone.\n[mariadb]\n",
        "[mysqld]\nport=2\n\n[embedded]\n\n# Ours alone.\n[mariadb]\n",
        "[mariadbd]\nport=1\n\n[embedded]\n\n# Ours alone.\n[mariadbd]\n",
      ],
      "[mariadbd]\nport=2\n\n[embedded]\n\n# Ours alone.\n[mariadbd]\n",
    ],
    [
      "keeps its place among ssh's hosts",
      "ssh_config",
      [
        "Host a\n  Port 1\nHost *\n  User u\n",
        "Host a\n  Port 2\nHost *\n  User u\n",
        "Host b\n  Port 1\nHost *\n  User u\n",
      ],
      "Host b\n  Port 2\nHost *\n  User u\n",
    ],
    [
      "can be one of git's subsections",
      ".gitconfig",
      ['[remote "a"]\n\turl = u\n', '[remote "a"]\n\turl = u\n\tprune\n', '[remote "b"]\n\turl = u\n'],
      '[remote "b"]\n\turl = u\n\tprune\n',
    ],
  ])("%s", (_, filename, versions, result) => {
    expect(merged(filename, versions)).toEqual([result, []]);
  });

  it.each([
    ["two old sections fit", ["[a]\nx=1\n[b]\nx=1\n", "[a]\nx=2\n[b]\nx=1\n", "[c]\nx=1\n"]],
    ["two new sections fit", ["[a]\nx=1\n", "[a]\nx=2\n", "[b]\nx=1\n[c]\nx=1\n"]],
    [
      "it only resembles the old one",
      ["[al]\nsh=a\nid=1\n", "[al]\nsh=a\nid=1\nroot=1\n", "[bo]\nsh=a\nid=2\n"],
    ],
    ["it had no setting to know it by", ["[a]\n", "[a]\nx=1\n", "[b]\n"]],
  ])("is not followed if %s", (_, versions) => {
    expect(merged("app.ini", versions)[1]).toEqual(["section"]);
  });

  it("is not followed by a patch that only adds the new name", () => {
    const old = parseDocument("[a]\nx=1\n");
    const additions = diff(old, parseDocument("[b]\nx=1\n")).filter(({ type }) => type === "added");
    patch(old, additions);
    expect([old.get("a", "x"), old.get("b", "x")]).toEqual(["1", "1"]);
  });
});

describe("a use of a variable", () => {
  const BASE = "PORT=80\nLISTEN=x\n";
  it.each([
    [
      "that they wrote",
      [BASE, "LISTEN=x\nPORT=80\n", "PORT=80\nLISTEN=:$PORT\n"],
      "PORT=80\nLISTEN=:$PORT\n",
    ],
    [
      "that we wrote",
      [BASE, "PORT=80\nLISTEN=:${PORT}\n", "LISTEN=x\nPORT=80\n"],
      "PORT=80\nLISTEN=:${PORT}\n",
    ],
    ["that only they define", ["A=1\n", "URL=$HOST\nA=1\n", "A=1\nHOST=h\n"], "HOST=h\nURL=$HOST\nA=1\n"],
  ])("%s stays below its definition", (_, versions, result) => {
    const [text, conflicts] = merged(".env", versions);
    const withoutA = (lines) => lines.replace("A=1\n", "");
    expect([withoutA(text), conflicts]).toEqual([withoutA(result), []]);
  });

  it("is a conflict if each of two variables now needs the other", () => {
    expect(merged(".env", ["A=1\nB=1\n", "A=1\nB=$A\n", "B=1\nA=$B\n"])[1]).toEqual(["order"]);
  });

  it("is a conflict if the other side removed the definition", () => {
    const [uses, removes] = ["PORT=80\nLISTEN=:$PORT\n", "LISTEN=x\n"];
    expect(merged(".env", [BASE, uses, removes])).toEqual([uses, ["key"]]);
    expect(merged(".env", [BASE, removes, uses], { prefer: "theirs" })).toEqual([uses, ["key"]]);
  });
});

describeWith("dash", "a clean merge of shell variables", () => {
  const NAMES = ["A", "B", "C", "D", "E"];
  /** A version in any order, in which some values use a variable above them. */
  const version = fc
    .tuple(fc.shuffledSubarray(NAMES, { minLength: 4 }), fc.array(fc.nat(14), { minLength: 5, maxLength: 5 }))
    .map(([names, uses]) =>
      names.map((name, at) => `${name}=${uses[at] < at ? `$${names[uses[at]]}` : 1}\n`).join(""),
    );

  it("leaves no variable undefined where it is used", () => {
    const results = fc
      .sample(fc.tuple(version, version, version), 500)
      .map((versions) => [versions, ...merged("/etc/default/app", versions)])
      .filter(([, , conflicts]) => conflicts.length === 0);
    const input = results.map(([, text], at) => `(set -u\n${text}) 2>/dev/null || echo ${at}\n`).join("");
    const failures = execFileSync("dash", { input, env: { PATH: process.env.PATH }, encoding: "utf8" });
    expect(results.length).toBeGreaterThan(100);
    expect((failures.match(/\d+/g) ?? []).map((at) => results[at])).toEqual([]);
  });
});
