import { parseDocument } from "@verbatini/core";
import { type GitConfigEditor, gitConfigOf, gitPattern } from "@verbatini/git";
import { describe, expect, it } from "vitest";

const open = (text: string) => gitConfigOf(parseDocument(text, { dialect: "git" }));
type Edit = (config: GitConfigEditor) => unknown;
const PULLS = "+refs/pull/*/head:refs/remotes/o/pr/*";

describe("edits", () => {
  it.each<[string, string, Edit, unknown, string]>([
    [
      "set keeps the rest of the line",
      "[A]\r\n  Key=1 ; c\r\n",
      (c) => c.set("a.KEY", 2),
      true,
      "[A]\r\n  Key=2 ; c\r\n",
    ],
    ["set to the same value", '[a]\nk="1"', (c) => c.set("a.k", 1), false, '[a]\nk="1"'],
    [
      "set spells new names as given",
      "",
      (c) => c.set("Url.a.B.insteadOf", "x"),
      true,
      '[Url "a.B"]\n\tinsteadOf = x\n',
    ],
    [
      "set adds if nothing matches",
      "[a]\nk=1\n",
      (c) => c.set("a.k", 1, { matching: "2" }),
      true,
      "[a]\nk=1\nk=1\n",
    ],
    [
      "set of all keeps the last",
      "[a]\nk=1\nj\nk=2 #c\n",
      (c) => c.set("a.k", 3, { all: true }),
      true,
      "[a]\nj\nk=3 #c\n",
    ],
    ["set with a comment", "[a]\nk=1\n", (c) => c.set("a.k", "", { comment: "c" }), true, "[a]\nk= # c\n"],
    [
      "set with the same comment",
      "[a]\nk=1 # c",
      (c) => c.set("a.k", 1, { comment: "c" }),
      false,
      "[a]\nk=1 # c",
    ],
    ["add goes last", "[a]\nk=1\nj=2\n#c\n", (c) => c.add("a.k", null), true, "[a]\nk=1\nj=2\nk\n#c\n"],
    ["add if missing", "[a]\nk=1\n", (c) => c.add("a.k", 1, { ifMissing: true }), false, "[a]\nk=1\n"],
    [
      "unset by pattern",
      "[a]\nk=1\nk\nk=x\n",
      (c) => c.unset("a.k", { matching: gitPattern("!1"), all: true }),
      2,
      "[a]\nk=1\n",
    ],
    ["unset takes an emptied header", "[a]\nk=1\n\n[b]\nk\n", (c) => c.unset("a.k"), 1, "[b]\nk\n"],
    ["unset undoes a set", "[a]\nk\n", (c) => c.set("b.k", 1) && c.unset("b.k"), 1, "[a]\nk\n"],
    ["unset leaves a header below a comment", "#c\n[a]\nk=1\n", (c) => c.unset("a.k"), 1, "#c\n[a]\n"],
    [
      "unset leaves a header above a comment",
      "[a]\nk=1\n#c\n[b]\n",
      (c) => c.unset("a.k"),
      1,
      "[a]\n#c\n[b]\n",
    ],
    ["rename", '[a "b"] #c\n[A "b"]\n', (c) => c.renameSection("a.b", 'x.y"'), 1, '[x "y\\""] #c\n[A "b"]\n'],
    ["rename what git cannot find", '[a "[x]"]\n', (c) => c.renameSection("a.[x]", "b"), 1, "[b]\n"],
    ["rename to another case", "[A]\nk\n", (c) => c.renameSection("A", "a"), 1, "[a]\nk\n"],
    ["remove leaves the next comment", "[a]\nk\n#c\n[b]\n[a]\n", (c) => c.removeSection("a"), 2, "#c\n[b]\n"],
    [
      "ensure a refspec",
      '[remote "o"]\nurl=u\n',
      (c) => [c.ensureRefspec("o", PULLS), c.ensureRefspec("o", PULLS)],
      [true, false],
      `[remote "o"]\nurl=u\nfetch=${PULLS}\n`,
    ],
    [
      "replace a refspec",
      '[remote "o"]\nfetch=a #c\nfetch=b\n',
      (c) => [c.replaceRefspec("o", "a", "x"), c.replaceRefspec("o", "a", "x")],
      [true, false],
      '[remote "o"]\nfetch=x #c\nfetch=b\n',
    ],
    [
      "replace a refspec by one that is there",
      '[remote "o"]\nfetch=a\nfetch=b\n',
      (c) => c.replaceRefspec("o", "a", "b"),
      true,
      '[remote "o"]\nfetch=b\n',
    ],
    [
      "remove a refspec",
      '[remote "o"]\nfetch=a\npush=a\npush=a\n',
      (c) => [1, 2].map(() => c.removeRefspec("o", "a", { direction: "push" })),
      [true, false],
      '[remote "o"]\nfetch=a\n',
    ],
  ])("%s", (_, before, edit, result, after) => {
    const config = open(before);
    expect(edit(config)).toEqual(result);
    expect(config.document.toString()).toBe(after);
  });

  const TWICE = "[a]\nk=1\nk=2\n";
  it.each<[string, string, Edit]>([
    ["ambiguous", TWICE, (c) => c.set("a.k", 3)],
    ["ambiguous", TWICE, (c) => c.unset("a.k", { matching: /\d/ })],
    ["invalid-argument", TWICE, (c) => c.set("k", 3)],
    ["invalid-argument", TWICE, (c) => c.set("a.x]\n[core.k", 3)],
    ["invalid-argument", TWICE, (c) => c.renameSection("a", "b c")],
    ["invalid-argument", TWICE, (c) => c.ensureRefspec("", "a")],
    ["invalid-value", TWICE, (c) => c.replaceRefspec("o", "a", "refs/*:x")],
    ["unwritable", TWICE, (c) => c.set("a.k", "\0", { all: true })],
    ["unwritable", TWICE, (c) => c.add("b.k", 1, { comment: "x\nevil = 1" })],
    ["unwritable", TWICE, (c) => c.add("b.k", 1, { comment: "\0" })],
    ["unwritable", TWICE, (c) => c.set("a.k", null, { all: true, comment: "c" })],
    ["malformed", "[a]\nk_x=1\n", (c) => c.set("a.k", 1)],
    ["malformed", "[a]\nj\n[a]\nk\n[b\nk\n", (c) => c.removeSection("a")],
  ])("throws %s and changes nothing, case %#", (code, text, edit) => {
    const config = open(text);
    expect(() => edit(config)).toThrow(expect.objectContaining({ code }));
    expect(config.document.toString()).toBe(text);
  });

  it("refuses a document of another dialect", () => {
    expect(() => gitConfigOf(parseDocument(""))).toThrow(/dialect: "git"/);
  });
});

describe("reads", () => {
  const config = open(
    '[a]\nk=1k\nK=yes\nflag\nbig=8388608g\n[r "B.c"]\nk=1\n[R.D]\nk=2\n[r "B.c"]\nj=3\n[rr "x"]\nk\n',
  );

  it("by key, with git's rules for case", () => {
    expect(["A.k", "a.flag", "r.B.c.K", "r.b.c.k", "r.d.k", "r.D.k"].map((key) => config.get(key))).toEqual([
      "yes",
      null,
      "1",
      undefined,
      "2",
      undefined,
    ]);
    expect(config.subsections("R")).toEqual(["B.c", "d"]);
    expect(config.entries(/^r\..*\.k$/g).map(({ key, line }) => [key, line])).toEqual([
      ["r.B.c.k", 7],
      ["r.d.k", 9],
    ]);
  });

  it("by type", () => {
    expect(config.getAll("a.k", { type: "bool-or-int" })).toEqual([1024, true]);
    expect(config.get("a.k", { type: "int", matching: /^\d/ })).toBe(1024);
    expect(config.get("a.flag", { type: "bool", matching: "" })).toBe(true);
    expect(config.get("a.big", { type: "bigint" })).toBe(2n ** 53n);
    expect(() => config.get("a.big", { type: "int" })).toThrow(
      expect.objectContaining({ code: "invalid-value", line: 5 }),
    );
    expect(() => config.get("a.none", { type: "toString" })).toThrow(/not a type/);
  });
});
