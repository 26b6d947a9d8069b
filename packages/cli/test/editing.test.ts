import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { failed, printed, session } from "./session.ts";

const APP = "[b]\n; why\nz = 1 ; note\n;off = 5\nlist = x, y\n\n[a]\nk = 1\nk = 2\n";
const PEERS = "[Peer]\nKey = A=\nIP = 1\n\n[Peer]\nKey = B=\nIP = 2\n";

function edit(text, line, options?) {
  const folder = session({ f: text });
  return { ...folder.run(line, options), text: folder.text("f"), files: readdirSync(folder.cwd) };
}

describe("an edit", () => {
  it.each([
    ["set f b z -1", "z = 1 ;", "z = -1 ;"],
    ["set f b z 1 --comment new --inline-comment ''", "; why\nz = 1 ; note", "; new\nz = 1"],
    ["set f b n 1 --before z", "; why", "n = 1\n; why"],
    ["set f b flag --no-value", "x, y\n", "x, y\nflag\n"],
    ["set f a k 3 --matching 2", "k = 2", "k = 3"],
    ["set f a k 3 --matching-regex ^[2-9]$", "k = 2", "k = 3"],
    ["unset f a k --matching-regex \\d --all", "k = 1\nk = 2\n", ""],
    ["uncomment f b off --matching-regex 5", ";off", "off"],
    ["set f c n 1", "k = 2\n", "k = 2\n\n[c]\nn = 1\n"],
    ["set f b z 9 --if-missing --and set b n 9 --if-present --and add a k 2 --if-missing", "", ""],
    ["add f a k 0 --before k", "k = 1", "k = 0\nk = 1"],
    ["unset f b z --with-comment", "; why\nz = 1 ; note\n", ""],
    ["unset f a k --all", "k = 1\nk = 2\n", ""],
    ["unset f a k --nth -1", "k = 2\n", ""],
    ["add-item f b list w --and remove-item b list x", "x, y", "y, w"],
    [
      "set-comment f a header --and set-comment a k one --inline --nth 0",
      "[a]\nk = 1",
      "; header\n[a]\nk = 1 ; one",
    ],
    ["comment-out f a k --all", "k = 1\nk = 2", ";k = 1\n;k = 2"],
    ["uncomment f b off --and uncomment b z", ";off", "off"],
    ["rename-key f a k j", "k = 1\nk = 2", "j = 1\nj = 2"],
    ["set f b off 6 --uncomment", ";off = 5", "off = 6"],
    [["set", "f", "b", "n", "v", "--quote", "'", "--delimiter", "="], "x, y\n", "x, y\nn='v'\n"],
    ["unset f a k --all --prune", "\n[a]\nk = 1\nk = 2\n", ""],
    ["replace-item f b list x -w --and replace-item b list x -w", "x, y", "-w, y"],
    ["rename-key f a k j --matching 2", "k = 2", "j = 2"],
    ["move-key f a k --nth 0 --after k", "k = 1\nk = 2", "k = 2\nk = 1"],
    ["move-key f a k --nth 0 --to b --after list", "\n[a]\nk = 1\n", "k = 1\n\n[a]\n"],
    [
      "sort-keys f b",
      "; why\nz = 1 ; note\n;off = 5\nlist = x, y",
      ";off = 5\nlist = x, y\n; why\nz = 1 ; note",
    ],
    ["add-section f c --before a --comment new --and add-section a --if-missing", "[a]", "; new\n[c]\n\n[a]"],
    ["remove-section f a", "[a]\nk = 1\nk = 2\n", ""],
    ["rename-section f a c", "[a]", "[c]"],
    ["move-section f a --before b", /^([^]*)\n(\[a[^]*)/, "$2\n$1"],
    ["sort-sections f", /^([^]*)\n(\[a[^]*)/, "$2\n$1"],
  ])("%s", (line, old, next) => {
    expect(edit(APP, line)).toMatchObject({ ...printed(""), text: APP.replace(old, next), files: ["f"] });
  });

  it.each([
    ["set f Peer IP 9 --where Key=A=", "IP = 1", "IP = 9"],
    ["remove-section f Peer --block 0", "[Peer]\nKey = A=\nIP = 1\n\n", ""],
    ["remove-section f Peer --all", PEERS, ""],
    ["add-section f Peer --and set Peer Key C= --block -1", "IP = 2\n", "IP = 2\n\n[Peer]\nKey = C=\n"],
  ])("%s", (line, old, next) => {
    expect(edit(PEERS, line)).toMatchObject({ ...printed(""), text: PEERS.replace(old, next) });
  });

  it.each([
    [
      APP,
      "unset f a k",
      3,
      'f:8: "k" occurs 2 times (lines 8, 9); pick one with --matching or --nth, or give --all',
    ],
    [
      PEERS,
      "set f Peer IP 9",
      3,
      'f:3: "IP" occurs 2 times (lines 3, 7); pick one with --where, --block, --matching or --nth',
    ],
    [
      PEERS,
      "remove-section f Peer",
      3,
      'f:1: the section "Peer" occurs 2 times (lines 1, 5); pick one with --where or --block, or give --all',
    ],
    [APP, "rename-key f b z list", 3, 'f:5: "list" exists already; remove it first'],
    [APP, "set f b z 2 --and unset b none", 1, 'f: there is no key "none" in section "b"'],
    [APP, "remove-item f b list w", 1, 'f: there is no item "w" in "list"'],
    [APP, "replace-item f b list v w", 1, 'f: there is no item "v" in "list"'],
    [APP, "uncomment f b none", 1, 'f: there is no commented-out key "none" in section "b"'],
    [APP, "add f b n 1 --after none --backup", 1, 'f: there is no key "none" in section "b"'],
  ])("leaves the file alone when it fails (%#)", (text, line, status, message) => {
    expect(edit(text, line)).toMatchObject({ ...failed(status, message), text, files: ["f"] });
  });

  it("says so when it enables one of several lines", () => {
    expect(edit(";k=1\n;k=2\n", "uncomment f '' k")).toMatchObject({
      status: 0,
      text: ";k=1\nk=2\n",
      stderr: expect.stringContaining('f: warning: "k" was commented out 2 times, and only one is enabled'),
    });
    expect(edit(";k=1\n;k=2\n", "uncomment f '' k --nth 0")).toMatchObject({
      text: "k=1\n;k=2\n",
      stderr: "",
    });
  });

  it("is refused where the dialect cannot express it", () => {
    expect(edit("[A]\nK=1\n", "set f A K 2 --inline-comment x --dialect systemd")).toMatchObject({
      status: 3,
      text: "[A]\nK=1\n",
    });
  });

  it("takes a value from standard input", () => {
    expect(edit(APP, "set f b z --stdin", { input: "s3 cret\r\n" }).text).toBe(
      APP.replace("z = 1", "z = s3 cret"),
    );
  });
});

describe("--exit-code", () => {
  it.each([
    ["set f b z 2", 10],
    ["set f b z 2 --dry-run", 10],
    ["set f b z 1", 0],
    ["set f b z 2 --and set b z 1", 0],
    ["set - b z 2", 10],
    ["unset f b none", 1],
    ["apply f o", 10],
    ["apply f f", 0],
    ["merge f f o", 10],
    ["merge f base o", 1],
  ])("%s gives %i", (line, status) => {
    const { run } = session({ f: APP, o: "[b]\nz = 2\nn = 1\n", base: "[b]\nz = 0\n" });
    expect(run(`${line} --exit-code`, { input: APP }).status).toBe(status);
  });
});

describe("a warning", () => {
  it.each([
    ["set f g a k", 'f: warning: "g" is a file and no section here', `${APP}\n[g]\na = k\n`],
    ["set f b z --stdin", "f: warning: --stdin gave no bytes", expect.not.stringContaining("z = 1")],
  ])("lets %s succeed, unless it is strict", (line, message, after) => {
    const { run, text } = session({ f: APP, g: "", b: "" });
    const stderr = expect.stringContaining(message);
    expect([run(`${line} --strict --diff`, { input: "" }), text("f")]).toMatchObject([
      { status: 3, stdout: "", stderr },
      APP,
    ]);
    expect([run(line, { input: "" }), text("f")]).toMatchObject([{ status: 0, stdout: "", stderr }, after]);
  });

  it("of the library is printed once, for a file and for a filter", () => {
    const input = "[a]\nk = 1\n";
    const { run, text } = session({ "setup.cfg": input });
    const stderr = expect.stringMatching(/^verbatini: setup.cfg:2:\d+: warning: .*%.*\n$/);
    expect(run("set setup.cfg a k '100% pure'")).toMatchObject({ status: 0, stderr });
    expect(run("set setup.cfg a k '100% pure'")).toMatchObject({ status: 0, stderr });
    expect(run("set setup.cfg a other 1 --dry-run --strict")).toMatchObject({ status: 0, stderr: "" });
    expect(text("setup.cfg")).toBe("[a]\nk = 100% pure\n");
    expect(run("add - a k 2 --strict --dialect samba", { input })).toMatchObject({ status: 3, stdout: "" });
  });

  it("is not drawn by an empty line on standard input, or a file that is named like a section", () => {
    expect(session({ f: APP, b: "" }).run("set f b z --stdin --strict", { input: "\n" })).toMatchObject(
      printed(""),
    );
  });
});

describe("the file", () => {
  it("is created only on request", () => {
    const { run, text } = session();
    expect(run("set f a k v")).toMatchObject(
      failed(4, "f: there is no such file; check the path, or give --create"),
    );
    expect(run("set f a k v --create").status).toBe(0);
    expect(text("f")).toMatch(/^\[a\]\nk ?= ?v\n$/);
  });

  it("gets its folders and its mode on request", () => {
    const { run, cwd } = session();
    expect(run("set a/b/f s k v --create")).toMatchObject(
      failed(4, "a/b/f: there is no such folder; check the path, or give --parents"),
    );
    expect([run("set a/b/f s k v --parents --dry-run").status, readdirSync(cwd)]).toEqual([0, []]);
    expect(run("set a/b/f s k v --parents --mode 660")).toMatchObject(printed(""));
    expect(run("set a/b/f s k w --mode 600").stderr).toContain("so this one stays 660");
    expect(statSync(join(cwd, "a/b/f")).mode & 0o777).toBe(0o660);
  });

  it("is the same file after --in-place", () => {
    const { run, text, cwd } = session({ f: "k=1\n" });
    const { ino } = statSync(join(cwd, "f"));
    run("set f '' k 2 --in-place");
    expect([text("f"), statSync(join(cwd, "f")).ino]).toEqual(["k=2\n", ino]);
  });

  it("is backed up once for several edits, and not touched by one that changes nothing", () => {
    const { run, text, cwd } = session({ f: APP });
    run("set f b z 2 --and set b z 3 --backup");
    const { ino } = statSync(join(cwd, "f"));
    run("set f b z 3 --backup");
    expect([text("f.bak"), statSync(join(cwd, "f")).ino]).toEqual([APP, ino]);
  });

  it("is left alone while someone else has its lock", () => {
    const { run, text } = session({ f: APP, "f.lock": "" });
    expect(run("set f b z 2 --lock-timeout 0.05")).toMatchObject({
      status: 4,
      stderr: expect.stringContaining("f.lock"),
    });
    expect(text("f")).toBe(APP);
  });

  it("keeps a code page that is named", () => {
    const { run, bytes } = session({ f: "k=x\n" });
    run("set f '' k 表 --encoding shift_jis");
    expect(bytes("f").toString("latin1")).toBe("k=\x95\x5c\n");
  });
});

describe("a filter", () => {
  const filter = (line, input: string | Buffer = APP) => session().run(line, { input });

  it("prints the whole result, changed or not", () => {
    expect(filter("set - b z 2")).toMatchObject(printed(APP.replace("z = 1", "z = 2")));
    expect(filter("set - b z 1")).toMatchObject(printed(APP));
  });

  it("prints the input as it was after a miss, and nothing after a refusal", () => {
    expect(filter("set - b z 2 --and unset b none")).toMatchObject({ status: 1, stdout: APP });
    expect(filter("set - a k 2")).toMatchObject({ status: 3, stdout: "" });
  });

  it("keeps the encoding", () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}\r\n`, "utf16le");
    expect(filter("set - '' k é", utf16("k=1")).bytes).toEqual(utf16("k=é"));
  });

  it("keeps a diff out of the result", () => {
    const diff = "--- a/-\n+++ b/-\n@@ -1 +1 @@\n-k=1\n+k=2\n";
    expect(filter("set - '' k 2 --diff", "k=1\n")).toMatchObject({ stdout: "k=2\n", stderr: diff });
    expect(filter("set - '' k 2 --dry-run", "k=1\n")).toMatchObject(printed(diff));
  });

  it("cannot share standard input with a value", () => {
    expect(filter("set - b z --stdin")).toMatchObject({ status: 2, stdout: "" });
  });
});
