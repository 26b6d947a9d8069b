import { parseDocument } from "@verbatini/core";
import { describe, expect, test } from "vitest";
import { testEdits, testRefusals } from "./exact.ts";

const assign = (kind, field) => (text) => (doc) => (doc[kind]()[0][field] = text);
const above = assign("entries", "comment");
const inline = assign("entries", "inlineComment");

describe("reading comments", () => {
  const text =
    "; banner\n\n# about s\n[s] ; on s\n; TODO one\n;two\nk = a ; on k\n  # inside\n  b\n\n; free\n";
  const doc = parseDocument(text);
  const row = (text, line, inline, section, key) => ({ text, line, inline, section, key });

  test("each has its line and owner", () => {
    expect(doc.comments()).toEqual([
      row("banner", 1, false, null, null),
      row("about s", 3, false, "s", null),
      row("on s", 4, true, "s", null),
      row("TODO one", 5, false, "s", "k"),
      row("two", 6, false, "s", "k"),
      row("on k", 7, true, "s", "k"),
      row("inside", 8, false, "s", "k"),
      row("free", 11, false, "s", null),
    ]);
  });

  test("nodes have theirs", () => {
    expect(doc.sections()).toMatchObject([{ comment: "about s", inlineComment: "on s" }]);
    expect(doc.entries()).toMatchObject([{ comment: "TODO one\ntwo", inlineComment: "on k", value: "a\nb" }]);
  });

  test.each([
    [{ section: null }, [1]],
    [{ section: "s", key: "K" }, [5, 6, 7, 8]],
    [{ matching: "TODO" }, [5]],
    [{ matching: /^on/g }, [4, 7]],
    [{ section: "missing" }, []],
  ])("filtered by %o", (filter, lines) => {
    expect(doc.comments(filter).map(({ line }) => line)).toEqual(lines);
  });
});

describe("assigning comments", () => {
  // prettier-ignore
  testEdits([
    ["in the file's marker and the key's indent", "ini", "# x\n[s]\r\n  k=1\r\n", above("a\n\nb"), "# x\n[s]\r\n  # a\r\n  #\r\n  # b\r\n  k=1\r\n"],
    ["keeping the lines that stay", "ini", ";;a\n#b\nk=1\n", above(";a\nnew\nc"), ";;a\n#new\n;c\nk=1\n"],
    ["as comments, whatever the line break", "git", "[s]\nk=1\n", above("a\rj=2\u2028[t]"), "[s]\n# a\n# j=2\n# [t]\nk=1\n"],
    ["removing", "ini", "; far\n\n; a\n; b\nk=1\n", above(null), "; far\n\nk=1\n"],
    ["above a header", "ini", "k=1\n[s]\n", assign("sections", "comment")("c"), "k=1\n; c\n[s]\n"],
    ["inline, in place", "ini", "k=1   ;old\n", inline("new"), "k=1   ;new\n"],
    ["inline, in a marker that works there", "mysql", "; x\n[s]\nk=1\n", inline("c"), "; x\n[s]\nk=1 # c\n"],
    ["inline, removing", "ini", "k=1   ;old\n", inline(""), "k=1\n"],
    ["inline, on an empty value", "ini", "k = \n", inline("c"), "k = ; c\n"],
    ["inline, dropping quotes that it would undo", "npm", 'k="a;b"\n', inline("c"), "k=a\\;b ; c\n"],
    ["after a header", "git", "[s]", assign("sections", "inlineComment")("c"), "[s] # c"],
  ]);
  // prettier-ignore
  testRefusals([
    ["an inline comment where there are none", "systemd", "[s]\nk=1\n", inline("c"), "unwritable"],
    ["an inline comment of two lines", "ini", "k=1\n", inline("a\nj=2"), "unwritable"],
    ["an inline comment on a bare key", "git", "[s]\nk\n", inline("c"), "unwritable"],
    ["a comment that unmakes a header", "npm", "[s]\n", assign("sections", "inlineComment")("c"), "unwritable"],
    ["a comment that is a guard", "php", "k=1\n", above("<?php"), "unwritable"],
  ]);
});

describe("disabling and enabling", () => {
  test.each([
    ["ini", "[s]\n  k = 1 ; c\n  ; next\n", "[s]\n  ;k = 1 ; c\n  ; next\n"],
    ["python", "[s]\nk =\n  a\n\n  # c\n  b\n# next\n", "[s]\n#k =\n#  a\n#\n#  # c\n#  b\n# next\n"],
    ["python", "[s]\nk = a\n b", "[s]\n#k = a\n #b"],
    ["systemd", "[s]\nk=a \\\n b\n#j=1\n", "[s]\n#k=a \\\n# b\n#j=1\n"],
    ["php", '[s]\nk="a\nb"\n; next\n', '[s]\n;k="a\n;b"\n; next\n'],
    ["git", "[s]\n\tk = a\n\tk = b\r\n", "[s]\n\t#k = a\n\t#k = b\r\n"],
    ["git", "[s] k = a\n", "[s] #k = a\n"],
    ["mysql", "[s]\nk\n", "[s]\n#k\n"],
    ["aws", "[s]\nk =\n  a = 1\n", "[s]\n#k =\n#  a = 1\n"],
  ])("%s: %j, also after saving", (dialect, active, disabled) => {
    const doc = parseDocument(active, { dialect });
    doc.commentOut("s", "k");
    expect(doc.toString()).toBe(disabled);
    const reopened = parseDocument(disabled, { dialect });
    reopened.uncomment("s", "k");
    expect(reopened.toString()).toBe(active);
  });

  const uncomment = (options) => (doc) => doc.uncomment("s", "k", options);
  const prose =
    "[s]\n; k\n; k is the key\n; k: how long to wait\n; k = the number of tries\n; set k = 1 here\n";
  // prettier-ignore
  testEdits([
    ["drops the space after the marker", "ini", "[s]\n; k = 1\n; prose\n", uncomment(), "[s]\nk = 1\n; prose\n"],
    ["keeps an indent after the marker", "samba", "[s]\n;   k = a b\n", uncomment(), "[s]\n   k = a b\n"],
    ["leaves prose", "ini", prose, uncomment(), prose],
    ["prefers a default to an example", "php", "[s]\n;k=1\n;   k=2\n", uncomment(), "[s]\nk=1\n;   k=2\n"],
    ["takes the last of several", "ini", "[s]\n;k=1\n;k=2\n", uncomment(), "[s]\n;k=1\nk=2\n"],
    ["takes all of an array, named without its brackets", "npm", "[s]\n;k[]=1\n;k=2\n", uncomment(), "[s]\nk[]=1\nk=2\n"],
    ["leaves the description below a key", "ini", "[s]\n#k: ar37\n#   The pin to use.\n", uncomment(), "[s]\nk: ar37\n#   The pin to use.\n"],
    ["takes a text that starts below its key", "ini", "[s]\n#k:\n#   The text to show.\n", uncomment(), "[s]\nk:\n   The text to show.\n"],
    ["can take all", "ini", "[s]\n;k=1\n;k=2\n", uncomment({ all: true }), "[s]\nk=1\nk=2\n"],
    ["can pick", "ini", "[s]\n;k=1\n;k=2\n", uncomment({ matching: "1" }), "[s]\nk=1\n;k=2\n"],
    ["leaves a key that is set", "ini", "[s]\n;k=1\nk=2\n", uncomment(), "[s]\n;k=1\nk=2\n"],
    ["does not join the value above", "python", "[s]\na=1\n#   k=2\n", uncomment(), "[s]\na=1\nk=2\n"],
    ["takes lines that continue it once", "git", "[s]\n#k=1\\\n#k=2\\\n#k=3\n", uncomment(), "[s]\nk=1\\\nk=2\\\nk=3\n"],
    ["inside a nested block", "aws", "[s]\nb =\n  x=1\n  #k=2\n", (doc) => doc.uncomment("s", "b.k"), "[s]\nb =\n  x=1\n  k=2\n"],
  ]);
  // prettier-ignore
  testRefusals([
    ["a whole menu", "php", "[s]\n;extension=a\n;extension=b\n", (doc) => doc.uncomment("s", "extension"), "ambiguous"],
    ["a backslash that would swallow a key", "systemd", "[s]\n#k=a\\\nj=1\n", uncomment(), "unwritable"],
  ]);
});
