import { describe, expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

const FILES = {
  "app.ini":
    'title = Demo\n\n; The database\n[db] ; main\n; TODO: move\nhost = "a b" ; primary\nport = 1\nport = 2\nfast\n' +
    "tags = x, 'y, z'\nnote = one\n  two\n",
  "wg.conf": "[Interface]\nPort = 1\n[Peer]\nKey = A=\nIP = 1\n[Peer]\nKey = B=\nIP = 2\n",
  "setup.cfg":
    "[DEFAULT]\nroot = /srv\n[app]\nlog = %(root)s/log\nurl = ${app:root}/x\non = Yes\nbig = 9_007_199_254_740_993\n" +
    "bad = %(none)s\nsizes = 1, 02\n",
};

const run = (line, options?) => session(FILES).run(line, options);

describe("reading", () => {
  it.each([
    ["get app.ini db host", "a b\n"],
    ["get app.ini '' title", "Demo\n"],
    ["get app.ini db host --raw", '"a b"\n'],
    ["get app.ini db port", "2\n"],
    ["get app.ini db port --all", "1\n2\n"],
    ["get app.ini db port --nth -2", "1\n"],
    ["get app.ini db fast", "\n"],
    ["get app.ini db fast --json", "null\n"],
    ["get app.ini db tags --items", "x\ny, z\n"],
    ["get app.ini nowhere key --default -1", "-1\n"],
    ["get wg.conf Peer IP --where Key=A=", "1\n"],
    ["get wg.conf Peer IP --block -2", "1\n"],
    ["get setup.cfg app root --inherit", "/srv\n"],
    ["get setup.cfg app log --inherit", "%(root)s/log\n"],
    ["get setup.cfg app log --interpolate basic", "/srv/log\n"],
    ["get setup.cfg app url --interpolate extended", "/srv/x\n"],
    ["get setup.cfg app on --type bool --json", "true\n"],
    ["get setup.cfg app big --type int", "9007199254740993\n"],
    ["get setup.cfg app sizes --items --type int --json", "[\n  1,\n  2\n]\n"],
    [
      "list app.ini",
      "title=Demo\ndb.host=a b\ndb.port=1\ndb.port=2\ndb.fast\ndb.tags=x, 'y, z'\n" + 'db.note="one\\ntwo"\n',
    ],
    ["list wg.conf Peer --block 1", "Key=B=\nIP=2\n"],
    ["sections wg.conf", "Interface\nPeer\nPeer\n"],
    ["comments app.ini", "3: The database\n4: main\n5: TODO: move\n6: primary\n"],
    ["comments app.ini db host --containing TODO", "5: TODO: move\n"],
    ["get-comment app.ini db", "The database\n"],
    ["get-comment app.ini db host --inline", "primary\n"],
  ])("%s", (line, stdout) => expect(run(line)).toMatchObject(printed(stdout)));

  it.each([
    ["list app.ini '' --json", [{ section: null, key: "title", value: "Demo", line: 1 }]],
    ["sections wg.conf Peer --where IP=2 --json", [{ name: "Peer", line: 6 }]],
    [
      "comments app.ini db host --json",
      [
        { text: "TODO: move", line: 5, inline: false, section: "db", key: "host" },
        { text: "primary", line: 6, inline: true, section: "db", key: "host" },
      ],
    ],
  ])("%s", (line, value) => expect(JSON.parse(run(line).stdout)).toStrictEqual(value));

  it.each([
    ["get app.ini db user", 1, 'app.ini: there is no key "user" in section "db"'],
    [
      "get setup.cfg app root",
      1,
      'setup.cfg: there is no key "root" in section "app"; line 2 has the key in section "DEFAULT"',
    ],
    ["list app.ini web", 1, 'app.ini: there is no section "web"'],
    ["get wg.conf Peer IP --where Key=C", 1, 'wg.conf: there is no section "Peer" with --where "Key=C"'],
    ["get-comment app.ini db fast", 1, "app.ini: there is no comment above line 9"],
    [
      "get app.ini db host --type int",
      3,
      "app.ini:6: not an integer; write one in decimal digits, such as -42",
    ],
    ["get none.ini a b --default x", 4, "none.ini: cannot read: no such file or folder; check the path"],
    [
      "list app.ini --max-size 9",
      4,
      "app.ini: the file is larger than the limit of 9 bytes; raise --max-size to read it",
    ],
  ])("%s fails", (line, status, message) => expect(run(line)).toMatchObject(failed(status, message)));

  it("does not let a default hide a broken reference", () => {
    const { status, stderr } = run("get setup.cfg app bad --interpolate basic --default x");
    expect([status, stderr]).toEqual([
      3,
      expect.stringMatching(/^verbatini: setup.cfg:8: .*"none" is not set/),
    ]);
  });

  it("derives a dialect from flags", () => {
    const input = "// note\nname 'a' ; b\n";
    const line = "list - --comment-markers // --inline-markers '' --delimiters space --quotes no";
    expect(run(line, { input })).toMatchObject(printed("name='a' ; b\n"));
  });
});

describe("what a file's faults add to stderr", () => {
  it("is three unreadable lines at most", () => {
    const { stdout, stderr } = run("get - a k", { input: `[a]\nk=1\n${"[oops\n".repeat(500)}` });
    expect(stdout).toBe("1\n");
    expect(stderr.split("\n")).toEqual([
      ...[3, 4, 5].map((line) => expect.stringContaining(`verbatini: standard input:${line}:1: error: `)),
      "verbatini: standard input: 497 more; verbatini check lists them all",
      "",
    ]);
  });

  it.each([
    ["git", "[a]\r\tk = 1\r\tother = 2\r", "CR alone"],
    ["python", "[ a ]\nother = 1\n", "spaces inside the brackets"],
    ["systemd", "[a]\nk=1 \\\nother=2\n", "swallows the next line"],
  ])("explains a miss in %s", (dialect, input, cause) => {
    const { status, stderr } = run(`get - a other --dialect ${dialect}`, { input });
    expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  });
});

describe("check", () => {
  const run = (line, options?) =>
    session({ "good.ini": "[a]\nk=1\n", "a.service": "[A]\n\tK=日本 # x\x1b[2J\n", "bad.ini": "[a\n" }).run(
      line,
      options,
    );

  it("is silent on a file that is fine", () => expect(run("check good.ini")).toMatchObject(printed("")));

  it("points at the column, past tabs and wide characters, and shows controls", () => {
    const { status, stdout } = run("check good.ini a.service");
    expect(status).toBe(1);
    expect(stdout.split("\n")).toEqual([
      expect.stringMatching(/^a\.service:2:7: warning: .* \[comment-in-value\]$/),
      "   2 |     K=日本 # x\\x1b[2J",
      "     |            ^",
      "",
    ]);
  });

  it("cuts a long line down", () => {
    const { stdout } = run("check - --dialect systemd", {
      input: `[A]\nK=${"x".repeat(1e5)} # ${"y".repeat(1e5)}\n`,
    });
    expect(stdout.split("\n").slice(1, 3)).toEqual([
      `   2 | ...${"x".repeat(59)} # ${"y".repeat(58)}...`,
      `     | ${" ".repeat(63)}^`,
    ]);
  });

  it("goes on after a file that cannot be read", () => {
    const { status, stdout, stderr } = run("check none.ini bad.ini --json");
    expect([status, stderr]).toEqual([4, expect.stringContaining("none.ini: cannot read")]);
    expect(JSON.parse(stdout)).toStrictEqual([
      {
        file: "bad.ini",
        line: 1,
        column: 1,
        severity: "error",
        code: "bad-header",
        message: expect.any(String),
      },
    ]);
  });
});

it("reads a file by the rules of its kind within a named dialect", () => {
  const text = "[s]\r\nk = 1 ; c\r\n";
  const folder = session({ "a.inf": text, "a.ini": text });
  expect(folder.run("get a.inf s k --dialect windows")).toMatchObject(printed("1\n"));
  expect(folder.run("get a.ini s k --dialect windows")).toMatchObject(printed("1 ; c\n"));
});
