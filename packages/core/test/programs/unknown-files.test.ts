// Files that no row knows: the dialect that their content chooses, and the edits that are refused or warned about.
import { apply, merge, parseDocument, tokenize } from "@verbatini/core";
import { describe, expect, test } from "vitest";

const open = (text, filename = "a.conf") => parseDocument(text, { filename });
const codes = (doc) => doc.warnings.map(({ code }) => code);

describe("the content chooses the dialect", () => {
  // prettier-ignore
  test.each([
    ["spaced", "Port 22\nListen a:1\n"],
    ["spaced", "\ufeffPort 22\r\nflag\r\n"],
    ["spaced", "loadplugin A::B\nloadplugin A::C\n"],
    ["spaced", "## Where clients connect.\n#SocksPort 9050\n"],
    ["spaced", "# The size.\n# max_size 10\n"],
    ["spaced", "[INPUT]\n  Name tail\n  Path /a\n"],
    ["shell", "#!/usr/bin/env bash\na = 1\n"],
    ["spaced", "-d\n-m 64\n-p 11211\n"],
    ["shell", "set -e\nrun a\n"],
    ["shell", "export A=1\nB=2\n"],
    ["ini", ""],
    ["ini", "deps =\n  one a\n  two b\n"],
    ["ini", "query = a \\\nFROM b \\\nWHERE c\n"],
    ["ini", "#Local settings go here\n#Copyright 2020\n"],
    ["ini", "#a = 1\n#b = 2\n# see /etc/b\n"],
    ["ini", "max log size = 5\nlog level: 1\n"],
    ["ini", "[a]\nk = 1\nsome words\nmore words\n"],
    ["ini", "#!/usr/bin/uwsgi --ini\n[a]\n"],
    ["ini", `${"# note\n".repeat(20_000)}Port 22\n`],
  ])("%s, case %#", (dialect, text) => {
    expect(parseDocument(text).dialect.name).toBe(dialect);
  });

  test("unless one is named, or a row knows the path", () => {
    expect(parseDocument("Port 22\n", { dialect: "ini" }).get(null, "Port 22")).toBeNull();
    expect(open("Port 22\n", "my.cnf").dialect.name).toBe("mysql");
  });

  test("a shebang outranks the path", () => {
    expect(open("#!/bin/sh\na=1\n", "a.service").dialect.name).toBe("shell");
    expect(parseDocument("#!/bin/sh\n", { filename: "a.service", dialect: "systemd" }).dialect.name).toBe(
      "systemd",
    );
  });

  test("for tokens too", () => {
    expect([...tokenize("Port 22")].map(({ text }) => text)).toEqual(["Port", " ", "22"]);
  });
});

// prettier-ignore
test.each([
  ["Port 22\n", "User", "a", "Port 22\nUser a\n"],
  ["Port 22 # ssh\n", "Port", "1", "Port 1 # ssh\n"],
  ["Port 22\nUser a\nk=1\n", "k", "2", "Port 22\nUser a\nk=2\n"],
  ['Port 22\nUser a\nk = "b"\n', "k", "c", 'Port 22\nUser a\nk = "c"\n'],
  ["#SocksPort 9050\n", "Nickname", "a", "#SocksPort 9050\nNickname a\n"],
  ["#!/bin/sh\nA=1\n", "B", "a b", '#!/bin/sh\nA=1\nB="a b"\n'],
  ["#!/bin/bash\nA=(a)\n", "A", "(a b)", "#!/bin/bash\nA=(a b)\n"],
  ['#a = "x"\n#b = "y"\n#c = 1\n', "d", "/z", '#a = "x"\n#b = "y"\n#c = 1\nd = "/z"\n'],
  ['#A="x"\n#B="y"\n', "C", "z", '#A="x"\n#B="y"\nC=z\n'],
  ['a = "x"\n', "b", "10.0.0.1", 'a = "x"\nb = "10.0.0.1"\n'],
  ['a = "x"\nb = 1.2.3\n', "c", "1.2.4", 'a = "x"\nb = 1.2.3\nc = 1.2.4\n'],
  ["a: 1\n", "b", "two words", "a: 1\nb: two words\n"],
  ["a = 5%\n", "b", "6%", "a = 5%\nb = 6%\n"],
  ["a = 1\n#b = $x\n", "c", "$y", "a = 1\nc = $y\n#b = $x\n"],
])("%j takes %s quietly", (text, key, value, expected) => {
  const doc = open(text);
  doc.set(null, key, value);
  expect([doc.toString(), codes(doc)]).toEqual([expected, []]);
});

test.each([
  ["/etc/services", "ssh 22/tcp\n"],
  ["/etc/fstab", "# Not set up.\n"],
  ["/etc/issue", "Debian 12\n"],
])("%s takes no new line, although its content does not show that", (filename, text) => {
  const doc = open(text, filename);
  expect(() => doc.set(null, "a", "1")).toThrow(/no list of settings/);
});

test("a file that only includes others takes a section", () => {
  const doc = open("!includedir /a\n");
  doc.set("s", "k", "1");
  expect(doc.toString()).toBe("!includedir /a\n\n[s]\nk = 1\n");
});

test("a new list warns that it may hide the one above the first header", () => {
  const doc = open("hosts = a\n[s]\n");
  doc.addItem("s", "hosts", "b");
  expect([doc.get("s", "hosts"), codes(doc)]).toEqual(["b", ["unknown-reader"]]);
});

describe("unknown-reader", () => {
  // prettier-ignore
  test.each([
    ...[..."#;'\"`$%\\"].map((mark) => ["a = 1\n", "b", `x${mark}y`]),
    ["a = 'x'\n", "a", "it's"],
    ['a = "x#y"\nb = c\nd = e\n', "f", "x#y"],
    ['a = "x y"\nb = c\nd = e\n', "f", "x y"],
    ['Root "/a"\n', "Root", "/b"],
    ["# Local settings.\n", "a", "1"],
    ["a = 1\nb = 2\nc = 3\nUMASK 022\n", "UMASK", "027"],
  ])("is drawn in %j by %s = %s, unless a dialect is named", (text, key, value) => {
    const guessed = open(text);
    const named = parseDocument(text, { dialect: guessed.dialect.name });
    for (const doc of [guessed, named]) doc.set(null, key, value);
    expect([codes(guessed), codes(named)]).toEqual([["unknown-reader"], []]);
    expect(guessed.toString()).toBe(named.toString());
  });

  test("is drawn by a value of an overlay", () => {
    const doc = open("[s]\na = 1\n");
    apply(doc, { s: { a: "x#y", b: "$z" } });
    expect(codes(doc)).toEqual(["unknown-reader", "unknown-reader"]);
  });

  test.each([
    ["a.ini", null, "1", {}],
    ["a.conf", "s", "1", {}],
    ["a.conf", null, null, {}],
    ["a.conf", null, "1", { delimiter: "=" }],
    ["a.ini", null, "$a", { raw: true }],
  ])("is not drawn by the first line of %s in %s with %s and %j", (filename, section, value, options) => {
    const doc = open("", filename);
    doc.set(section, "k", value, options);
    expect(codes(doc)).toEqual([]);
  });
});

describe("a file that is no list of settings", () => {
  const YAML = "a: 1\nb:\n  c: 2\n";

  test.each([
    ["YAML", YAML],
    ["YAML", "---\nlist:\n- a\n"],
    ["a table", "127.0.0.1 localhost\n::1 localhost\n"],
    ["a table", "UUID=1 / ext4 defaults 0 1\n"],
    ["a table", "#@staff  soft  nofile  2048\n#ann     hard  nproc   50\n"],
    ["blocks in braces", "user a;\nhttp {\n  gzip on;\n}\n"],
    ["blocks in braces", '{\n  "a": 1\n}\n'],
    ["blocks in braces", "/a.log {\n  if true; then\n  fi\n}\n"],
    ["tags", "Timeout 3\n<Directory />\n  Require all\n</Directory>\n"],
    ["indented blocks", "global\n  maxconn 1\ndefaults\n  mode http\n"],
  ])("takes no new line: %s in %j", (form, text) => {
    const doc = open(text);
    const refusal = { code: "unwritable", message: expect.stringContaining(`looks like ${form},`) };
    expect(() => doc.set(null, "k", "1")).toThrow(expect.objectContaining(refusal));
    expect(() => doc.addSection("s")).toThrow(expect.objectContaining({ code: "unwritable" }));
    expect(() => apply(doc, parseDocument("k = 1\n"))).toThrow(expect.objectContaining(refusal));
    expect(doc.toString()).toBe(text);
  });

  test("warns of a changed value", () => {
    const doc = open(YAML);
    doc.set(null, "a", "3");
    expect([doc.toString(), codes(doc)]).toEqual(["a: 3\nb:\n  c: 2\n", ["unknown-reader"]]);
  });

  test("takes the lines of another version of itself, and any once a dialect is named", () => {
    const [ours, named] = [open(YAML), parseDocument(YAML, { dialect: "ini" })];
    merge(ours, open(YAML), open(`z: 0\n${YAML}`));
    named.set(null, "k", "1");
    expect([ours.toString(), named.toString()]).toEqual([`z: 0\n${YAML}`, `${YAML}k: 1\n`]);
  });

  test.each([
    ["a.yml", "a: 1\n", "a: 1\nk: 2\n"],
    ["a.conf", "a = 1\nb {\n}\n", "a = 1\nb {\n}\nk = 2\n"],
  ])("takes a key beside the top-level ones of %s, but no section", (filename, text, expected) => {
    const doc = open(text, filename);
    expect(() => doc.set("s", "k", "2")).toThrow("no list of settings");
    doc.set(null, "k", "2");
    expect(doc.toString()).toBe(expected);
  });
});

// prettier-ignore
test.each([
  ["k=Base - Misc.bsa\n", "k=Base - Misc.bsa x\n", ["unknown-reader"]],
  ["k=my mod.esp\n", "k=my mod.esp x\n", ["unknown-reader"]],
  ["k=Muldraugh, KY\n", "k=Muldraugh, KY, x\n", ["unknown-reader"]],
  ["k=eth0 eth1\n", "k=eth0 eth1 x\n", []],
  ["k=GET, POST\n", "k=GET, POST, x\n", []],
  ["k a\n", "k a\nk x\n", ["unknown-reader"]],
  ["k a\nk b\n", "k a\nk b\nk x\n", []],
])("a new item of %j warns if the list's form is a guess", (text, expected, warnings) => {
  const doc = open(text);
  doc.addItem(null, "k", "x");
  expect([doc.toString(), codes(doc)]).toEqual([expected, warnings]);
});
